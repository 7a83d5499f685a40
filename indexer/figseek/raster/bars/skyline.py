"""Bins of one colour without outlines have no walls between them: only their skyline parts them."""

from itertools import pairwise

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.raster.bars.segments import Body
from figseek.raster.surface import Mask, Surface, common_colors, distance_from, morphed, runs, slices

_SAME_COLOR = 30
_SEAM = 70  # where two bins share a pixel, a little of the paper shows
_NARROWEST = 4  # pixels
_LEAST_LEVEL = 0.8  # the share of the skyline that is level
_LEAST_STEPS = 3


def find_skyline(surface: Surface, floor: float) -> list[Body]:
    """None unless all the solid ink is one row of touching bars."""
    side = max(5, round(0.4 * surface.em))
    rows, columns = slices(surface.plot._replace(y1=floor).grown(-1, 0))
    pixels, thick = surface.pixels[rows, columns], (surface.ink & ~surface.hidden)[rows, columns]
    if min(thick.shape) < 2 * side or not (thick := morphed(thick, cv2.MORPH_OPEN, side, side)).any():
        return []
    color = common_colors(pixels[thick][::5], 1)[0]
    distance = distance_from(np.ascontiguousarray(pixels), color)
    own = distance < _SAME_COLOR
    own |= morphed(own, cv2.MORPH_CLOSE, 3, 1) & (distance < _SEAM)
    if own[thick].mean() < 0.85:
        return []
    heights = _heights(own)
    levels = _levels(heights)
    steps = [heights[a[1] : b[0] + 1].min() > 0 and b[0] - a[1] < 5 for a, b in pairwise(levels)]
    level = sum(end - start for start, end in levels) > _LEAST_LEVEL * (heights > 0).sum()
    # A bar with an error bar's cap has two steps.
    stairs = max((last - first for first, last in runs(np.array(steps, bool))), default=0)
    if not level or stairs < max(_LEAST_STEPS, 0.3 * len(steps)) or heights.sum() < 0.9 * thick.sum():
        return []
    bodies: list[Body] = []
    for index, (start, end) in enumerate(levels):
        left = (levels[index - 1][1] + start) / 2 if index and steps[index - 1] else start
        right = (end + levels[index + 1][0]) / 2 if index < len(steps) and steps[index] else end
        top = rows.stop - int(np.median(heights[start:end]))
        top -= _cover(surface, top - 1, columns.start + (start + end) // 2, color)
        bodies.append(Body(Box(columns.start + left, top, columns.start + right, floor), [], [], None))
    return bodies


def _heights(own: Mask) -> np.ndarray:
    """From the floor up. The axis, a grid line or a fitted curve may cross a bar."""
    upwards = own[::-1].copy()
    upwards[:3] |= upwards[3]
    filled = morphed(np.pad(upwards, ((4, 4), (0, 0)), "edge"), cv2.MORPH_OPEN, 1, 3)
    filled = morphed(filled, cv2.MORPH_CLOSE, 1, 5)[4:-4]
    return np.asarray(filled.cumprod(axis=0).sum(axis=0) * upwards[3])


def _levels(heights: np.ndarray) -> list[tuple[int, int]]:
    """The stretches of columns with one height, but for a pixel of noise."""
    levels: list[tuple[int, int]] = []
    for start, end in runs((np.abs(np.diff(heights)) <= 1) & (heights[1:] > 0)):
        if end - start >= _NARROWEST and np.ptp(heights[start : end + 1]) <= 2:
            levels.append((start, end + 1))
    return levels


def _cover(surface: Surface, row: int, column: int, color: np.ndarray) -> float:
    """How much of a pixel at the edge the bar fills."""
    paper = surface.paper[row, column].astype(float)
    tint, seen = color - paper, surface.pixels[row, column] - paper
    return float(np.clip(seen @ tint / (tint @ tint or 1), 0, 1))
