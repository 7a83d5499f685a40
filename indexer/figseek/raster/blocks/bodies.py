"""What stands in a lane: cells between level edges that are filled, or walled in."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.blocks.edges import Edges, outline_width
from figseek.raster.blocks.lanes import Lane
from figseek.raster.surface import Surface, runs

_AGREEMENT = 0.62
_CLOSED = 0.85
_FILLED = 0.88
_BARE = 0.1
_WALLED = 0.65
_MOST_CAPS = 150


@dataclass(eq=False)
class Cap:
    """A level edge across the lane, or both edges of a line."""

    top: int  # the first row of pixels that it touches
    bottom: int  # the first one that is clear of it
    at: float
    closed: bool
    own: bool  # not a grid line


@dataclass(eq=False)
class Cell:
    above: Cap
    below: Cap
    ink: float
    walled: bool
    reaches: tuple[bool, bool]  # its fill or walls run right up to the cap above, and to the one below
    parted: bool  # an edge runs through it from end to end, as between two bars

    @property
    def length(self) -> float:
        return self.below.at - self.above.at

    @property
    def filled(self) -> bool:
        return self.ink > _FILLED

    @property
    def bare(self) -> bool:
        return self.ink < _BARE


@dataclass(eq=False)
class Body:
    """A bar with all its segments, or a box."""

    lane: Lane
    cells: list[Cell]

    @cached_property
    def box(self) -> Box:
        return Box(self.lane.left, self.cells[0].above.at, self.lane.right, self.cells[-1].below.at)

    @property
    def worth(self) -> float:
        parted = sum(cell.length for cell in self.cells if cell.parted) > 0.8 * self.box.height
        sure = [1.0 if cell.filled and cell.walled else 0.55 if cell.filled else 0.8 for cell in self.cells]
        length = sum(cell.length * share for cell, share in zip(self.cells, sure, strict=True))
        return (self.lane.width + 1) * length * (0.6 if parted else 1)


def find_bodies(edges: Edges, lane: Lane, floors: list[float]) -> list[Body]:
    """`floors`: the rows that bars may stand on, which are no bar's own."""
    caps = find_caps(edges, lane)
    if len(caps) < 2:
        return []
    counts = edges.counts(*lane)
    cells = [_cell(edges, lane, counts, above, below) for above, below in pairwise(caps)]
    slack = 2 + 0.4 * edges.surface.em
    bodies = (_trimmed(group, floors, slack) for group in _unbroken(cells, edges, lane))
    return [Body(lane, cells) for cells in bodies if cells and not _is_rule(edges, cells)]


def _is_rule(edges: Edges, cells: list[Cell]) -> bool:
    """A stretch of a thick axis."""
    first, last = cells[0].above, cells[-1].below
    return last.at - first.at < 0.45 * edges.surface.em and all(
        edges.grid[round(cap.at)] for cap in (first, last)
    )


def _cell(edges: Edges, lane: Lane, counts: NDArray[np.int32], above: Cap, below: Cap) -> Cell:
    top, bottom = above.bottom, max(below.top, above.bottom + 1)
    shown, ink, paper, aside, central = (counts[:, bottom] - counts[:, top]).tolist()
    ink, paper, rows = ink / (shown or 1), paper / (shown or 1), bottom - top
    layer = edges.walled if ink > _FILLED else edges.outlined
    walls = [layer[top:bottom, x].tolist() for x in (lane.left, lane.right - 1)]
    # Other bars, with the paper between them.
    patchy = paper > 0.06 and (ink > 0.2 or aside > 0.3 * rows)

    def reaches(start: int, end: int) -> bool:
        if ink <= _FILLED:
            return all(2 * sum(wall[start:end]) >= end - start for wall in walls)
        seen, inked = counts[:2, top + end] - counts[:2, top + start]
        return bool(inked >= 0.75 * seen)

    near = min(rows, 5)
    # Text beside a bar is no part of it.
    patchy |= ink <= _FILLED and shown < 0.5 * rows * lane.width
    walled = min(map(sum, walls)) >= _WALLED * rows and not patchy
    ends = (reaches(0, near), reaches(rows - near, rows)) if walled or ink > _FILLED else (False, False)
    return Cell(above, below, ink, walled, ends, max(aside, central) > 0.9 * rows > edges.surface.em)


