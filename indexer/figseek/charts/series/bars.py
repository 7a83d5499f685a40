"""Bars: rectangles of one thickness that stand on a common line or on each other."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from figseek.charts.grouping import clusters
from figseek.charts.styles import fill_distance, is_pale
from figseek.geometry import Box
from figseek.scene import Block


@dataclass(eq=False)
class Bar:
    block: Block
    start: float
    end: float
    stacked: bool = False  # it stands on another bar


@dataclass
class Stand:
    """Bars that grow along one axis from one line."""

    axis: int
    baseline: float
    columns: list[list[Bar]]  # by position; in each, from the baseline outwards

    @property
    def bars(self) -> list[Bar]:
        return [bar for column in self.columns for bar in column]

    @property
    def box(self) -> Box:
        return Box.union(bar.block.box for bar in self.bars)

    def middle(self, column: list[Bar]) -> float:
        return column[0].block.box.center[1 - self.axis]

    @property
    def thickness(self) -> float:
        return median(column[0].block.box.length(1 - self.axis) for column in self.columns)

    @property
    def touching(self) -> bool:
        boxes = [column[0].block.box for column in self.columns]
        gaps = [-a.overlap(b, 1 - self.axis) for a, b in pairwise(boxes)]
        return len(gaps) > 2 and sum(gap < 0.13 * self.thickness for gap in gaps) > 0.75 * len(gaps)


def stands(blocks: list[Block], axis: int, tolerance: float, zero: float = math.inf) -> list[Stand]:
    """A stand for each line on which the most blocks end, and for the one nearest to a scale's zero."""
    edges = clusters((edge for block in blocks for edge in block.box.span(axis)), float, tolerance / 2)
    lines = [median(group) for group in sorted(edges, key=len, reverse=True)]
    baselines = dict.fromkeys(lines[:4] + sorted(lines, key=lambda line: abs(line - zero))[:1])
    found = (_stand(blocks, axis, baseline, tolerance) for baseline in baselines)
    return [stand for stand in found if stand.columns]


def _stand(blocks: list[Block], axis: int, baseline: float, tolerance: float) -> Stand:
    across = 1 - axis
    feet = [
        block for block in blocks if min(abs(edge - baseline) for edge in block.box.span(axis)) <= tolerance
    ]
    feet = _of_one_thickness(feet, across, tolerance)
    standing = set(feet)
    rest = sorted(
        (block for block in blocks if block not in standing), key=lambda block: block.box.center[across]
    )
    middles = [block.box.center[across] for block in rest]
    columns = []
    for group in clusters(feet, lambda block: block.box.center[across], tolerance / 2):
        middle = group[0].box.center[across]
        above = rest[bisect_left(middles, middle - tolerance) : bisect_right(middles, middle + tolerance)]
        column: list[Bar] = []
        for foot in group:
            bar = Bar(foot, baseline, max(foot.box.span(axis), key=lambda edge: abs(edge - baseline)))
            column += _stack(bar, above, axis, tolerance)
        columns.append(column)
    return Stand(axis, baseline, columns)


def _of_one_thickness(feet: list[Block], across: int, tolerance: float) -> list[Block]:
    def alike(block: Block, thickness: float) -> bool:
        return abs(block.box.length(across) - thickness) <= 0.25 * thickness + tolerance / 2

    feet = [block for block in feet if block.box.length(across) > 0]
    thicknesses = sorted({round(block.box.length(across), 1) for block in feet}, reverse=True)[:60]
    if not thicknesses:
        return []
    usual = max(
        thicknesses, key=lambda t: sum(min(t, 4 * tolerance) * (b.box.area > 0) for b in feet if alike(b, t))
    )
    kept = [block for block in feet if alike(block, usual)]
    # Uneven bins, and bars cut by the plot's edge, differ in thickness but not in look.
    looks = {block.style for block in kept if not is_pale(block.style.fill) or block.style.stroke}
    odd = [
        block
        for block in feet
        if not alike(block, usual)
        and block.box.length(across) > 0.4 * usual
        and any(fill_distance(block.style, look) < 0.15 for look in looks)
        and all(block.box.overlap(other.box, across) <= tolerance for other in kept)
    ]
    return kept + odd


def _stack(foot: Bar, above: list[Block], axis: int, tolerance: float) -> list[Bar]:
    stack = [foot]
    thickness = foot.block.box.length(1 - axis)
    above = [block for block in above if abs(block.box.length(1 - axis) - thickness) <= 2 * tolerance]
    way = 1 if foot.end > foot.start else -1
    ahead = sorted(above, key=lambda block: sorted(way * edge for edge in block.box.span(axis)))
    for block in ahead:
        start, end = block.box.span(axis)[::way]
        if -tolerance <= way * (start - stack[-1].end) <= 1.5 * tolerance:
            stack[-1].end = (stack[-1].end + start) / 2
            stack.append(Bar(block, stack[-1].end, end, stacked=True))
    return stack
