// Pointing at a value lights the same point in the table, the original and the redrawn chart.
import { all } from "./dom.js";

function light(event) {
  for (const element of all(".lit")) element.classList.remove("lit");
  const source = event.target.closest("[data-point]");
  if (!source) return;
  const { series, point } = source.dataset;
  const { chart } = source.closest("[data-chart]").dataset;
  for (const element of all(`[data-chart="${chart}"] [data-series="${series}"][data-point="${point}"]`)) {
    element.classList.add("lit");
    if (element.matches("td") && !source.matches("td")) reveal(element);
  }
}

// scrollIntoView would move the page too, and with it the picture under the pointer.
function reveal(cell) {
  const frame = cell.closest(".table-frame");
  const [inner, outer] = [cell.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.top < outer.top + 40 || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += inner.left - outer.left - outer.width / 2;
}

document.addEventListener("pointerover", light);
