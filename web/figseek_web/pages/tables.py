"""A chart's values as table cells that know their points."""

from collections import Counter
from typing import NamedTuple

from figseek.describe import format_number
from figseek.describe.terms import value_axis
from figseek.export.plot import axis_title, telling_colors
from figseek.export.table import column_name, x_text, y_text
from figseek.model import Chart, Point, Series

MOST_CELLS = 3000  # of one figure; the downloads have them all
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


Rows = list[tuple[str, dict[int, int]]]  # an x, and the index of its point in each series


def grids_of(chart: Chart, panels: int = 1) -> list[Grid]:
    """One for all series, or one for each where they share few of their xs, as in a scatter plot."""
    colors = telling_colors([series.color for series in chart.series])
    columns = [Column(index, _heading(chart, index), color) for index, color in enumerate(colors)]
    if not columns:
        return []
    xs = [[x_text(chart, point) for point in series.points] for series in chart.series]
    most = max(MOST_CELLS // panels // len(columns), FEWEST_ROWS)
    together = _rows(chart, xs, columns)
    if sum(map(len, xs)) >= FULL_ENOUGH * len(columns) * len(together):
        return [_grid(chart, columns, together, most)]
    return [_grid(chart, [column], _rows(chart, xs, [column]), most) for column in columns]


def _heading(chart: Chart, index: int) -> str:
    if len(chart.series) == 1 and not chart.series[0].name:
        return axis_title(chart.y_axis) or "Value"
    return column_name(chart, index)


def _rows(chart: Chart, xs: list[list[str]], columns: list[Column]) -> Rows:
    """An x that a series repeats gets a row for each time."""
    rows: dict[tuple[str, int], dict[int, int]] = {}
    places: dict[tuple[str, int], str | float] = {}
    for column in columns:
        repeats = Counter[str]()
        for index, x in enumerate(xs[column.series]):
            repeats[x] += 1
            rows.setdefault((x, repeats[x]), {})[column.series] = index
            places[x, repeats[x]] = chart.series[column.series].points[index].x
    order = list(rows)
    if len(columns) > 1 and not any(isinstance(x, str) for x in places.values()):
        order.sort(key=lambda row: places[row])
    return [(row[0], rows[row]) for row in order]


def _grid(chart: Chart, columns: list[Column], rows: Rows, most: int) -> Grid:
    title = axis_title(chart.x_axis) or ("Category" if chart.x_axis.scale in ("category", None) else "x")
    shown = [(x, {s: _cell(chart, chart.series[s], p) for s, p in row.items()}) for x, row in rows[:most]]
    return Grid(title, columns, shown, len(rows) - len(shown))


def _cell(chart: Chart, series: Series, index: int) -> Cell:
    point = series.points[index]
    return Cell(index, y_text(chart, series, point), _note(chart, series, point))


def _note(chart: Chart, series: Series, point: Point) -> str:
    ends = (point.quartiles.q1, point.quartiles.q3) if point.quartiles else point.error
    if ends is None:
        return point.label or ""
    span = " to ".join(format_number(end, value_axis(chart, series)) for end in ends)
    return f"quartiles {span}" if point.quartiles else span
