"""Legends: inside the plot where the data leave room, otherwise beside it."""

from itertools import pairwise

import cv2

from figseek.geometry import XY, Box
from figseek.truth.synth.canvas import BOTTOM, LEFT, TOP, Canvas, Item
from figseek.truth.synth.markers import draw_marker
from figseek.truth.synth.plot import Key, Plot
from figseek.truth.synth.shapes import Paint, Shape

_BACKGROUND_PARTS = {"blank", "plot-area", "grid", "frame", "axis", "tick"}
_CORNERS = [(1.0, 0.0), (0.0, 0.0), (1.0, 1.0), (0.0, 1.0)]


def draw_legend(plot: Plot) -> None:
    if not plot.keys:
        return
    place, box, extent, gap = plot.look.legend, plot.box, plot.canvas.extent, plot.look.size
    if place == "inside" and paste_inside(plot, _legend(plot, 1)):
        plot.tags.append("legend-inside")
        return
    plot.tags.append("legend-outside")
    if place == "right" or (place == "inside" and plot.dice.chance(0.6)):
        plot.canvas.paste(_legend(plot, 1), (extent.x1 + gap, box.center[1]), LEFT)
        return
    layouts = (_legend(plot, columns) for columns in range(len(plot.keys), 0, -1))
    legend = next((c for c in layouts if c.extent.width <= extent.width), None) or _legend(plot, 1)
    y, anchor = (extent.y1 + gap, TOP) if place == "bottom" else (extent.y0 - 0.7 * gap, BOTTOM)
    plot.canvas.paste(legend, (box.center[0], y), anchor)


def paste_inside(plot: Plot, piece: Canvas) -> bool:
    """Put a piece into a corner of the plot that is free of data, if there is one."""
    inner, size = plot.box.grown(-0.7 * plot.look.size), piece.extent
    if size.width > 0.7 * inner.width or size.height > inner.height:
        return False
    for anchor in _CORNERS:
        x0 = inner.x0 + anchor[0] * (inner.width - size.width)
        y0 = inner.y0 + anchor[1] * (inner.height - size.height)
        place = Box(x0, y0, x0 + size.width, y0 + size.height).grown(2)
        if not any(_meets(item, place) for item in plot.canvas.items):
            plot.canvas.paste(piece, (x0, y0))
            return True
    return False


def _meets(item: Item, place: Box) -> bool:
    if not item.box.touches(place) or (isinstance(item, Shape) and item.part in _BACKGROUND_PARTS):
        return False
    if not isinstance(item, Shape) or item.part not in ("curve", "area", "trend"):
        return True
    rectangle = round(place.x0), round(place.y0), round(place.width), round(place.height)
    points = [(round(x), round(y)) for x, y in item.points]
    filled_over = item.closed and place.center[1] > item.box.center[1]
    return filled_over or any(cv2.clipLine(rectangle, *ends)[0] for ends in pairwise(points))


def _legend(plot: Plot, columns: int) -> Canvas:
    look, canvas, font = plot.look, Canvas(), plot.look.font()
    wide = any(key.line for key in plot.keys) or look.name in ("matplotlib", "gnuplot", "matlab", "prism")
    key_width = look.size * (2.2 if wide else 0.75)
    text_first = look.name == "gnuplot"
    x = 0.0
    for column in range(columns):
        keys = plot.keys[column::columns]
        text_width = max(font.width(key.label or "") for key in keys) + 0.45 * look.size
        for row, key in enumerate(keys):
            y, left = 1.4 * look.size * row, x + text_width * text_first
            _draw_key(canvas, key, Box(left, y - 0.37 * look.size, left + key_width, y + 0.37 * look.size))
            at: XY = (left - 0.45 * look.size if text_first else left + key_width + 0.45 * look.size, y)
            canvas.write(key.label, at, font, "legend", (float(text_first), 0.5), color=look.ink)
        x += key_width + text_width + 1.2 * look.size
    if look.legend_frame:
        frame = Paint(look.paper, (204, 204, 204) if look.name == "matplotlib" else look.spine_color, 0.6)
        canvas.backdrop("legend", canvas.extent.grown(0.45 * look.size), frame)
    return canvas


def _draw_key(canvas: Canvas, key: Key, box: Box) -> None:
    if key.swatch:
        canvas.polygon("legend-key", box.corners, key.swatch)
    if key.line:
        canvas.line("legend-key", [(box.x0, box.center[1]), (box.x1, box.center[1])], key.line)
    if key.marker:
        draw_marker(canvas, "legend-key", box.center, key.marker)
