"""A run of glyphs that is read as one line."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import cv2
import numpy as np

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.ocr import Area, Letter
from figseek.ocr.engine import certainty, spelling
from figseek.picture import Pixels
from figseek.raster.text.ink import Glyph, Ink, window

STRIP_SIDE, STRIP_TOP = 0.3, 0.25  # the blank margin that the recognizer likes, in heights of the ink
SIZE_PER_DIGIT_HEIGHT = 1.4
SHORT_LETTERS = frozenset("acemnorsuvwxz.,:-=+ ")
DESCENDERS = frozenset("gjpqyμµβρηγ,;_()[]{}|Q@$")


@dataclass(eq=False)
class Run:
    ink: Ink
    glyphs: list[Glyph]
    letters: list[Letter] = field(default_factory=list)  # at their places in the patch

    @property
    def text(self) -> str:
        return spelling(self.letters)

    @property
    def confidence(self) -> float:
        return certainty(self.letters)

    @property
    def angle(self) -> float:
        return self.ink.frame.angle

    @cached_property
    def extent(self) -> Box:
        """In the patch."""
        return Box.union(glyph.box for glyph in self.glyphs)

    @cached_property
    def area(self) -> Area:
        """In the picture."""
        frame, scale = self.ink.frame, self.ink.scale
        x, y = self.extent.center
        center = frame.point(x / scale - frame.length / 2, y / scale - frame.height / 2)
        return Area(center, self.extent.width / scale, self.extent.height / scale, frame.angle)

    @cached_property
    def box(self) -> Box:
        """In the picture: upright, and tight round the ink."""
        if self.angle % 90 == 0:
            return self.area.box
        rows, columns = np.nonzero(window(self.ink.mask, self.extent))
        if not len(rows):
            return self.area.box
        inked = np.stack([columns + self.extent.x0 + 0.5, rows + self.extent.y0 + 0.5, np.ones(len(rows))])
        x, y = self.ink.frame.placement(self.ink.scale) @ inked
        return Box(float(x.min()), float(y.min()), float(x.max()), float(y.max())).grown(0.5 / self.ink.scale)

    @cached_property
    def baseline(self) -> float:
        feet = sorted(g.box.y1 for g in self.glyphs if g.box.height >= 0.45 * self.extent.height)
        return feet[(len(feet) - 1) // 2] if feet else self.extent.y1

    @property
    def size(self) -> float:
        """The font size, in the picture's pixels."""
        rise = self.baseline - self.extent.y0
        if self.text and all(c in SHORT_LETTERS or c in "gpqy" for c in self.text):
            rise *= 1.35
        if self.baseline > self.extent.y1 - 0.1 * self.extent.height and DESCENDERS & set(self.text):
            rise *= 0.85  # letters that run together hide the baseline
        return SIZE_PER_DIGIT_HEIGHT * rise / self.ink.scale

    @property
    def color(self) -> Color:
        density = window(self.ink.density, self.extent)
        fullest = density >= 0.95 * density.max()
        red, green, blue = np.median(window(self.ink.colors, self.extent)[fullest], axis=0).tolist()
        return round(red), round(green), round(blue)

    def strip(self) -> tuple[Pixels, float]:
        """The run alone, black on white, and where in the patch that picture begins."""
        halo = max(round(0.06 * self.extent.height), round(self.ink.scale))
        height = max(self.extent.height, 0.35 * self.ink.inner.height)
        side = max(round(STRIP_SIDE * height) - halo, 0)
        top = max(round((0.5 + STRIP_TOP) * height - self.extent.height / 2) - halo, 0)
        seen = self.extent.grown(halo)
        strip = cv2.copyMakeBorder(window(self.ink.density, seen), top, top, side, side, cv2.BORDER_CONSTANT)
        return np.asarray(255 - strip), max(seen.x0, 0) - side

    def part(self, start: float, end: float, letters: list[Letter] | None = None) -> "Run | None":
        """The ink between two places in the patch, with the letters there unless others are given."""
        column = Box(start, self.extent.y0, end, self.extent.y1)
        glyphs = [
            glyph._replace(box=glyph.box.intersection(column))
            for glyph in self.glyphs
            if glyph.box.overlap(column, 0) > min(0.3 * glyph.box.width, 0.2 * self.extent.height)
        ]
        if letters is None:
            letters = [letter for letter in self.letters if start <= letter.x < end]
        return Run(self.ink, glyphs, letters) if glyphs else None

    def spelled(self, letters: list[Letter]) -> "Run":
        return replace(self, letters=letters)

    def gaps(self) -> list[tuple[float, float]]:
        """The stretches of the patch between its glyphs."""
        found = []
        reach = self.glyphs[0].box.x1
        for glyph in self.glyphs[1:]:
            if glyph.box.x0 >= reach:
                found.append((reach, glyph.box.x0))
            reach = max(reach, glyph.box.x1)
        return found

    def cut_between(self, left: Letter, right: Letter) -> float:
        """Where two letters part: at the widest gap between them, or else at the thinnest ink."""
        slack = 0.1 * self.extent.height
        gaps = [gap for gap in self.gaps() if gap[1] > left.x + slack and gap[0] < right.x - slack]
        if gaps:
            return sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2
        quarter = (right.x - left.x) / 4
        between = Box(left.x + quarter, self.extent.y0, right.x - quarter, self.extent.y1)
        profile = window(self.ink.density, between).sum(axis=0)
        return between.x0 + (int(profile.argmin()) if profile.size else 0)
