"""A bar of a pixel or three has no walls to find, but its colour still lies along the floor."""

import numpy as np

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels

_HIGHEST = 6  # pixels
_VISIBLE = 40  # contrast between the bar's colour and the paper


def low_bar_height(pixels: Pixels, foot: Box, axis: int, color: Color) -> float:
    """`foot` is the bar's place on the floor. Bars grow upwards, or to the right."""
    start, end = (round(edge) for edge in foot.grown(-0.2 * foot.width, -0.2 * foot.height).span(1 - axis))
    floor = round(foot[axis])
    rows = pixels[:floor][::-1] if axis == 1 else pixels[:, floor:].swapaxes(0, 1)
    strip = rows[: _HIGHEST + 1, max(start, 0) : end]
    if len(strip) <= _HIGHEST or not strip.size:
        return 0
    colors = np.median(strip, axis=1)
    tint, seen = color - colors[-1], colors[:-1] - colors[-1]
    if np.abs(tint).max() < _VISIBLE:
        return 0
    cover = seen @ tint / (tint @ tint)
    own = (cover > 0.15) & (np.abs(seen - np.outer(cover, tint)).max(axis=1) < _VISIBLE / 2)
    return float(np.minimum(cover, 1)[np.cumprod(own).astype(bool)].sum())
