"""A piece of text set in a font, with the exact place of its ink."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.model import Role
from figseek.truth.synth.fonts import Font, Glyph, glyph

LEADING = 1.2
_CAP_HEIGHT = 0.72
_EXPONENT_SIZE = 0.7
_EXPONENT_RISE = 0.4


class SetGlyph(NamedTuple):
    glyph: Glyph
    x: float
    y: float
    size: float


@dataclass(slots=True)
class Words:
    text: str
    role: Role | None  # None for the text of the page round a figure
    at: XY
    angle: float  # degrees, anticlockwise
    color: Color
    stretch: float
    glyphs: list[SetGlyph]  # from `at`, before turning

    def place(self, x: float, y: float) -> XY:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.at[0] + x * cos + y * sin, self.at[1] - x * sin + y * cos

    def glyph_boxes(self) -> list[Box]:
        """Of the ink, from `at` and before turning."""
        wide = self.stretch
        return [
            Box(x + ink.x0 * size * wide, y + ink.y0 * size, x + ink.x1 * size * wide, y + ink.y1 * size)
            for shape, x, y, size in self.glyphs
            if (ink := shape.ink)
        ]

    @property
    def quad(self) -> list[XY]:
        """The corners round the ink, clockwise from the text's own top left."""
        return [self.place(*corner) for corner in Box.union(self.glyph_boxes()).corners]

    @property
    def box(self) -> Box:
        return Box.around(self.quad)

    def moved(self, dx: float, dy: float) -> "Words":
        return replace(self, at=(self.at[0] + dx, self.at[1] + dy))


def set_glyphs(text: str, font: Font, anchor: XY, exponent: str = "") -> list[SetGlyph]:
    """`anchor` is the point of the block, as shares of its width and height, that lands on the origin."""
    lines = text.split("\n")
    height = (_CAP_HEIGHT + LEADING * (len(lines) - 1)) * font.size
    glyphs = []
    for row, line in enumerate(lines):
        x = -anchor[0] * (font.width(line) + font.width(exponent) * _EXPONENT_SIZE)
        y = (_CAP_HEIGHT + LEADING * row) * font.size - anchor[1] * height
        runs = (line, font.size, y), (exponent, font.size * _EXPONENT_SIZE, y - font.size * _EXPONENT_RISE)
        for run, size, baseline in runs:
            for char in run:
                shape = glyph(font.face, char)
                glyphs.append(SetGlyph(shape, x, baseline, size))
                x += shape.advance * size * font.stretch
    return glyphs
