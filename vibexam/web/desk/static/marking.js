// Review and Mark by hand.
"use strict";

// The key is hidden while a person says what is written, so that it cannot sway them.
const query = document.querySelector("#case");
for (const input of all("[data-blinds]")) {
  const always = query.classList.contains("blind");
  input.addEventListener("focus", () => query.classList.add("blind"));
  input.addEventListener("blur", () => always || input.value || query.classList.remove("blind"));
}
all("[data-reveal]").forEach((button) => button.addEventListener("click", () => query.classList.remove("blind")));

for (const box of all("[data-all]")) {
  box.addEventListener("change", () => all("[data-alike]").forEach((each) => (each.checked = box.checked)));
}
for (const form of all("[data-shared]")) {
  form.addEventListener("formdata", ({ formData }) => {
    for (const box of all("[data-alike]:checked")) if (box.getClientRects().length) formData.append("seen", box.value);
  });
}

const parts = all("fieldset.marks");
let current = parts[0];
for (const part of parts) {
  const marks = part.querySelector("[data-most]");
  part.addEventListener("focusin", () => (current = part));
  part.addEventListener("change", ({ target }) => {
    if (!target.matches("[data-marks]")) return;
    const sum = all("[data-marks]:checked", part).reduce((total, box) => total + Number(box.dataset.marks), 0);
    marks.value = Math.min(Number(sum.toFixed(6)), marks.dataset.most);
    current = part;
  });
}

for (const button of all("[data-comment]")) {
  button.addEventListener("mousedown", (event) => event.preventDefault()); // so that Enter still saves
  button.addEventListener("click", () => {
    const input = current.querySelector("[list]");
    const words = button.dataset.comment;
    input.value = input.value.includes(words) ? input.value.replace(words, "").trim() : `${input.value} ${words}`.trim();
  });
}

for (const button of all("[data-zero]")) {
  button.addEventListener("click", () => {
    all("[data-marks]", current).forEach((box) => (box.checked = false));
    current.querySelector("[data-most]").value = 0;
  });
}
