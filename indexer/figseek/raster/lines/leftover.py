"""The ink of a plot that is left when its marks are drawn back."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY, Box
from figseek.picture import Pixels
from figseek.raster.lines.plot import text_size_of
from figseek.raster.markers.view import commonest_color
from figseek.raster.surface import distance_from
from figseek.scene import Label, Marks, Search

Plane = NDArray[Any]

INK = 48  # the least contrast, in any channel
BACKDROP = 100  # a wide area with less contrast is a band or a shaded range
RULED = 0.8  # of the plot's side: a grid line, dashes closed
# In text sizes.
EDGE = 0.55  # ticks may reach so far into the plot
LEGEND_FRAME = 3
CAP = 0.5  # of an error bar, to either side
DASH_GAP = 0.8
SLACK = 0.16
WIDE = 0.7
LONGEST_SIDE = 700  # pixels


def unexplained(pixels: Pixels, search: Search, labels: list[Label], marks: Marks) -> float:
    """The share of the plot's ink, grids and text apart, that no mark accounts for.

    Ink is counted by its outline, so that a thin line which was missed weighs as much as a thick one.
    """
    size = text_size_of(labels, search.plot)
    inner = search.plot.grown(-EDGE * size).intersection(Box(0, 0, pixels.shape[1], pixels.shape[0]))
    if min(inner.width, inner.height) < 4:
        return 0
    left, top, right, bottom = map(int, inner)
    zoom = min(1, LONGEST_SIDE / max(inner.width, inner.height))
    ink = _ink(pixels[top:bottom, left:right], zoom, size * zoom)
    sheet = _Sheet(ink.shape, (left, top), zoom, SLACK * size + 1)
    for box in [
        *(legend.grown(EDGE * size) for legend in search.legends),
        *(label.box for label in labels),
    ]:
        sheet.fill(box.corners)
    round_legends = _Sheet(ink.shape, (left, top), zoom, 0)
    for legend in search.legends:
        round_legends.fill(legend.grown(LEGEND_FRAME * size).corners)
    for kernel in ((1, _odd(2 * size * zoom)), (_odd(2 * size * zoom), 1)):
        straight: Plane = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(kernel, np.uint8))
        sheet.plane |= straight & round_legends.plane
    outline = (ink > cv2.erode(ink, np.ones((3, 3), np.uint8))) & (sheet.plane == 0)
    sheet.draw(marks, CAP * size)
    return float((outline & (sheet.plane == 0)).sum() / max(outline.sum(), 1))


def _ink(part: Pixels, zoom: float, size: float) -> Plane:
    contrast = distance_from(part, commonest_color(part).astype(np.uint8))
    if zoom < 1:
        contrast = np.asarray(cv2.resize(contrast, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA))
    wide = cv2.morphologyEx(contrast, cv2.MORPH_OPEN, np.ones((_odd(WIDE * size),) * 2, np.uint8))
    contrast = contrast - np.where(wide < BACKDROP, wide, 0).astype(np.uint8)
    ink = (contrast > INK).astype(np.uint8)
    return ink & ~_ruled(contrast, size) & ~_ruled(np.ascontiguousarray(contrast.T), size).T


def _ruled(contrast: Plane, size: float) -> Plane:
    """The pixels of thin level lines across the plot, where nothing darker is drawn over them."""
    closed = cv2.morphologyEx(contrast, cv2.MORPH_CLOSE, np.ones((1, _odd(DASH_GAP * size)), np.uint8))
    closed = cv2.dilate(closed, np.ones((3, 1), np.uint8))  # a scan's lines waver
    strength = np.sort(closed, axis=1)[:, [round((1 - RULED) * closed.shape[1]), closed.shape[1] // 2]]
    ruled = (strength[:, :1] > INK / 2).astype(np.uint8)
    thin = ruled > cv2.morphologyEx(ruled, cv2.MORPH_OPEN, np.ones((_odd(WIDE * size), 1), np.uint8))
    return (thin & (contrast < 1.3 * strength[:, 1:] + INK / 2)).astype(np.uint8)


def _odd(length: float) -> int:
    return max(5, int(length) | 1)


class _Sheet:
    """Marks drawn a little larger than they are."""

    def __init__(self, shape: tuple[int, ...], origin: XY, zoom: float, slack: float) -> None:
        self.plane = np.zeros(shape, np.uint8)
        self._origin, self._zoom, self._slack = origin, zoom, slack

    def _inward(self, points: list[XY]) -> NDArray[np.int32]:
        # A damaged PDF can give a label any size.
        return ((np.array(points) - self._origin) * self._zoom).clip(-30_000, 30_000).astype(np.int32)

    def stroke(self, points: list[XY], width: float = 0, closed: bool = False) -> None:
        thickness = max(2, round((width + 2 * self._slack) * self._zoom))
        cv2.polylines(self.plane, [self._inward(points)], closed, 1, thickness)

    def fill(self, points: list[XY]) -> None:
        cv2.fillPoly(self.plane, [self._inward(points)], 1)
        self.stroke(points, closed=True)

    def draw(self, marks: Marks, cap: float) -> None:
        for curve in marks.curves:
            self.stroke(curve.points, curve.style.width)
        for rule in marks.rules:
            self.stroke([rule.box[:2], rule.box[2:]], rule.style.width)
            across = (cap, 0) if rule.box.height else (0, cap)
            for end in (rule.box[:2], rule.box[2:]):
                self.fill(Box(*end, *end).grown(*across).corners)
        for patch in marks.patches:
            self.fill(patch.points)
        for block in marks.blocks:
            self.fill(block.box.corners)
        for marker in marks.markers:
            self.fill(marker.box.grown(0.15 * marker.box.width).corners)
