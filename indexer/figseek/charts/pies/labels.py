"""Which texts in and round a pie belong to which wedge."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

import numpy as np
from scipy.optimize import linear_sum_assignment

from figseek.charts.labelling.texts import is_level, joined, paragraphs, runs_on
from figseek.charts.pies.amounts import is_amount, readings
from figseek.charts.pies.rings import Pie, nearness, pie_box, polar
from figseek.geometry import XY, Box
from figseek.scene import Label, Wedge

# Costs are about the degrees by which a text misses a wedge.
UNFIT = 60.0
_ORPHAN = 14.0  # for a line that is left over from the text that it seems to continue
_HEADING = 35.0
_LINE_GAPS = 0.75, 0.4, -9  # font sizes; the last keeps all lines apart
_WIDE_GAP = 1.4
_WORD_GAP = 0.75
_LONGEST_NAME = 45  # letters


@dataclass(eq=False)
class Caption:
    """One text of one or more lines, each of one or more labels."""

    lines: list[Label]
    pieces: list[Label]

    @cached_property
    def whole(self) -> Label:
        return joined(self.lines)

    @property
    def is_amount(self) -> bool:
        return is_amount(self.whole.text)


@dataclass(eq=False)
class Slice:
    wedge: Wedge
    words: Caption | None = None
    cost: float = UNFIT  # of its words
    amounts: list[Caption] = field(default_factory=list)


def attach_labels(pie: Pie, labels: list[Label], leaders: list[list[XY]]) -> list[Slice]:
    """Labels of thin wedges stack like the lines of one, so each way to group the lines is tried."""
    pieces = _rows(labels)
    lines = list(pieces)
    fellows = {line: group for group in _grouped(lines, _LINE_GAPS[0]) for line in group}
    best: tuple[float, list[Slice]] = np.inf, []
    for gap in _LINE_GAPS:
        captions = [
            Caption(group, [p for line in group for p in pieces[line]]) for group in _grouped(lines, gap)
        ]
        slices = _assigned(pie, captions, leaders)
        used = {
            line for part in slices for each in (part.words, *part.amounts) if each for line in each.lines
        }
        orphans = {other for line in used for other in fellows[line]} - used
        cost = sum(part.cost for part in slices) + _ORPHAN * len(orphans)
        if cost < best[0] - _ORPHAN:
            best = cost, slices
    return best[1]


def _rows(labels: list[Label]) -> dict[Label, list[Label]]:
    """Lines with the labels that make them up: OCR may leave a name and its number apart."""
    rows: list[list[Label]] = []
    for label in sorted(labels, key=lambda label: label.box.x0):
        row = next((row for row in rows if _follows(row[-1], label)), None)
        if row:
            row.append(label)
        else:
            rows.append([label])
    return {replace(joined(row), text=" ".join(each.text for each in row)): row for row in rows}


def _follows(before: Label, after: Label) -> bool:
    level = is_level(before) and is_level(after) and "%" not in before.text
    in_line = abs(before.box.center[1] - after.box.center[1]) < 0.25 * before.size
    return level and in_line and -0.2 < (after.box.x0 - before.box.x1) / before.size < _WORD_GAP


def _grouped(lines: list[Label], gap: float) -> list[list[Label]]:
    """At the widest gap, a line that starts with a small letter carries on from further above."""
    groups: list[list[Label]] = []
    for group in paragraphs(lines, gap=gap):
        carried = gap == _LINE_GAPS[0] and group[0].text[:1].islower()
        above = next((each for each in groups if carried and runs_on(each[-1], group[0], _WIDE_GAP)), None)
        if above:
            above += group
        else:
            groups.append(group)
    return [part for group in groups for part in _one_wedge_each(group)]


def _one_wedge_each(lines: list[Label]) -> list[list[Label]]:
    """Each percentage closes or opens a label, and a title is larger than the label below it."""
    marked = [index for index, line in enumerate(lines) if "%" in line.text]
    cuts = (
        marked[1:]
        if marked and marked[0] == 0 and marked[-1] < len(lines) - 1
        else [i + 1 for i in marked[:-1]]
    )
    for index, (upper, lower) in enumerate(pairwise(lines), 1):
        small, large = sorted((upper, lower), key=lambda line: line.size)
        if (
            large.size > 1.1 * small.size
            and large.box.width > 2.5 * small.box.width
            and not is_amount(small.text)
        ):
            cuts.append(index)
    return [lines[start:end] for start, end in pairwise(sorted({0, *cuts, len(lines)}))]


def _assigned(pie: Pie, captions: list[Caption], leaders: list[list[XY]]) -> list[Slice]:
    slices = [Slice(wedge) for wedge in pie]
    if not captions:
        return slices
    costs = np.array([[_cost(wedge, each.whole, leaders) for each in captions] for wedge in pie])
    words = np.array([not each.is_amount for each in captions])
    if words.any():
        usual = median(each.whole.size for each, wordy in zip(captions, words, strict=True) if wordy)
        costs += words * np.array([_oddness(each.whole, usual) for each in captions])
        costs += _HEADING * np.array([_is_heading(each, captions, pie) for each in captions])
    for row, column in _pairs(costs, words):
        slices[row].words, slices[row].cost = captions[column], float(costs[row, column])
    free = ~words
    for _ in range(2):  # an amount, and its percentage
        for row, column in _pairs(costs, free):
            slices[row].amounts.append(captions[column])
            free[column] = False
    return slices


def _pairs(costs: np.ndarray, offered: np.ndarray) -> list[tuple[int, int]]:
    capped = np.where(offered, np.minimum(costs, UNFIT), UNFIT)
    return [(i, j) for i, j in zip(*linear_sum_assignment(capped), strict=True) if capped[i, j] < UNFIT]


def _oddness(label: Label, usual_size: float) -> float:
    """Titles are larger than names, and notes longer."""
    return 60 * max(0, label.size / usual_size - 1.15) + 0.5 * max(0, len(label.text) - _LONGEST_NAME)


def _is_heading(caption: Caption, captions: list[Caption], pie: Pie) -> bool:
    """Several words above all else, and across the pie's middle."""
    box, face = caption.whole.box, pie_box(pie)
    topmost = box.y1 < face.y0 and all(box.y0 <= other.whole.box.center[1] for other in captions)
    wordy = caption.whole.text.count(" ") > 1 and "%" not in caption.whole.text and len(caption.lines) < 3
    return topmost and wordy and box.x0 < face.center[0] - 0.1 * face.width and box.width > 0.4 * face.width


