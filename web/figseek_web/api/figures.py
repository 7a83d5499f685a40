"""A figure, its picture and its downloads."""

from flask import Response
from pydantic import BaseModel, Field
from werkzeug.exceptions import NotFound

from figseek import chart_svg, figure_csv, figure_xml
from figseek.model import Figure
from figseek_web import downloads
from figseek_web.routing import api
from figseek_web.site import library


class FigureQuery(BaseModel):
    original: bool = Field(False, description="As it was read, without the corrections.")


class ChartQuery(BaseModel):
    chart: int = Field(0, ge=0, description="The index of the panel.")


@api.get("/figures/<figure_id>")
def figure(figure_id: str, query: FigureQuery) -> Figure:
    """A figure with its texts and tables."""
    return library().figure(figure_id, original=query.original)


@api.get("/figures/<figure_id>/picture", media=("image/png", "image/jpeg"))
def picture(figure_id: str) -> Response:
    """The figure as it is printed. The picture covers exactly its `bbox`."""
    if (content := library().picture(figure_id)) is None:
        raise NotFound("The figure was stored without a picture.")
    return downloads.picture(content)


@api.get("/figures/<figure_id>/csv", media=("text/csv",))
def figure_as_csv(figure_id: str) -> Response:
    """One row per point of each of its charts."""
    return downloads.attachment(figure_csv(library().figure(figure_id)), f"{figure_id}.csv", "text/csv")


@api.get("/figures/<figure_id>/xml", media=("application/xml",))
def figure_as_xml(figure_id: str) -> Response:
    """The figure as XML."""
    text = figure_xml(library().figure(figure_id))
    return downloads.attachment(text, f"{figure_id}.xml", "application/xml")


@api.get("/figures/<figure_id>/svg", media=("image/svg+xml",))
def chart_as_svg(figure_id: str, query: ChartQuery) -> Response:
    """One of its charts, redrawn from the data."""
    charts = library().figure(figure_id).charts
    if query.chart >= len(charts):
        raise NotFound(f"The figure has no chart {query.chart}: it has {len(charts)}, counted from 0.")
    name = f"{figure_id}-{query.chart + 1}.svg" if len(charts) > 1 else f"{figure_id}.svg"
    return downloads.attachment(chart_svg(charts[query.chart]), name, "image/svg+xml")
