// Set: each change is saved as its box is left, and the page is brought up to date around what is being typed.
"use strict";

const editor = document.getElementById("editor");
const byId = (id) => document.getElementById(id);
const unsaved = new Set(); // the names of the fields
let queue = Promise.resolve();
let pressed = Promise.resolve();
const inTurn = (work) => (queue = queue.then(work).catch(() => warn(byId("about"), OFFLINE)));
const fieldOf = (name, within = document) => all("[data-field]", within).find((each) => each.dataset.field === name);

function warn(place, text) {
  complain(place, text);
  place.closest("details")?.setAttribute("open", "");
  byId("status").textContent = "Not saved.";
}

// Resolves to whether it was done. `names` are the fields that the body holds.
async function post(action, body, names = []) {
  for (const name of ["seen", "at", "view"]) if (!body.has(name)) body.set(name, editor.dataset[name]);
  names.forEach((name) => unsaved.delete(name));
  byId("status").textContent = "Saving…";
  const reply = await send(action, body);
  if (!reply.error) {
    await show(reply.location, names);
    byId("status").textContent = "Saved.";
    return true;
  }
  names.forEach((name) => unsaved.add(name));
  if (reply.stale) {
    await show(location.href);
    const kept = unsaved.size ? " What you typed is still in its box: check it, and save it." : "";
    warn(byId("about"), `${reply.error} This is the exam as it now is.${kept}`);
    if (unsaved.size) {
      const again = Object.assign(document.createElement("button"), { className: "small", textContent: "Save it" });
      again.addEventListener("click", () => inTurn(save));
      byId("about").lastChild.append(" ", again);
    }
  } else warn(fieldOf(reply.field) ?? byId("about"), reply.error);
  return false;
}

async function save() {
  const form = byId("form");
  const body = new FormData();
  for (const [name, value] of new FormData(form)) if (unsaved.has(name)) body.append(name, value);
  return !unsaved.size || post(form.getAttribute("action"), body, [...unsaved]);
}

// Leaving is held up once by a change that cannot be saved. The second time, that change is given up.
let warned = "";
async function mayLeave() {
  const typed = JSON.stringify([...new FormData(byId("form"))]);
  if (unsaved.size && typed !== warned && !(await save())) {
    warned = typed;
    byId("status").textContent = "Not saved. Correct it, or go on again to give it up.";
    return false;
  }
  unsaved.clear();
  return true;
}

async function show(address, saved = []) {
  const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
  const fresh = page.getElementById("editor");
  if (!fresh) return location.assign(address);
  await pressed; // or a click would land on something that has gone
  const focus = document.activeElement;
  const moved = ["at", "view"].some((name) => fresh.dataset[name] !== editor.dataset[name]);
  const scrolled = document.querySelector(".items").scrollTop;
  all(".notice.beside").forEach((each) => each.remove());
  for (const region of all("[data-region]", fresh)) {
    if (!region.isEqualNode(byId(region.id))) byId(region.id).replaceWith(region);
  }
  document.querySelector(".top").replaceWith(page.querySelector(".top"));
  document.querySelector(".items").scrollTop = scrolled;
  showForm(page.getElementById("form"), saved, fresh.dataset.at === editor.dataset.at);
  showPages(page.getElementById("pages"));
  Object.assign(editor.dataset, fresh.dataset);
  history.replaceState(null, "", address);
  if (!focus.isConnected) (byId(focus.id) ?? byId("name")).focus();
  if (moved) scrollToQuestion();
}

function showForm(fresh, saved, inPlace) {
  const form = byId("form");
  const names = (each) => all("[data-field]", each).map((field) => field.dataset.field).join();
  if (fresh.dataset.about !== form.dataset.about) {
    // What was typed for another question has no box here, so it is shown to be copied.
    const typed = [...new FormData(form)].filter(([name, value]) => unsaved.has(name) && value);
    const words = typed.map(([, value]) => value).join("\n");
    if (words) fresh.prepend(Object.assign(document.createElement("p"), { className: "notice warning", textContent: `Typed for another question, and not saved:\n${words}` }));
    unsaved.clear();
  } else if (inPlace && names(fresh) === names(form)) {
    for (const field of all("[data-field]", fresh)) {
      const name = field.dataset.field;
      const differs = saved.includes(name) || !field.isEqualNode(fieldOf(name));
      if (differs && !unsaved.has(name)) fieldOf(name).replaceWith(field);
    }
    return;
  }
  for (const name of unsaved) fieldOf(name, fresh)?.replaceWith(fieldOf(name));
  for (const fold of inPlace ? all("details[open]", form) : []) fresh.querySelector(`#${fold.id}`)?.setAttribute("open", "");
  const scrolled = inPlace ? form.scrollTop : 0;
  form.replaceWith(fresh);
  fresh.scrollTop = scrolled;
}

