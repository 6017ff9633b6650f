// The bank: filters, samples that come a few at a time, and adding without leaving the page.
"use strict";

const filters = document.getElementById("filters");
const cards = all(".bank > li");
const names = new Map(cards.map((card) => [card, `${card.dataset.id} ${card.firstElementChild.textContent}`.toLowerCase()]));
const words = new Map(names);
const waiting = new Set(cards);
let sortedFor = "";
let adding = Promise.resolve();

function filter() {
  const chosen = Object.fromEntries(new FormData(filters));
  const wanted = chosen.words.toLowerCase().split(/\s+/);
  for (const card of cards) {
    const fits = ["topic", "level", "kind"].every((key) => !chosen[key] || chosen[key] === card.dataset[key]);
    card.hidden = !fits || !wanted.every((word) => words.get(card).includes(word));
  }
  // Those whose title or topic has the words come before those that only mention them.
  const named = (card) => wanted.filter((word) => names.get(card).includes(word)).length;
  if (chosen.words !== sortedFor) document.querySelector(".bank").append(...[...cards].sort((a, b) => named(b) - named(a)));
  sortedFor = chosen.words;
  const count = cards.filter((card) => !card.hidden).length;
  const more = waiting.size && chosen.words ? " so far" : "";
  const said = `${count} question${count === 1 ? "" : "s"}${more}`;
  if (document.getElementById("found").textContent !== said) document.getElementById("found").textContent = said;
  document.getElementById("any").hidden = !chosen.topic;
}

// Those in sight come first. The rest follow, so that their wording can be searched.
async function load() {
  while (waiting.size) {
    const distance = (card) => (card.hidden ? 1e9 : Math.abs(card.getBoundingClientRect().top - innerHeight / 3));
    const some = [...waiting].map((card) => [distance(card), card]).sort(([a], [b]) => a - b).slice(0, 6).map(([, card]) => card);
    await adding;
    const reply = await fetch(`${filters.dataset.samples}?${new URLSearchParams(some.map((card) => ["id", card.dataset.id]))}`);
    const samples = await reply.json();
    for (const card of some) {
      const sample = card.querySelector(".sample");
      sample.innerHTML = samples[card.dataset.id];
      const figure = sample.querySelector("figure");
      if (figure) sample.prepend(figure);
      words.set(card, `${words.get(card)} ${sample.textContent.toLowerCase()}`);
      waiting.delete(card);
    }
    filter();
  }
}

function add(body, place, done) {
  body.set("at", filters.elements.at.value);
  adding = adding.then(async () => {
    const reply = await send(filters.getAttribute("action"), body);
    if (reply.error) return complain(place, reply.error);
    all(".notice.beside").forEach((each) => each.remove());
    document.getElementById("back").href = reply.location;
    const page = new DOMParser().parseFromString(await (await fetch(location)).text(), "text/html");
    document.querySelector(".steps").replaceWith(page.querySelector(".steps"));
    done();
  });
}

filters.addEventListener("input", filter);
filters.addEventListener("submit", (event) => {
  event.preventDefault();
  event.stopPropagation();
  all(".bank > li").find((card) => !card.hidden)?.querySelector("[data-add]").focus();
});
addEventListener("click", (event) => {
  const { target } = event;
  const card = target.closest(".bank > li");
  if (target.matches("#any")) add(new FormData(filters), filters, () => (target.textContent = "Added. Add another"));
  if (target.matches("[data-more]")) {
    target.ariaExpanded = card.classList.toggle("open");
    target.textContent = card.classList.contains("open") ? "Show less" : "Show all";
  }
  if (target.matches("[data-add]")) {
    const body = new FormData();
    body.set("template", card.dataset.id);
    add(body, card, () => (card.querySelector(".tag").hidden = false));
  }
  const link = target.closest("a[href]");
  if (link && !link.target && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault(); // leaving at once would drop the questions that wait to be added
    adding.finally(() => location.assign(link.href));
  }
});
load().catch(() => complain(filters, "The samples could not be fetched. Reload the page."));
