"""The plot areas that a ruler measures."""

from collections.abc import Iterator

from figseek.charts.axes.anchoring import spines
from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.structure import Structure, oriented
from figseek.geometry import Box

# In font sizes.
_LABEL_GAP = 3
_LEAST_SIDE = 3


def plots_of(ruler: Ruler, others: list[Ruler], structure: Structure, figure: Box) -> Iterator[Box]:
    """The plot beside the ruler, then those beyond it that share its labels."""
    limit = limit_of(ruler, others, structure, figure)
    depth = _Depth(ruler)
    crossing = _crossing(ruler, structure)
    first = [
        line
        for line in crossing
        if depth.near(line) < _LABEL_GAP * ruler.size
        and _LEAST_SIDE * ruler.size < depth.far(line) <= depth.of(limit) + ruler.size
    ]
    partner = _partner(ruler, others, depth.of(limit))
    spine = next(iter(spines(ruler, structure)), None)
    if not first and partner:  # axes that stand apart
        first = [
            line
            for line in crossing
            if line.overlap(partner.box, 1 - ruler.axis) > 0.5 * partner.box.length(1 - ruler.axis)
            and depth.far(line) <= depth.of(limit)
        ]
    ends = [depth.far(line) for line in first] + ([max(map(depth.of, partner.span))] if partner else [])
    far = max(ends, default=depth.of(limit))
    if first and not partner:
        far = _carried_on(ruler, first, crossing, depth.of(limit), structure)
    near = depth.near(spine) if spine else min(max(min(map(depth.near, first), default=0), 0), ruler.size)
    along = _extent(ruler, structure, [line for line in first if depth.far(line) > 0.8 * far], near, far)
    yield oriented(ruler.axis, along, (depth.at(near), depth.at(far)))

    width = far - near
    ruled = [line for line in crossing if _on_tick_or_end(line, ruler, along, structure.tolerance)]
    while beyond := [
        line
        for line in ruled
        if far + structure.tolerance < depth.near(line) < far + max(0.5 * width, 4 * ruler.size)
        and line.length(1 - ruler.axis) > 0.45 * width
        and depth.far(line) <= depth.of(limit) + ruler.size
    ]:
        near, far = min(map(depth.near, beyond)), max(map(depth.far, beyond))
        yield oriented(ruler.axis, along, (depth.at(near), depth.at(far)))


def _carried_on(
    ruler: Ruler, first: list[Box], crossing: list[Box], limit: float, structure: Structure
) -> float:
    """Where the plot ends. A lone line without ticks may be only the foot of its first bars."""
    depth, axis = _Depth(ruler), ruler.axis
    line = max(first, key=depth.far)
    far, foot = depth.far(line), line[axis]
    ticks = [
        stub
        for stub in structure.rules(axis)
        if stub.length(axis) < ruler.size and stub.grown(structure.tolerance).touches(line)
    ]
    ruled = [other for other in first if other.overlap(line, 1 - axis) > 0.9 * line.length(1 - axis)]
    if len(ticks) > 1 or any(abs(other[axis] - foot) > 2 * ruler.size for other in ruled):
        return far
    for piece in sorted(
        (each for each in crossing if abs(each[axis] - foot) < structure.tolerance), key=depth.near
    ):
        if depth.near(piece) < far + max(4 * ruler.size, 0.5 * far) and far < depth.far(piece) <= limit:
            far = depth.far(piece)
    return far


class _Depth:
    """Distances from a ruler's labels towards its plot."""

    def __init__(self, ruler: Ruler) -> None:
        self._edge, self._inward, self._across = ruler.edge, ruler.inward, 1 - ruler.axis

    def of(self, position: float) -> float:
        return self._inward * (position - self._edge)

    def at(self, depth: float) -> float:
        return self._edge + self._inward * depth

    def near(self, box: Box) -> float:
        return min(map(self.of, box.span(self._across)))

    def far(self, box: Box) -> float:
        return max(map(self.of, box.span(self._across)))


