// The keyboard does all that the pointer does: arrows move a cursor or the selection, and Enter clicks.
import { isTyping, on, one } from "../dom.js";
import { showCursor } from "./pointer.js";
import { anchorOf, deleteSelected, place, saveMove, select, selectedMark } from "./selection.js";
import { bounds, clamped, pixel, sketch, snapped, zoomBy } from "./stage.js";
import { undo } from "./store.js";
import { choose, tool, useAt } from "./tools.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LONG_STEP = 10; // pixels, with Shift

let cursor = null;
let nudged = null;

function stepped([x, y], event) {
  const [dx, dy] = ARROWS[event.key];
  const length = pixel() * (event.shiftKey ? LONG_STEP : 1);
  return clamped([x + dx * length, y + dy * length]);
}

function onArrow(event) {
  const { x, y, width, height } = bounds();
  if (tool.name !== "select") showCursor((cursor = stepped(cursor ?? [x + width / 2, y + height / 2], event)));
  else if ((nudged = selectedMark())) place(nudged, stepped(anchorOf(nudged), event));
  else return;
  event.preventDefault();
}

on("keydown", ".stage", (_, event) => {
  if (event.key in ARROWS) onArrow(event);
  else if (event.key === "Delete" || event.key === "Backspace") deleteSelected();
  else if (event.key === "Enter" && cursor && tool.name !== "select") {
    event.preventDefault();
    useAt(snapped(cursor, event));
  }
});

on("keyup", ".stage", (_, event) => {
  if (!nudged || !(event.key in ARROWS)) return;
  saveMove(nudged);
  nudged = null;
});

document.addEventListener("keydown", (event) => {
  if (isTyping(event) || one("dialog[open]")) return;
  if (event.ctrlKey || event.metaKey) {
    if (event.key === "z") one("#undo").click();
  } else if (event.key === "Escape") {
    choose("select");
    select(null);
    sketch();
  } else one(`[aria-keyshortcuts="${CSS.escape(event.key)}"]`)?.click();
});

on("click", "#undo", undo);
on("click", "[data-zoom]", (button) => zoomBy(Number(button.dataset.zoom)));
