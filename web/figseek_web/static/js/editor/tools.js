// What a click on the picture means: select, add a point, box a text, or pick the ticks of an axis.
import { all, on, one, prompted, toast } from "../dom.js";
import { parseNumber } from "./fields.js";
import { stage } from "./stage.js";
import { chartIndex, save, seriesIndex } from "./store.js";

const HINTS = {
  select: ["Drag a point or a text box to move it. Arrow keys nudge it, and Delete removes it."],
  point: ["Click to add a point to the chosen series. Hold Alt to avoid snapping."],
  text: ["Drag a box round the text, or click two of its corners.", "Now the opposite corner."],
  calibrate: ["Click a tick whose value you know.", "Now a second tick, far from the first."],
};

export const tool = { name: "select", axis: null, first: null };

export function choose(name, axis = null) {
  Object.assign(tool, { name, axis, first: null });
  paint();
}

function paint() {
  stage().dataset.tool = tool.name;
  one("#hint").textContent = HINTS[tool.name][tool.first ? 1 : 0];
  for (const button of all("button[data-tool]")) {
    const chosen = button.dataset.tool === tool.name && (button.dataset.axis ?? null) === tool.axis;
    button.setAttribute("aria-pressed", chosen);
  }
}

export async function useAt(position) {
  if (tool.name === "point") return save({ op: "add_point", chart: chartIndex(), series: seriesIndex(), position }, { tab: "data" });
  if (!tool.first) {
    tool.first = position;
    return paint();
  }
  await (tool.name === "text" ? addText : calibrate)(tool.first, position);
  choose("select");
}

async function addText(corner, opposite) {
  const fields = await prompted(one("#text-dialog"));
  if (fields) save({ op: "add_text", ...fields, bbox: [...corner, ...opposite] }, { tab: "text" });
}

async function calibrate(first, second) {
  const fields = await prompted(one("#calibrate-dialog"));
  if (!fields) return;
  try {
    const ticks = [
      { position: first, value: parseNumber(fields.first) },
      { position: second, value: parseNumber(fields.second) },
    ];
    save({ op: "calibrate_axis", chart: chartIndex(), axis: tool.axis, scale: fields.scale, ticks });
  } catch (error) {
    toast(error.message);
  }
}

on("click", "button[data-tool]", (button) => {
  choose(button.dataset.tool, button.dataset.axis ?? null);
  stage().focus();
});
document.addEventListener("figseek:shown", paint);
paint();
