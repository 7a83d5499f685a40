"""The page on which a reading is corrected. Its scripts send edits to the API and fetch the page anew."""

from typing import Literal, get_args

from pydantic import BaseModel, Field
from werkzeug.exceptions import Forbidden

from figseek.corrections.edits import AxisName
from figseek.corrections.ruler import ruler_of
from figseek.corrections.snapping import SnapTargets, snap_targets
from figseek_web.api.corrections import history
from figseek_web.rendering import can_write, render
from figseek_web.routing import pages
from figseek_web.site import library

ROWS = 100  # of points, on one page of the sheet


class EditorQuery(BaseModel):
    tab: Literal["data", "chart", "text", "figure"] = "data"
    chart: int = Field(0, ge=0)
    series: int = Field(0, ge=0)
    start: int = Field(0, ge=0)


@pages.get("/figures/<figure_id>/correct")
def editor(figure_id: str, query: EditorQuery) -> str:
    """An index past the end means the last, as it does after a deletion."""
    if not can_write():
        raise Forbidden("This library cannot be changed from here.")
    current = history(figure_id)
    charts = current.figure.charts
    chart_index = _within(query.chart, len(charts))
    chart = charts[chart_index] if charts else None
    series_index = _within(query.series, len(chart.series) if chart else 0)
    series = chart.series[series_index] if chart and chart.series else None
    return render(
        "editor.html",
        paper=library().paper_of(figure_id),
        figure=current.figure,
        revision=current.revision,
        tab=query.tab,
        chart=chart,
        chart_index=chart_index,
        series=series,
        series_index=series_index,
        start=_within(query.start, len(series.points) if series else 0) // ROWS * ROWS,
        rows=ROWS,
        measured=[axis for axis in get_args(AxisName) if chart and ruler_of(chart, axis)],
    )


@pages.get("/figures/<figure_id>/snap-targets")
def places_to_snap_to(figure_id: str) -> SnapTargets:
    """Only the editor's script asks for these, so they are no part of the API."""
    return snap_targets(library().picture(figure_id) or b"", library().figure(figure_id).bbox)


def _within(index: int, count: int) -> int:
    return max(min(index, count - 1), 0)
