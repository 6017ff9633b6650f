// A question's parts on the page: what is typed in them, and how the server reads it.

import { all, inTurn, one } from "./page.js";

const PAUSE = 350; // milliseconds without a key before an answer is read

export const partsIn = (within) =>
  all(".part", within).map((element) => ({ element, kind: element.dataset.kind, worth: Number(element.dataset.marks) }));

/** As it would be typed into an exam's answer sheet. A written answer never leaves the browser. */
export function answerTo({ element, kind }) {
  if (kind === "written") return "";
  if (kind === "choice") return all("input:checked", element).map((option) => option.value).join("");
  const [first = "", ...rest] = all("input", element).map((box) => box.value.trim());
  if (!rest.some(Boolean)) return first; // a number, or a whole list in its first box
  const rows = all(".row", element).map((row) => all("input", row).map((box) => box.value.trim() || "?"));
  return `[${rows.length > 1 ? rows.map((row) => row.join(", ")).join("; ") : rows[0].join("; ")}]`;
}

export function showReading(part, html) {
  const unfinished = all(".row input", part.element).some((box) => !box.value.trim());
  if (part.kind !== "choice") one(".reading", part.element).innerHTML = unfinished ? "" : html.trim();
}

export function showResult(part, verdict, html) {
  if (part.shown !== html) one(".result", part.element).innerHTML = part.shown = html; // announce only news
  part.element.dataset.verdict = verdict;
}

/** Show how these parts read as they are typed. Returns a function that calls off a reading still to come. */
export function readAsTyped(parts, readings) {
  let pause;
  async function read() {
    const answers = parts.map(answerTo);
    const found = await readings(answers);
    parts.forEach((part, i) => answerTo(part) === answers[i] && showReading(part, found[i]));
  }
  for (const { element } of parts.filter(({ kind }) => kind !== "choice" && kind !== "written")) {
    element.addEventListener("input", () => {
      clearTimeout(pause);
      pause = setTimeout(() => inTurn(read), PAUSE);
    });
  }
  return () => clearTimeout(pause);
}
