"""Bins of one colour without outlines run together, unless the step between their tops is looked for."""

from itertools import pairwise

import numpy as np

from figseek.geometry import Box
from figseek.raster.bars.looks import look_of
from figseek.raster.bars.segments import Body
from figseek.raster.surface import Surface, distance_from, runs, slices

_SAME_COLOR = 30
_NARROWEST = 4  # pixels
_REACH = 0.1  # of the plot's height, by which a part may differ from the whole


def parted_at_steps(surface: Surface, bodies: list[Body]) -> list[Body]:
    walls = np.array([body.box.x0 for body in bodies] + [body.box.x1 for body in bodies])

    def abuts(box: Box) -> bool:
        return bool((np.abs(walls[:, None] - box.span(0)) < 0.5).sum() > 2)

    return [part for body in bodies for part in (_parts(surface, body) if abuts(body.box) else [body])]


def _parts(surface: Surface, body: Body) -> list[Body]:
    box, reach = body.box, _REACH * surface.plot.height
    look = look_of(surface.pixels, box.grown(-1), surface.hidden)
    if body.joints or look.hatch or not look.fill or box.width < 2 * _NARROWEST:
        return [body]
    rows, columns = slices(box._replace(y0=box.y0 - reach, y1=min(box.y0 + reach, box.y1 - 2)))
    window = np.ascontiguousarray(surface.pixels[rows, columns])
    if not window.size:
        return [body]
    own = (distance_from(window, np.array(look.fill)) < _SAME_COLOR) & surface.ink[rows, columns]
    heights = own[::-1].cumprod(axis=0).sum(axis=0)
    levels = [(start, end + 1) for start, end in runs(np.diff(heights) == 0) if end - start >= _NARROWEST]
    tops = [rows.start + len(own) - int(heights[start]) for start, _ in levels]
    widths = [end - start for start, end in levels]
    even = (
        len(levels) > 1
        and sum(widths) > 0.9 * box.width - 2 * len(levels)
        and min(widths) > 0.3 * max(widths)
    )
    if not even or not all(0 < heights[start] < len(own) for start, _ in levels):
        return [body]
    if any(abs(a - b) < 2 for a, b in pairwise(tops)):
        return [body]  # an error bar parts it, or noise
    cuts = [box.x0, *(columns.start + (a[1] + b[0]) / 2 for a, b in pairwise(levels)), box.x1]
    return [
        Body(Box(left, top, right, box.y1), [], [], None)
        for (left, right), top in zip(pairwise(cuts), tops, strict=True)
    ]
