"""True and read series in one plain form."""

from typing import NamedTuple

from figseek.model import Chart
from figseek.truth.evaluate.records import Record

Pair = tuple[str | float, float]


class Column(NamedTuple):
    name: str
    points: list[Pair]


def true_table(record: Record) -> list[Column]:
    return [Column(series.name or "", list(series.points)) for series in record.series or []]


def read_table(chart: Chart | None) -> list[Column]:
    return [
        Column(series.name or "", [(point.x, point.y) for point in series.points if point.y is not None])
        for series in (chart.series if chart else [])
    ]


def transposed(table: list[Column]) -> list[Column]:
    """Published tables do not say which way they were drawn."""
    rows: dict[str, list[Pair]] = {}
    for name, points in table:
        for x, y in points:
            rows.setdefault(str(x), []).append((name, y))
    return [Column(name, points) for name, points in rows.items()]
