"""From a question and a place to look, to the best answer."""

from pathlib import PurePath

from figseek.describe.english import counted, listed
from figseek.errors import UsageError
from figseek.library import Library
from figseek.model import Chart, Document
from figseek_qa.answer import Answer, Evidence, Finding
from figseek_qa.charts import answer_from_chart
from figseek_qa.intent import asks_description, is_data_search, is_query
from figseek_qa.language.subject import Context
from figseek_qa.prose.factoids import read_prose
from figseek_qa.refusals import NoAnswer
from figseek_qa.sources.choosing import Poll, poll_charts
from figseek_qa.sources.conditions import read_conditions
from figseek_qa.sources.references import split_reference
from figseek_qa.sources.scopes import DocumentScope, LibraryScope, Placed, Scope
from figseek_qa.suggestions import suggest

MAX_QUESTION_LENGTH = 1000  # characters
_NOTHING = "No chart or sentence answers that."
_MOST_ALTERNATIVES = 5
_MOST_SUGGESTIONS = 3
_SURE = 0.85  # a chart that covers this much of the question makes reading the prose needless


def ask(
    question: str,
    *,
    library: Library | None = None,
    figure: str | None = None,
    document: Document | None = None,
    chart: Chart | None = None,
) -> Answer:
    """Answers from `chart`, or else `document`, or else `library`. The id `figure` narrows the last two.

    Where the data does not say, the result's `answer` is None and its `reason` tells why.
    """
    question = checked_question(question)
    if chart is not None:
        return _from_chart(question, chart)
    scope = _scope(library, figure, document)
    try:
        return _search(question, scope) if is_data_search(question) else _from_scope(question, scope)
    except NoAnswer as refusal:
        return _unanswered(str(refusal))


def checked_question(question: str) -> str:
    if len(question) > MAX_QUESTION_LENGTH:
        raise UsageError(f"the question is longer than {MAX_QUESTION_LENGTH} characters")
    if not question.strip():
        raise UsageError("the question is empty")
    return " ".join(question.encode(errors="replace").decode().split())


def _scope(library: Library | None, figure: str | None, document: Document | None) -> Scope:
    if document is not None:
        return DocumentScope(document, figure)
    if library is None:
        raise UsageError("a question needs a library, a document or a chart to be answered from")
    if figure is None:
        return LibraryScope(library)
    return DocumentScope(library.document(library.paper_of(figure).id, body=True), figure)


def _unanswered(reason: str, chart: Chart | None = None, evidence: Evidence | None = None) -> Answer:
    suggestions = suggest(chart, limit=_MOST_SUGGESTIONS) if chart else []
    return Answer(
        text=reason, reason=reason, suggestions=suggestions, evidence=[evidence] if evidence else []
    )


def _from_chart(question: str, chart: Chart) -> Answer:
    try:
        found = answer_from_chart(split_reference(question).question, chart, Context(), Evidence())
    except NoAnswer as refusal:
        return _unanswered(str(refusal), chart)
    return Answer(**dict(found.finding))


def _from_scope(question: str, scope: Scope) -> Answer:
    reference = split_reference(question)
    if asks_description(reference.question) and (reference.number or scope.chosen):
        return _described(scope.figures(reference))
    poll = poll_charts(reference, scope)
    findings = poll.findings
    if poll.coverage < _SURE and not is_query(reference.question) and not (findings and reference.narrows):
        stated = read_prose(reference, scope.documents(reference))
        better = [one.finding for one in stated if one.coverage > poll.coverage]
        findings = [*better, *findings] if better else findings
    return _best(findings) if findings else _refused(poll, scope.chosen or bool(reference.number))


def _refused(poll: Poll, chosen: bool) -> Answer:
    if poll.nearest is None:
        return _unanswered(poll.refusal or _NOTHING)
    nearest = "" if chosen else f"{_NOTHING} The nearest is {_name(poll.nearest.place)}. "
    return _unanswered(f"{nearest}{poll.refusal}", poll.nearest.chart, poll.nearest.place)


def _described(figures: list[Placed]) -> Answer:
    texts = [(one.figure.description or one.figure.caption, one.place) for one in figures]
    findings = [Finding(answer=text, text=text, evidence=[place]) for text, place in texts if text]
    return _best(findings) if findings else _unanswered(_NOTHING)


def _name(place: Evidence) -> str:
    where = f"Figure {place.figure_number}" if place.figure_number else f"page {place.page}"
    return f"{where} of {PurePath(place.source or '').name}"


def _best(findings: list[Finding]) -> Answer:
    best, *others = findings
    agreeing = [evidence for other in others if other.answer == best.answer for evidence in other.evidence]
    differing = [other for other in others if other.answer != best.answer]
    answer = Answer(**dict(best), alternatives=differing[:_MOST_ALTERNATIVES])
    answer.evidence = [*best.evidence, *agreeing[:_MOST_ALTERNATIVES]]
    if differing:
        verb = "answers" if len(differing) == 1 else "answer"
        answer.warnings.append(f"{counted(len(differing), 'other source').capitalize()} {verb} differently.")
    return answer


def _search(question: str, scope: Scope) -> Answer:
    conditions = read_conditions(question)
    total, places = scope.search(conditions)
    first = f" The first {len(places)} are listed." if total > len(places) else ""
    text = f"{counted(total, 'figure').capitalize()} {'match' if total > 1 else 'matches'}"
    return Answer(
        answer=[place.figure_id or "" for place in places],
        text=f"{text}: {listed(map(_name, places), _MOST_ALTERNATIVES)}.{first}" if places else f"{text}.",
        query=str(conditions.query()),
        evidence=places,
    )
