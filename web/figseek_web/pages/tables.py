"""A chart's values as table cells that know their points."""

from typing import NamedTuple

from figseek.describe import format_number
from figseek.describe.terms import value_axis
from figseek.export.plot import telling_colors
from figseek.export.table import Rows, column_heading, row_groups, x_heading, y_text
from figseek.model import Chart, Point, Series

MOST_CELLS = 3000  # of one figure; the downloads have them all
FEWEST_ROWS = 20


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


def grids_of(chart: Chart, panels: int = 1) -> list[Grid]:
    colors = telling_colors([series.color for series in chart.series])
    columns = [Column(index, column_heading(chart, index), color) for index, color in enumerate(colors)]
    if not columns:
        return []
    most = max(MOST_CELLS // panels // len(columns), FEWEST_ROWS)
    return [_grid(chart, [columns[i] for i in indexes], rows, most) for indexes, rows in row_groups(chart)]


def _grid(chart: Chart, columns: list[Column], rows: Rows, most: int) -> Grid:
    shown = [(x, {s: _cell(chart, chart.series[s], p) for s, p in row.items()}) for x, row in rows[:most]]
    return Grid(x_heading(chart), columns, shown, len(rows) - len(shown))


def _cell(chart: Chart, series: Series, index: int) -> Cell:
    point = series.points[index]
    return Cell(index, y_text(chart, series, point), _note(chart, series, point))


def _note(chart: Chart, series: Series, point: Point) -> str:
    ends = (point.quartiles.q1, point.quartiles.q3) if point.quartiles else point.error
    if ends is None:
        return point.label or ""
    span = " to ".join(format_number(end, value_axis(chart, series)) for end in ends)
    return f"quartiles {span}" if point.quartiles else span
