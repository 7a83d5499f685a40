"""Finds a plot's marks once the interpreter knows where it lies: bars and boxes, areas, or curves."""

from dataclasses import replace
from functools import cache
from statistics import median

import cv2

from figseek.classify import classify_picture
from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster import lines
from figseek.raster.areas import find_areas
from figseek.raster.blocks import Rectangles, find_rectangles
from figseek.raster.blocks.looks import look_of
from figseek.raster.blocks.low import low_bar_height
from figseek.raster.keys import key_beside
from figseek.raster.leftover import data_ink, drawn_back
from figseek.raster.rivalry import are_convincing, are_plainly_bars
from figseek.raster.surface import Mask, Surface, box_mask, morphed, slices, surface_of, text_mask
from figseek.scene import Key, Label, Marks, Search, Side, Traced

_SURE_TEXT = 0.7
_PLAINLY_CURVES = 0.9  # so sure a first glance spares the search for bars
_LITTLE_INK = 0.12
_MOST_INK = 0.4  # the share that rectangles or areas must explain to be what the plot shows


class PixelTracer:
    def __init__(self, pixels: Pixels, labels: list[Label], rules: list[Box], em: float) -> None:
        self._pixels, self._labels, self._rules, self._em = pixels, labels, rules, em
        self._keys: dict[tuple[Box, Side], Key | None] = {}

    def key_beside(self, label: Label, side: Side) -> Key | None:
        if (label.box, side) not in self._keys:
            self._keys[label.box, side] = self._find_key(label, side)
        return self._keys[label.box, side]

    def _find_key(self, label: Label, side: Side) -> Key | None:
        key = key_beside(self._pixels, label, side, self._labels)
        if key and key.swatch:
            inset = min(max(1, round(0.15 * min(key.box.width, key.box.height))), 3)
            key.swatch = look_of(self._pixels, key.box.grown(-inset))
        elif key and key.marker and key.marker.style.fill and not key.line:
            key.swatch = replace(key.marker.style, stroke=None)  # a dot may stand for bars and areas too
        return key

    def trace(self, search: Search) -> Traced:
        types = classify_picture(self._pixels[slices(search.plot.grown(3 * self._em))]).types
        trace_curves = cache(lambda: self._curves(search))
        glimpsed = types["line"] + types["scatter"] > _PLAINLY_CURVES and not search.wants_lines
        if glimpsed and trace_curves().unexplained < _LITTLE_INK:
            return trace_curves()
        hidden = text_mask(self._pixels.shape, list(filter(_is_text, self._labels)), 1)
        hidden |= box_mask(hidden.shape, search.legends)
        window = search.reach.grown(4 + 0.5 * self._em)
        surface = surface_of(self._pixels, window, search.plot, hidden, self._em)
        ink = data_ink(surface, search.reach, self._rules)
        found: list[Rectangles] = []
        for axis in sorted(search.floors, reverse=True):
            # Upright bars that stand on their floor and leave no ink need no rival.
            if not (found and search.floors[1] and _left_over(ink, surface, found[0].marks) < 0.05):
                found.append(find_rectangles(surface, axis, search))
        rectangles = max(found, key=lambda each: each.worth, default=Rectangles(Marks(), 0)).marks
        readings = [Marks(patches=find_areas(surface) if 1 in search.floors else [])] + [rectangles] * (
            not _are_markers(rectangles, self._em)
        )
        left = [_left_over(ink, surface, marks) for marks in readings]
        best = 1 if len(left) > 1 and left[1] < left[0] - (0.25 if types["area"] > 0.7 else 0.03) else 0
        if left[best] > 1 - _MOST_INK:
            return trace_curves()
        marks = readings[best]
        contested = best and not are_plainly_bars(marks, search, self._em)
        if contested or (best and search.wants_lines):
            curves = trace_curves()
            if contested and are_convincing(curves, search.plot):
                return curves
            if search.wants_lines:
                marks.curves, marks.markers = curves.marks.curves, curves.marks.markers
        return Traced(marks, _left_over(ink, surface, marks, lost_marks=True))

    def low_bar(self, foot: Box, axis: int, color: Color) -> float:
        return low_bar_height(self._pixels, foot, axis, color)

    def _curves(self, search: Search) -> Traced:
        marks = lines.trace(self._pixels, search, self._labels)
        return Traced(marks, lines.unexplained(self._pixels, search, self._labels, marks))


def _is_text(label: Label) -> bool:
    return label.confidence > _SURE_TEXT and any(map(str.isalnum, label.text))


def _are_markers(marks: Marks, em: float) -> bool:
    sizes = [max(block.box.width, block.box.height) / em for block in marks.blocks]
    return not sizes or (median(sizes) < 1.5 and max(sizes) < 3)


def _left_over(ink: Mask, surface: Surface, marks: Marks, lost_marks: bool = False) -> float:
    """The share of the ink that the marks leave. With `lost_marks`, only ink as thick as a bar counts."""
    drawn = drawn_back(surface, marks)
    left = ink & ~drawn
    if lost_marks:
        left = morphed(morphed(left, cv2.MORPH_CLOSE, 7, 7), cv2.MORPH_OPEN, 5, 5)
    return float(left.sum() / ((ink | drawn).sum() or 1)) if drawn.any() else 1.0
