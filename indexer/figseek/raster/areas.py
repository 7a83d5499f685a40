"""The filled bands of an area chart, from pixels."""

import math
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY, Box
from figseek.raster.surface import Mask, Surface, common_colors, distance_from, morphed
from figseek.scene import Patch, Style

_SAME_COLOR = 16
_LEAST_WIDTH = 0.3  # of the plot's
_LEAST_SHARE = 0.03  # of the plot's area that is filled


def find_areas(surface: Surface) -> list[Patch]:
    side = max(5, round(0.6 * surface.em))
    thick = morphed(surface.ink, cv2.MORPH_OPEN, side, side) & ~surface.hidden
    if thick.sum() < _LEAST_SHARE * surface.plot.area:
        return []
    colors: list[NDArray[np.int16]] = []
    for color in common_colors(surface.pixels[thick][::3], 0.015):
        if all(np.abs(color - other).max() > _SAME_COLOR for other in colors):
            colors.append(color)
    patches = (_patch(surface, color, 3) or _patch(surface, color, side) for color in colors)
    found = [patch for patch in patches if patch]
    return found if any(map(_is_sloping, found)) else []


def _is_sloping(patch: Patch) -> bool:
    """Bars that touch have an outline of level steps."""
    steps = np.abs(np.diff(patch.points, axis=0))
    sloping = (steps[:, 1] > 1.5) & (steps[:, 0] > 3)
    return bool(steps[sloping, 0].sum() > 0.35 * patch.box.width)


def _patch(surface: Surface, color: NDArray[np.int16], stroke: int) -> Patch | None:
    """Lines in its colour that are thinner than `stroke` are left out."""
    alike = distance_from(surface.pixels, color) <= _SAME_COLOR
    own = morphed(alike & surface.ink, cv2.MORPH_OPEN, stroke, stroke)
    own = _largest_parts(morphed(own, cv2.MORPH_CLOSE, 5, 5))
    # Where it thins out along its floor.
    thin = morphed(alike & surface.ink, cv2.MORPH_OPEN, 7, 1) & ~own.any(axis=0)
    own = _largest_parts(own | thin)
    columns = np.flatnonzero(own.any(axis=0))
    if len(columns) < _LEAST_WIDTH * surface.plot.width or len(columns) < 0.95 * np.ptp(columns):
        return None
    tops = own[:, columns].argmax(axis=0)
    bottoms = len(own) - own[::-1, columns].argmax(axis=0) + 0.5
    if own.sum() < 0.8 * (bottoms - tops - 1).sum():
        return None
    dx, dy = surface.origin
    top, bottom = (
        _without_dents(_simplified(columns + 0.5 + dx, ys + dy), surface.em) for ys in (tops, bottoms)
    )
    red, green, blue = color.tolist()
    return Patch(Box.around(top + bottom), top + bottom[::-1], Style(fill=(red, green, blue)))


def _largest_parts(mask: Mask) -> Mask:
    _, parts, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8))
    areas = stats[:, cv2.CC_STAT_AREA] * (np.arange(len(stats)) > 0)
    return np.asarray((areas > 0.05 * areas.max())[parts])


def _simplified(xs: NDArray, ys: NDArray) -> list[XY]:
    # The first and last columns are rounded off, or taken up by an outline.
    if len(ys) > 12:
        ys = ys.astype(float)
        ys[:3], ys[-3:] = (
            ys[3] + (ys[3] - ys[9]) * np.array([3, 2, 1]) / 6,
            ys[-4] + (ys[-4] - ys[-10]) * np.array([1, 2, 3]) / 6,
        )
    line = cv2.approxPolyDP(np.column_stack([xs, ys]).astype(np.float32), 1.0, False)
    return [(float(x), float(y)) for x, y in line[:, 0]]


def _without_dents(line: list[XY], em: float) -> list[XY]:
    """Markers on the edge dent it. The long straight stretches between them meet where the data is."""
    stretches = [(a, b) for a, b in pairwise(line) if b[0] - a[0] > 1.8 * em]
    gaps = [after[0][0] - before[1][0] for before, after in pairwise(stretches)]
    ends = (stretches[0][0][0] - line[0][0], line[-1][0] - stretches[-1][1][0]) if stretches else (math.inf,)
    if max(*gaps, *ends, 0) > 2.2 * em:
        return line

    def on(stretch: tuple[XY, XY], x: float) -> float:
        (x0, y0), (x1, y1) = stretch
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    xs = [
        line[0][0],
        *((before[1][0] + after[0][0]) / 2 for before, after in pairwise(stretches)),
        line[-1][0],
    ]
    sides = pairwise([stretches[0], *stretches, stretches[-1]])
    ys = [(on(before, x) + on(after, x)) / 2 for x, (before, after) in zip(xs, sides, strict=True)]
    shallow = all(abs(np.interp(x, xs, ys) - y) < 0.5 * em for x, y in line)
    return list(zip(xs, ys, strict=True)) if shallow else line
