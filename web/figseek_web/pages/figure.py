"""One figure: the original, what was read from it, and a box for questions."""

import math

from pydantic import BaseModel

from figseek.describe import describe_chart
from figseek_web.api.corrections import history
from figseek_web.api.questions import questions_for
from figseek_web.pages.answers import answer_card
from figseek_web.pages.tables import grids_of
from figseek_web.rendering import render
from figseek_web.routing import pages
from figseek_web.site import library

SIMILAR = 4
MOST_DOTS = 3000  # over the original; of denser curves only every so many points get one


class FigureQuery(BaseModel):
    ask: str = ""


@pages.get("/figures/<figure_id>")
def figure(figure_id: str, query: FigureQuery) -> str:
    paper, current = library().paper_of(figure_id), history(figure_id)
    shown = current.figure
    card = answer_card(query.ask, figure=figure_id) if query.ask.strip() else None
    points = sum(len(series.points) for chart in shown.charts for series in chart.series)
    place = paper.figure_ids.index(figure_id)
    return render(
        "figure.html",
        paper=paper,
        figure=shown,
        revision=current.revision,
        panels=[(chart, grids_of(chart, len(shown.charts)), describe_chart(chart)) for chart in shown.charts],
        stride=math.ceil(points / MOST_DOTS) or 1,
        card=card,
        used=card.used(shown) if card else set(),
        suggestions=questions_for(shown),
        similar=library().similar(figure_id, limit=SIMILAR),
        before=paper.figure_ids[place - 1] if place else None,
        after=next(iter(paper.figure_ids[place + 1 :]), None),
    )