def limit_of(ruler: Ruler, others: list[Ruler], structure: Structure, figure: Box) -> float:
    """Where the next panel's own labels begin, or the figure ends."""
    depth = _Depth(ruler)
    starting = [line for line in _crossing(ruler, structure) if depth.near(line) < _LABEL_GAP * ruler.size]
    ruled = max(map(depth.far, starting), default=0)  # a few numbers within the plot's lines are its values
    blocking = [
        depth.near(other.box)
        for other in others
        if other.axis == ruler.axis
        and (other.anchored or len(other.ticks) > 3)
        and (depth.far(other.box) > ruled or len(other.ticks) > 3)
        and other.box.overlap(ruler.box, ruler.axis) > 0.5 * ruler.box.length(ruler.axis)
        and depth.near(other.box) > _LEAST_SIDE * ruler.size
    ]
    return depth.at(min([depth.far(figure), *blocking]))


def _margin(ruler: Ruler) -> float:
    """How far a plot may run past its last tick."""
    return max(1.25 * ruler.step, 2 * ruler.size)


def _crossing(ruler: Ruler, structure: Structure) -> list[Box]:
    """The lines that leave the ruler at right angles, without the frame round the labels too."""
    low, high = ruler.span
    depth, margin = _Depth(ruler), _margin(ruler)
    return [
        line
        for line in structure.lines(1 - ruler.axis)
        if low - margin <= line[ruler.axis] <= high + margin
        and (
            depth.near(line) > -0.5 * ruler.size
            or (ruler.anchored and _on_tick_or_end(line, ruler, (), structure.tolerance))
        )
    ]


def _on_tick_or_end(line: Box, ruler: Ruler, ends: tuple[float, ...], tolerance: float) -> bool:
    places = [*ends, *(tick.at for tick in ruler.ticks)]
    return any(abs(line[ruler.axis] - place) <= tolerance for place in places)


def _partner(ruler: Ruler, others: list[Ruler], limit: float) -> Ruler | None:
    """The numeric ruler of the plot's other axis."""
    depth, margin = _Depth(ruler), _margin(ruler) + 2 * ruler.size
    end = ruler.span[ruler.axis]  # the bottom of an upright ruler, the left of a level one
    fitting = [
        other
        for other in others
        if other.axis != ruler.axis
        and (other.anchored or len(other.ticks) > 2)
        and -ruler.size < other.inward * (end - other.edge) < margin
        and -ruler.size < min(map(depth.of, other.span)) < other.step + 4 * ruler.size
        and max(map(depth.of, other.span)) < limit + ruler.size
    ]
    return max(fitting, key=lambda other: len(other.ticks), default=None)


def _extent(
    ruler: Ruler, structure: Structure, crossing: list[Box], near: float, far: float
) -> tuple[float, float]:
    """Along the ruler: as far as its axis line or grid runs, or else to the lines that cross it."""
    low, high = ruler.span
    axis, depth, margin = ruler.axis, _Depth(ruler), _margin(ruler)
    slack = 0.5 * ruler.size
    running = [
        line
        for line in structure.lines(axis)
        if near - slack <= depth.near(line) <= far + slack
        and low - 2 * margin <= line[axis] <= low + slack
        and high - slack <= line[axis + 2] <= high + 2 * margin
    ]
    if running:
        line = min(running, key=depth.near)
        low, high = min(low, line[axis]), max(high, line[axis + 2])
        # Tick marks lengthen an axis line; the line that crosses it is the plot's true edge.
        low, high = (
            min(
                (c[axis] for c in crossing if abs(c[axis] - end) < slack),
                key=lambda at: abs(at - end),
                default=end,
            )
            for end in (low, high)
        )
    before = [line[axis] for line in crossing if line[axis] < low - structure.tolerance]
    after = [line[axis] for line in crossing if line[axis] > high + structure.tolerance]
    if not running or (abs(low - ruler.span[0]) < slack and abs(high - ruler.span[1]) < slack):
        closed = [
            any(abs(line[axis] - end) <= structure.tolerance for line in crossing) and bool(running)
            for end in (low, high)
        ]
        low = low if closed[0] else max(before, default=low)
        high = high if closed[1] else min(after, default=high)
    return low, high
