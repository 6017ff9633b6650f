// What was typed on each page, kept in this browser alone under the page's link.

const PREFIX = "vibexam-draft:";
const MOST = 100; // pages; the one longest untouched is forgotten

function stored(link) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + link));
  } catch {
    return null;
  }
}

/** Each draft with its link, the latest first. */
export function every() {
  try {
    const links = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
    return links.map((link) => ({ ...stored(link), link })).sort((a, b) => (b.saved ?? 0) - (a.saved ?? 0));
  } catch {
    return [];
  }
}

/** Storage may hold anything at all, so check what is taken from a draft. */
export const load = (link) => ({ ...(history.state?.draft ?? stored(link)) });

export function save(link, contents) {
  const draft = { ...contents, saved: Date.now() };
  try {
    if (!stored(link)) forget(every().slice(MOST - 1));
    localStorage.setItem(PREFIX + link, JSON.stringify(draft));
    if (history.state?.draft) history.replaceState(null, "");
  } catch {
    history.replaceState({ draft }, ""); // where storage is blocked, this still outlasts a reload
  }
}

export function forget(drafts = every()) {
  for (const { link } of drafts) localStorage.removeItem(PREFIX + link);
}

const isTicked = (field) => field.type === "radio" || field.type === "checkbox";

export const valuesOf = (fields) => fields.map((field) => (isTicked(field) ? field.checked : field.value));

export function refill(fields, values) {
  if (!Array.isArray(values) || values.length !== fields.length) return;
  fields.forEach((field, i) => (isTicked(field) ? (field.checked = values[i] === true) : (field.value = values[i])));
}
