"""Bars whose own walls are too faint to find, looked for where their neighbours leave room for one."""

from collections import Counter
from itertools import pairwise
from statistics import median

import numpy as np

from figseek.raster.blocks.bodies import Body, Cell, find_caps
from figseek.raster.blocks.edges import Edges
from figseek.raster.blocks.lanes import Lane

_PATTERN = 0.07  # share of ink


def missed_neighbours(edges: Edges, bodies: list[Body], floors: list[float]) -> list[Body]:
    if len(bodies) < 3 or not floors:
        return []
    width = round(median(body.lane.width for body in bodies))
    middles = sorted(body.box.center[0] for body in bodies)
    pitches = Counter(round(b - a) for a, b in pairwise(middles) if b - a > 0.8 * width)
    if not pitches or width < 4:
        return []
    pitch = min(pitch for pitch, count in pitches.items() if count > 1 or len(pitches) == pitches.total())
    found = []
    for middle in [middle + way * pitch for middle in middles for way in (1, -1)]:
        lane = Lane(round(middle - width / 2) + 1, round(middle + width / 2) - 1)
        free = all(abs(middle - other) > 0.75 * width for other in middles)
        if (
            free
            and lane.left >= 0
            and lane.right < edges.step.shape[1]
            and (body := _standing(edges, lane, floors[0]))
        ):
            found.append(body)
            middles.append(middle)
    return found


def _standing(edges: Edges, lane: Lane, floor: float) -> Body | None:
    """From the floor to the last level edge up to which the lane holds no stretch of bare paper."""
    caps = find_caps(edges, lane)
    foot = min(caps, key=lambda cap: abs(cap.at - floor), default=None)
    if not foot or abs(foot.at - floor) > 3:
        return None
    counts = edges.counts(*lane)
    index = caps.index(foot)
    for side in (caps[:index][::-1], caps[index + 1 :]):
        cells = []
        for pair in pairwise([foot, *side]):
            above, below = sorted(pair, key=lambda cap: cap.at)
            shown, ink, paper = (
                counts[:3, max(below.top, above.bottom + 1)] - counts[:3, above.bottom]
            ).tolist()
            if not shown or paper > 0.05 * shown:
                break
            cells.append(Cell(above, below, ink / shown, False, (True, True), False))
        while cells and (cells[-1].ink < _PATTERN or not (cells[-1].above.closed or cells[-1].below.closed)):
            cells.pop()
        cells.sort(key=lambda cell: cell.above.at)
        if cells and (body := Body(Lane(lane.left - 1, lane.right + 1), cells)).box.height > 2:
            inked = edges.surface.ink[round(body.box.y0) : round(body.box.y1), slice(*lane)]
            if np.mean(inked.mean(axis=0) > _PATTERN / 2) > 0.45:
                return body
    return None
