"""Edits of text boxes. What the chart took from a text follows the text."""

from figseek.corrections import edits
from figseek.corrections.targets import item_at, within
from figseek.errors import UsageError
from figseek.geometry import Box
from figseek.model import Axis, BBox, Chart, Figure, Role, Text


def add_text(figure: Figure, edit: edits.AddText) -> None:
    text = Text(text=_words(edit.text), bbox=_box(figure, edit.bbox), role=edit.role)
    figure.texts.append(text)
    if chart := _chart_at(figure, text):
        _take_role(chart, text)


def set_text(figure: Figure, edit: edits.SetText) -> None:
    old = item_at(figure.texts, edit.index, "text")
    new = figure.texts[edit.index] = old.model_copy(update=edit.changes())
    if edit.text is not None:
        new.text = _words(edit.text)
    if edit.bbox is not None:
        new.bbox = _box(figure, edit.bbox)
    chart = _chart_at(figure, old)
    if chart and new.role != old.role:
        _leave_role(chart, old)
        _take_role(chart, new)
    if new.text != old.text:
        # Panels often share one legend, or one axis' labels.
        for panel in figure.charts:
            _reword(panel, new.role, old.text, new.text, nearest=panel is chart)


def delete_text(figure: Figure, edit: edits.DeleteText) -> None:
    text = item_at(figure.texts, edit.index, "text")
    del figure.texts[edit.index]
    if chart := _chart_at(figure, text):
        _leave_role(chart, text)


def _words(text: str) -> str:
    if not text.strip():
        raise UsageError("A text box needs some text. Delete the box instead.")
    return text.strip()


def _box(figure: Figure, corners: BBox) -> BBox:
    box = Box.around([within(figure, corners[:2]), within(figure, corners[2:])])
    if not box.area:
        raise UsageError("A text box needs a width and a height.")
    return box.x0, box.y0, box.x1, box.y1


def _chart_at(figure: Figure, text: Text) -> Chart | None:
    box = Box(*text.bbox)
    return min(figure.charts, key=lambda chart: Box(*chart.bbox or figure.bbox).distance(box), default=None)


def _axis_for(chart: Chart, role: Role) -> Axis:
    """Roles go by place and axes by meaning, so they cross over for horizontal bars."""
    return chart.x_axis if role.startswith("x_") != chart.horizontal else chart.y_axis


def _slot(chart: Chart, role: Role) -> tuple[Chart | Axis, str] | None:
    """The field that a text of this role fills."""
    if role == "title":
        return chart, "title"
    if role in ("x_title", "y_title", "x_unit", "y_unit"):
        return _axis_for(chart, role), role[2:]
    return None


def _take_role(chart: Chart, text: Text) -> None:
    if slot := _slot(chart, text.role):
        setattr(*slot, text.text)


def _leave_role(chart: Chart, text: Text) -> None:
    if (slot := _slot(chart, text.role)) and getattr(*slot) == text.text:
        setattr(*slot, None)


def _reword(chart: Chart, role: Role, old: str, new: str, *, nearest: bool) -> None:
    if slot := _slot(chart, role):
        value = getattr(*slot) or ""
        if value == old or (nearest and f" {old} " in f" {value} "):  # one line of several
            setattr(*slot, f" {value} ".replace(f" {old} ", f" {new} ", 1).strip())
        elif role.endswith("_title") and chart.y2_axis and chart.y2_axis.title == old:
            chart.y2_axis.title = new
        return
    if role in ("legend", "data_label"):
        for series in chart.series:
            if series.name == old:
                series.name = new
    if role in ("legend", "data_label") or (
        role.endswith("_label") and _axis_for(chart, role) is chart.x_axis
    ):
        _rename_category(chart, old, new)


def _rename_category(chart: Chart, old: str, new: str) -> None:
    for tick in chart.x_axis.ticks:
        if tick.label == old and tick.value is None:
            tick.label = new
    for series in chart.series:
        for point in series.points:
            if point.x == old:
                point.x = new
