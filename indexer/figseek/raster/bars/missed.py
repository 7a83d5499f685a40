"""A bar that the network missed, sought in the pixels above the place where it should stand."""

import numpy as np

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.surface import runs

_LOW = 6  # pixels
_VISIBLE = 40  # contrast


def missed_bar_height(pixels: Pixels, foot: Box, plot: Box, axis: int, color: Color) -> float:
    """`foot` is the bar's place on the floor. Bars grow upwards, or to the right."""
    floor, (left, right) = round(foot[axis]), foot.span(1 - axis)
    rows = pixels[:floor][::-1] if axis == 1 else pixels[:, floor:].swapaxes(0, 1)
    inset = 0.2 * (right - left)
    inner = rows[:, max(round(left + inset), 0) : round(right - inset)]
    if len(inner) <= _LOW or not inner.size:
        return 0
    walls = [rows[:, max(round(at) - 2, 0) : round(at) + 2] for at in (left, right)]
    colors = np.median(inner, axis=1)
    if height := _outlined_height(inner, walls) or _solid_height(colors, color):
        return height
    # The axis line may have the bar's colour too.
    start, end = plot.span(1 - axis)
    bare = barest_profile(rows[: _LOW + 1, max(round(start) + 2, 0) : round(end) - 2])
    height = _low_height(colors[: _LOW + 1], color)
    return height if height > _low_height(bare, color) + 0.5 else 0


def barest_profile(floor: Pixels) -> np.ndarray:
    """The colour of each row, in the columns that have the least ink."""
    if not floor.size:
        return np.full((len(floor), 3), 255.0)
    lightness = floor.sum(axis=(0, 2), dtype=int)
    return np.asarray(np.median(floor[:, lightness >= np.quantile(lightness, 0.97)], axis=1))


def _outlined_height(inner: Pixels, walls: list[Pixels]) -> float:
    """A hollow bar's cap lies where the shorter of its walls ends."""
    inked = np.median(inner, axis=(0, 1)).mean() - _VISIBLE
    strokes = [runs((wall.mean(axis=2) < inked).any(axis=1)) for wall in walls]
    end = min(next((last for first, last in each if first < 2), 0) for each in strokes)
    caps = runs((inner.mean(axis=2) < inked).mean(axis=1) > 0.9)
    return next(((first + last) / 2 for first, last in caps if first > 2 and abs(last - end) < 2), 0)


def _solid_height(colors: np.ndarray, color: Color) -> float:
    own = runs(np.abs(colors - color).max(axis=1) < _VISIBLE / 2)
    end = next((last for first, last in own if first < 3), 0)
    return end if end > _LOW and min(color) < 255 - _VISIBLE and end < len(colors) else 0


def _low_height(colors: np.ndarray, color: Color) -> float:
    """A bar of a pixel or three has no walls, but its colour still lies along the floor."""
    tint, seen = color - colors[-1], colors[:-1] - colors[-1]
    if np.abs(tint).max() < _VISIBLE:
        return 0
    cover = seen @ tint / (tint @ tint)
    own = (cover > 0.15) & (np.abs(seen - np.outer(cover, tint)).max(axis=1) < _VISIBLE / 2)
    # The axis line may hide its foot.
    first, last = next((span for span in runs(own) if span[0] < 3), (0, 0))
    solid = not first or cover[first:last].max() > 0.8
    return first + float(np.minimum(cover[first:last], 1).sum()) if solid else 0
