// The picture as a surface: its coordinates, snapping, zoom, and the sketch of what is being done.
import { one } from "../dom.js";
import { view } from "./store.js";

const SNAP_PIXELS = 9;
const MARK_PULL = 0.5; // a marker's centre wins over the corners of its own outline
const ZOOMS = [1, 1.5, 2.25, 3.5, 5];

export const stage = () => one(".stage");
const canvas = () => one(".stage > svg");
let targets = { marks: [], corners: [] };
let zoom = 0;

fetch(view().snapTargets).then(async (response) => {
  if (response.ok) targets = await response.json();
  document.body.dataset.snapping = "ready";
});

/** The length of a screen pixel in the figure's coordinates. */
export const pixel = () => 1 / canvas().getScreenCTM().a;
export const bounds = () => canvas().viewBox.baseVal;

export function clamped([x, y]) {
  const box = bounds();
  return [Math.min(Math.max(x, box.x), box.x + box.width), Math.min(Math.max(y, box.y), box.y + box.height)];
}

export function placeOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas().getScreenCTM().inverse());
  return clamped([x, y]);
}

/** The nearest mark or corner if there is one within reach, else the place itself. */
export function snapped(place, event) {
  if (event.altKey || !one("#snap").checked) return place;
  const reach = SNAP_PIXELS * pixel();
  let [best, least] = [place, Infinity];
  for (const [places, pull] of [[targets.marks, MARK_PULL], [targets.corners, 1]]) {
    for (const target of places) {
      const distance = Math.hypot(target[0] - place[0], target[1] - place[1]);
      if (distance <= reach && distance * pull < least) [best, least] = [target, distance * pull];
    }
  }
  return best;
}

/** Draws guides through the cursor, a ring where it has snapped, and a pin or a box from an earlier click. */
export function sketch({ cursor, isSnapped, pin, box } = {}) {
  const { x, y, width, height } = bounds();
  const ring = ([cx, cy], r = 6 * pixel()) => `M${cx - r} ${cy}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const paths = {
    guide: cursor && `M${x} ${cursor[1]}h${width}M${cursor[0]} ${y}v${height}`,
    snapped: isSnapped && ring(cursor),
    pin: pin && ring(pin),
    frame: box && `M${box[0]} ${box[1]}H${box[2]}V${box[3]}H${box[0]}z`,
  };
  for (const [name, path] of Object.entries(paths)) one(`.sketch .${name}`).setAttribute("d", path || "");
}

export function zoomBy(step) {
  const viewport = one(".viewport");
  const before = ZOOMS[zoom];
  zoom = Math.min(Math.max(zoom + step, 0), ZOOMS.length - 1);
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
  const growth = ZOOMS[zoom] / before;
  stage().style.setProperty("--zoom", ZOOMS[zoom]);
  viewport.scrollLeft = (scrollLeft + clientWidth / 2) * growth - viewport.clientWidth / 2;
  viewport.scrollTop = (scrollTop + clientHeight / 2) * growth - viewport.clientHeight / 2;
}
