// Fields and buttons carry the edit that they stand for in `data-edit`.
import { all, on, toast } from "../dom.js";
import { save, show } from "./store.js";

let isDeleting = false;

/** Takes "1.5", "−2", "1e-3" and "1,5". "1,500" could be either of two numbers, so it is not taken. */
export function parseNumber(text) {
  const plain = text.trim().replace("−", "-");
  const decimal = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) ? plain : plain.replace(",", ".");
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(decimal) && Number.isFinite(Number(decimal))) return Number(decimal);
  throw new Error(`“${text}” is not a plain number. Write it like 1500 or 1.5.`);
}

function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  if (!("number" in field.dataset)) return field.value;
  if (field.dataset.number === "if-numeral" && !Number.isFinite(Number(field.value))) return field.value;
  return field.value.trim() ? parseNumber(field.value) : null;
}

function saveFields(edit, fields) {
  try {
    return save({ ...JSON.parse(edit), ...Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])) });
  } catch (error) {
    toast(error.message);
  }
}

on("change", ":is(input, select, textarea)[data-edit]", (field) => saveFields(field.dataset.edit, [field]));

on("submit", "form[data-edit]", (form, event) => {
  event.preventDefault();
  const fields = all(`input[form="${form.id}"]`);
  if (!saveFields(form.dataset.edit, fields)) return;
  form.reset();
  fields[0].focus();
});

on("click", "button[data-edit]", (button, event) => {
  const edit = JSON.parse(button.dataset.edit);
  // After a deletion the same index names the next item, which a double click must not take too.
  if (edit.op.startsWith("delete") && (event.detail > 1 || isDeleting)) return;
  isDeleting = edit.op.startsWith("delete");
  save(edit, JSON.parse(button.dataset.then ?? "null")).then(() => (isDeleting = false));
});

on("click", "a[data-show]", (link, event) => {
  event.preventDefault();
  show(Object.fromEntries(new URL(link.href).searchParams));
});
