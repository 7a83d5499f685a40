"""What every redrawing of a chart must decide: categories, colours and where stacked values sit."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass

from figseek.describe.numbers import format_number
from figseek.export.table import column_name
from figseek.model import Chart, ChartType, Point, Series

PALETTE = (
    *("#3b7dd8", "#e8833a", "#2e9e6f", "#d64f5f", "#8e6bc9", "#a6784e"),
    *("#d873b8", "#2aa7b8", "#b3a21c", "#7d8794"),
)
BAR_LIKE = ("bar", "histogram", "box")
_STACKABLE = ("bar", "histogram", "area")
_LARGEST = 1e150  # so that sums and differences stay finite
_LIGHTEST = 235


@dataclass(frozen=True)
class Entry:
    index: int  # in its series
    point: Point
    x: str | float
    value: float
    base: float | None  # where a stacked value starts

    @property
    def top(self) -> float:
        return self.value + (self.base or 0)


@dataclass(frozen=True)
class Layer:
    index: int
    series: Series
    name: str
    type: ChartType
    color: str
    entries: list[Entry]


def is_drawable(value: float | None) -> bool:
    return value is not None and math.isfinite(value) and abs(value) < _LARGEST


def _is_visible(color: str | None) -> bool:
    return bool(
        color and re.fullmatch("#[0-9a-fA-F]{6}", color) and min(bytes.fromhex(color[1:])) < _LIGHTEST
    )


def telling_colors(colors: list[str | None]) -> list[str]:
    """The figure's own colours if they tell things apart, as hatching or dashes may have done instead."""
    own = [color for color in colors if color and _is_visible(color)]
    return own if len(set(own)) == len(colors) else [PALETTE[i % len(PALETTE)] for i in range(len(colors))]


def entry_color(layer: Layer, entry: Entry) -> str:
    color = entry.point.color
    return color if color and _is_visible(color) else layer.color


def is_categorical(chart: Chart) -> bool:
    labelled = any(isinstance(point.x, str) for series in chart.series for point in series.points)
    return labelled or chart.x_axis.scale == "category" or chart.type in ("pie", "heatmap")


def _category(x: str | float) -> str:
    return x if isinstance(x, str) else format_number(x)


def categories(chart: Chart) -> list[str]:
    """In the order of the axis if it has them all, else as they come; bare numbers, such as years, rising."""
    found = dict.fromkeys(_category(point.x) for series in chart.series for point in series.points)
    ticks = dict.fromkeys(tick.label for tick in chart.x_axis.ticks)
    if found.keys() <= ticks.keys():
        return [label for label in ticks if label in found]
    merged = all(len(series.points) < len(found) for series in chart.series)
    if merged and all(re.fullmatch(r"-?\d+(\.\d+)?", label) for label in found):
        return sorted(found, key=float)
    return list(found)


def layers(chart: Chart) -> list[Layer]:
    categorical = is_categorical(chart)
    colors = telling_colors([series.color for series in chart.series])
    heights: defaultdict[tuple[object, ...], float] = defaultdict(float)
    result = []
    for number, series in enumerate(chart.series):
        kind = series.type or chart.type
        entries = []
        for index, point in enumerate(series.points):
            x = _category(point.x) if categorical else point.x
            if point.y is None or not is_drawable(point.y) or not (isinstance(x, str) or is_drawable(x)):
                continue
            base = None
            if chart.stacked and kind in _STACKABLE:
                stack = (kind, series.axis, x, point.y < 0)
                base = heights[stack]
                heights[stack] += point.y
            entries.append(Entry(index, point, x, point.y, base))
        result.append(Layer(number, series, column_name(chart, number), kind, colors[number], entries))
    return result
