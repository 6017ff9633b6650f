// One problem: reading and marking answers, hints, and the solution a step at a time.
// All HTML that is put into the page comes from the server, which escapes what was typed.

import * as progress from "./progress.js";

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const tidy = (marks) => Number(marks.toFixed(2));

const PAUSE = 350; // milliseconds without a key before an answer is read
const { link, topic } = one("#problem").dataset;
const topics = all("#topics > *");
const parts = all(".part", one("#answers")).map((element) => ({
  element,
  kind: element.dataset.kind,
  worth: Number(element.dataset.marks),
  marks: 0, // what the answer earns as it stands
  credit: 0, // what counts toward progress
  tried: false,
}));
const worth = sum(parts.map((part) => part.worth));
const earlier = progress.scored(topic, link); // going back to a problem never lowers its score
let answersShown = false;

// Talking to the server

async function ask(path, answers) {
  const body = answers && new URLSearchParams(answers.map((answer) => ["answer", answer]));
  const response = await fetch(`${link}/${path}`, { method: body ? "POST" : "GET", body }).catch(() => {
    throw new Error("The server cannot be reached. Your answers are still here: try again in a moment.");
  });
  if (response.ok) return response.json();
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  throw new Error(one("#apology", page)?.textContent ?? "The server refused that. Are your answers very long?");
}

let queue = Promise.resolve();

/** Do things in the order that they were asked for, and say so if one fails. */
function inTurn(action) {
  const say = (message) => (one("#trouble").textContent = message);
  queue = queue.then(action).then(
    () => say(""),
    (error) => say(error.message),
  );
  queue.then(reachWideThings);
}

/** Whatever scrolls sideways must take the keyboard's focus. */
function reachWideThings() {
  for (const element of all("#problem :is(p, .table, .option > span)")) {
    if (element.scrollWidth > element.clientWidth + 1) element.tabIndex = 0;
  }
}

// Answers

/** As it would be typed into an exam's answer sheet. A written answer never leaves the page. */
function answerTo({ element, kind }) {
  if (kind === "choice") return all("input:checked", element).map((option) => option.value).join("");
  const [first = "", ...rest] = all("input", element).map((box) => box.value.trim());
  if (!rest.some(Boolean)) return first; // a number, or a whole list in its first box
  const rows = all(".row", element).map((row) => all("input", row).map((box) => box.value.trim() || "?"));
  return `[${rows.length > 1 ? rows.map((row) => row.join(", ")).join("; ") : rows[0].join("; ")}]`;
}

function showReading(part, html) {
  const unfinished = all(".row input", part.element).some((box) => !box.value.trim());
  if (part.kind !== "choice") one(".reading", part.element).innerHTML = unfinished ? "" : html.trim();
}

function showResult(part, verdict, html) {
  if (part.shown !== html) one(".result", part.element).innerHTML = part.shown = html; // announce only news
  part.element.dataset.verdict = verdict;
}

async function read() {
  const answers = parts.map(answerTo);
  const readings = await ask("read", answers);
  parts.forEach((part, i) => answerTo(part) === answers[i] && showReading(part, readings[i]));
}

async function check(from) {
  const answers = parts.map(answerTo);
  const marks = await ask("mark", answers);
  parts.forEach((part, i) => {
    const { verdict, reading, result } = marks[i];
    if (part.kind === "written" || answerTo(part) !== answers[i]) return;
    const nudge = verdict === "blank" && part.element === from ? "<p>Give an answer first.</p>" : "";
    showResult(part, verdict, nudge || result.trim());
    showReading(part, verdict === "unreadable" ? "" : reading);
    if (verdict === "blank" || verdict === "unreadable") return;
    part.marks = marks[i].marks;
    if (!answersShown) part.credit = Math.max(part.credit, part.tried ? part.marks / 2 : part.marks);
    part.tried = true;
  });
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
  progress.steer(topics);
}

let pause;

function edited(part) {
  if (part.kind === "written") return;
  part.marks = 0;
  showResult(part, "", "");
  one("#total").textContent = "";
  clearTimeout(pause);
  if (part.kind !== "choice") pause = setTimeout(() => inTurn(read), PAUSE);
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

function append(parent, tag, html) {
  const element = parent.appendChild(document.createElement(tag));
  element.innerHTML = html;
  return element;
}

/** The keyboard's focus must not be lost with the buttons that have nothing more to give. */
function retire(buttons, successor) {
  successor.tabIndex = -1;
  if (buttons.includes(document.activeElement)) successor.focus({ preventScroll: true });
  for (const button of buttons) button.hidden = true;
}

async function hint({ element }, index) {
  const [button, hints] = [one(".ask-hint", element), one(".hints", element)];
  if (button.hidden) return;
  const { html, left } = await ask(`hint/${index}/${hints.children.length}`);
  const shown = append(hints, "div", html);
  shown.className = "hint";
  button.textContent = "Another hint";
  if (!left) retire([button], shown);
}

async function step() {
  if (answersShown) return;
  const { html, left } = await ask(`step/${one("#steps").children.length}`);
  const shown = append(one("#steps"), "li", html);
  one("#step").textContent = left > 1 ? `Next step (${left - 1} more)` : "Show the answers";
  if (left) return;
  answersShown = true;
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
});
one("#answers").addEventListener("submit", (event) => {
  event.preventDefault();
  clearTimeout(pause);
  const from = document.activeElement.closest(".part") ?? event.submitter?.closest(".part");
  inTurn(() => check(from));
});
one("#steps").addEventListener("change", (event) => ticked(event.target));
one("#step").addEventListener("click", () => inTurn(step));
one("#rest").addEventListener("click", () => inTurn(everyStep));
addEventListener("resize", reachWideThings);
document.fonts.ready.then(reachWideThings);
progress.steer(topics);