def _cost(wedge: Wedge, label: Label, leaders: list[list[XY]]) -> float:
    box = label.box
    distance, angle = polar(wedge, box.center)
    if distance < 0.8 * wedge.hole / wedge.radius:
        return UNFIT
    angles, gap = [angle], 0.0
    if distance > 1:
        inner_end = min(max(wedge.center[0], box.x0), box.x1), box.center[1]
        tip = _led_to(label, inner_end, leaders, wedge)
        angles = [polar(wedge, tip)[1]] if tip else [angle, polar(wedge, inner_end)[1]]
        gap = 0 if tip else _gap(wedge, box) / (label.size + 0.1 * wedge.radius)
    off_middle = min(abs((each - wedge.start - wedge.sweep / 2 + 180) % 360 - 180) for each in angles)
    cost = max(0, off_middle - wedge.sweep / 2) + 0.2 * off_middle + 8 * max(0, gap - 0.8)
    percent = next((each.number.value for each in readings(label.text) if each.number.unit == "%"), None)
    return cost + (min(20, 4 * abs(percent - wedge.sweep / 3.6)) - 10 if percent is not None else 0)


def _gap(wedge: Wedge, box: Box) -> float:
    """From the rim. Below a pie in relief lies its side."""
    upright = box.overlap(wedge.box, 0) > box.overlap(wedge.box, 1)
    side = 0.25 * wedge.radius if wedge.tilt < 0.95 and box.y0 > wedge.center[1] else 0
    return (nearness(wedge, box) - 1) * wedge.radius * (wedge.tilt if upright else 1) - side


def _led_to(label: Label, start: XY, leaders: list[list[XY]], wedge: Wedge) -> XY | None:
    """The far end of the leader line that starts at the label."""
    ends = [
        (float(np.hypot(near[0] - start[0], 2 * (near[1] - start[1]))), far)
        for points in leaders
        for near, far in ((points[0], points[-1]), (points[-1], points[0]))
        if label.box.grown(1.2 * label.size, 0.7 * label.size).holds(near)
        and 0.3 < polar(wedge, far)[0] < min(1.15, polar(wedge, near)[0])
    ]
    return min(ends)[1] if ends else None
