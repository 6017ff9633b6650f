// What every page shares: forms that lose nothing on an error, keys, dropped files, filters and progress.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const OFFLINE = "The desk does not answer, so this was not saved. Check that it is still running.";

// The link's token has done its work once the cookie is set.
const address = new URL(location);
if (address.searchParams.has("token")) {
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

// Resolves to the server's reply, which has an `error` if it was refused.
async function send(action, body) {
  try {
    const reply = await fetch(action, { method: "POST", body, headers: { "X-Requested-With": "fetch" } });
    return reply.headers.get("Content-Type").includes("json") ? await reply.json() : { error: await reply.text() };
  } catch {
    return { error: OFFLINE };
  }
}

function complain(form, text) {
  all(".notice.beside").forEach((each) => each.remove());
  const notice = Object.assign(document.createElement("p"), { className: "notice error beside", textContent: text });
  notice.setAttribute("role", "alert");
  form.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

// One change at a time: a key pressed twice must not decide twice.
let busy = false;
async function submit(form, body) {
  if (busy) return;
  busy = true;
  form.setAttribute("aria-busy", "true");
  const reply = await send(form.getAttribute("action"), body);
  if (!reply.error) return location.assign(reply.location);
  busy = false;
  form.removeAttribute("aria-busy");
  all("[type=file]", form).forEach((input) => (input.value = ""));
  complain(form, reply.error);
}

addEventListener("submit", (event) => {
  if (event.target.method !== "post") return;
  event.preventDefault();
  submit(event.target, new FormData(event.target, event.submitter));
});
addEventListener("change", ({ target }) => target.matches("[data-submit]") && target.form.requestSubmit());
addEventListener("pageshow", (event) => event.persisted && location.reload());

// An element with data-key="j" is pressed, or focused, by that key.
const isTyping = (element) => element.matches("textarea, select, input:not([type=checkbox], [type=radio], [type=file])");
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (isTyping(event.target)) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  if (event.key === "Enter" && event.target.matches("a, button, summary")) return;
  const target = all("[data-key]").find(
    (each) => each.dataset.key.split(" ").includes(event.key.toLowerCase()) && each.getClientRects().length,
  );
  if (!target) return;
  event.preventDefault();
  if (event.repeat || busy) return;
  if (isTyping(target)) {
    target.focus();
    target.select();
  } else target.click();
});

// A dropped folder keeps its files' paths, which may say whose they are.
async function* filesOf(entry) {
  if (entry.name.startsWith(".")) return;
  if (entry.isFile) return yield [await new Promise((...ends) => entry.file(...ends)), entry.fullPath];
  const reader = entry.createReader();
  for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length; ) {
    for (const each of some) yield* filesOf(each);
  }
}

const zone = document.querySelector(".drop");
if (zone) {
  addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", async (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const body = new FormData();
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    for (const [entry, file] of items.map((item) => [item.webkitGetAsEntry(), item.getAsFile()])) {
      if (entry) for await (const found of filesOf(entry)) body.append("files", ...found);
      else body.append("files", file);
    }
    submit(zone.closest("form"), body);
  });
}

for (const input of all("[data-filter]")) {
  input.addEventListener("input", () => {
    const wanted = input.value.trim().toLowerCase();
    for (const row of all(`${input.dataset.filter} tbody tr`)) row.hidden = !row.textContent.toLowerCase().includes(wanted);
  });
}

async function follow(panel) {
  const [bar, words] = all("progress, p", panel);
  try {
    const task = await (await fetch(panel.dataset.progress)).json();
    if (!task.running) return location.reload();
    if (task.total) {
      Object.assign(bar, { max: task.total, value: task.done });
      words.textContent = task.done < task.total ? `${task.label}: ${task.done} of ${task.total}` : "Finishing…";
    }
    setTimeout(follow, 250, panel);
  } catch {
    words.textContent = "The desk has stopped. Start it again, and open its new link.";
  }
}
all("[data-progress]").forEach(follow);
