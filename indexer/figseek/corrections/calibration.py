"""Sets an axis from two ticks and measures its values again."""

from collections.abc import Callable

from figseek.corrections import edits
from figseek.corrections.points import is_stacked, measure_stacks
from figseek.corrections.ruler import Ruler, along, direction_of, ruler_of
from figseek.corrections.targets import axis_of, chart_of, within
from figseek.errors import UsageError
from figseek.geometry import Box
from figseek.model import Chart, Figure, Point, Quartiles, Tick

SHORTEST_BASE = 0.02  # between the two ticks, as a share of the figure's shorter side
CLICK_ERROR = 0.002  # how well a place can be picked, as a share of the figure's shorter side

Convert = Callable[[float], float]


def calibrate_axis(figure: Figure, edit: edits.CalibrateAxis) -> None:
    chart = chart_of(figure, edit)
    axis, box = axis_of(chart, edit.axis), Box(*figure.bbox)
    side = min(box.width, box.height)
    old = ruler_of(chart, edit.axis)
    axis.ticks, axis.scale = _ticks(figure, chart, edit, SHORTEST_BASE * side), edit.scale
    new = ruler_of(chart, edit.axis)
    if new is None:
        raise UsageError(f"This {chart.type} chart has no {edit.axis} axis that can be calibrated.")
    grain = axis.resolution / abs(old.slope) if old and axis.resolution else CLICK_ERROR * side
    axis.resolution = grain * abs(new.slope)
    if edit.axis == "x":
        for series in chart.series:
            for point in series.points:
                _measure_x(point, new, _converter(old, new))
    else:
        _measure_values(chart, edit.axis, new, _converter(old, new))


def _ticks(figure: Figure, chart: Chart, edit: edits.CalibrateAxis, shortest: float) -> list[Tick]:
    """The second tick is moved onto the axis through the first, so a click beside it does no harm."""
    first, second = edit.ticks
    direction = direction_of(chart, edit.axis, axis_of(chart, edit.axis))
    start = within(figure, first.position)
    base = along(direction, within(figure, second.position)) - along(direction, start)
    if abs(base) <= shortest:
        raise UsageError("The two ticks are too close together along the axis.")
    if first.value == second.value:
        raise UsageError("The two ticks need different values.")
    if edit.scale == "log" and min(first.value, second.value) <= 0:
        raise UsageError("A logarithmic axis needs values above zero.")
    end = start[0] + base * direction[0], start[1] + base * direction[1]
    ticks = sorted([(first.value, start), (second.value, end)])
    return [Tick(label=f"{value:.15g}", value=value, position=place) for value, place in ticks]


def _converter(old: Ruler | None, new: Ruler) -> Convert:
    """For values without a position of their own, such as the ends of an error bar."""

    def convert(value: float) -> float:
        distance = old.distance_of(value) if old else None
        return value if distance is None else new.value_at(distance)

    return convert


def _span(ends: tuple[float, float] | None, convert: Convert) -> tuple[float, float] | None:
    if ends is None:
        return None
    low, high = sorted(map(convert, ends))
    return low, high


def _measure_x(point: Point, ruler: Ruler, convert: Convert) -> None:
    if point.position:
        point.x = ruler.value(point.position)
    elif isinstance(point.x, str):
        raise UsageError(f"The point “{point.x}” has no place in the picture to measure. Delete it first.")
    else:
        point.x = convert(point.x)
    point.x_error, point.bin = _span(point.x_error, convert), _span(point.bin, convert)


def _measure_values(chart: Chart, axis: str, ruler: Ruler, convert: Convert) -> None:
    for series in (series for series in chart.series if series.axis == axis):
        for point in series.points:
            point.error = _span(point.error, convert)
            if point.quartiles:
                low, q1, q3, high = sorted(convert(value) for _, value in point.quartiles)
                point.quartiles = Quartiles(low=low, q1=q1, q3=q3, high=high)
            if point.printed or is_stacked(chart, series):
                continue
            if point.position:
                point.y = ruler.value(point.position)
            elif point.y is not None:
                point.y = convert(point.y)
    measure_stacks(chart, axis, ruler)
