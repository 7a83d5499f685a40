"""Finds a plot's marks once the interpreter knows where it lies: bars and boxes, areas, or curves."""

from dataclasses import replace
from functools import cache

import cv2

from figseek.classify import classify_picture
from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster import lines
from figseek.raster.areas import find_areas
from figseek.raster.bars import find_rectangles
from figseek.raster.bars.looks import look_of
from figseek.raster.bars.missed import missed_bar_height
from figseek.raster.keys import key_beside
from figseek.raster.leftover import data_ink, drawn_back
from figseek.raster.rivalry import are_convincing, are_plainly_bars, has_only_line_keys
from figseek.raster.surface import Mask, Surface, box_mask, morphed, slices, surface_of, text_mask
from figseek.scene import Key, Label, Marks, Search, Side, Traced

_SURE_TEXT = 0.7
_PLAINLY_CURVES = 0.9  # so sure a first glance spares the search for bars
_LIKELY = 0.6
_LITTLE_INK = 0.12
_LOST_BAR = 0.03  # of the ink
_OTHER_SCALES = (0.6, 1.8)
_AREA_LEAD = 0.25  # how much more of the ink areas must explain than bars, which make an area too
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
        announced = types["line"] + types["scatter"] > _PLAINLY_CURVES or has_only_line_keys(search)
        glimpsed = announced and not search.wants_lines
        if glimpsed and trace_curves().unexplained < _LITTLE_INK:
            return trace_curves()
        hidden = text_mask(self._pixels.shape, list(filter(_is_text, self._labels)), 1)
        hidden |= box_mask(hidden.shape, search.legends)
        window = search.reach.grown(4 + 0.5 * self._em)
        surface = surface_of(self._pixels, window, search.plot, hidden, self._em)
        ink = data_ink(surface, search.reach, self._rules)
        filled = types["line"] + types["scatter"] < 1 - _LIKELY and types["area"] < _PLAINLY_CURVES
        bars = _best_rectangles(surface, search, ink) if filled else find_rectangles(surface, search)
        left = _left_over(ink, surface, bars)
        if 1 in search.floors and (left > _AREA_LEAD or types["area"] > _LIKELY):
            areas = Marks(patches=find_areas(surface))
            lead = -_AREA_LEAD if types["area"] > _LIKELY else _AREA_LEAD
            if _left_over(ink, surface, areas) < min(left - lead, 1 - _MOST_INK):
                return Traced(areas, _left_over(ink, surface, areas, lost_marks=True))
        expected = types["bar"] + types["box"] + types["histogram"] > _LIKELY and len(bars.blocks) > 1
        if left > 1 - _MOST_INK and not expected:
            return trace_curves()
        plain = expected or are_plainly_bars(bars, search, self._em)
        contested = not plain or left > 1 - _MOST_INK or (glimpsed and (left > _LITTLE_INK or expected))
        if contested and are_convincing(trace_curves(), search.plot):
            return trace_curves()
        if search.wants_lines:
            bars.curves, bars.markers = trace_curves().marks.curves, trace_curves().marks.markers
        return Traced(bars, _left_over(ink, surface, bars, lost_marks=True))

    def missed_bar(self, foot: Box, plot: Box, axis: int, color: Color) -> float:
        return missed_bar_height(self._pixels, foot, plot, axis, color)

    def _curves(self, search: Search) -> Traced:
        marks = lines.trace(self._pixels, search, self._labels)
        return Traced(marks, lines.unexplained(self._pixels, search, self._labels, marks))


def _best_rectangles(surface: Surface, search: Search, ink: Mask) -> Marks:
    """From afar many thin bars pass for the stripes of one, and from near a wide one for a background."""
    best = find_rectangles(surface, search)
    lost = _left_over(ink, surface, best, lost_marks=True)
    for nearness in _OTHER_SCALES:
        if lost > _LOST_BAR:
            other = find_rectangles(surface, search, nearness)
            if (less := _left_over(ink, surface, other, lost_marks=True)) < lost / 2:
                best, lost = other, less
    return best


def _is_text(label: Label) -> bool:
    return label.confidence > _SURE_TEXT and any(map(str.isalnum, label.text))


def _left_over(ink: Mask, surface: Surface, marks: Marks, lost_marks: bool = False) -> float:
    """The share of the ink that the marks leave. With `lost_marks`, only ink as thick as a bar counts."""
    drawn = drawn_back(surface, marks)
    left = ink & ~drawn
    if lost_marks:
        left = morphed(morphed(left, cv2.MORPH_CLOSE, 7, 7), cv2.MORPH_OPEN, 5, 5)
    return float(left.sum() / ((ink | drawn).sum() or 1)) if drawn.any() else 1.0
