"""Which texts in and round a pie belong to which wedge."""

import math
import re
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import linear_sum_assignment

from figseek.charts.numbers import Number, parse_number
from figseek.charts.texts import Texts, joined, paragraphs
from figseek.geometry import XY, Box
from figseek.scene import Label, Marks, Wedge

_AMOUNT = r"[$€£]?\d(?:[\d.,]| (?=\d{3}\b))*(?: ?(?:%|[kKMB]\b|bn\b))?"
_TRAILING = re.compile(rf"(?P<name>.*?)(?:^|[\s,;:(]+|(?<=[a-z)])(?=[\d.]+%))(?P<amount>{_AMOUNT})\)?")
_LEADING = re.compile(r"(?P<amount>[\d.,]+ ?%)[\s,;:]+(?P<name>.+)")
_UNFIT = 60.0  # degrees


@dataclass(eq=False)
class Slice:
    wedge: Wedge
    name: str | None = None
    numbers: list[Number] = field(default_factory=list)
    label_boxes: list[Box] = field(default_factory=list)
    whole_text: str | None = None  # where its name and a number came as one text


def middle_point(wedge: Wedge, depth: float = 0.6) -> XY:
    angle = math.radians(wedge.start + wedge.sweep / 2)
    radius = wedge.hole + depth * (wedge.radius - wedge.hole)
    x, y = wedge.center
    return round(x + radius * math.sin(angle), 2), round(y - radius * wedge.tilt * math.cos(angle), 2)


def split_label(text: str) -> tuple[str, list[Number]]:
    """ "Rural, 120 (45%)" is a name and two numbers."""
    numbers: list[Number] = []
    while len(numbers) < 2 and (match := _TRAILING.fullmatch(text) or _LEADING.fullmatch(text)):
        if not (number := parse_number(match["amount"])):
            break
        numbers.append(number)
        text = match["name"].strip(" ,;:")
    return text, numbers


def attach_labels(slices: list[Slice], others: list[Box], texts: Texts, marks: Marks) -> None:
    box = Box.union(part.wedge.box for part in slices)
    reach = 0.8 * slices[0].wedge.radius + 2 * texts.size
    near = [
        label
        for label in texts.free
        if (distance := label.box.distance(box)) < reach
        and all(distance <= label.box.distance(o) for o in others)
    ]
    leaders = [c.points for c in marks.curves] + [[r.box[:2], r.box[2:]] for r in marks.rules]
    blocks = [block for lines in paragraphs(near, gap=0.65) for block in _one_wedge_each(lines)]
    parsed = [(lines, *split_label(joined(lines).text)) for lines in blocks]
    for wanted_name in (True, False):
        open_slices = [part for part in slices if not (part.name if wanted_name else part.numbers)]
        offers = [
            each
            for each in parsed
            if (bool(each[1]) if wanted_name else each[2]) and texts.is_free(each[0][0])
        ]
        if not open_slices or not offers:
            continue
        costs = np.array(
            [
                [_cost(part.wedge, joined(lines), numbers, leaders) for lines, _, numbers in offers]
                for part in open_slices
            ]
        )
        for row, column in zip(*linear_sum_assignment(np.minimum(costs, _UNFIT)), strict=True):
            if costs[row, column] < _UNFIT:
                _take(open_slices[row], *offers[column], texts)
    _keep_numbers_of_names(slices)


def _one_wedge_each(lines: list[Label]) -> list[list[Label]]:
    """Labels of thin wedges stack like the lines of one: each percentage closes or opens a label."""
    marked = [index for index, line in enumerate(lines) if "%" in line.text]
    if len(marked) < 2:
        return [lines]
    cuts = (
        marked[1:] if marked[0] == 0 and marked[-1] < len(lines) - 1 else [index + 1 for index in marked[:-1]]
    )
    return [lines[start:end] for start, end in zip([0, *cuts], [*cuts, len(lines)], strict=True)]


def _take(part: Slice, lines: list[Label], name: str, numbers: list[Number], texts: Texts) -> None:
    part.name = part.name or name or None
    part.numbers += numbers
    part.label_boxes += [line.box for line in lines]
    if name and numbers:
        part.whole_text = joined(lines).text
    values = [line for line in lines if parse_number(line.text.strip("()")) and not split_label(line.text)[0]]
    for line in values:
        texts.claim([line], "data_value")
    if words := [line for line in lines if line not in values]:
        texts.claim(words, "data_label")


def _keep_numbers_of_names(slices: list[Slice]) -> None:
    """In "Type 1" and "Type 2", or "Windows 7", the number is part of the name."""
    names = [part.name for part in slices]
    plain = [part for part in slices if part.whole_text and part.numbers and not part.numbers[-1].unit]
    for part in plain:
        if part.whole_text and (names.count(part.name) > 1 or len(plain) <= len(slices) / 2):
            part.numbers.pop()
            part.name = split_label(part.whole_text)[0] if len(part.numbers) else part.whole_text
            if part.numbers and (match := _TRAILING.fullmatch(part.whole_text)):
                part.name = match["name"].strip(" ,;:")


def _polar(wedge: Wedge, point: XY) -> tuple[float, float]:
    dx, dy = point[0] - wedge.center[0], (point[1] - wedge.center[1]) / wedge.tilt
    return math.hypot(dx, dy) / wedge.radius, math.degrees(math.atan2(dx, -dy))


def _cost(wedge: Wedge, label: Label, numbers: list[Number], leaders: list[list[XY]]) -> float:
    """About the degrees by which the label misses the wedge."""
    box = label.box
    distance, angle = _polar(wedge, box.center)
    if distance < 0.8 * wedge.hole / wedge.radius:
        return _UNFIT
    if distance > 1:
        x, y = wedge.center
        inner_end = min(max(x, box.x0), box.x1), box.center[1]
        tip = _led_to(label, inner_end, leaders, wedge)
        distance, angle = _polar(wedge, tip or inner_end)
        distance = min(distance, _polar(wedge, (inner_end[0], min(max(y, box.y0), box.y1)))[0])
    off_middle = abs((angle - wedge.start - wedge.sweep / 2 + 180) % 360 - 180)
    cost = (
        max(0, off_middle - wedge.sweep / 2) + 0.15 * off_middle + 25 * max(0, distance - 1.15) * wedge.tilt
    )
    percent = next((number.value for number in numbers if number.unit == "%"), None)
    return cost + (min(20, 4 * abs(percent - wedge.sweep / 3.6)) - 10 if percent is not None else 0)


def _led_to(label: Label, start: XY, leaders: list[list[XY]], wedge: Wedge) -> XY | None:
    """The far end of the leader line that starts at the label."""
    ends = [
        (math.dist(near, start), far)
        for points in leaders
        for near, far in ((points[0], points[-1]), (points[-1], points[0]))
        if label.box.grown(0.9 * label.size).holds(near)
        and _polar(wedge, far)[0] < min(1.15, _polar(wedge, near)[0])
    ]
    return min(ends)[1] if ends else None
