// What every page does: talking to the server, and keeping wide things within reach.
// All HTML that is put into a page comes from the server, which escapes what was typed.

export const one = (selector, within = document) => within.querySelector(selector);
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];
export const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

/** Fetch `path` below the link; with `lists` of values by name, post them. */
export async function ask(link, path, lists) {
  const address = new URL(link, location.href);
  address.pathname += `/${path}`;
  const pairs = Object.entries(lists ?? {}).flatMap(([name, values]) => values.map((value) => [name, value]));
  const response = await fetch(address, lists && { method: "POST", body: new URLSearchParams(pairs) }).catch(() => {
    throw new Error("The server cannot be reached. Your answers are still here: try again in a moment.");
  });
  if (response.ok) return response.json();
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  throw new Error(one("#apology", page)?.textContent ?? "The server refused that. Are your answers very long?");
}

let queue = Promise.resolve();

/** Do things in the order that they were asked for, and say so if one fails. */
export function inTurn(action) {
  const say = (message) => (one("#trouble").textContent = message);
  queue = queue.then(action).then(
    () => say(""),
    (error) => say(error.message),
  );
  queue.then(reachWideThings);
}

export function append(parent, tag, html) {
  const element = parent.appendChild(document.createElement(tag));
  element.innerHTML = html;
  return element;
}

/** Whatever scrolls sideways must take the keyboard's focus, and a figure can then be seen whole. */
export function reachWideThings() {
  for (const element of all("article :is(p, .table, .drawing, .option > span)")) {
    if (element.scrollWidth <= element.clientWidth + 1) continue;
    element.tabIndex = 0;
    if (element.matches(".drawing:only-child")) offerWhole(element);
  }
}

function offerWhole(drawing) {
  const button = append(drawing.parentElement, "button", "Fit the figure to the screen");
  Object.assign(button, { type: "button", className: "quiet" });
  button.addEventListener("click", () => {
    button.textContent = drawing.classList.toggle("whole") ? "Enlarge the figure" : "Fit the figure to the screen";
  });
}

addEventListener("resize", reachWideThings);
addEventListener("toggle", reachWideThings, true);
document.fonts.ready.then(reachWideThings);
