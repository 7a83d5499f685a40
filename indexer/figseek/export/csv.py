"""Chart data as CSV that no spreadsheet takes for formulas."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from figseek.describe.terms import value_axis
from figseek.export.markup import clean
from figseek.model import Chart, Document, Figure

Cell = str | float | None
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?%?")
FIGURE_COLUMNS = (
    *("chart", "type", "confidence", "series", "x", "y", "x_title", "y_title", "x_unit", "y_unit"),
    *("error_low", "error_high", "x_error_low", "x_error_high", "bin_low", "bin_high"),
    *("whisker_low", "q1", "q3", "whisker_high"),
)
DOCUMENT_COLUMNS = ("source", "page", "figure", "figure_id", *FIGURE_COLUMNS)


def _cell(value: Cell) -> str:
    if not isinstance(value, str):
        return "" if value is None else f"{value:.12g}"
    return clean(f"'{value}" if _FORMULA.match(value) and not _NUMBER.fullmatch(value) else value)


def csv_text(rows: Iterable[Iterable[Cell]]) -> str:
    """Text that starts like a formula gets an apostrophe in front. Numbers stay numbers."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    return buffer.getvalue()


def _chart_rows(number: int, chart: Chart) -> Iterator[list[Cell]]:
    for series in chart.series:
        axis = value_axis(chart, series)
        for point in series.points:
            box = point.quartiles
            yield [
                *(number, series.type or chart.type, chart.confidence, series.name, point.x, point.y),
                *(chart.x_axis.title, axis.title, chart.x_axis.unit, axis.unit),
                *(end for pair in (point.error, point.x_error, point.bin) for end in pair or (None, None)),
                *((box.low, box.q1, box.q3, box.high) if box else [None] * 4),
            ]


def _figure_rows(figure: Figure) -> Iterator[list[Cell]]:
    for number, chart in enumerate(figure.charts, 1):
        yield from _chart_rows(number, chart)


def figure_csv(figure: Figure) -> str:
    """A header and one row per point."""
    return csv_text([FIGURE_COLUMNS, *_figure_rows(figure)])


def document_csv(document: Document) -> str:
    """One row per point, without the header of DOCUMENT_COLUMNS."""
    return csv_text(
        [document.source, figure.page, figure.number, figure.id, *row]
        for figure in document.figures
        for row in _figure_rows(figure)
    )
