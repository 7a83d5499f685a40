"""A run of glyphs that is read as one line."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.ocr import Area, Letter
from figseek.ocr.engine import certainty, spelling
from figseek.picture import Pixels
from figseek.raster.text.ink import Glyph, Ink
from figseek.raster.text.window import window

STRIP_SIDE, STRIP_TOP = 0.2, 0.25  # the blank margin that the recognizer likes, in heights of the ink
SIZE_PER_DIGIT_HEIGHT = 1.4
OFF_GROUND, CLUTTER = 50, 0.06  # plain ground differs by so many levels in less than this share
SHORT_LETTERS = frozenset("acemnorsuvwxz.,:-=+ ")
DESCENDERS = frozenset("gjpqyμµβρηγ,;_()[]{}|Q@$")


@dataclass(eq=False)
class Run:
    ink: Ink
    glyphs: list[Glyph]
    letters: list[Letter] = field(default_factory=list)  # at their places in the patch

    @cached_property
    def text(self) -> str:
        return spelling(self.letters)

    @cached_property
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
        extent, scale = self.extent, self.ink.scale
        return Area(self.ink.place(extent.center), extent.width / scale, extent.height / scale, self.angle)

    @cached_property
    def outline(self) -> NDArray[np.float64]:
        """In the picture: the corners of the ink's convex hull."""
        inked = cv2.findNonZero(window(self.ink.mask, self.extent))
        if inked is None:
            return np.array(self.area.corners)
        hull = cv2.convexHull(inked).reshape(-1, 2) + np.array(self.extent[:2]) + 0.5
        return np.array([self.ink.place(point) for point in hull.tolist()])

    @cached_property
    def box(self) -> Box:
        """In the picture: upright, and tight round the ink."""
        if self.angle % 90 == 0:
            return self.area.box
        return Box.around(self.outline.tolist()).grown(0.5 / self.ink.scale)

    @cached_property
    def baseline(self) -> float:
        feet = sorted(g.box.y1 for g in self.glyphs if g.box.height >= 0.45 * self.extent.height)
        return feet[(len(feet) - 1) // 2] if feet else self.extent.y1

    @property
    def size(self) -> float:
        """The font size, in the picture's pixels."""
        return SIZE_PER_DIGIT_HEIGHT * self.cap_height / self.ink.scale

    @cached_property
    def cap_height(self) -> float:
        """Of a capital or a digit, in the patch."""
        standing = [g.box.y0 for g in self.glyphs if g.box.y1 > self.baseline - 0.15 * self.extent.height]
        rise = max(self.baseline - min(standing, default=self.extent.y0), 1)
        if self.text and all(c in SHORT_LETTERS or c in "gpqy" for c in self.text):
            rise *= 1.35
        if self.baseline > self.extent.y1 - 0.1 * self.extent.height and DESCENDERS & set(self.text):
            rise *= 0.85  # letters that run together hide the baseline
        return rise

    @property
    def color(self) -> Color:
        density = window(self.ink.density, self.extent)
        fullest = density >= 0.95 * density.max()
        red, green, blue = np.median(window(self.ink.colors, self.extent)[fullest], axis=0).tolist()
        return round(red), round(green), round(blue)

    @property
    def stands_clear(self) -> bool:
        """Whether plain ground surrounds it."""
        near = self.extent.grown(0.25 * self.extent.height)
        own = cv2.dilate(self.ink.mask, np.ones((2 * round(1.5 * self.ink.scale) + 1,) * 2, np.uint8))
        ground = window(self.ink.colors, near)[window(own, near) == 0]
        return len(ground) > 0 and bool(
            (abs(ground - np.median(ground, axis=0)).max(axis=1) > OFF_GROUND).mean() < CLUTTER
        )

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

    @cached_property
    def gaps(self) -> list[tuple[float, float]]:
        """The stretches of the patch between its glyphs."""
        found = []
        reach = self.glyphs[0].box.x1
        for glyph in self.glyphs[1:]:
            if glyph.box.x0 >= reach:
                found.append((reach, glyph.box.x0))
            reach = max(reach, glyph.box.x1)
        return found

    def gap_between(self, left: Letter, right: Letter) -> float:
        start, end = self._widest_gap(left, right) or (0, 0)
        return end - start

    def _widest_gap(self, left: Letter, right: Letter) -> tuple[float, float] | None:
        gaps = [gap for gap in self.gaps if left.x <= sum(gap) / 2 < right.x]
        return max(gaps, key=lambda gap: gap[1] - gap[0], default=None)

    def cut_between(self, left: Letter, right: Letter) -> float:
        """Where two letters part: at the widest gap between them, or else at the thinnest ink."""
        if gap := self._widest_gap(left, right):
            return sum(gap) / 2
        quarter = (right.x - left.x) / 4
        between = Box(left.x + quarter, self.extent.y0, right.x - quarter, self.extent.y1)
        profile = window(self.ink.density, between).sum(axis=0)
        return between.x0 + (int(profile.argmin()) if profile.size else 0)
