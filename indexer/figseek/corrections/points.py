"""Edits of points, and the measuring of a point at its place."""

import bisect
from collections import defaultdict

from figseek.corrections import edits
from figseek.corrections.ruler import Ruler, along, direction_of, ruler_of
from figseek.corrections.targets import chart_of, point_of, series_of, within
from figseek.errors import UsageError
from figseek.geometry import XY
from figseek.model import Chart, Figure, Point, Series


def add_point(figure: Figure, edit: edits.AddPoint) -> None:
    chart, series = chart_of(figure, edit), series_of(figure, edit)
    point = Point(x="", y=edit.y, printed=edit.y is not None)
    if edit.position:
        point.position = within(figure, edit.position)
        point.x = _x_at(chart, point.position, otherwise="")
    elif edit.x is None:
        raise UsageError("A new point needs a position or an x.")
    if edit.x is not None:
        point.x = _typed_x(chart, edit.x)
    series.points.insert(_place_in_order(chart, series, point), point)
    _measure_y(chart, series, point)


def set_point(figure: Figure, edit: edits.SetPoint) -> None:
    point, changes = point_of(figure, edit), edit.changes(clearable=("y",))
    if "x" in changes:
        point.x = _typed_x(chart_of(figure, edit), changes["x"])
    if "y" in changes:
        point.y, point.printed = edit.y, edit.y is not None


def move_point(figure: Figure, edit: edits.MovePoint) -> None:
    chart, series, point = chart_of(figure, edit), series_of(figure, edit), point_of(figure, edit)
    point.position = within(figure, edit.position)
    if not _keeps_x(chart, series, point):
        point.x = _x_at(chart, point.position, otherwise=point.x)
    if ruler_of(chart, series.axis):
        point.printed = False
        _measure_y(chart, series, point)


def delete_point(figure: Figure, edit: edits.DeletePoint) -> None:
    point_of(figure, edit)
    del series_of(figure, edit).points[edit.point]


def is_stacked(chart: Chart, series: Series) -> bool:
    return chart.stacked and series.type in (None, chart.type)


def measure_stacks(chart: Chart, axis: str, ruler: Ruler, *, only: str | float | None = None) -> None:
    """A segment's position is its outer end, so its value is the step from the end below it."""
    stacks: dict[tuple[str | float, bool], list[tuple[float, Point]]] = defaultdict(list)
    for series in chart.series:
        if series.axis == axis and is_stacked(chart, series):
            for point in series.points:
                if point.position and only in (None, point.x):
                    end = ruler.value(point.position)
                    stacks[point.x, end < 0].append((end, point))
    for stack in stacks.values():
        base = 0.0
        for end, point in sorted(stack, key=lambda entry: abs(entry[0])):
            if not point.printed:
                point.y = end - base if ruler.log else round(end - base, ruler.decimals)
            base = end


def _measure_y(chart: Chart, series: Series, point: Point) -> None:
    ruler = ruler_of(chart, series.axis)
    if not ruler or not point.position:
        return
    if is_stacked(chart, series):
        measure_stacks(chart, series.axis, ruler, only=point.x)
    elif not point.printed:
        point.y = ruler.value(point.position)


def _keeps_x(chart: Chart, series: Series, point: Point) -> bool:
    """A bar is dragged to mend its height, and may well be snapped to one of its corners."""
    free = (series.type or chart.type) in ("line", "scatter", "area") and not is_stacked(chart, series)
    return point.x != "" and (not free or isinstance(point.x, str))


def _x_at(chart: Chart, position: XY, *, otherwise: str | float) -> str | float:
    if ruler := ruler_of(chart, "x"):
        return ruler.value(position)
    direction = direction_of(chart, "x", chart.x_axis)
    named = [(tick.position, tick.label) for tick in chart.x_axis.ticks if tick.position]
    if not named:
        return otherwise
    return min(named, key=lambda tick: abs(along(direction, tick[0]) - along(direction, position)))[1]


def _typed_x(chart: Chart, x: str | float) -> str | float:
    scale = chart.x_axis.scale
    if isinstance(x, str) and scale in ("linear", "log"):
        raise UsageError(f"The x axis is numeric, and “{x}” is not a number.")
    return f"{x:.15g}" if scale == "category" and not isinstance(x, str) else x


def _place_in_order(chart: Chart, series: Series, point: Point) -> int:
    """Where a new point goes, so that a curve does not double back."""
    xs = [other.x for other in series.points if not isinstance(other.x, str)]
    if not isinstance(point.x, str) and len(xs) == len(series.points):
        return _place_among(xs, point.x)
    direction = direction_of(chart, "x", chart.x_axis)
    distances = [along(direction, other.position) for other in series.points if other.position]
    if point.position and len(distances) == len(series.points) and chart.type != "pie":
        return _place_among(distances, along(direction, point.position))
    return len(series.points)


def _place_among(keys: list[float], key: float) -> int:
    if len(keys) > 1 and keys[0] > keys[-1]:
        return bisect.bisect(keys, -key, key=lambda other: -other)
    return bisect.bisect(keys, key)
