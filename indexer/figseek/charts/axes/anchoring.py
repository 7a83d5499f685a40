"""Moves a ruler from the places of its labels to the tick marks and grid lines that they name."""

from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.scales import fit_scale
from figseek.charts.axes.structure import Structure
from figseek.charts.labelling.texts import is_level
from figseek.geometry import Box

# In font sizes.
_LABEL_GAP = 2.5
_OFFSET = 1.1
_OFF_CENTRE = 0.6
_SCATTER = 0.22


def face_plot(ruler: Ruler, structure: Structure) -> None:
    """Decide on which side of the labels their plot lies: where the ticks or the axis line are nearer."""
    usual = 1 if ruler.axis == 1 else -1
    gaps = {}
    for ruler.inward in (usual, -usual):
        ends = [_gap(ruler, mark) for _, mark in _matched(ruler, structure)]
        ticks = [sorted(ends)[len(ends) // 2]] if len(ends) > max(1, 0.6 * len(ruler.ticks)) else []
        lines = [_gap(ruler, line) for line in spines(ruler, structure)]
        gaps[ruler.inward] = min([gap + ruler.size for gap in lines] + ticks, default=9 * ruler.size)
    ruler.inward = usual if gaps[usual] <= gaps[-usual] + 0.2 * ruler.size else -usual


def spines(ruler: Ruler, structure: Structure) -> list[Box]:
    """The lines that run beside the labels for most of their length, nearest first."""
    (low, high), size, edge = ruler.span, ruler.size, ruler.edge
    found = [
        line
        for line in structure.lines(ruler.axis)
        if -0.3 * size < ruler.inward * (line[1 - ruler.axis] - edge) < _LABEL_GAP * size
        and min(line[ruler.axis + 2], high) - max(line[ruler.axis], low) > 0.7 * (high - low)
    ]
    return sorted(found, key=lambda line: _gap(ruler, line))


def anchor_ruler(ruler: Ruler, structure: Structure) -> None:
    matched = _matched(ruler, structure)
    if len(matched) < max(2, 0.5 * len(ruler.ticks)):
        return
    if not ruler.scale:
        for index, mark in matched:
            ruler.ticks[index].at = mark[ruler.axis]
        return
    pairs = [(mark[ruler.axis], ruler.ticks[index].value or 0) for index, mark in matched]
    while scale := fit_scale([at for at, _ in pairs], [value for _, value in pairs], ruler.scale.log):
        errors = [abs(scale.position(value) - at) for at, value in pairs]
        if max(errors) <= structure.tolerance / 2 or len(pairs) <= max(3, 0.7 * len(matched)):
            ruler.scale, ruler.anchored, ruler.misfit = scale, True, max(errors)
            for tick in ruler.ticks:
                tick.at = scale.position(tick.value or 0)
            return
        del pairs[errors.index(max(errors))]


def _gap(ruler: Ruler, line: Box) -> float:
    """From the labels to a line's nearer end; zero where the line passes under them."""
    return max(0.0, min(ruler.inward * (end - ruler.edge) for end in line.span(1 - ruler.axis)))


def _matched(ruler: Ruler, structure: Structure) -> list[tuple[int, Box]]:
    """A mark for each tick, all at one offset from their labels. Of minor and major ticks, the longer."""
    axis, size, edge = ruler.axis, ruler.size, ruler.edge
    places = [ruler.scale.position(t.value or 0) if ruler.scale else t.at for t in ruler.ticks]
    centred = axis == 0 and all(is_level(tick.label) for tick in ruler.ticks)
    reach = min(
        (_OFF_CENTRE if centred else _OFFSET) * size,
        (0.45 if ruler.scale and not centred else 0.3) * ruler.step,
    )
    marks = [
        line
        for line in structure.lines(1 - axis)
        if min(places) - reach <= line[axis] <= max(places) + reach
        and 0.1 * size < max(ruler.inward * (end - edge) for end in line.span(1 - axis))
        and min(ruler.inward * (end - edge) for end in line.span(1 - axis)) < _LABEL_GAP * size
    ]
    near = [[mark for mark in marks if abs(mark[axis] - place) <= reach] for place in places]
    offsets = {round(m[axis] - place, 1) for place, own in zip(places, near, strict=True) for m in own[:12]}

    def at_offset(offset: float) -> list[tuple[int, Box]]:
        nearest = [
            min(own, key=lambda m: abs(m[axis] - p - offset), default=None)
            for p, own in zip(places, near, strict=True)
        ]
        return [
            (index, mark)
            for index, mark in enumerate(nearest)
            if mark and abs(mark[axis] - places[index] - offset) < max(_SCATTER * size, structure.tolerance)
        ]

    def merit(offset: float) -> tuple[int, float]:
        found = at_offset(offset)
        length = sum(min(mark.length(1 - axis), size) for _, mark in found) / (len(found) or 1)
        return len(found), 3 * length - abs(offset)

    return at_offset(max(sorted(offsets), key=merit)) if offsets else []
