// The mouse, pen or finger on the picture.
import { on } from "../dom.js";
import { anchorOf, place, reveal, saveMove, select } from "./selection.js";
import { placeOf, sketch, snapped, stage } from "./stage.js";
import { tool, useAt } from "./tools.js";

const DRAG_PIXELS = 4; // less is a click by an unsteady hand

let press = null;

export function showCursor(cursor, isSnapped = false) {
  const box = tool.name === "text" && tool.first && [...tool.first, ...cursor];
  sketch({ cursor, isSnapped, box, pin: tool.name === "calibrate" && tool.first });
}

function aim(event) {
  const free = placeOf(event);
  const cursor = snapped(free, event);
  showCursor(cursor, cursor !== free);
  return cursor;
}

function drag(event) {
  const { mark, from, anchor } = press;
  const to = placeOf(event);
  place(mark, mark.matches("circle") ? aim(event) : [anchor[0] + to[0] - from[0], anchor[1] + to[1] - from[1]]);
}

on("pointerdown", ".stage > svg", (canvas, event) => {
  if (event.button) return;
  const mark = tool.name === "select" ? event.target.closest("[data-item]") : null;
  press = { event, mark, from: placeOf(event), anchor: mark && anchorOf(mark), moved: false };
  canvas.setPointerCapture(event.pointerId);
  stage().focus({ preventScroll: true });
  if (tool.name === "select") select(mark?.dataset.item ?? null);
});

on("pointermove", ".stage > svg", (_, event) => {
  if (press && Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > DRAG_PIXELS) {
    press.moved = true;
    if (tool.name === "text" && !tool.first) useAt(snapped(press.from, event));
  }
  if (press?.mark && press.moved) drag(event);
  else if (tool.name !== "select") aim(event);
});

on("pointerup", ".stage > svg", async (_, event) => {
  if (!press) return;
  const { mark, moved } = press;
  press = null;
  if (tool.name !== "select") await useAt(aim(event));
  else if (mark && moved) saveMove(mark);
  if (mark) reveal();
  if (tool.name === "select") sketch();
});

on("pointercancel", ".stage > svg", () => (press = null));
on("pointerout", ".stage > svg", () => tool.first || sketch());
