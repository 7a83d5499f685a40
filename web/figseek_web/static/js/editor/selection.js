// The selected point or text box, in the picture and in the table. Both carry the same `data-item`.
import { all, on, one } from "../dom.js";
import { chartIndex, save, show, view } from "./store.js";

let selected = null; // "point 0 3" (series, point) or "text 5"

export const selectedMark = () => selected && one(`.stage [data-item="${selected}"]`);

function paint() {
  for (const element of all(".selected")) element.classList.remove("selected");
  for (const element of all(`[data-item="${selected}"]`)) element.classList.add("selected");
}

export function select(item) {
  selected = item;
  paint();
}

/** Brings the selected item's row into the side panel. */
export async function reveal() {
  if (!selected) return;
  const [kind, first, second] = selected.split(" ");
  if (!one(`tr[data-item="${selected}"]`)) {
    await show(kind === "text" ? { tab: "text" } : { tab: "data", series: first, start: second - (second % view().rows) });
  }
  const row = one("tr.selected");
  if (row) row.closest(".table-frame").scrollTop = row.offsetTop - 120;
}

function address() {
  const [kind, ...indexes] = selected.split(" ");
  const [first, second] = indexes.map(Number);
  return kind === "text" ? { index: first } : { chart: chartIndex(), series: first, point: second };
}

export function deleteSelected() {
  if (!selected) return;
  save({ op: selected.startsWith("text") ? "delete_text" : "delete_point", ...address() });
  select(null);
}

/** The centre of a point's mark, or the top left corner of a text box. */
export const anchorOf = (mark) => (mark.matches("circle") ? ["cx", "cy"] : ["x", "y"]).map((name) => Number(mark.getAttribute(name)));

export function place(mark, position) {
  (mark.matches("circle") ? ["cx", "cy"] : ["x", "y"]).forEach((name, axis) => mark.setAttribute(name, position[axis]));
}

export function saveMove(mark) {
  const [x, y] = anchorOf(mark);
  if (mark.matches("circle")) return save({ op: "move_point", ...address(), position: [x, y] });
  return save({ op: "set_text", ...address(), bbox: [x, y, x + mark.width.baseVal.value, y + mark.height.baseVal.value] });
}

on("focusin", "tr[data-item]", (row) => select(row.dataset.item));
on("click", "a[data-show], button[data-edit], #undo", () => select(null));
document.addEventListener("figseek:shown", paint);
