"""Applies edits to a copy of a figure."""

from collections.abc import Callable, Iterable
from typing import Any

from figseek.corrections import calibration, points, structure, texts
from figseek.corrections.edits import Edit
from figseek.describe import describe_figure
from figseek.model import Figure

_HANDLERS: dict[str, Callable[[Figure, Any], None]] = {
    "set_figure": structure.set_figure,
    "add_chart": structure.add_chart,
    "set_chart": structure.set_chart,
    "confirm_chart": structure.confirm_chart,
    "delete_chart": structure.delete_chart,
    "set_axis": structure.set_axis,
    "calibrate_axis": calibration.calibrate_axis,
    "add_series": structure.add_series,
    "set_series": structure.set_series,
    "delete_series": structure.delete_series,
    "add_point": points.add_point,
    "set_point": points.set_point,
    "move_point": points.move_point,
    "delete_point": points.delete_point,
    "add_text": texts.add_text,
    "set_text": texts.set_text,
    "delete_text": texts.delete_text,
}


def apply_edits(figure: Figure, edits: Iterable[Edit]) -> Figure:
    """The figure after all the edits, in order, newly described. Raises UsageError if one cannot be made."""
    corrected = figure.model_copy(deep=True)
    for edit in edits:
        _HANDLERS[edit.op](corrected, edit)
    corrected.description = describe_figure(corrected)
    return corrected
