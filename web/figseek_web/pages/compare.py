"""The ticked series in one plot."""

from figseek_web.comparing import Selection, compare
from figseek_web.pages.tables import grids_of
from figseek_web.rendering import render
from figseek_web.routing import pages
from figseek_web.site import library


@pages.get("/compare")
def comparison(query: Selection) -> str:
    found = compare(library(), query.series)
    chart = found.chart()
    keys = [pick.key for pick in found.picks]
    return render("compare.html", found=found, keys=keys, chart=chart, grids=grids_of(chart))
