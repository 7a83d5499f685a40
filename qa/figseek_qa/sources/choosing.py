"""Asks every candidate chart, and keeps the findings of those that fit the question."""

from dataclasses import dataclass, field

from figseek_qa.answer import Finding
from figseek_qa.charts import answer_from_chart
from figseek_qa.intent import keywords
from figseek_qa.language.words import content_keys
from figseek_qa.refusals import NoAnswer
from figseek_qa.sources.panels import Candidate, candidates
from figseek_qa.sources.references import Reference
from figseek_qa.sources.relevance import fit
from figseek_qa.sources.scopes import Scope

_LEAST_COVERAGE = 0.65
_RIVALS_WITHIN = 0.15  # of the best coverage
_MOST_CHARTS = 60
_ANY_QUANTITY = set(content_keys("value"))
_WHICH_CHART = "The question does not say which chart is meant: name its quantity, a label, or the figure."


@dataclass
class Poll:
    findings: list[Finding] = field(default_factory=list)  # the best first
    coverage: float = 0  # the best one's
    refusal: str | None = None  # why the likeliest chart did not answer
    nearest: Candidate | None = None


def poll_charts(reference: Reference, scope: Scope) -> Poll:
    figures = scope.figures(reference)
    chosen = scope.chosen or (reference.number is not None and (len(figures) == 1 or bool(reference.title)))
    poll, tried = Poll(), []
    asked = set(content_keys(keywords(reference.question)))
    if scope.vast and not figures and asked <= _ANY_QUANTITY:
        poll.refusal = _WHICH_CHART
    for figure in figures:
        try:
            tried += candidates(figure, reference)
        except NoAnswer as refusal:
            poll.refusal = poll.refusal or (str(refusal) if len(figures) == 1 else None)
    fitting = []
    for candidate in _likeliest(tried, asked, chosen):
        try:
            found = answer_from_chart(reference.question, candidate.chart, candidate.context, candidate.place)
        except NoAnswer as refusal:
            if poll.nearest is None and (chosen or candidate.shares(asked) > 1):
                poll.refusal, poll.nearest = str(refusal), candidate
            continue
        how = fit(found)
        identified = how.anchored or reference.number is not None or not scope.vast
        if not identified and how.coverage == 1 and poll.refusal is None:
            poll.refusal = _WHICH_CHART
        if chosen or (identified and how.coverage >= _LEAST_COVERAGE and not how.lacks_name):
            fitting.append((how, found.finding))
    fitting.sort(key=lambda pair: pair[0], reverse=True)
    if fitting:
        poll.coverage = fitting[0][0].coverage
        poll.findings = [
            finding for how, finding in fitting if how.coverage >= poll.coverage - _RIVALS_WITHIN
        ]
    return poll


def _likeliest(tried: list[Candidate], asked: set[str], chosen: bool) -> list[Candidate]:
    """Those that print about as many of the question's words as any does."""
    shared = sorted(((one.shares(asked), one) for one in tried), key=lambda pair: -pair[0])
    return [one for count, one in shared[:_MOST_CHARTS] if chosen or count >= shared[0][0] - 1]
