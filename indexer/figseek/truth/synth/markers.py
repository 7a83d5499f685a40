"""Point markers and error bars."""

import math

from figseek.geometry import XY
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.shapes import Arc, Paint

SOLID_MARKERS = ["circle", "square", "triangle-up", "diamond", "triangle-down", "star"]
STROKED_MARKERS = {"plus": (0, 90), "cross": (45, 135), "asterisk": (0, 60, 120)}

_POLYGONS = {  # the first corner's angle, and each corner's distance
    "square": (45, [1.25] * 4),
    "diamond": (0, [1.25] * 4),
    "triangle-up": (0, [1.3] * 3),
    "triangle-down": (180, [1.3] * 3),
    "star": (0, [1.4, 0.6] * 5),
}


def draw_marker(
    canvas: Canvas, part: str, at: XY, marker: tuple[str, float, Paint], series: int | None = None
) -> None:
    shape, radius, paint = marker

    def spoke(angle: float, length: float) -> XY:
        turn = math.radians(angle)
        return at[0] + radius * length * math.sin(turn), at[1] - radius * length * math.cos(turn)

    if shape in STROKED_MARKERS:
        pen = Paint(stroke=paint.stroke or paint.fill, width=paint.width)
        for angle in STROKED_MARKERS[shape]:
            canvas.line(part, [spoke(angle, 1.2), spoke(angle, -1.2)], pen, series)
    elif shape == "circle":
        canvas.polygon(part, [Arc(at, radius, radius)], paint, series)
    else:
        first, lengths = _POLYGONS[shape]
        corners = [spoke(first + 360 * i / len(lengths), length) for i, length in enumerate(lengths)]
        canvas.polygon(part, corners, paint, series)


def draw_whisker(canvas: Canvas, part: str, start: XY, end: XY, cap: float, pen: Paint, series: int) -> None:
    """A level or upright stroke, with a cap of this half-length across its end."""
    if start == end:
        return
    canvas.line(part, [start, end], pen, series)
    if cap:
        dx, dy = (cap, 0.0) if abs(start[0] - end[0]) < abs(start[1] - end[1]) else (0.0, cap)
        solid = Paint(stroke=pen.stroke, width=pen.width)
        canvas.line(part, [(end[0] - dx, end[1] - dy), (end[0] + dx, end[1] + dy)], solid, series)
