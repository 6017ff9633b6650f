// One problem: marking answers, hints, and the solution a step at a time.

import { answerTo, partsIn, readAsTyped, showReading, showResult } from "./answers.js";
import * as drafts from "./drafts.js";
import { all, append, ask, inTurn, one, sum } from "./page.js";
import * as progress from "./progress.js";
import { fillIn } from "./table.js";

const tidy = (marks) => Number(marks.toFixed(2));

const { link, topic } = one("#problem").dataset;
const topics = all("#topics > *");
const fields = all("#problem :is(input, textarea)");
const draft = drafts.load(link);
const parts = partsIn(one("#answers")).map((part, i) => ({
  ...part,
  marks: 0, // what the answer earns as it stands
  credit: Number(draft.parts?.[i]?.credit) || 0, // what counts toward progress
  tried: draft.parts?.[i]?.tried === true,
  opened: draft.parts?.[i]?.opened === true, // its answer has been shown
}));
const worth = sum(parts.map((part) => part.worth));
const earlier = progress.scored(topic, link); // going back to a problem never lowers its score
let checked = draft.checked === true; // the answers have been marked as they stand
let answersShown = false;

function save() {
  const states = parts.map(({ credit, tried, opened }) => ({ credit, tried, opened }));
  drafts.save(link, { typed: drafts.valuesOf(fields), parts: states, checked });
}

// Answers

async function check(from) {
  const answers = parts.map(answerTo);
  const marks = await ask(link, "mark", { answer: answers });
  parts.forEach((part, i) => {
    const { verdict, reading, result } = marks[i];
    if (part.kind === "written" || answerTo(part) !== answers[i]) return;
    const nudge = verdict === "blank" && part.element === from ? "<p>Give an answer first.</p>" : "";
    showResult(part, verdict, nudge || result.trim());
    showReading(part, verdict === "unreadable" ? "" : reading);
    if (verdict === "blank" || verdict === "unreadable") return;
    part.marks = marks[i].marks;
    if (!part.opened) part.credit = Math.max(part.credit, part.tried ? part.marks / 2 : part.marks);
    part.tried = true;
  });
  checked = parts.every((part, i) => answerTo(part) === answers[i]);
  if (parts.some((part) => part.tried)) total();
}

function total() {
  const marks = tidy(sum(parts.map((part) => part.marks)));
  const done = parts.every((part) => part.element.dataset.verdict === "correct");
  one("#total").textContent = `${marks} of ${tidy(worth)} mark${worth === 1 ? "" : "s"}.${done ? " Well done!" : ""}`;
  remember();
}

function remember() {
  progress.record(topic, link, Math.max(earlier, sum(parts.map((part) => part.credit)) / worth));
  progress.suggest(topics);
  save();
}

function edited(part) {
  if (part.kind === "written") return;
  part.marks = 0;
  showResult(part, "", "");
  one("#total").textContent = "";
  checked = false;
}

/** A written answer is marked by its writer, against the scheme. */
function ticked(box) {
  const part = parts[box.dataset.part];
  const made = all(`[data-part="${box.dataset.part}"]:checked`);
  part.marks = part.credit = sum(made.map((point) => Number(point.value)));
  one(`label:has([data-part="${box.dataset.part}"]) + .tally`).textContent =
    `You give yourself ${tidy(part.marks)} of ${tidy(part.worth)}.`;
  remember();
}

// Hints and steps

/** The keyboard's focus must not be lost with the buttons that have nothing more to give. */
function retire(buttons, successor) {
  successor.tabIndex = -1;
  if (buttons.includes(document.activeElement)) successor.focus({ preventScroll: true });
  for (const button of buttons) button.hidden = true;
}

async function hint({ element }, index) {
  const [button, hints] = [one(".ask-hint", element), one(".hints", element)];
  if (button.hidden) return;
  const { html, left } = await ask(link, `hint/${index}/${hints.children.length}`);
  const shown = append(hints, "div", html);
  shown.className = "hint";
  button.textContent = "Another hint";
  if (!left) retire([button], shown);
}

async function working({ element }, index) {
  const offer = one(".offer", element);
  if (!offer) return;
  const { html, opened } = await ask(link, `working/${index}`, { answer: parts.map(answerTo) });
  for (const place of opened) parts[place].opened = true;
  one(".working", element)?.remove();
  const shown = append(element, "div", html);
  shown.className = "hint working";
  retire([one("button", offer)], shown);
  offer.remove();
  save();
}

async function step() {
  if (answersShown) return;
  const { html, left } = await ask(link, `step/${one("#steps").children.length}`);
  const shown = append(one("#steps"), "li", html);
  one("#step").textContent = left > 1 ? `Next step (${left - 1} more)` : "Show the answers";
  if (left) return;
  answersShown = true;
  for (const part of parts) part.opened = true;
  shown.className = "answers";
  retire([one("#step"), one("#rest")], shown);
  if (parts.some((part) => part.kind !== "written")) remember();
}

async function everyStep() {
  while (!answersShown) await step();
}

async function compare() {
  await everyStep();
  one("#solution").tabIndex = -1;
  one("#solution").focus();
}

parts.forEach((part, index) => {
  part.element.addEventListener("input", () => edited(part));
  one(".ask-hint", part.element).addEventListener("click", () => inTurn(() => hint(part, index)));
  one(".compare", part.element)?.addEventListener("click", () => inTurn(compare));
  one(".result", part.element).addEventListener("click", ({ target }) => {
    if (target.matches(".ask-working")) inTurn(() => working(part, index));
  });
});
const callOffReading = readAsTyped(parts, (answer) => ask(link, "read", { answer }));
one("#problem").addEventListener("input", save);
one("#answers").addEventListener("submit", (event) => {
  event.preventDefault();
  callOffReading();
  const from = document.activeElement.closest(".part") ?? event.submitter?.closest(".part");
  inTurn(() => check(from));
});
one("#steps").addEventListener("change", (event) => ticked(event.target));
one("#step").addEventListener("click", () => inTurn(step));
one("#rest").addEventListener("click", () => inTurn(everyStep));

drafts.refill(fields, draft.typed);
for (const form of all("[data-table]")) fillIn(form, link);
if (checked) inTurn(check);
progress.suggest(topics);
