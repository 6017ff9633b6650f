// The list of topics, with the student's progress in each.

import * as drafts from "./drafts.js";
import * as progress from "./progress.js";

const topics = document.querySelectorAll("[data-topic]");
const next = document.querySelector("#next");
const reset = document.querySelector("#reset");
const privacy = document.querySelector("#privacy");

function show() {
  const standings = progress.standings(topics);
  for (const { element, count, score, weak, last } of standings) {
    const recent = count > 1 ? `the last ${count} problems` : "one problem";
    const words = count ? `${Math.round(100 * score)}% on ${recent}` : "Not tried yet";
    element.querySelector(".standing span").textContent = weak ? `${words}: needs work` : words;
    element.querySelector("progress").value = score;
    element.classList.toggle("weak", weak);
    progress.point(element.querySelector(".topic"), { after: last });
  }
  const kept = drafts.every();
  const after = kept.map(({ link }) => progress.templateOf(link)).find(Boolean) ?? "";
  next.textContent = after ? "Carry on" : "Start a problem";
  progress.point(next, { after });
  document.querySelector("#sittings").replaceChildren(...kept.filter(({ ends, closed }) => ends && !closed).map(sitting));
  reset.hidden = !kept.length && !standings.some((topic) => topic.count);
  progress.suggest(topics);
}

/** The way back to a mock exam that has not been handed in. */
function sitting({ link, title }) {
  const item = document.createElement("li");
  item.append(Object.assign(document.createElement("a"), { href: link, textContent: `Go back to your mock exam: ${title}` }));
  return item;
}

reset.addEventListener("click", () => {
  if (!confirm("Forget your progress in every topic, and the answers that you typed?")) return;
  progress.reset();
  drafts.forget();
  show();
  privacy.textContent = "Your progress has been reset.";
  next.focus();
});

if (!progress.canStore()) privacy.textContent = "This browser does not allow storage, so progress is not kept.";
addEventListener("pageshow", show); // also on coming back to the page
show();
