// Progress by topic, kept in this browser alone: { topic: [[problem's link, score from 0 to 1], ...] }.

const KEY = "vibexam-progress";
const RECENT = 8; // problems that count toward a topic
const WEAK = 0.7; // a topic below this score is weak

const isEntry = (entry) => Array.isArray(entry) && typeof entry[1] === "number" && entry[1] >= 0 && entry[1] <= 1;

/** Storage may be blocked or hold anything at all; what cannot be used counts as no progress. */
function load() {
  try {
    const topics = Object.entries(JSON.parse(localStorage.getItem(KEY)));
    return new Map(topics.map(([topic, list]) => [topic, Array.isArray(list) ? list.filter(isEntry) : []]));
  } catch {
    return new Map();
  }
}

/** Whether the browser allowed it. */
function allowed(change) {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

export const canStore = () =>
  allowed(() => {
    localStorage.setItem(`${KEY}-trial`, "1");
    localStorage.removeItem(`${KEY}-trial`);
  });

export const reset = () => allowed(() => localStorage.removeItem(KEY));

/** What a problem scored on an earlier visit. */
export const scored = (topic, link) => load().get(topic)?.find((entry) => entry[0] === link)?.[1] ?? 0;

/** A problem counts once, however often it is checked or reloaded. */
export function record(topic, link, score) {
  const progress = load();
  const others = (progress.get(topic) ?? []).filter((entry) => entry[0] !== link);
  progress.set(topic, [...others, [link, Math.min(Math.max(score, 0), 1)]].slice(-RECENT));
  allowed(() => localStorage.setItem(KEY, JSON.stringify(Object.fromEntries(progress))));
}

/** The template that a problem's link names, if it is one. */
export const templateOf = (link) => /\/problem\/([^/]+)/.exec(link)?.[1] ?? "";

/** How each element's `data-topic` stands. */
export function standings(elements) {
  const progress = load();
  return [...elements].map((element) => {
    const scores = (progress.get(element.dataset.topic) ?? []).map((entry) => entry[1]);
    const score = scores.reduce((sum, each) => sum + each, 0) / (scores.length || 1);
    const last = templateOf(progress.get(element.dataset.topic)?.at(-1)?.[0]);
    return { ...element.dataset, element, last, count: scores.length, score, weak: scores.length > 0 && score < WEAK };
  });
}

/** Add to a link's query. */
export function point(link, query) {
  const address = new URL(link.href);
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
  link.href = address;
}

/** Offer the weakest topic, if any is weak. */
export function suggest(elements) {
  const [weakest] = standings(elements).filter((topic) => topic.weak).sort((a, b) => a.score - b.score);
  const link = document.querySelector("#revise a");
  link.parentElement.hidden = !weakest;
  if (!weakest) return;
  link.textContent = weakest.title;
  point(link, { topic: weakest.topic, after: weakest.last });
}
