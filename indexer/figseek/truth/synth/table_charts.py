"""Charts of a user's table."""

from collections.abc import Sequence

import numpy as np

from figseek.errors import UsageError
from figseek.model import Axis, Chart, ChartType, Point, Series
from figseek.truth.synth.colors import PALETTE_SIZE
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.statistics import box_point, histogram_points
from figseek.truth.synth.table import Table

_MOST_CATEGORIES = 60
_LEAST_SAMPLE = 5
_OF_ROWS = ("bar", "bar3d", "line", "scatter", "area", "pie", "pie3d", "doughnut")
_ONLY_IF_ASKED = ("heatmap", "histogram", "box")


def fitting_types(table: Table, asked: Sequence[str]) -> list[str]:
    """The types asked for, which must all suit the table; or else those that do."""
    for name in asked:
        if obstacle := _obstacle(table, name):
            raise UsageError(f"{table.path} cannot be drawn as {name}: {obstacle}")
    fitting = list(asked) or [name for name in _OF_ROWS if not _obstacle(table, name)]
    if not fitting:
        raise UsageError(
            f"{table.path} cannot be drawn: {_obstacle(table, 'bar')}; try --type histogram or box"
        )
    return fitting


def _obstacle(table: Table, name: str) -> str | None:
    values, rows = [value for column in table.columns for value in column], len(table.labels)
    round_, few = name in ("pie", "pie3d", "doughnut"), rows <= _MOST_CATEGORIES
    if name in ("histogram", "box"):
        enough = all(len(_present(column)) >= _LEAST_SAMPLE for column in table.columns)
        return None if enough else f"it takes at least {_LEAST_SAMPLE} values in each column"
    needs = [
        (name in _OF_ROWS + _ONLY_IF_ASKED, "that is not a chart"),
        (
            few or (table.xs and name in ("line", "scatter", "area")),
            f"it has more than {_MOST_CATEGORIES} labels",
        ),
        (name != "scatter" or table.xs, "its first column is not numbers"),
        (name not in ("line", "area") or rows > 1, "it has only one row"),
        (not (round_ or name in ("area", "heatmap")) or None not in values, "values are missing"),
        (not round_ or len(table.columns) == 1, "it has more than one column of values"),
        (not round_ or rows <= PALETTE_SIZE, f"it has more than {PALETTE_SIZE} rows"),
        (not round_ or min(_present(values)) > 0, "not all values are above zero"),
        (name != "area" or min(_present(values)) >= 0, "it has negative values"),
    ]
    return next((obstacle for met, obstacle in needs if not met), None)


def _present(values: list[float | None]) -> list[float]:
    return [value for value in values if value is not None]


def chart_from_table(table: Table, kind: ChartType, dice: Dice) -> Chart:
    several = len(table.columns) > 1
    names = [name or f"Series {index}" for index, name in enumerate(table.names[1:], 1)]
    chart = Chart(type=kind, title=table.title, series=[])
    chart.y_axis = Axis(title=None if several else table.names[1], scale="linear")
    if kind == "histogram":
        chosen = dice.randrange(len(names))
        chart.x_axis, chart.y_axis.title = Axis(title=table.names[chosen + 1], scale="linear"), "Count"
        chart.series = [Series(points=histogram_points(np.array(_present(table.columns[chosen])), 15))]
    elif kind == "box":
        chart.x_axis = Axis(scale="category")
        samples = (np.array(_present(column)) for column in table.columns)
        chart.series = [Series(points=list(map(box_point, names, samples)))]
    else:
        numbers = table.xs if kind in ("line", "area", "scatter") else None
        xs: Sequence[str | float] = numbers or table.labels
        chart.x_axis = Axis(title=table.names[0], scale="linear" if numbers else "category")
        order = np.argsort(numbers, kind="stable") if numbers else range(len(xs))
        for name, column in zip(names, table.columns, strict=True):
            points = [Point(x=xs[row], y=column[row]) for row in order]
            chart.series.append(Series(name=name if several or kind == "heatmap" else None, points=points))
        chart.horizontal = kind == "bar" and dice.chance(0.3)
        chart.stacked = several and kind in ("bar", "area") and dice.chance(0.4)
    return chart
