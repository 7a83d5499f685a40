"""The lines under an overlay, each in the colour of what it speaks of."""

import textwrap
from collections.abc import Iterator

from figseek.describe.layout import type_name
from figseek.export.table import x_text, y_text
from figseek.model import TRUSTED, Axis, Chart, Figure, Series

_WIDTH = 130  # characters
_MOST_LINES = 60
_MOST_VALUES_LISTED = 6
# Not the series' own colours: a mark must stand out from what it covers.
_SERIES_COLORS = ("#e6004c", "#0050ff", "#009c3b", "#ff7300", "#9000ff", "#00a0a8", "#8a5a00", "#ff38d0")
_GOOD, _BAD, _PLAIN = "#007a2f", "#c62828", "#202020"


def series_color(index: int) -> str:
    return _SERIES_COLORS[index % len(_SERIES_COLORS)]


def verdict_color(chart: Chart) -> str:
    return _GOOD if chart.confidence >= TRUSTED else _BAD


def _axis_note(name: str, axis: Axis) -> str:
    ticks = [tick.label if tick.value is None else f"{tick.value:g}" for tick in axis.ticks]
    shown = ticks if len(ticks) <= 8 else [*ticks[:5], "…", *ticks[-2:]]
    unit = f", unit {axis.unit}" if axis.unit else ""
    return f"{name}: {axis.title or '(no title)'}{unit}, {axis.scale or 'no scale'} [{' | '.join(shown)}]"


def _series_note(chart: Chart, series: Series) -> str:
    facts = [
        series.color,
        series.type,
        series.marker,
        series.dashed and "dashed",
        series.axis == "y2" and "y2",
    ]
    values = [f"{x_text(chart, p)}: {y_text(chart, series, p)}" for p in series.points[:_MOST_VALUES_LISTED]]
    more = "; …" if len(series.points) > len(values) else ""
    about = ", ".join([f"{len(series.points)} points", *(fact for fact in facts if isinstance(fact, str))])
    return f"• {series.name or '(no name)'} ({about})  {'; '.join(values)}{more}"


def _notes(figure: Figure) -> Iterator[tuple[str, str]]:
    yield f"Page {figure.page}, {figure.kind}. {(figure.caption or 'No caption.')[:110]}", _PLAIN
    yield from ((f"! {warning}", _BAD) for warning in figure.warnings)
    for number, chart in enumerate(figure.charts, 1):
        name = " ".join(filter(None, [f"Chart {number}", chart.panel and f"({chart.panel})"]))
        title = f", “{chart.title}”" if chart.title else ""
        yield f"{name}: {type_name(chart)}, confidence {chart.confidence:.2f}{title}", verdict_color(chart)
        yield from ((f"    ! {warning}", _BAD) for warning in chart.warnings)
        for label, axis in (("x", chart.x_axis), ("y", chart.y_axis), ("y2", chart.y2_axis)):
            if axis and chart.type != "pie":
                yield "    " + _axis_note(label, axis), _PLAIN
        for index, series in enumerate(chart.series):
            yield "    " + _series_note(chart, series), series_color(index)


def note_lines(figure: Figure) -> list[tuple[str, str]]:
    """Each with its colour."""
    lines = [
        (line, color)
        for note, color in _notes(figure)
        for line in textwrap.wrap(note, _WIDTH, subsequent_indent=" " * 10, max_lines=2)
    ]
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES:] = [(f"and {len(lines) - _MOST_LINES} more lines", _PLAIN)]
    return lines
