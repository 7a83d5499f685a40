"""Turns places in the picture into an axis' values and back, from the axis' stored ticks."""

import math
import statistics
from dataclasses import dataclass

from figseek.corrections.edits import LARGEST_VALUE, AxisName
from figseek.errors import UsageError
from figseek.geometry import XY
from figseek.model import Axis, Chart

STEEPEST_SKEW = math.radians(6)  # ticks on a steeper line do not lie along the axis
STRAIGHT = 0.003  # how far a tick may stray from the axis, as a share of the axis' length
DIGITS = 5  # significant digits of the axis' span that a measured value keeps


@dataclass(frozen=True)
class Ruler:
    direction: XY  # a unit vector along the axis
    slope: float  # value, or decades, per unit of distance
    offset: float
    log: bool
    decimals: int

    def distance(self, position: XY) -> float:
        return along(self.direction, position)

    def value_at(self, distance: float) -> float:
        reading = self.slope * distance + self.offset
        if abs(reading) > (math.log10(LARGEST_VALUE) if self.log else LARGEST_VALUE):
            raise UsageError("The axis gives an impossible value there. Calibrate it again.")
        return float(f"{10**reading:.{DIGITS}g}") if self.log else round(reading, self.decimals) + 0.0

    def value(self, position: XY) -> float:
        return self.value_at(self.distance(position))

    def distance_of(self, value: float) -> float | None:
        if self.log and value <= 0:
            return None
        return ((math.log10(value) if self.log else value) - self.offset) / self.slope


def along(direction: XY, position: XY) -> float:
    return direction[0] * position[0] + direction[1] * position[1]


def direction_of(chart: Chart, name: AxisName, axis: Axis) -> XY:
    """Level or upright, unless the ticks lie on one slightly turned line, as in a skewed scan."""
    square = (1.0, 0.0) if (name == "x") != chart.horizontal else (0.0, 1.0)
    places = sorted((t.position for t in axis.ticks if t.position), key=lambda place: along(square, place))
    length = math.dist(places[0], places[-1]) if places else 0
    if not length:
        return square
    dx, dy = (places[-1][0] - places[0][0]) / length, (places[-1][1] - places[0][1]) / length
    strays = [along((-dy, dx), place) for place in places]
    straight = max(strays) - min(strays) <= STRAIGHT * length
    return (dx, dy) if straight and along(square, (dx, dy)) >= math.cos(STEEPEST_SKEW) else square


def ruler_of(chart: Chart, name: AxisName) -> Ruler | None:
    """None where the axis has no two ticks with a place and a value."""
    axis = {"x": chart.x_axis, "y": chart.y_axis, "y2": chart.y2_axis}[name]
    if axis is None or axis.scale == "category" or chart.type == "pie":
        return None
    if chart.type == "heatmap" and name != "x":
        return None  # its values are colours
    log, direction = axis.scale == "log", direction_of(chart, name, axis)
    known = [
        (along(direction, tick.position), math.log10(tick.value) if log else tick.value)
        for tick in axis.ticks
        if tick.position and tick.value is not None and (tick.value > 0 or not log)
    ]
    distances, readings = [d for d, _ in known], [r for _, r in known]
    try:
        slope, offset = statistics.linear_regression(distances, readings)
    except statistics.StatisticsError:
        return None
    if not slope or max(readings) == min(readings):
        return None
    decimals = DIGITS - 1 - math.floor(math.log10(max(readings) - min(readings)))
    return Ruler(direction, slope, offset, log, decimals)
