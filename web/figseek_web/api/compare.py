"""Series from several figures together."""

from flask import Response
from werkzeug.exceptions import NotFound

from figseek.export.svg import chart_svg
from figseek.model import Chart
from figseek_web import downloads
from figseek_web.comparing import Comparison, Selection, compare
from figseek_web.routing import api
from figseek_web.site import library


@api.get("/compare")
def comparison(query: Selection) -> Chart:
    """The series as one chart. Its warnings say where their axes differ."""
    return _whole(query).chart()


@api.get("/compare/csv", media=("text/csv",))
def comparison_as_csv(query: Selection) -> Response:
    """One row per point, with its paper and figure."""
    return downloads.attachment(_whole(query).csv(), "comparison.csv", "text/csv")


@api.get("/compare/svg", media=("image/svg+xml",))
def comparison_as_svg(query: Selection) -> Response:
    """The series in one plot."""
    return downloads.attachment(chart_svg(_whole(query).chart()), "comparison.svg", "image/svg+xml")


def _whole(query: Selection) -> Comparison:
    found = compare(library(), query.series)
    if found.missing:
        raise NotFound(f"The library has no series {found.missing[0]!r}.")
    return found
