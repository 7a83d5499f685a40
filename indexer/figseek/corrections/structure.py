"""Edits of a figure's kind, its panels, their axes' names and their series."""

from typing import Any

from pydantic import BaseModel

from figseek.corrections import edits
from figseek.corrections.targets import axis_of, chart_of, series_of
from figseek.model import Axis, Chart, Figure, Series

CATEGORICAL = ("bar", "pie", "box")


def set_figure(figure: Figure, edit: edits.SetFigure) -> None:
    _update(figure, edit.changes(clearable=("caption",)))
    if edit.kind not in (None, "chart"):
        figure.charts, figure.warnings = [], []


def add_chart(figure: Figure, edit: edits.AddChart) -> None:
    figure.kind = "chart"
    figure.charts.append(
        Chart(
            type=edit.type,
            bbox=figure.bbox,
            confidence=0,
            warnings=["The table is being entered and has not been confirmed."],
            x_axis=Axis(scale="category" if edit.type in CATEGORICAL else None),
            series=[Series(points=[])],
        )
    )


def set_chart(figure: Figure, edit: edits.SetChart) -> None:
    chart = chart_of(figure, edit)
    if edit.type not in (None, chart.type):
        chart.variant = None
    _update(chart, edit.changes(clearable=("title",)))


def confirm_chart(figure: Figure, edit: edits.ConfirmChart) -> None:
    chart = chart_of(figure, edit)
    chart.confidence, chart.warnings = 1.0, []
    if all(panel.confidence == 1 for panel in figure.charts):
        figure.warnings = []


def delete_chart(figure: Figure, edit: edits.DeleteChart) -> None:
    chart_of(figure, edit)
    del figure.charts[edit.chart]


def set_axis(figure: Figure, edit: edits.SetAxis) -> None:
    changes = edit.changes(clearable=("title", "unit"))
    _update(axis_of(chart_of(figure, edit), changes.pop("axis")), changes)


def add_series(figure: Figure, edit: edits.AddSeries) -> None:
    series = Series(points=[])
    _update(series, edit.changes())
    chart_of(figure, edit).series.append(series)


def set_series(figure: Figure, edit: edits.SetSeries) -> None:
    _update(series_of(figure, edit), edit.changes(clearable=("name", "color")))
    if edit.axis:
        axis_of(chart_of(figure, edit), edit.axis)


def delete_series(figure: Figure, edit: edits.DeleteSeries) -> None:
    series_of(figure, edit)
    del chart_of(figure, edit).series[edit.series]


def _update(target: BaseModel, changes: dict[str, Any]) -> None:
    """An emptied box in a form means that there is no such text."""
    for name, value in changes.items():
        setattr(target, name, value.strip() or None if isinstance(value, str) else value)
