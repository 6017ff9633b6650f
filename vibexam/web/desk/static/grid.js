// The grid saves each cell as it is left, in order. An input's defaultValue is what the file holds.
"use strict";

const grid = document.querySelector(".grid");
const saved = document.querySelector("#saved");
const faults = new Map();
const isUnsaved = (input) => input.value !== input.defaultValue;
let saving = Promise.resolve();

async function save(input) {
  const text = input.value;
  if (isUnsaved(input)) {
    saved.textContent = "Saving…";
    const cell = { student: input.closest("tr").dataset.student, label: input.name, was: input.defaultValue, text };
    const reply = await send(grid.dataset.action, new URLSearchParams(cell));
    if (reply.error) faults.set(input, reply.error);
    else {
      input.defaultValue = reply.text;
      if (input.value === text) input.value = reply.text;
    }
  }
  if (!isUnsaved(input)) faults.delete(input);
  if (faults.has(input)) input.setAttribute("aria-invalid", "true");
  else input.removeAttribute("aria-invalid");
  const notice = (textContent) => Object.assign(document.createElement("p"), { className: "notice error", textContent });
  document.querySelector("#faults").replaceChildren(...[...new Set(faults.values())].map(notice));
  saved.textContent = faults.size ? "The red cells are not saved" : "Saved";
}

// Cells that failed are tried again with each later one.
grid.addEventListener("focusout", ({ target }) => {
  if (isUnsaved(target) || faults.size) {
    for (const input of new Set([...faults.keys(), target])) saving = saving.then(() => save(input));
  }
});

grid.addEventListener("keydown", (event) => {
  const row = event.target.closest("tr");
  const column = all("input", row).indexOf(event.target);
  const move = {
    Enter: [row.nextElementSibling, 0],
    ArrowDown: [row.nextElementSibling, column],
    ArrowUp: [row.previousElementSibling, column],
  }[event.key];
  if (!move) return;
  event.preventDefault();
  const newcomer = event.key === "Enter" && document.querySelector("[name=student]");
  const beyond = event.key === "Enter" && (document.querySelector("#more") || document.querySelector(".primary"));
  const next = newcomer || (move[0] ? all("input", move[0])[move[1]] : beyond);
  if (next) next.focus();
  if (next?.select) next.select();
});

// Leaving waits for the last cell.
addEventListener("click", async (event) => {
  const link = event.target.closest("a");
  if (!link || !all("input", grid).some(isUnsaved)) return;
  event.preventDefault();
  await saving;
  location.assign(link.href);
});
addEventListener("beforeunload", (event) => all("input", grid).some(isUnsaved) && event.preventDefault());
