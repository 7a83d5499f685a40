"""The thin strokes of a bar or box: error bars and whiskers."""

import numpy as np

from figseek.geometry import Box
from figseek.raster.bars.looks import outline_width
from figseek.raster.surface import Mask, Surface, runs

_STROKE = 22  # contrast
_DASH_GAP = 0.55  # font sizes


def find_stems(surface: Surface, box: Box) -> list[Box]:
    """The upright strokes through the middle of each end."""
    em = surface.em
    reach = outline_width(em) + 1
    middle = round(box.center[0])
    if not reach + 2 <= middle < surface.pixels.shape[1] - reach - 2:
        return []
    strip = surface.pixels[:, middle - reach - 2 : middle + reach + 2].astype(np.int16).sum(axis=2) / 3
    core = strip[:, reach:-reach]
    contrast = np.minimum(strip[:, 0], strip[:, -1]) - core.min(axis=1)
    # A grid line through the middle shows all the way up, and an error bar is darker.
    stroked = (contrast > _STROKE + max(0, np.quantile(contrast, 0.1))) & ~surface.hidden[:, middle]
    capped = (core.min(axis=1) < surface.paper[:, middle].mean(axis=1) - 3 * _STROKE) & ~surface.hidden[
        :, middle
    ]
    stems = []
    for end, way in ((box.y0, -1), (box.y1, 1)):
        outside = _length(stroked, capped, round(end), way, _DASH_GAP * em + 1)
        inside = min(_length(stroked, stroked, round(end), -way, reach + 1), box.height)
        outside = (
            min(outside, way * (surface.plot.grown(0, 1).span(1)[way > 0] - end))
            if surface.plot.y0 < end or way > 0
            else outside
        )
        to_edge = (
            abs(end + way * outside - surface.plot.span(1)[way > 0]) < 3
            and outside > 0.25 * surface.plot.height
        )
        if outside > 2.5 and not to_edge:
            ends = sorted(
                (end + way * outside, end - way * inside * (reach + 1 < inside < box.height - reach))
            )
            stems.append(Box(box.center[0], ends[0], box.center[0], ends[1]))
    return stems


def _length(stroked: Mask, capped: Mask, start: int, way: int, gap: float) -> float:
    ahead, dark = (flags[start:] if way > 0 else flags[:start][::-1] for flags in (stroked, capped))
    length = 0
    for first, last in runs(ahead):
        if first - length > gap:
            break
        length = last
    caps = [(first + last) / 2 for first, last in runs(dark[length : length + int(gap)])] if length else []
    return length + (caps[0] if caps else 0)
