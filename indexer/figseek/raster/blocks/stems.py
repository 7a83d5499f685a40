"""The thin strokes of a bar or box: error bars, whiskers and the median."""

import numpy as np

from figseek.geometry import Box
from figseek.raster.blocks.bodies import Body
from figseek.raster.blocks.edges import outline_width
from figseek.raster.surface import Mask, Surface, runs
from figseek.scene import Rule, Style

_STROKE = 22  # contrast
_DASH_GAP = 0.55  # font sizes


def find_stems(surface: Surface, body: Body) -> list[Rule]:
    """The upright strokes through the middle of each end."""
    box, em = body.box, surface.em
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
            stems.append(
                Rule(Box(box.center[0], ends[0], box.center[0], ends[1]), Style(stroke=(0, 0, 0), width=1))
            )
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


def find_median(surface: Surface, body: Body) -> Rule | None:
    """The line across a box that stands out most from the fill on both its sides."""
    box = body.box
    top, bottom = body.cells[0].above.bottom, body.cells[-1].below.top
    inset = round(0.27 * box.width)  # a notch shortens the line
    inner = surface.pixels[top:bottom, body.lane.left + inset : body.lane.right - inset].astype(np.int16)
    if len(inner) < 3 or not inner.size:
        return None
    profile = np.sort(inner, axis=1)[:, inner.shape[1] // 2]
    contrast = np.abs(profile - np.median(profile, axis=0)).max(axis=1)
    lines = [
        span
        for span in runs(contrast > max(_STROKE, 0.5 * contrast.max()))
        if span[1] - span[0] < 0.6 * surface.em
    ]
    inside = [(first, last) for first, last in lines if first > 0 and last < len(profile)]
    inside = [span for span in inside if _spans_body(surface, body, top + (span[0] + span[1]) // 2)]
    if not inside:
        return _thicker_edge(body)
    first, last = max(inside, key=lambda span: contrast[span[0] : span[1]].sum())
    at = top + first + 0.5 + float(np.average(np.arange(last - first), weights=contrast[first:last]))
    return Rule(Box(box.x0, at, box.x1, at), Style(stroke=(0, 0, 0), width=last - first))


def _thicker_edge(body: Body) -> Rule | None:
    """A median that equals a quartile thickens that edge."""
    thin, thick = sorted((body.cells[0].above, body.cells[-1].below), key=lambda cap: cap.bottom - cap.top)
    if not thick.own or thick.bottom - thick.top < thin.bottom - thin.top + 2:
        return None
    return Rule(
        body.box._replace(y0=thick.at, y1=thick.at), Style(stroke=(0, 0, 0), width=thick.bottom - thick.top)
    )


def _spans_body(surface: Surface, body: Body, row: int) -> bool:
    """An error bar's cap leaves the fill at the sides; a median does not, even in a notch."""
    inset = max(1, round(0.08 * body.lane.width))
    rows = slice(body.cells[0].above.bottom, body.cells[-1].below.top)
    for column in (body.lane.left + inset, body.lane.right - 1 - inset):
        fill = np.median(surface.pixels[rows, column], axis=0)
        reach = max(1, round(0.03 * body.lane.width)) + 1
        if np.abs(surface.pixels[max(row - reach, 0) : row + reach + 1, column] - fill).max() < 0.6 * _STROKE:
            return False
    return True
