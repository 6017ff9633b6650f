// Saves what is typed as a CSV file of one row, which `vibexam grade` reads.
const fields = [...document.querySelectorAll("input, textarea")];
const quoted = (cells) => [...cells].map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
let unsaved = false;

function answers() {
  const found = new Map();
  for (const field of fields) {
    const unchosen = ["radio", "checkbox"].includes(field.type) && !field.checked;
    found.set(field.name, (found.get(field.name) ?? "") + (unchosen ? "" : field.value));
  }
  return found;
}

document.getElementById("save").addEventListener("click", () => {
  if (!fields.every((field) => field.reportValidity())) return;
  const row = answers();
  const link = document.createElement("a");
  const text = `\ufeff${quoted(row.keys())}\r\n${quoted(row.values())}\r\n`;
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = `answers-${row.get("student_id").replace(/[^\w-]/g, "-")}.csv`;
  link.click();
  unsaved = false;
  document.getElementById("saved").textContent = `Saved as ${link.download}, among your downloads.`;
});
addEventListener("input", () => {
  unsaved = true;
  document.getElementById("saved").textContent = "";
});
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
