"""An answer with what its card shows of the sources."""

from dataclasses import dataclass

from figseek.geometry import XY
from figseek.library import NotFound, Paper
from figseek.model import Figure
from figseek_qa import Answer, Evidence, ask
from figseek_qa.asking import MAX_QUESTION_LENGTH
from figseek_web.site import library

MOST_RINGS = 300


@dataclass(frozen=True)
class AnswerCard:
    question: str
    answer: Answer
    evidence: Evidence | None = None  # the first
    paper: Paper | None = None
    figure: Figure | None = None

    @property
    def figure_ids(self) -> list[str]:
        """The figures themselves, where they are the answer to a search by data."""
        listed = self.answer.answer if isinstance(self.answer.answer, list) else []
        ids = [evidence.figure_id for evidence in self.answer.evidence if evidence.figure_id]
        return ids if listed and set(listed) <= set(ids) else []

    def places(self, figure_id: str) -> list[XY]:
        """Of the points used, in that figure's picture."""
        mine = (evidence for evidence in self.answer.evidence if evidence.figure_id == figure_id)
        return [point.position for each in mine for point in each.points if point.position][:MOST_RINGS]

    def used(self, figure: Figure) -> set[tuple[int, int, int]]:
        """The indexes of chart, series and point, for each point used."""
        points = {
            (evidence.chart, point.position or (point.series, point.x, point.y))
            for evidence in self.answer.evidence
            if evidence.figure_id == figure.id
            for point in evidence.points
        }
        return {
            (c, s, p)
            for c, chart in enumerate(figure.charts)
            for s, series in enumerate(chart.series)
            for p, point in enumerate(series.points)
            if (c, point.position or (series.name, point.x, point.y)) in points
        }


def answer_card(question: str, *, figure: str | None = None) -> AnswerCard:
    if len(question) > MAX_QUESTION_LENGTH:
        reason = f"A question may have at most {MAX_QUESTION_LENGTH} characters."
        return AnswerCard(question, Answer(text=reason, reason=reason))
    answer = ask(question, library=library(), figure=figure)
    if not answer.evidence:
        return AnswerCard(question, answer)
    first = answer.evidence[0]
    try:
        paper = library().paper(first.document_id) if first.document_id else None
        shown = library().figure(first.figure_id) if first.figure_id else None
    except NotFound:  # removed meanwhile
        return AnswerCard(question, answer, first)
    return AnswerCard(question, answer, first, paper, shown)
