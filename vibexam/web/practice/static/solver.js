// The student's own numbers. The form works without this, but a changed setting then waits for "Solve".

import * as drafts from "./drafts.js";
import { all, one } from "./page.js";

const form = one("#own");
const boxes = all("[type=text]", form);
const link = location.pathname + location.search;

drafts.refill(boxes, drafts.load(link).typed);
form.addEventListener("input", () => drafts.save(link, { typed: drafts.valuesOf(boxes) }));
form.addEventListener("change", ({ target }) => {
  if (!target.matches("select")) return;
  form.action += `#${target.id}`;
  form.requestSubmit();
});

// The other units keep the values, so a bare number takes its unit along.
for (const other of all(".units a")) {
  other.addEventListener("click", () => {
    const address = new URL(other.href);
    for (const field of all("select, [type=text]", form)) {
      const unit = /^[-+\d.,;/ e]+$/.test(field.value) ? field.dataset.unit : "";
      address.searchParams.set(field.name, `${field.value} ${unit ?? ""}`.trim());
    }
    if (one("#solved")) address.searchParams.set("solve", 1);
    other.href = address;
  });
}
one("[aria-invalid], #refusal, #solved")?.focus();
one("#solved")?.scrollIntoView();
