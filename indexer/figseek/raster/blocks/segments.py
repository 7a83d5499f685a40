"""Parts bodies into the segments of a stack. One bar cannot tell: a stack repeats from bar to bar."""

from itertools import pairwise
from typing import NamedTuple

from figseek.charts.styles import WHITE, color_distance, fill_distance
from figseek.geometry import Box
from figseek.raster.blocks.bodies import Body, Cell
from figseek.raster.blocks.edges import outline_width
from figseek.raster.blocks.looks import look_of
from figseek.raster.surface import Surface
from figseek.scene import Style

_SAME_LOOK = 0.22
_SAME_PATTERN = 0.8
_HOLLOW = 0.5  # share of ink
_MOST_CELLS = 60


class Segment(NamedTuple):
    cells: list[Cell]
    box: Box
    look: Style


def find_segments(surface: Surface, bodies: list[Body], swatches: list[Style]) -> list[list[Box]]:
    parted = [_segments(surface, body) for body in bodies]
    if _are_stacks(parted, swatches, max(4, 0.35 * surface.em)) or _diverge(parted):
        return [[segment.box for segment in segments] for segments in parted]
    return [[_whole(segments)] for segments in parted]


def within_outline(box: Box, em: float) -> Box:
    outline = outline_width(em)
    return box.grown(-min(outline, box.width / 5), -min(outline, box.height / 2.5))


def _segments(surface: Surface, body: Body) -> list[Segment]:
    """Cells that look alike are one segment, crossed by a grid line, a median or a hatch."""

    def segment(cells: list[Cell]) -> Segment:
        box = Body(body.lane, cells).box
        return Segment(cells, box, look_of(surface.pixels, within_outline(box, surface.em), surface.hidden))

    if len(body.cells) > _MOST_CELLS:
        return [segment(body.cells)]
    found = [segment(body.cells[:1])]
    for cell in body.cells[1:]:
        last, here = found[-1], segment([cell])
        patterned = bool(last.look.hatch or here.look.hatch)
        both_thin = max(here.box.height, last.box.height) < 0.6 * surface.em
        plain = [
            each
            for each in (last, here)
            if not each.look.hatch and each.cells[-1].filled and each.box.height > 5
        ]
        if plain and min(cell.ink, last.cells[-1].ink) < _HOLLOW:
            found.append(here)
        elif (patterned and (both_thin or not cell.above.closed)) or _alike(last.look, here.look):
            found[-1] = segment([*last.cells, cell])
        elif len(found) > 1 and _alike(found[-2].look, here.look) and last.box.height < 1.5 * surface.em:
            found[-2:] = [segment([*found[-2].cells, *last.cells, cell])]  # text or a line lay between
        else:
            found.append(here)
    return found


def _alike(a: Style, b: Style) -> bool:
    if bool(a.hatch) != bool(b.hatch):  # a short stretch shows too little of its pattern
        return color_distance(a.fill, b.fill) < 0.6 and min(a.fill or WHITE) < 170
    return fill_distance(a, b) < (_SAME_PATTERN if a.hatch or b.hatch else _SAME_LOOK)


def _are_stacks(parted: list[list[Segment]], swatches: list[Style], thinnest: float) -> bool:
    """Whether most bodies change their look, and from the same one to the same other."""
    changes = [
        [(a.look, b.look) for a, b in pairwise(segments) if min(a.box.height, b.box.height) > thinnest][:12]
        for segments in parted[:40]
    ]
    changing = [each for each in changes if each]
    if len(changes) == 1:
        return bool(changing)

    def swatch_of(look: Style) -> Style | None:
        return next((s for s in swatches if not look.hatch and fill_distance(s, look) < _SAME_LOOK), None)

    keyed = [{swatch_of(a), swatch_of(b)} - {None} for each in changing for a, b in each]
    if sum(len(pair) == 2 for pair in keyed) >= max(2, 0.15 * len(changes)):
        return True

    def repeats(first: Style, second: Style) -> int:
        return sum(any(_alike(first, a) and _alike(second, b) for a, b in each) for each in changing)

    most = max((repeats(*change) for each in changing[:8] for change in each), default=0)
    return most >= max(2, 0.4 * len(changes))


def _diverge(parted: list[list[Segment]]) -> bool:
    """Bars that grow both ways from one line all change their look there."""
    joints = [[segment.box.y1 for segment in segments[:-1] if not segment.look.hatch] for segments in parted]
    ragged = len({round(segments[-1].box.y1 / 4) for segments in parted}) > 1
    return ragged and any(all(any(abs(at - y) < 2 for y in each) for each in joints) for at in joints[0])


def _whole(segments: list[Segment]) -> Box:
    """Without the hollow that an error bar or a label closes off at the end of a filled bar."""
    filled = [index for index, segment in enumerate(segments) if any(cell.filled for cell in segment.cells)]
    kept = segments[filled[0] : filled[-1] + 1] if filled else segments
    hollow = [segment for segment in segments if segment not in kept]
    if (
        not all(cell.ink < _HOLLOW for segment in hollow for cell in segment.cells)
        or sum(s.box.height for s in kept) < 5
    ):
        kept = segments
    return Box.union(segment.box for segment in kept)
