// One's own question: it is checked, and a sample shown, whenever the typing pauses.
"use strict";

const own = document.getElementById("own");
const source = own.elements.text;
let timer = 0;

async function check() {
  const text = source.value;
  const reply = await send(own.dataset.try, new FormData(own));
  if (text !== source.value) return;
  all(".notice.beside").forEach((each) => each.remove());
  Object.assign(document.getElementById("faults"), { hidden: !reply.error, textContent: reply.error ?? "" });
  const verdict = reply.error ? ["tag bad", "Not yet: this is the last that worked"] : ["tag good", "It works"];
  Object.assign(document.getElementById("verdict"), { className: verdict[0], textContent: verdict[1] });
  if (!reply.error) document.getElementById("sample").innerHTML = reply.sample;
}

source.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(check, 700);
});
own.addEventListener("submit", () => {
  clearTimeout(timer);
  document.getElementById("faults").hidden = true;
});
document.getElementById("picture").addEventListener("change", async ({ target }) => {
  const body = new FormData();
  body.set("picture", target.files[0]);
  const reply = await send(own.dataset.picture, body);
  target.value = "";
  if (reply.error) return complain(own, reply.error);
  const line = `picture = "${reply.name}"`;
  const named = /^(# )?picture = .*/m;
  source.value = named.test(source.value) ? source.value.replace(named, line) : `${line}\n${source.value}`;
  check();
});
addEventListener("beforeunload", (event) => !busy && source.value !== source.defaultValue && event.preventDefault());
check();
