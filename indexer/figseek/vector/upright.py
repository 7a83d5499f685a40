"""Turns a figure that is printed sideways or upside down."""

from collections import Counter
from dataclasses import replace

import numpy as np

from figseek.drawing import Drawing, Path
from figseek.geometry import XY, Box
from figseek.placing import Affine, inverted

_LEVEL_SHARE = 0.03  # with more level text than this, the rest is the labels of an upright chart


def turn_upright(drawing: Drawing) -> tuple[Drawing, Affine | None]:
    """The drawing with its text level and, if that took a turn, the way back to the page."""
    quarters = Counter(round(glyph.angle / 90) % 4 for glyph in drawing.glyphs)
    if not quarters or (quarters[0] > _LEVEL_SHARE * len(drawing.glyphs) and quarters[0] >= quarters[3]):
        return drawing, None
    # An axis title runs a quarter further round than the rest.
    turns = max((1, 2, 3), key=lambda turn: quarters[turn] + 0.5 * quarters[(turn + 1) % 4])
    if quarters[turns] <= quarters[0]:
        return drawing, None
    cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]

    def point(at: XY) -> XY:
        return at[0] * cos - at[1] * sin, at[0] * sin + at[1] * cos

    def box(of: Box) -> Box:
        (x0, y0), (x1, y1) = point(of[:2]), point(of[2:])
        xs, ys = (
            ((x1, x0) if cos < 0 or sin > 0 else (x0, x1)),
            ((y1, y0) if cos < 0 or sin < 0 else (y0, y1)),
        )
        return Box(xs[0], ys[0], xs[1], ys[1])  # not sorted: a box that its clip hides stays inside out

    clips: dict[int, Path] = {}

    def path(of: Path) -> Path:
        if of.clip and id(of.clip) not in clips:
            clips[id(of.clip)] = path(of.clip)
        outlines = [outline._replace(points=list(map(point, outline.points))) for outline in of.outlines]
        return replace(of, outlines=outlines, box=box(of.box), clip=clips[id(of.clip)] if of.clip else None)

    glyphs = [
        replace(glyph, origin=point(glyph.origin), angle=(glyph.angle - 90 * turns + 180) % 360 - 180)
        for glyph in drawing.glyphs
    ]
    turned = Drawing(box(drawing.box), list(map(path, drawing.paths)), glyphs, list(map(box, drawing.images)))
    return turned, inverted(np.array([[cos, -sin, 0], [sin, cos, 0]], float))
