"""Asking."""

from pydantic import BaseModel, Field

from figseek.model import Chart, Figure
from figseek_qa import Answer, ask, suggest
from figseek_qa.asking import MAX_QUESTION_LENGTH
from figseek_web.routing import api
from figseek_web.site import library

MOST_SUGGESTIONS = 4


class Question(BaseModel):
    question: str = Field(min_length=1, max_length=MAX_QUESTION_LENGTH)
    figure: str | None = Field(None, description="Ask this figure, and not the whole library.")


class Suggestions(BaseModel):
    questions: list[str]


@api.get("/ask")
def answer(query: Question) -> Answer:
    """The answer to a question, with its evidence.

    `answer` is null when the data does not say, and `reason` tells why.
    """
    return ask(query.question, library=library(), figure=query.figure)


@api.get("/figures/<figure_id>/suggestions")
def suggestions(figure_id: str) -> Suggestions:
    """Questions that this figure answers."""
    return Suggestions(questions=questions_for(library().figure(figure_id)))


def questions_for(figure: Figure) -> list[str]:
    """Made from its best-read chart; of equally good ones from the smallest, which is quickest."""
    best = max(
        filter(_size, figure.charts), key=lambda chart: (chart.confidence, -_size(chart)), default=None
    )
    return suggest(best, limit=MOST_SUGGESTIONS) if best else []


def _size(chart: Chart) -> int:
    return sum(len(series.points) for series in chart.series)
