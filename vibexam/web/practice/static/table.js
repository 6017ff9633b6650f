// A table of hand working, checked as far as its first wrong cell.

import { all, ask, inTurn, one } from "./page.js";

export function fillIn(form, link) {
  const cells = all("[data-cell]", form).sort((a, b) => a.dataset.cell - b.dataset.cell); // the order of working
  const typed = () => cells.map((cell) => cell.value.trim());

  function show({ verdicts = [], sources = [], html = "" }) {
    const wrong = (verdict) => verdict === "wrong" || verdict === "unreadable";
    cells.forEach((cell, i) => {
      cell.dataset.state = sources.includes(i) ? "source" : (verdicts[i] ?? "");
      cell.setAttribute("aria-invalid", wrong(verdicts[i]));
    });
    form.dataset.verdict = verdicts.some(wrong) ? "wrong" : verdicts.includes("right") ? "correct" : "";
    one(".result", form).innerHTML = html.trim();
  }

  async function check() {
    const cell = typed();
    const found = await ask(link, `table/${form.dataset.table}`, { cell });
    if (String(cell) !== String(typed())) return;
    show(found);
    one(".result", form).scrollIntoView({ block: "nearest" });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    inTurn(check);
  });
  form.addEventListener("input", () => show({}));
  form.addEventListener("keydown", (event) => {
    const place = cells.indexOf(event.target);
    if (event.key !== "Enter" || place < 0 || place === cells.length - 1) return;
    event.preventDefault();
    cells[place + 1].focus();
    cells[place + 1].select();
  });
  one(".clear", form).addEventListener("click", () => {
    form.reset();
    form.dispatchEvent(new Event("input", { bubbles: true }));
  });
  if (cells.some((cell) => cell.value !== cell.defaultValue)) form.closest("details").open = true;
}
