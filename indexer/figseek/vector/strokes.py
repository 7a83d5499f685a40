"""Open outlines to rules, curves and stroked markers."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from scipy.spatial import cKDTree

from figseek.drawing import Outline
from figseek.geometry import XY, Box
from figseek.scene import Curve, Marker, Marks, Rule, Style

Stroke = tuple[Outline, Style]

_LEVEL = 0.03  # points by which a rule's ends may differ
_JOINT = 0.15


def split_crosses(strokes: list[Stroke], em: float) -> tuple[list[Marker], list[Stroke]]:
    """Short strokes painted in a row through one point, or out from it, are a plus, a cross or a star."""
    markers: list[Marker] = []
    others: list[Stroke] = []
    index = 0
    while index < len(strokes):
        arms = _arms(strokes, index, em)
        if arms:
            box = Box.around(point for outline, _ in arms for point in outline.points)
            slanted = sum(_axis_of(*outline.points) is None for outline, _ in arms)
            shape = "plus" if not slanted else "cross" if slanted == len(arms) in (2, 4) else "star"
            shared = arms[0][0].points[0] == arms[1][0].points[0]
            at = arms[0][0].points[0] if shared else box.center
            markers.append(Marker(box, at, shape, replace(arms[0][1], dash=())))
        else:
            others.append(strokes[index])
        index += len(arms) or 1
    return markers, others


def _arms(strokes: list[Stroke], index: int, em: float) -> list[Stroke]:
    first, style = strokes[index]
    length = math.dist(first.points[0], first.points[-1])
    if len(first.points) != 2 or not 0 < length < 2.2 * em:
        return []
    for hub, least, slack in ((_middle, 2, 1.5), (lambda points: points[0], 3, 1.1)):
        arms = [strokes[index]]
        for outline, other in strokes[index + 1 : index + 8]:
            if len(outline.points) != 2 or other != style or any(outline.points == a.points for a, _ in arms):
                break
            if math.dist(hub(outline.points), hub(first.points)) > 0.1 * length:
                break
            if not 1 / slack < math.dist(*outline.points) / length < slack:
                break
            arms.append((outline, other))
        box = Box.around(point for outline, _ in arms for point in outline.points)
        if len(arms) >= least and 0.8 < box.width / (box.height or 1e-9) < 1.25:
            return arms
    return []


def _middle(points: list[XY]) -> XY:
    return (points[0][0] + points[-1][0]) / 2, (points[0][1] + points[-1][1]) / 2


def _axis_of(start: XY, end: XY) -> int | None:
    if abs(start[1] - end[1]) <= _LEVEL:
        return 0
    return 1 if abs(start[0] - end[0]) <= _LEVEL else None


def add_strokes(marks: Marks, strokes: list[Stroke], em: float) -> None:
    smooth = {style for outline, style in strokes if outline.curved}
    for pieces, style in _chains(_reaching_markers(strokes, marks.markers, em)):
        points = [pieces[0][0], *(point for piece in pieces for point in piece[1:])]
        axes = [_axis_of(*segment) for segment in pairwise(points) if segment[0] != segment[1]]
        if None in axes:
            box = Box.around(points)
            # The crumbs of an error bar that is too short to draw are no line.
            if len(points) > 3 or max(box.width, box.height) > 0.7 * em or min(box.width, box.height) > 0.3:
                marks.curves.append(Curve(box, points, style, style not in smooth))
            continue
        for piece in pieces:
            _add_square_line(marks, piece, style)


def _add_square_line(marks: Marks, points: list[XY], style: Style) -> None:
    """A line of only level and upright segments: rules, or a flat or stepped series."""
    box = Box.around(points)
    forward = all(a[0] <= b[0] + _LEVEL for a, b in pairwise(points))
    if min(box.width, box.height) <= _LEVEL:
        marks.rules.append(
            _rule(points[0], points[-1], style) if len(points) == 2 else _rule(box[:2], box[2:], style)
        )
        if len(points) > 2 and forward and box.width > _LEVEL:
            marks.curves.append(Curve(box, points, style, exact=True))
    elif len(points) > 4 and forward:
        marks.curves.append(Curve(box, points, style, exact=True))
    else:
        marks.rules += [_rule(start, end, style) for start, end in pairwise(points) if start != end]


def _rule(start: XY, end: XY, style: Style) -> Rule:
    box = Box.around((start, end))
    x, y = box.center
    return Rule(Box(box.x0, y, box.x1, y) if box.width >= box.height else Box(x, box.y0, x, box.y1), style)


def _reaching_markers(strokes: list[Stroke], markers: list[Marker], em: float) -> list[Stroke]:
    """Lengthen the segments of a line that stops short of its markers."""
    if not markers:
        return strokes
    tree = cKDTree([marker.at for marker in markers])

    def beyond(start: XY, end: XY) -> XY | None:
        length = math.dist(start, end)
        dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        ahead = []
        for index in tree.query_ball_point(end, 1.5 * em):
            x, y = markers[index].at
            along, aside = (x - end[0]) * dx + (y - end[1]) * dy, (x - end[0]) * dy - (y - end[1]) * dx
            if along > -_JOINT and abs(aside) < _JOINT + 0.03 * along / length:
                ahead.append((along, markers[index].at))
        return min(ahead)[1] if ahead else None

    reached = []
    for outline, style in strokes:
        if len(outline.points) == 2 and abs(outline.points[0][0] - outline.points[1][0]) > _LEVEL:
            start, end = outline.points
            if (first := beyond(end, start)) and (last := beyond(start, end)):
                outline = Outline([first, last], False, False)
        reached.append((outline, style))
    return reached


def _chains(strokes: list[Stroke]) -> list[tuple[list[list[XY]], Style]]:
    """Join the pieces of one style that run on from each other, left to right."""
    chains: list[tuple[list[list[XY]], Style]] = []
    latest: dict[Style, list[list[list[XY]]]] = defaultdict(list)
    for outline, style in strokes:
        points = outline.points
        if points[-1][0] - points[0][0] <= _LEVEL:
            chains.append(([points], style))
            continue
        chain = next((c for c in latest[style][:-4:-1] if math.dist(c[-1][-1], points[0]) < _JOINT), None)
        if chain is None:
            chain = []
            chains.append((chain, style))
            latest[style].append(chain)
        chain.append(points)
    return chains
