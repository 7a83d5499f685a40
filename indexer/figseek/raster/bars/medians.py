"""The line across a box, measured at the picture's full size."""

import numpy as np

from figseek.geometry import Box
from figseek.raster.surface import Surface, runs

_STROKE = 12  # contrast
_NOTCH = 0.27  # of the box's width, by which a notch may shorten the line at each side
_THICKEST = 0.6  # font sizes


def find_median(surface: Surface, box: Box, hint: float | None) -> Box | None:
    """The line that stands out most from the fill. `hint` is where the network sees it."""
    top, bottom = max(int(box.y0) + 1, 0), int(box.y1)
    inset = _NOTCH * box.width
    inner = surface.pixels[top:bottom, max(round(box.x0 + inset), 0) : round(box.x1 - inset)].astype(np.int16)
    lines = []
    if len(inner) > 2 and inner.size:
        profile = np.sort(inner, axis=1)[:, inner.shape[1] // 2]
        contrast = np.abs(profile - np.median(profile, axis=0)).max(axis=1)
        rim = min(len(contrast) // 3, round(0.15 * surface.em))
        strongest = contrast[rim : len(contrast) - rim].max()
        for first, last in runs(contrast > max(_STROKE, 0.4 * strongest)):
            at = top + 0.5 + float(np.average(np.arange(first, last), weights=contrast[first:last]))
            thin = last - first < _THICKEST * surface.em
            if first > 0 and last < len(profile) and thin and _spans(surface, box, int(at)):
                lines.append((float(contrast[first:last].sum()), at))
    if hint is not None:
        lines = [line for line in lines if abs(line[1] - hint) < 0.3 * surface.em] or [(0, hint)]
    return box._replace(y0=max(lines)[1], y1=max(lines)[1]) if lines else None


def _spans(surface: Surface, box: Box, row: int) -> bool:
    """An error bar's cap leaves the fill at the sides; a median does not, even in a notch."""
    inset, reach = 2 + 0.08 * box.width, round(0.03 * box.width) + 2
    for x in (box.x0 + inset, box.x1 - inset):
        column = surface.pixels[:, min(max(int(x), 0), surface.pixels.shape[1] - 1)]
        fill = np.median(column[max(int(box.y0), 0) : int(box.y1) + 1], axis=0)
        if np.abs(column[max(row - reach, 0) : row + reach + 1] - fill).max() < 0.8 * _STROKE:
            return False
    return True
