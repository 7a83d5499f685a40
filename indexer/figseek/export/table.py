"""A chart as a table for people: a row per x, a column per series."""

from collections import Counter
from dataclasses import dataclass

from figseek.describe.english import one_line
from figseek.describe.numbers import format_number
from figseek.describe.terms import series_name, value_axis
from figseek.model import Chart, Point, Series


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]

    def head(self, most: int) -> tuple["Table", str | None]:
        """The first rows, and a note if that leaves any out."""
        note = f"The first {most} of {len(self.rows):,} rows." if len(self.rows) > most else None
        return Table(self.header, self.rows[:most]), note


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


def chart_table(chart: Chart) -> Table:
    """Series that share few of their xs, as in a scatter plot, are listed one after the other instead."""
    x_title = one_line(
        chart.x_axis.title or ("Category" if chart.x_axis.scale in ("category", None) else "x")
    )
    y_title = one_line(chart.y_axis.title or "Value")
    names = [column_name(chart, index) for index in range(len(chart.series))]
    cells: dict[tuple[str, int], dict[int, str]] = {}
    flat = []
    for column, series in enumerate(chart.series):
        repeats: Counter[str] = Counter()
        for point in series.points:
            x, y = x_text(chart, point), y_text(chart, series, point)
            repeats[x] += 1
            cells.setdefault((x, repeats[x]), {})[column] = y
            flat.append([names[column], x, y])
    if len(names) > 1 and len(flat) < 0.6 * len(cells) * len(names):
        return Table(["Series", x_title, y_title], flat)
    if len(names) == 1 and not chart.series[0].name:
        names = [y_title]
    rows = [[x, *(row.get(column, "") for column in range(len(names)))] for (x, _), row in cells.items()]
    return Table([x_title, *names], rows)


def aligned(table: Table) -> str:
    """As plain text."""
    lines = [table.header, *table.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]).rstrip()
        for line in lines
    )
