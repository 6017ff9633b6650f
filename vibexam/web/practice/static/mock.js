// A mock exam: its clock, its answers and its marks. The clock counts to a stored end, so it outlasts a reload.

import { answerTo, partsIn, readAsTyped, showResult } from "./answers.js";
import * as drafts from "./drafts.js";
import { all, ask, inTurn, one, reachWideThings, sum } from "./page.js";

const WARNING = 5 * 60; // seconds
const { link, minutes } = one("#mock").dataset;
const questions = all(".question");
const parts = partsIn(one("#paper"));
const fields = all("#paper :is(input, textarea)");
const ticks = () => all("#paper .result input");
const isAnswered = (part) => answerTo(part) || one("textarea", part.element)?.value.trim();

const draft = drafts.load(link);
let ends = Number.isFinite(draft.ends) ? draft.ends : null;
let closed = ["handed in", "time up"].includes(draft.closed) ? draft.closed : "";
let ticked = draft.ticked;
let timer;

function save() {
  if (ticks().length) ticked = drafts.valuesOf(ticks());
  drafts.save(link, { title: one("h1").textContent, ends, closed, ticked, typed: drafts.valuesOf(fields) });
}

function count() {
  one("#answered").textContent = `${parts.filter(isAnswered).length} of ${parts.length} answered`;
}

function tick() {
  const left = Math.max(0, Math.ceil((ends - Date.now()) / 1000));
  const two = (number) => String(Math.floor(number)).padStart(2, "0");
  const hours = left >= 3600 ? `${Math.floor(left / 3600)}:` : "";
  one("#clock").textContent = `${hours}${two((left / 60) % 60)}:${two(left % 60)}`;
  if (left <= WARNING && !one("#warning").textContent) {
    one("#clock").className = "short";
    one("#warning").textContent = "Five minutes or less are left.";
  }
  if (!left && !closed) close("time up");
}

function open() {
  one("#cover").hidden = true;
  one("#paper").hidden = false;
  reachWideThings();
  count();
  if (closed) return close(closed);
  timer = setInterval(tick, 500);
  tick();
}

/** The answers are fixed from here on, even if the server cannot yet be reached to mark them. */
function close(why) {
  closed = why;
  clearInterval(timer);
  for (const field of fields) field[field.matches("[type=text], textarea") ? "readOnly" : "disabled"] = true;
  for (const button of all("#paper .clear")) button.hidden = true;
  for (const button of all(".hand-in")) button.textContent = "Get my marks";
  save();
  inTurn(showMarks);
}

async function totals() {
  const own = parts.map(({ element }) => sum(all(".result :checked", element).map((point) => Number(point.value))));
  const marks = await ask(link, "mark", { answer: parts.map(answerTo), own });
  one("#total").textContent = marks.total;
  marks.questions.forEach(({ earned }, i) => {
    all("#summary .earned")[i].textContent = one(".earned", questions[i]).textContent = earned;
  });
  return marks;
}

async function showMarks() {
  if (!one("#summary").hidden) return;
  const marks = await totals();
  parts.forEach((part, i) => showResult(part, marks.parts[i].verdict, marks.parts[i].result.trim()));
  questions.forEach((question, i) => (one(".solution", question).innerHTML = marks.questions[i].solution));
  for (const element of all("#bar, .hand-in")) element.hidden = true;
  one("#late").hidden = closed !== "time up";
  one("#unmarked").hidden = !ticks().length;
  one("#summary").hidden = false;
  one("#summary").focus({ preventScroll: true });
  scrollTo(0, 0);
  drafts.refill(ticks(), ticked);
  if (ticks().some((point) => point.checked)) await totals();
}

function handIn() {
  const blank = parts.filter((part) => !isAnswered(part)).length;
  const unanswered = blank ? ` You have left ${blank} of the ${parts.length} parts blank.` : "";
  if (closed || confirm(`Hand in your paper?${unanswered}`)) close(closed || "handed in");
}

questions.forEach((question, i) => readAsTyped(partsIn(question), (answer) => ask(link, `read/${i}`, { answer })));
one("#paper").addEventListener("input", () => {
  save();
  count();
  if (closed) inTurn(totals);
});
for (const button of all("#paper .clear")) {
  button.addEventListener("click", () => {
    for (const option of all("input", button.closest(".part"))) option.checked = false;
    button.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
for (const button of all(".hand-in")) button.addEventListener("click", handIn);
one("#start").addEventListener("click", () => {
  ends = Date.now() + 60_000 * minutes;
  save();
  open();
  fields[0]?.focus({ preventScroll: true });
});
drafts.refill(fields, draft.typed);
if (ends) open();