// A picture whose address changes stays in sight, faded, until the new one has come.
function showPages(fresh) {
  const pages = byId("pages");
  const [old, now] = [[...pages.children], [...fresh.children]];
  if (![...old, ...now].every((each) => each.tagName === "IMG")) return pages.replaceChildren(...now);
  old.slice(now.length).forEach((each) => each.remove());
  now.forEach((each, index) => {
    if (!old[index]) return pages.append(each);
    if (old[index].src !== each.src) old[index].classList.add("outdated");
    for (const { name, value } of each.attributes) {
      if (old[index].getAttribute(name) !== value) old[index].setAttribute(name, value);
    }
  });
}

function scrollToQuestion() {
  const place = Number(editor.dataset.place);
  const page = byId("pages").children[Math.floor(place)];
  if (page) byId("pages").scrollTop = page.offsetTop + (place % 1) * page.offsetHeight - 40;
  document.querySelector(".items [aria-current]").scrollIntoView({ block: "nearest" });
}

function arrange(action, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) body.set(name, value);
  return post(action, body);
}

editor.addEventListener("load", ({ target }) => target.classList.remove("outdated"), true);
editor.addEventListener("input", ({ target }) => target.type !== "file" && unsaved.add(target.name));
editor.addEventListener("change", ({ target }) => {
  if (target.type === "datetime-local") return; // it changes with each digit, so it waits to be left
  if (target.type !== "file") return inTurn(save);
  const body = new FormData();
  body.set(target.name, target.files[0]);
  if (target.files[0]) inTurn(() => post(target.dataset.upload, body));
});
editor.addEventListener("focusout", ({ target }) => target.type === "datetime-local" && inTurn(save));
editor.addEventListener("submit", (event) => {
  event.preventDefault();
  event.stopPropagation();
  inTurn(save);
});

addEventListener("pointerdown", ({ target }) => {
  if (!target.closest("a, button, label, [type=checkbox], summary")) return;
  pressed = new Promise((done) => {
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => setTimeout(done), { once: true });
  });
});
addEventListener("click", (event) => {
  const target = event.target.closest("a[href]:not([target], .skip), [data-post], [data-earlier]");
  if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (target.matches("[data-earlier]")) {
    const asked = all(".result:has(:checked)");
    const row = target.closest(".result");
    asked[asked.indexOf(row) - 1]?.before(row);
    target.focus();
    unsaved.add("ask");
    return inTurn(save);
  }
  inTurn(async () => {
    if (!(await mayLeave())) return;
    if (target.matches("[data-swap]")) return show(target.href);
    if (target.matches("a")) return location.assign(target.href);
    const button = byId(target.id); // as it is after any earlier press
    if (button && !button.ariaDisabled) await arrange(button.dataset.post, { to: button.dataset.to });
  });
});

let dragged = null;
const itemUnder = (event) => dragged && event.target.closest?.(".items [data-at]");
const unmark = () => all(".items .above, .items .below").forEach((each) => each.classList.remove("above", "below"));
editor.addEventListener("dragstart", (event) => (dragged = event.target.closest?.(".items [data-at]")));
editor.addEventListener("dragend", () => {
  dragged = null;
  unmark();
});
editor.addEventListener("dragover", (event) => {
  const item = itemUnder(event);
  unmark();
  if (!item || item === dragged) return;
  event.preventDefault();
  item.classList.add(Number(item.dataset.at) < Number(dragged.dataset.at) ? "above" : "below");
});
editor.addEventListener("drop", (event) => {
  if (!itemUnder(event)) return;
  event.preventDefault();
  const fields = { at: dragged.dataset.at, to: itemUnder(event).dataset.at };
  inTurn(async () => (await mayLeave()) && arrange(editor.dataset.move, fields));
});

addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
scrollToQuestion();
