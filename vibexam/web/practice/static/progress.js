// Progress by topic, kept in this browser alone: { topic: [[problem's link, score from 0 to 1], ...] }.

const KEY = "vibexam-progress";
const RECENT = 8; // problems that count toward a topic
const WEAK = 0.7; // a topic below this score is weak
const STEER = 0.7; // how often the next problem is from a weak topic, if there is one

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

/** How each element's `data-topic` stands. */
export function standings(elements) {
  const progress = load();
  return [...elements].map((element) => {
    const scores = (progress.get(element.dataset.topic) ?? []).map((entry) => entry[1]);
    const score = scores.reduce((sum, each) => sum + each, 0) / (scores.length || 1);
    return { ...element.dataset, element, count: scores.length, score, weak: scores.length > 0 && score < WEAK };
  });
}

/** Mostly a weak topic, the weaker the likelier; otherwise one not yet tried; otherwise any. */
export function choose(topics, chance = [Math.random(), Math.random()]) {
  const weak = topics.filter((topic) => topic.weak);
  const untried = topics.filter((topic) => !topic.count);
  const pool = weak.length && chance[0] < STEER ? weak : untried.length ? untried : topics;
  const weight = (topic) => 1.1 - topic.score;
  let left = chance[1] * pool.reduce((sum, topic) => sum + weight(topic), 0);
  return pool.find((topic) => (left -= weight(topic)) < 0) ?? pool[0];
}

const chance = [Math.random(), Math.random()]; // once a page, so that the link changes only with progress

/** Point the page's "next" link at the chosen topic, and say why. */
export function steer(elements) {
  const chosen = choose(standings(elements), chance);
  const next = document.querySelector("#next");
  const address = new URL(next.href);
  address.searchParams.set("topic", chosen.topic);
  next.href = address;
  const why = chosen.weak ? "which needs more work" : chosen.count ? "to keep it fresh" : "which is new to you";
  document.querySelector("#why").textContent = elements.length > 1 ? `Up next: ${chosen.title}, ${why}.` : "";
}
