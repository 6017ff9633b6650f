// The list of topics, with the student's progress in each.

import * as progress from "./progress.js";

const topics = document.querySelectorAll("[data-topic]");
const reset = document.querySelector("#reset");
const privacy = document.querySelector("#privacy");

function show() {
  const standings = progress.standings(topics);
  for (const { element, count, score, weak } of standings) {
    const recent = count > 1 ? `the last ${count} problems` : "one problem";
    const words = count ? `${Math.round(100 * score)}% on ${recent}` : "Not tried yet";
    element.querySelector(".standing span").textContent = weak ? `${words}: needs work` : words;
    element.querySelector("progress").value = score;
    element.classList.toggle("weak", weak);
  }
  reset.hidden = !standings.some((topic) => topic.count);
  progress.steer(topics);
}

reset.addEventListener("click", () => {
  if (!confirm("Forget your progress in every topic?")) return;
  progress.reset();
  show();
  privacy.textContent = "Your progress has been reset.";
  document.querySelector("#next").focus();
});

if (!progress.canStore()) privacy.textContent = "This browser does not allow storage, so progress is not kept.";
addEventListener("pageshow", show); // also on coming back to the page
show();
