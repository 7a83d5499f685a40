"""One gold record, what was read of it, and its scores."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from statistics import fmean

from figseek.geometry import Box
from figseek.model import TRUSTED, Chart, Document, Extraction, Figure, Kind
from figseek.truth.evaluate.data import EXACT, UNTABULAR, agreement, rms_f1, same_type
from figseek.truth.evaluate.likeness import same_answer, same_text
from figseek.truth.evaluate.papers import paper_scores
from figseek.truth.evaluate.records import Question, Record
from figseek.truth.evaluate.texts import text_scores

Answerer = Callable[[str, Chart], object]  # None is no answer

_RIGHT = 0.9  # the data score from which a table counts as right


@dataclass
class Case:
    record: Record
    figure: Figure | None = None
    chart: Chart | None = None
    kind: Kind | None = None  # of the first figure in the record's place
    picture: bytes | None = None
    scores: dict[str, list[float]] = field(default_factory=dict)  # a value for each chart, text or question
    wrong_answers: list[tuple[Question, object]] = field(default_factory=list)

    def mean(self, measure: str) -> float:
        return fmean(self.scores[measure])

    def add(self, scores: Iterator[tuple[str, float]]) -> None:
        for measure, value in scores:
            self.scores.setdefault(measure, []).append(float(value))


def score_reading(record: Record, extraction: Extraction | None, answerer: Answerer | None = None) -> Case:
    """A file that could not be read has no extraction, and scores nothing."""
    document = extraction.document if extraction else None
    on_page = _on_page(record, document)
    figures = [
        figure for figure in on_page if not record.bbox or Box(*record.bbox).iou(Box(*figure.bbox)) > 0
    ]
    case = Case(record, *_closest(record, on_page if record.series or not figures else figures))
    case.kind = figures[0].kind if figures else None
    if extraction and case.figure:
        case.picture = extraction.pictures.get(case.figure.id)
    if record.kind:
        case.scores["kind"] = [float(case.kind == record.kind)]
    if record.texts:
        case.add(text_scores(record.texts, [text for figure in figures for text in figure.texts]))
    case.add(paper_scores(record, document))
    case.add(_chart_scores(record, case.chart))
    if answerer:
        case.add(_answer_scores(case, answerer))
    return case


def score_answering(record: Record, answerer: Answerer) -> Case:
    """Asks the questions of the true table, which measures the answering alone."""
    case = Case(record, chart=record.chart())
    case.add(_answer_scores(case, answerer))
    return case


def _on_page(record: Record, document: Document | None) -> list[Figure]:
    return [figure for figure in document.figures if record.page in (None, figure.page)] if document else []


def _closest(record: Record, figures: list[Figure]) -> tuple[Figure | None, Chart | None]:
    """The gold does not say where its panel is, so it is the one that agrees best."""
    panels = [(figure, chart) for figure in figures for chart in figure.charts]
    if len(panels) > 1 and record.series:
        return max(panels, key=lambda panel: agreement(record, panel[1]).data)
    return panels[0] if panels else (figures[0] if figures else None, None)


def _chart_scores(record: Record, chart: Chart | None) -> Iterator[tuple[str, float]]:
    if record.type:
        yield "type", same_type(record, chart)
    for true, axis in ((record.x_title, chart and chart.x_axis), (record.y_title, chart and chart.y_axis)):
        if true:
            yield "axis_titles", same_text(true, axis and axis.title)
    if not record.series:
        return
    data, names = agreement(record, chart)
    yield "data", data
    yield "data_exact", agreement(record, chart, EXACT).data
    if names is not None:
        yield "names", names
    if record.type not in UNTABULAR:
        yield "rms_f1", rms_f1(record, chart)
    trusted = chart is not None and chart.confidence >= TRUSTED
    yield "trusted", trusted
    if trusted:
        yield "trusted_right", data >= _RIGHT


def _answer_scores(case: Case, answerer: Answerer) -> Iterator[tuple[str, float]]:
    for question in case.record.questions:
        given = answerer(question.q, case.chart) if case.chart else None
        right = case.chart is not None and same_answer(question.a, given)
        yield "answers", right
        yield f"answers_{question.by}", right
        if given is not None:
            yield "answered_right", right
        if not right:
            case.wrong_answers.append((question, given))
