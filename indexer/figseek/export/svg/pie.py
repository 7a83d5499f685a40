"""Pies and doughnuts. Each further series is a ring round the first."""

import math

from figseek.describe.numbers import with_unit
from figseek.export.plot import Layer, telling_colors
from figseek.export.svg.canvas import WIDTH, Canvas, ink, write
from figseek.export.svg.marks import draw_mark
from figseek.export.table import y_text
from figseek.geometry import XY
from figseek.model import Chart

_RADIUS = 125
_LABEL_ROOM = 24
_LEAST_LABELLED = 0.025  # of the whole


def _on_circle(center: XY, radius: float, turn: float) -> XY:
    return center[0] + radius * math.sin(turn * math.tau), center[1] - radius * math.cos(turn * math.tau)


def _wedge(center: XY, inner: float, outer: float, start: float, end: float) -> str:
    def point(radius: float, turn: float) -> str:
        return "{:.2f} {:.2f}".format(*_on_circle(center, radius, turn))

    def arc(radius: float, clockwise: int, last: float) -> str:
        # In two halves, as one arc cannot be a whole circle.
        turns = ((start + end) / 2, last)
        return "".join(f"A{radius:.2f} {radius:.2f} 0 0 {clockwise} {point(radius, turn)}" for turn in turns)

    return f"M{point(outer, start)}{arc(outer, 1, end)}L{point(inner, end)}{arc(inner, 0, start)}Z"


def draw_pie(canvas: Canvas, chart: Chart, layers: list[Layer]) -> None:
    own = {str(entry.x): entry.point.color for layer in layers for entry in layer.entries}
    colors = dict(zip(own, telling_colors(list(own.values())), strict=True))
    center = (WIDTH / 2, canvas.y + _LABEL_ROOM + _RADIUS)
    hole = _RADIUS * 0.55 if chart.variant == "doughnut" else 0
    thickness = (_RADIUS - hole) / max(len(layers), 1)
    for ring, layer in enumerate(layers):
        entries = [entry for entry in layer.entries if entry.value > 0]
        total, start = sum(entry.value for entry in entries), 0.0
        for entry in entries:
            end, inner = start + entry.value / total, hole + ring * thickness
            outline = _wedge(center, inner + 2 * bool(ring), inner + thickness, start, end)
            draw_mark(canvas.root, chart, layer, entry, "path", d=outline, fill=ink(colors[str(entry.x)]))
            if layer is layers[-1] and end - start >= _LEAST_LABELLED:
                x, y = _on_circle(center, _RADIUS + _LABEL_ROOM / 2, (start + end) / 2)
                anchor = "middle" if abs(x - center[0]) < _LABEL_ROOM else "start" if x > center[0] else "end"
                value = with_unit(y_text(chart, layer.series, entry.point), chart.y_axis.unit)
                write(canvas.root, value, x, y, anchor)
            start = end
    canvas.y = center[1] + _RADIUS + _LABEL_ROOM + 6
    canvas.legend(list(colors.items()))
