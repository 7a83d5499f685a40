"""How a filled rectangle looks: measured alike for bars and for the legend's swatches."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.surface import Mask, runs, slices
from figseek.scene import Style

_TEXTURED = 18  # contrast between neighbouring pixels
_SPREAD = 0.45  # the share of the rows, and of the columns, that a pattern touches


def outline_width(em: float) -> int:
    return max(2, round(0.2 * em))


def within_outline(box: Box, em: float) -> Box:
    outline = outline_width(em)
    return box.grown(-min(outline, box.width / 3.5), -min(outline, box.height / 3.5))


def look_of(pixels: Pixels, box: Box, hidden: Mask | None = None) -> Style:
    """The box must lie within any outline. A hatch has its mean colour as its fill."""
    patch = pixels[slices(box)]
    seen = np.ones(patch.shape[:2], bool) if hidden is None else ~hidden[slices(box)]
    if not patch.size:
        return Style()
    if seen.mean() < 0.15:
        seen[:] = True
    hatch = (
        _hatch(np.asarray(cv2.cvtColor(patch, cv2.COLOR_RGB2GRAY), np.float32), seen)
        if min(seen.shape) > 3
        else ()
    )
    colors = patch[seen][:: 1 + seen.size // 3000 * 2]
    red, green, blue = (
        np.rint(colors.mean(axis=0) if hatch else np.median(colors, axis=0)).astype(int).tolist()
    )
    return Style(fill=(red, green, blue), hatch=hatch)


def _hatch(grey: np.ndarray, seen: Mask) -> tuple[float, ...]:
    """How much the pattern runs level, rising, upright and falling, and how much it has no direction."""
    dx = (grey[:-1, 1:] + grey[1:, 1:] - grey[:-1, :-1] - grey[1:, :-1]) / 2
    dy = (grey[1:, :-1] + grey[1:, 1:] - grey[:-1, :-1] - grey[:-1, 1:]) / 2
    checker = np.abs(grey[:-1, :-1] + grey[1:, 1:] - grey[:-1, 1:] - grey[1:, :-1]) / 4
    size = (np.hypot(dx, dy) + checker) * (seen[:-1, :-1] & seen[1:, 1:])
    busy = size > _TEXTURED
    if not _is_pattern(busy):
        return ()
    angles, weights = np.arctan2(dy, dx), size**2 / ((size**2).sum() or 1)
    upright, rising = (float((weights * wave(2 * angles)).sum()) for wave in (np.cos, np.sin))
    crossed = float((weights * np.cos(4 * angles)).sum())
    rest = max(0.0, 1 - float(np.hypot(upright, rising)))
    square, slanted = rest * max(crossed, 0) / 2, rest * max(-crossed, 0) / 2
    shares = (
        max(-upright, 0) + square,
        max(rising, 0) + slanted,
        max(upright, 0) + square,
        max(-rising, 0) + slanted,
    )
    scale = (float(size.mean()) / 50) ** 0.5
    return tuple(round(scale * share, 2) for share in (*shares, rest * (1 - abs(crossed))))


def _is_pattern(busy: Mask) -> bool:
    """Unread text, a median or an error bar leaves most of a bar plain; a pattern reaches all its parts."""
    lines = [busy.mean(axis=axis) > 0.8 for axis in (1, 0)]
    if any(len(runs(flags)) >= max(3, len(flags) / 14) or flags.mean() > 0.6 for flags in lines):
        return True
    rest = busy[~lines[0]][:, ~lines[1]]
    if rest.mean() < 0.06 or min(rest.any(axis=0).mean(), rest.any(axis=1).mean()) < _SPREAD:
        return False
    ninths = cv2.resize(rest.astype(np.float32), (3, 3), interpolation=cv2.INTER_AREA)
    return min(rest.shape) < 12 or bool((ninths < 0.15 * rest.mean()).sum() < 3)
