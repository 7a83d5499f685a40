"""Box plots: rectangles that float between two whiskers, with a median across them."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np

from figseek.charts.axes.rulers import Ruler
from figseek.charts.grouping import clusters
from figseek.charts.series.slots import group_slots, split_series
from figseek.charts.tracks import Spot, Track, place
from figseek.geometry import Box
from figseek.scene import Block, Key, Marks, Patch, Style

_MOST_BODIES = 600
_THINNEST = 2.5  # points: some programs draw their lines as rectangles


@dataclass(eq=False)
class Whiskered:
    box: Box
    style: Style
    median: float | None
    ends: tuple[float, float]
    whiskers: int


def find_boxes(marks: Marks, axis: int, tolerance: float) -> list[Whiskered]:
    notched = [patch for patch in marks.patches if len(patch.points) in (10, 11)]
    bodies: list[Block | Patch] = [*marks.blocks, *notched]
    if len(bodies) > _MOST_BODIES:
        return []
    across = 1 - axis
    bodies = [body for body in bodies if body.box.length(across) > max(2 * tolerance, _THINNEST)]
    found = [
        _whiskered(parts, marks, axis, tolerance)
        for column in clusters(bodies, lambda body: body.box.center[across], tolerance)
        for parts in _abutting(column, axis, tolerance)
    ]
    sure = [b for b in found if b.whiskers == 2 and b.median is not None and b.box.length(axis) > _THINNEST]
    floating = [
        b for b in found if (b.median is not None or b.whiskers == 2) and b.box.length(axis) > _THINNEST
    ]
    if (
        len(floating) > max(2, 0.7 * len(found))
        and any(box.whiskers for box in floating)
        and not _stand(found, axis, tolerance, 0.5)
    ):
        sure = floating  # faint whiskers are lost in a grid
    # Grid lines through stacked bars all end alike.
    if not sure or (
        len(sure) > 1 and len({tuple(round(end / tolerance) for end in b.ends) for b in sure}) == 1
    ):
        return []
    if _stand(sure, axis, tolerance) and any(
        np.ptp([box.ends[end] for box in sure]) < 2 * tolerance for end in (0, 1)
    ):
        return []  # patterned bars, with the axis's ticks for their lower whiskers
    thickness = median(box.box.length(across) for box in sure)
    alike = [box for box in found if 0.4 * thickness < box.box.length(across) < 2.2 * thickness]
    if len(sure) < (0.75 if _stand(alike, axis, tolerance) else 0.25) * len(alike):
        return []
    # In pixels a large outlier passes for a small box.
    columns = clusters(
        [b for b in alike if b.whiskers or b.median], lambda b: b.box.center[across], tolerance
    )
    return [max(column, key=lambda box: (box.whiskers, box.box.area)) for column in columns]


def _stand(boxes: list[Whiskered], axis: int, tolerance: float, share: float = 0.8) -> bool:
    feet = clusters((edge for box in boxes for edge in box.box.span(axis)), float, tolerance / 2)
    return len(boxes) > 2 and max(map(len, feet)) >= max(3, share * len(boxes))


def _abutting(column: list[Block | Patch], axis: int, tolerance: float) -> list[list[Block | Patch]]:
    """A box may be drawn, or seen, as two halves that meet at the median."""
    groups: list[list[Block | Patch]] = []
    for body in sorted(column, key=lambda body: body.box[axis]):
        last = groups[-1][-1].box if groups else None
        same = last and abs(last.length(1 - axis) - body.box.length(1 - axis)) < 3 * tolerance
        if last and same and body.box[axis] - last[axis + 2] < 3 * tolerance:
            groups[-1].append(body)
        else:
            groups.append([body])
    return groups


def _whiskered(parts: list[Block | Patch], marks: Marks, axis: int, tolerance: float) -> Whiskered:
    box, across = Box.union(part.box for part in parts), 1 - axis
    low, high = box.span(axis)
    stems = [
        rule.box
        for rule in marks.rules
        if rule.box.length(axis) > 0
        and abs(rule.box[across] - box.center[across]) <= tolerance
        and rule.box.overlap(box, axis) > -2 * tolerance
    ]
    # A grid line through the middle is longer than the whiskers that start at the box.
    stems = [s for s in stems if s.overlap(box, axis) < 0.5 * box.length(axis) + tolerance] or stems
    ends = min([low, *(stem[axis] for stem in stems)]), max([high, *(stem[axis + 2] for stem in stems)])
    whiskers = (ends[0] < low - tolerance) + (ends[1] > high + tolerance)
    body = max(parts, key=lambda part: part.box.area)
    return Whiskered(box, body.style, _median(parts, box, marks, axis, tolerance), ends, whiskers)


def _median(parts: list[Block | Patch], box: Box, marks: Marks, axis: int, tolerance: float) -> float | None:
    across = 1 - axis
    low, high = box.span(axis)
    crossing = [
        rule
        for rule in marks.rules
        if box.grown(2 * tolerance).contains(rule.box) and rule.box.length(across) > 0.4 * box.length(across)
    ]
    inner = [rule for rule in crossing if low + tolerance < rule.box[axis] < high - tolerance]
    if inner:
        return max(inner, key=lambda rule: (not rule.style.dash, rule.style.width)).box[axis]
    if len(parts) > 1:
        joints = [(a.box[axis + 2] + b.box[axis]) / 2 for a, b in pairwise(parts)]
        return (joints[0] + joints[-1]) / 2
    return max(crossing, key=lambda rule: rule.style.width).box[axis] if crossing else None


def box_tracks(
    boxes: list[Whiskered], axis: int, categories: Ruler | None, keys: list[Key], grain: float
) -> list[Track]:
    across = 1 - axis
    thickness = median(box.box.length(across) for box in boxes)
    slots = group_slots([box.box.center[across] for box in boxes], thickness, categories)
    groups = [[boxes[index] for index in slot] for slot in slots]
    return [
        Track("box", [_spot(box, axis) for box in series], fill=series[0].style)
        for series in split_series(groups, lambda box: box.style, keys, grain)
    ]


def _spot(box: Whiskered, axis: int) -> Spot:
    middle = box.box.center[axis] if box.median is None else box.median
    at = place(axis, middle, box.box.center[1 - axis])
    return Spot(at, box.box, quartiles=(box.ends[0], *box.box.span(axis), box.ends[1]))
