"""A chart as a table for people: a row per x, a column per series."""

import re
from collections import Counter
from dataclasses import dataclass

from figseek.describe.english import one_line
from figseek.describe.numbers import format_number
from figseek.describe.terms import series_name, value_axis
from figseek.model import Axis, Chart, Point, Series

_FULL_ENOUGH = 0.6  # the share of cells that series must fill to stand side by side

Rows = list[tuple[str, dict[int, int]]]  # an x, and the index of its point in each series that has one


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]

    def head(self, most: int) -> tuple["Table", str | None]:
        """The first rows, and a note if that leaves any out."""
        note = f"The first {most} of {len(self.rows):,} rows." if len(self.rows) > most else None
        return Table(self.header, self.rows[:most]), note


def axis_title(axis: Axis) -> str | None:
    if axis.title and axis.unit and not re.search(rf"(?<!\w){re.escape(axis.unit)}(?!\w)", axis.title):
        return f"{axis.title} ({axis.unit})"
    return axis.title or axis.unit


def x_heading(chart: Chart) -> str:
    unnamed = "Category" if chart.x_axis.scale in ("category", None) else "x"
    return one_line(axis_title(chart.x_axis) or unnamed)


def y_heading(chart: Chart) -> str:
    return one_line(axis_title(chart.y_axis) or "Value")


def x_text(chart: Chart, point: Point) -> str:
    if point.bin:
        return " to ".join(format_number(edge, chart.x_axis) for edge in point.bin)
    return one_line(point.x) if isinstance(point.x, str) else format_number(point.x, chart.x_axis)


def y_text(chart: Chart, series: Series, point: Point) -> str:
    if point.y is None:
        return ""
    return format_number(point.y, None if point.printed else value_axis(chart, series))


def column_name(chart: Chart, index: int) -> str:
    return one_line(series_name(chart, index) or f"Series {index + 1}")


def column_heading(chart: Chart, index: int) -> str:
    alone = len(chart.series) == 1 and not chart.series[0].name
    return y_heading(chart) if alone else column_name(chart, index)


def row_groups(chart: Chart) -> list[tuple[list[int], Rows]]:
    """All series with their rows, or each by itself where they share few xs, as in a scatter plot."""
    xs = [[x_text(chart, point) for point in series.points] for series in chart.series]
    columns = list(range(len(xs)))
    together = _rows(chart, xs, columns)
    if sum(map(len, xs)) >= _FULL_ENOUGH * len(columns) * len(together):
        return [(columns, together)]
    return [([column], _rows(chart, xs, [column])) for column in columns]


def _rows(chart: Chart, xs: list[list[str]], columns: list[int]) -> Rows:
    """An x that a series repeats gets a row for each time."""
    rows: dict[tuple[str, int], dict[int, int]] = {}
    places: dict[tuple[str, int], str | float] = {}
    for column in columns:
        repeats = Counter[str]()
        for index, x in enumerate(xs[column]):
            repeats[x] += 1
            rows.setdefault((x, repeats[x]), {})[column] = index
            places[x, repeats[x]] = chart.series[column].points[index].x
    order = list(rows)
    if len(columns) > 1 and not any(isinstance(x, str) for x in places.values()):
        order.sort(key=lambda row: places[row])
    return [(row[0], rows[row]) for row in order]


def chart_table(chart: Chart) -> Table:
    """Series that cannot stand side by side are listed one after the other."""

    def value(column: int, row: dict[int, int]) -> str:
        series = chart.series[column]
        return y_text(chart, series, series.points[row[column]]) if column in row else ""

    groups = row_groups(chart)
    names = [column_heading(chart, index) for index in range(len(chart.series))]
    if len(groups) > 1:
        listed = [[names[column], x, value(column, row)] for (column,), rows in groups for x, row in rows]
        return Table(["Series", x_heading(chart), y_heading(chart)], listed)
    columns, rows = groups[0]
    cells = [[x, *(value(column, row) for column in columns)] for x, row in rows]
    return Table([x_heading(chart), *names], cells)


def aligned(table: Table) -> str:
    """As plain text."""
    lines = [table.header, *table.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]).rstrip()
        for line in lines
    )
