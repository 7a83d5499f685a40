"""3-D bars: a front face, with a shaded side to its right and a lid above."""

from statistics import median

import numpy as np

from figseek.geometry import Box
from figseek.raster.surface import Surface, runs

_SAME_FACE = 14  # contrast


def side_depth(surface: Surface, bars: list[Box]) -> int:
    """How wide the side faces are; 0 for flat bars."""
    lefts = [bar.x0 for bar in bars]
    tall = [bar for bar in bars if bar.height > 2 * surface.em][:20]
    exposed = [bar for bar in tall if all(abs(left - bar.x1) > 5 for left in lefts)]
    depths = [_side(surface, bar) for bar in exposed]
    return round(median(depths)) if len(depths) > 1 and sum(map(bool, depths)) > 0.7 * len(depths) else 0


def without_lids(stacks: list[list[Box]], depth: float) -> list[list[Box]]:
    """A lid passes for a thin segment, of one height on top of every bar."""
    lidded = [len(stack) > 1 and stack[0].height < 1.3 * depth for stack in stacks]
    heights = [stack[0].height for stack, lid in zip(stacks, lidded, strict=True) if lid]
    if len(heights) < max(3, 0.7 * len(stacks)) or np.std(heights) > 0.2 * np.mean(heights):
        return stacks
    return [stack[lid:] for stack, lid in zip(stacks, lidded, strict=True)]


def _side(surface: Surface, bar: Box) -> int:
    row, left, right = round(bar.center[1]), round(bar.x0), round(bar.x1)
    beside = surface.pixels[row - 3 : row + 4, right + 2 : right + 2 + 2 * (right - left)]
    if beside.shape[1] < 3 or not beside.size or left < 0:
        return 0
    front = np.median(surface.pixels[row - 3 : row + 4, left:right], axis=(0, 1))
    colors = np.median(beside, axis=0)
    shade = colors[0].sum() / (front.sum() or 1)
    if not 0.35 < shade < 0.96 or np.abs(colors[0] - shade * front).max() > 25:
        return 0
    width = runs(np.abs(colors - colors[0]).max(axis=1) < _SAME_FACE)[0][1]
    # The foot of a side face rises towards the back; that of a neighbouring bar does not.
    foot = np.abs(
        surface.pixels[min(max(round(bar.y1) - 2, 0), len(surface.pixels) - 1), right + 1 + width].astype(int)
        - colors[0]
    ).max()
    return width + 2 if width > 1 and foot > _SAME_FACE else 0
