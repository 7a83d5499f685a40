"""Painted paths to marks."""

import math
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TypeVar

from scipy.spatial import KDTree

from figseek.drawing import Outline, Path
from figseek.geometry import XY, Box
from figseek.scene import Block, Marker, Marks, Patch, Rule, Style
from figseek.vector import polygons
from figseek.vector.patterns import absorb_strokes, fold_tiles
from figseek.vector.ribbons import unfold_ribbons
from figseek.vector.solids import without_faces
from figseek.vector.strokes import Stroke, add_strokes, split_crosses
from figseek.vector.wedges import split_wedges

_MARKER_SIZE = 2.2  # font sizes
_BUBBLE_SIZE = 6
_RULE_WIDTH = 1.6  # points: a thinner filled rectangle may be a line
_SAME_PLACE = 0.3

Shape = TypeVar("Shape", Block, Patch)


def read_marks(paths: list[Path], symbols: list[Marker], em: float) -> Marks:
    paths, depth = without_faces(paths)
    marks = Marks(markers=list(symbols), depth=depth)
    strokes: list[Stroke] = []
    for path in fold_tiles(paths):
        style = Style(path.fill, path.stroke, round(path.width, 2), _dash(path), path.hatch)
        for outline in path.outlines:
            if outline.closed or ((path.fill or path.hatch) and len(outline.points) > 2):
                _add_shape(marks, outline, path, style, em)
            elif path.stroke:
                strokes += [(part, replace(style, fill=None)) for part in _visible_parts(outline, path)]
    marks.blocks = _painted_once(marks.blocks)
    marks.patches = _painted_once(marks.patches)
    crosses, strokes = split_crosses(absorb_strokes(marks.blocks, strokes), em)
    marks.markers = _compounded(marks.markers + _starred(crosses))
    _squares_to_markers(marks, em)
    add_strokes(marks, strokes, em)
    marks.wedges, marks.patches = split_wedges(marks.patches)
    unfold_ribbons(marks)
    if depth:  # the grid bends round the walls of a 3-D chart
        marks.curves = [curve for curve in marks.curves if len(curve.points) > 3]
    return marks


def _dash(path: Path) -> tuple[float, ...]:
    solid = not path.dash or not any(path.dash[1::2] or path.dash)
    return () if solid else tuple(round(length, 2) for length in path.dash)


def _visible_parts(outline: Outline, path: Path) -> list[Outline]:
    """The runs of points inside the clip; of a straight line, the part inside."""
    window = path.box.grown(_SAME_PLACE)
    if all(map(window.holds, outline.points)):
        return [outline]
    if len(outline.points) == 2:
        ends = _cut(outline.points[0], outline.points[1], path.box)
        return [Outline(ends, False, False)] if ends else []
    runs = [list(run) for inside, run in groupby(outline.points, key=window.holds) if inside]
    return [Outline(run, False, outline.curved) for run in runs if len(run) > 1]


def _cut(start: XY, end: XY, window: Box) -> list[XY]:
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        low, high = window.span(axis)
        if step := end[axis] - start[axis]:
            first, last = sorted(((low - start[axis]) / step, (high - start[axis]) / step))
            enter, leave = max(enter, first), min(leave, last)
        elif not low <= start[axis] <= high:
            return []
    along = (enter, leave) if enter < leave else ()
    return [(start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1])) for t in along]


def _add_shape(marks: Marks, outline: Outline, path: Path, style: Style, em: float) -> None:
    ring = polygons.distinct(outline.points)
    whole = Box.around(ring)
    box = whole.intersection(path.box)
    if box.width < 0 or box.height < 0 or len(ring) < 2:
        return
    if polygons.is_rectangle(ring, whole):
        marks.blocks.append(Block(box, style))
        _add_thin_rectangle(marks, box, style)
        return
    size, least = max(whole.width, whole.height), min(whole.width, whole.height)
    if size < _BUBBLE_SIZE * em and least > 0.55 * size:
        shape, at = polygons.marker_shape(ring, whole)
        if size < _MARKER_SIZE * em or shape == "circle":
            if path.box.grown(_SAME_PLACE).holds(at):
                marks.markers.append(Marker(whole, at, shape, replace(style, dash=())))
            return
    window = path.box
    inside = [(min(max(x, window.x0), window.x1), min(max(y, window.y0), window.y1)) for x, y in ring]
    marks.patches.append(Patch(box, inside, style, path.opacity > 0.95))
    if style.stroke and not style.fill and len(ring) < 12:
        edges = (Box.around(edge) for edge in pairwise([*inside, inside[0]]))
        marks.rules += [Rule(edge, style) for edge in edges if not edge.area]


