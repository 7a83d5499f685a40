"""A chart's values as table cells that know their points."""

from collections import Counter
from typing import NamedTuple

from figseek.describe import format_number
from figseek.describe.terms import value_axis
from figseek.export.plot import axis_title, telling_colors
from figseek.export.table import column_name, x_text, y_text
from figseek.model import Chart, Point, Series

MOST_CELLS = 3000  # of one chart; the downloads have them all
FEWEST_ROWS = 20
FULL_ENOUGH = 0.6  # the share of cells that series must fill to stand in one table


class Column(NamedTuple):
    series: int
    name: str
    color: str


class Cell(NamedTuple):
    point: int
    value: str
    note: str


class Grid(NamedTuple):
    x_title: str
    columns: list[Column]
    rows: list[tuple[str, dict[int, Cell]]]  # an x, and its cells by series
    left_out: int  # rows


def grids_of(chart: Chart) -> list[Grid]:
    """One for all series, or one for each where they share few of their xs, as in a scatter plot."""
    colors = telling_colors([series.color for series in chart.series])
    columns = [Column(index, _heading(chart, index), color) for index, color in enumerate(colors)]
    if not columns:
        return []
    whole = _grid(chart, columns)
    points = sum(len(series.points) for series in chart.series)
    if points >= FULL_ENOUGH * len(columns) * (len(whole.rows) + whole.left_out):
        return [whole]
    return [_grid(chart, [column]) for column in columns]


def _heading(chart: Chart, index: int) -> str:
    if len(chart.series) == 1 and not chart.series[0].name:
        return axis_title(chart.y_axis) or "Value"
    return column_name(chart, index)


def _grid(chart: Chart, columns: list[Column]) -> Grid:
    rows: dict[tuple[str, int], dict[int, Cell]] = {}
    places: dict[tuple[str, int], str | float] = {}
    for column in columns:
        series, repeats = chart.series[column.series], Counter[str]()
        for index, point in enumerate(series.points):
            x = x_text(chart, point)
            repeats[x] += 1
            cell = Cell(index, y_text(chart, series, point), _note(chart, series, point))
            rows.setdefault((x, repeats[x]), {})[column.series] = cell
            places[x, repeats[x]] = point.x
    order = list(rows)
    if len(columns) > 1 and not any(isinstance(x, str) for x in places.values()):
        order.sort(key=lambda row: places[row])
    most = max(MOST_CELLS // len(chart.series), FEWEST_ROWS)
    title = axis_title(chart.x_axis) or ("Category" if chart.x_axis.scale in ("category", None) else "x")
    return Grid(title, columns, [(row[0], rows[row]) for row in order[:most]], max(len(order) - most, 0))


def _note(chart: Chart, series: Series, point: Point) -> str:
    ends = (point.quartiles.q1, point.quartiles.q3) if point.quartiles else point.error
    if ends is None:
        return point.label or ""
    span = " to ".join(format_number(end, value_axis(chart, series)) for end in ends)
    return f"quartiles {span}" if point.quartiles else span