def _unbroken(cells: list[Cell], edges: Edges, lane: Lane) -> list[list[Cell]]:
    """The runs of cells that are filled or walled. A value printed across a bar does not part it."""
    groups: list[list[Cell]] = []
    gap: list[Cell] = []
    for inside, group in groupby(cells, lambda cell: cell.filled or cell.walled):
        run = list(group)
        if not inside:
            gap = run
            continue
        rows = slice(max(gap[0].above.top - 2, 0), gap[-1].below.bottom + 2) if gap and groups else None
        if (
            rows
            and sum(cell.length for cell in gap) < 1.8 * edges.surface.em
            and edges.surface.hidden[rows, slice(*lane)].mean() > 0.2
        ):
            groups[-1] += gap + run
        else:
            groups.append(run)
    return groups


def find_caps(edges: Edges, lane: Lane) -> list[Cap]:
    agreement, walls = edges.agreement(*lane), edges.outlined[:, [lane.left, lane.right - 1]]
    cornered = np.zeros(len(walls), bool)
    cornered[2:-2] = (walls[4:] != walls[:-4]).all(axis=1)
    spans = runs(agreement >= np.where(cornered, 0.4, _AGREEMENT))
    if not spans:
        return []
    closure, strength = edges.closure(*lane).tolist(), edges.strength(*lane).tolist()
    merged = spans[:1]
    for start, end in spans[1:]:
        if start - merged[-1][1] < outline_width(edges.surface.em) - 1:
            merged[-1] = merged[-1][0], end
        else:
            merged.append((start, end))
    caps = []
    for start, end in _without_pattern(merged, edges.surface.em)[:_MOST_CAPS]:
        weights = [each * each + 1e-6 for each in strength[start:end]]
        at = start + sum(index * weight for index, weight in enumerate(weights)) / sum(weights)
        grid = max(edges.grid[start:end])
        own = not grid or max(strength[start:end]) > 1.4 * grid + 15 or _is_cornered(edges, lane, start, end)
        caps.append(Cap(start - 1, end - 1, at, max(closure[start:end]) >= _CLOSED, own))
    return caps


def _without_pattern(spans: list[tuple[int, int]], em: float) -> list[tuple[int, int]]:
    """Of edges that come thick and fast, only the first and the last bound anything."""
    line = outline_width(em) + 2
    crowds = [spans[:1]]
    for span in spans[1:]:
        if span[0] - crowds[-1][-1][1] <= 0.3 * em:
            crowds[-1].append(span)
        else:
            crowds.append([span])
    kept = []
    for crowd in crowds:
        (start, first_end), (last_start, end) = crowd[0], crowd[-1]
        if end - start > max(1.2 * em, 2 * line + 1):
            kept += [(start, min(first_end, start + line)), (max(last_start, end - line), end)]
        else:
            kept += crowd
    return kept


def _is_cornered(edges: Edges, lane: Lane, start: int, end: int) -> bool:
    """Whether both walls end here."""
    above, below = (
        [flag for x in (lane.left, lane.right - 1) for flag in edges.walled[rows, x].tolist()]
        for rows in (slice(max(start - 6, 0), max(start - 2, 1)), slice(end + 1, end + 5))
    )
    return bool(below) and ((all(above) and not any(below)) or (all(below) and not any(above)))


def _trimmed(cells: list[Cell], floors: list[float], slack: float) -> list[Cell]:
    """Without the paper at either end that only grid lines and neighbours enclose."""

    def on_floor(cap: Cap) -> bool:
        return any(abs(cap.at - floor) <= slack for floor in floors)

    def ends(cell: Cell, cap: Cap) -> bool:
        if not cell.reaches[cap is cell.below]:
            return False
        return cell.filled or (cap.closed and (not cell.bare or (cap.own and not on_floor(cap))))

    tops = [index for index, cell in enumerate(cells) if ends(cell, cell.above)]
    bottoms = [index for index, cell in enumerate(cells) if ends(cell, cell.below)]
    if tops:
        bottoms += [index for index, cell in enumerate(cells) if on_floor(cell.below) and index >= tops[0]][
            :1
        ]
    elif bottoms:
        tops += [index for index, cell in enumerate(cells) if on_floor(cell.above) and index <= bottoms[-1]][
            -1:
        ]
    return cells[min(tops) : max(bottoms) + 1] if tops and bottoms else []


def grounded(surface: Surface, body: Body, floors: list[float]) -> Body:
    """Carries a bar on to the floor where text or a thin segment hides its foot."""
    foot = body.cells[-1]
    for floor in floors:
        rows, columns = slice(foot.below.bottom, round(floor) - 1), slice(*body.lane)
        near = 2.5 < floor - foot.below.at < 1.5 * surface.em and rows.start < rows.stop <= len(surface.ink)
        if near and (surface.ink[rows, columns] | surface.hidden[rows, columns]).mean() > _FILLED:
            below = Cap(rows.stop, rows.stop + 1, floor, True, False)
            return Body(body.lane, [*body.cells, Cell(foot.below, below, 1, False, (True, True), False)])
    return body
