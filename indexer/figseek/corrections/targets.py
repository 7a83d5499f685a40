"""Finds the part of a figure that an edit names, or says why there is none."""

from typing import TypeVar

from figseek.corrections.edits import AxisName, ChartEdit, PointEdit, SeriesEdit
from figseek.errors import UsageError
from figseek.geometry import XY, Box
from figseek.model import Axis, Chart, Figure, Point, Series

MARGIN = 0.05  # how far outside the figure a position may lie, as a share of its size

T = TypeVar("T")


def item_at(items: list[T], index: int, noun: str) -> T:
    if index >= len(items):
        raise UsageError(f"There is no {noun} {index}: there are {len(items)}, counted from 0.")
    return items[index]


def chart_of(figure: Figure, edit: ChartEdit) -> Chart:
    return item_at(figure.charts, edit.chart, "chart")


def series_of(figure: Figure, edit: SeriesEdit) -> Series:
    return item_at(chart_of(figure, edit).series, edit.series, "series")


def point_of(figure: Figure, edit: PointEdit) -> Point:
    return item_at(series_of(figure, edit).points, edit.point, "point")


def axis_of(chart: Chart, name: AxisName) -> Axis:
    """The second value axis is made when it is first named."""
    if name == "y2":
        chart.y2_axis = chart.y2_axis or Axis()
        return chart.y2_axis
    return chart.x_axis if name == "x" else chart.y_axis


def within(figure: Figure, position: XY) -> XY:
    box = Box(*figure.bbox)
    if not box.grown(MARGIN * box.width, MARGIN * box.height).holds(position):
        raise UsageError(f"The position ({position[0]:g}, {position[1]:g}) lies outside the figure.")
    return position