def _add_thin_rectangle(marks: Marks, box: Box, style: Style) -> None:
    thickness = min(box.width, box.height)
    if thickness < _RULE_WIDTH and max(box.width, box.height) > 2.5 * thickness:
        x, y = box.center
        line = Box(box.x0, y, box.x1, y) if box.width > box.height else Box(x, box.y0, x, box.y1)
        marks.rules.append(Rule(line, Style(stroke=style.fill or style.stroke, width=thickness)))


def _merged(under: Style, over: Style) -> Style:
    line = over if over.stroke else under
    return Style(over.fill or under.fill, line.stroke, line.width, line.dash, over.hatch or under.hatch)


def _same_place(a: Box, b: Box) -> bool:
    return all(abs(p - q) < _SAME_PLACE for p, q in zip(a, b, strict=True))


def _painted_once(shapes: list[Shape]) -> list[Shape]:
    """Fill, hatch and outline may be painted apart, even with other shapes between them."""
    kept: list[Shape] = []
    by_cell: dict[tuple[int, int], Shape] = {}
    for shape in shapes:
        x, y = (round(value) for value in shape.box.center)
        near = (by_cell.get((x + dx, y + dy)) for dx in (0, -1, 1) for dy in (0, -1, 1))
        twin = next((other for other in near if other and _same_place(other.box, shape.box)), None)
        if twin and not _rival_fills(twin.style, shape.style):
            twin.style = _merged(twin.style, shape.style)
        else:
            by_cell[x, y] = shape
            kept.append(shape)
    return kept


def _rival_fills(under: Style, over: Style) -> bool:
    """Two series may have a mark in the same place."""
    return bool(under.fill and over.fill) and under.fill not in (over.fill, (255, 255, 255))


def _starred(crosses: list[Marker]) -> list[Marker]:
    """An asterisk may be a plus and a cross, painted long apart."""
    pluses = [marker for marker in crosses if marker.shape == "plus"]
    slanted = [marker for marker in crosses if marker.shape == "cross"]
    if not pluses or not slanted:
        return crosses
    distances, nearest = KDTree([plus.at for plus in pluses]).query([cross.at for cross in slanted])
    merged = set()
    for cross, distance, index in zip(slanted, distances, nearest, strict=True):
        if distance < _SAME_PLACE and pluses[index].style == cross.style:
            pluses[index].shape = "star"
            merged.add(cross)
    return [marker for marker in crosses if marker not in merged]


def _compounded(markers: list[Marker]) -> list[Marker]:
    """A marker may be painted in several goes: fill, outline, a dot at its centre."""
    kept: list[Marker] = []
    for marker in markers:
        last = kept[-1] if kept else None
        if not last or math.dist(last.at, marker.at) > _SAME_PLACE / 2:
            kept.append(marker)
        elif last.shape == marker.shape and _same_place(last.box, marker.box) and last.style != marker.style:
            last.style = _merged(last.style, marker.style)
        elif last.box.width < 0.4 * marker.box.width:
            kept[-1] = marker
        elif marker.box.width >= 0.4 * last.box.width:
            kept.append(marker)
    return kept


def _squares_to_markers(marks: Marks, em: float) -> None:
    """A small square is a marker, unless it stands in line with bars or boxes of its thickness."""

    def size_of(box: Box) -> tuple[int, int]:
        return round(2 * box.width), round(2 * box.height)

    repeats = Counter(size_of(block.box) for block in marks.blocks)

    def is_square(box: Box) -> bool:
        # A figure may be stretched, and its markers with it.
        stretch = 0.4 if repeats[size_of(box)] > 4 else 0.12
        return 0 < box.width < _MARKER_SIZE * em and math.isclose(box.width, box.height, rel_tol=stretch)

    def footings(box: Box) -> set[tuple[int, float, float]]:
        return {(a, round(box.length(a), 1), round(edge, 1)) for a in (0, 1) for edge in box.span(1 - a)}

    def girths(block: Block) -> set[tuple[int, float, Style]]:
        return {
            (a, round(block.box.length(a), 1), block.style) for a in (0, 1) if block.box.length(a) > 1.2 * em
        }

    oblong = [
        b.box for b in marks.blocks if not is_square(b.box) and max(b.box.width, b.box.height) > 0.7 * em
    ]
    bars = set().union(*map(footings, oblong))
    floating = {girth for block in marks.blocks if not is_square(block.box) for girth in girths(block)}
    blocks = []
    for block in marks.blocks:
        if is_square(block.box) and not footings(block.box) & bars and not girths(block) & floating:
            marks.markers.append(Marker(block.box, block.box.center, "square", replace(block.style, dash=())))
        else:
            blocks.append(block)
    marks.blocks = blocks
