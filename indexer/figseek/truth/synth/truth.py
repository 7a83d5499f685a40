"""The truth of one generated picture, in the coordinates of its file."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from pydantic import BaseModel

from figseek.geometry import XY, Box
from figseek.model import BBox, Chart, Kind, Text
from figseek.truth.degradations import Levels
from figseek.truth.degrade import Affine
from figseek.truth.synth.colors import hex_code
from figseek.truth.synth.shapes import Arc, Shape
from figseek.truth.synth.words import Words

TRUTH_FORMAT = 1


class TrueText(Text):
    quad: list[XY]  # round the ink, clockwise from the text's own top left


class TrueLine(BaseModel):
    """`width` is 0 for the edge of a fill that has no outline."""

    start: XY
    end: XY
    width: float


class TrueArc(BaseModel):
    """Part of an ellipse whose longer radius points `angle` degrees anticlockwise from the right."""

    start: XY
    middle: XY
    end: XY
    center: XY
    radii: tuple[float, float]
    angle: float
    width: float


class Component(BaseModel):
    """A bar, a tick, a wedge, a legend's key or the like, with the vectors of its outline."""

    part: str
    panel: int | None  # an index into `charts`
    series: int | None  # an index into that chart's series
    bbox: BBox
    fill: str | None
    stroke: str | None
    hatch: str | None
    dashed: bool
    lines: list[TrueLine]
    arcs: list[TrueArc]


class Truth(BaseModel):
    format: int = TRUTH_FORMAT
    id: str
    file: str
    clean: str  # the picture without noise
    clean_scale: float  # its pixels per unit of `file`
    size: tuple[float, float]
    bbox: BBox
    kind: Kind
    number: str | None
    caption: str | None
    tags: list[str]
    degradations: Levels
    texts: list[TrueText]
    components: list[Component]
    charts: list[Chart]


class Placement:
    """From the canvas to the file."""

    def __init__(self, matrix: Affine) -> None:
        self._linear, self._terms = matrix[:, :2], matrix.ravel().tolist()
        self._area = abs(float(np.linalg.det(self._linear)))

    def exact(self, point: XY) -> XY:
        a, b, c, d, e, f = self._terms
        x, y = float(point[0]), float(point[1])
        return a * x + b * y + c, d * x + e * y + f

    def point(self, point: XY) -> XY:
        x, y = self.exact(point)
        return round(x, 2), round(y, 2)

    def box(self, points: list[XY]) -> Box:
        return Box.around(map(self.exact, points)).rounded()

    def text(self, words: Words) -> TrueText:
        corners = [words.place(*corner) for box in words.glyph_boxes() for corner in box.corners]
        (x0, y0), (x1, y1) = self.exact(words.at), self.exact(words.place(1, 0))
        return TrueText(
            text=words.text,
            bbox=self.box(corners),
            angle=round(math.degrees(math.atan2(y0 - y1, x1 - x0)), 2) + 0.0,
            role=words.role or "other",
            quad=[self.point(corner) for corner in words.quad],
        )

    def component(self, shape: Shape) -> Component:
        paint = shape.paint
        width = paint.width if paint.stroke else 0
        return Component(
            part=shape.part,
            panel=shape.panel,
            series=shape.series,
            bbox=self.box(shape.points),
            fill=paint.fill and hex_code(paint.fill),
            stroke=paint.stroke and hex_code(paint.stroke),
            hatch=paint.hatch or None,
            dashed=bool(paint.dash),
            lines=[self._line(start, end, width) for start, end in _straight_parts(shape)],
            arcs=[self._arc(part, width) for part in shape.outline if isinstance(part, Arc)],
        )

    def _line(self, start: XY, end: XY, width: float) -> TrueLine:
        # A stroke's area scales like any other, so what shear adds to its length it takes from its width.
        stretch = math.dist(self.exact(start), self.exact(end)) / math.dist(start, end)
        return TrueLine(
            start=self.point(start), end=self.point(end), width=round(width * self._area / stretch, 2)
        )

    def _arc(self, arc: Arc, width: float) -> TrueArc:
        directions, (long, short), _ = np.linalg.svd(self._linear * (arc.rx, arc.ry))
        angle = (
            0 if math.isclose(long, short) else math.degrees(math.atan2(-directions[1, 0], directions[0, 0]))
        )
        start, middle, end = (self.point(arc.at(arc.start + share * arc.sweep)) for share in (0, 0.5, 1))
        return TrueArc(
            start=start,
            middle=middle,
            end=end,
            center=self.point(arc.center),
            radii=(round(long, 2), round(short, 2)),
            angle=round(angle, 2) % 180,
            width=round(width * math.sqrt(self._area), 2),
        )


def _straight_parts(shape: Shape) -> Iterator[tuple[XY, XY]]:
    ends = [(p.at(p.start), p.at(p.start + p.sweep)) if isinstance(p, Arc) else (p, p) for p in shape.outline]
    for (_, start), (end, _) in pairwise(ends + ends[: shape.closed]):
        if math.dist(start, end) > 1e-6:
            yield start, end
