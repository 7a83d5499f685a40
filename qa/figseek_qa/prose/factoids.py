"""Answers from sentences: ranks them, then takes the stretch of the best that the question asks for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from figseek.model import Document
from figseek_qa.answer import Finding
from figseek_qa.prose.amounts import Span, amounts, dates
from figseek_qa.prose.passages import Match, best_passages
from figseek_qa.prose.phrases import clauses, expansions, people, places, things
from figseek_qa.prose.request import Request, Wanted, read_request
from figseek_qa.prose.tokens import Token, tokens_of
from figseek_qa.query.execution import rounded
from figseek_qa.sources.references import Reference

Finder = Callable[[str, list[Token], Request], Iterator[Span]]
_FINDERS: dict[Wanted, tuple[Finder, ...]] = {
    "count": (amounts,),
    "amount": (amounts,),
    "date": (dates, clauses),
    "person": (people,),
    "place": (places,),
    "expansion": (expansions,),
    "manner": (clauses,),
    "reason": (clauses,),
    "thing": (things, amounts),
}
_LEAST_COVERAGE = 0.7
_LEAST_SCORE = 0.33
_RIVALS_WITHIN = 0.9  # of the best score
_OTHER_CLAUSE = 6  # tokens that a comma counts for
_HALF_AT = 6  # tokens between a word of the question and the answer, at which the word counts half


@dataclass(frozen=True)
class Stated:
    finding: Finding
    coverage: float
    score: float


def read_prose(reference: Reference, documents: Iterable[Document]) -> list[Stated]:
    """The best answer first, then those nearly as good."""
    request = read_request(reference.question)
    if request is None or (len(request.keys) < 2 and request.wanted != "expansion"):
        return []
    matches = [
        m for m in best_passages(request, documents, reference.number) if m.coverage >= _LEAST_COVERAGE
    ]
    found = [*filter(None, (_written(match, request) for match in matches)), *_plotted(matches, request)]
    found.sort(key=lambda one: -one.score)
    return [one for one in found if one.score >= max(_LEAST_SCORE, _RIVALS_WITHIN * found[0].score)]


def _written(match: Match, request: Request) -> Stated | None:
    passage = match.passage
    if passage.point is not None:
        return None
    tokens = tokens_of(passage.text)
    spans = [span for finder in _FINDERS[request.wanted] for span in finder(passage.text, tokens, request)]
    if request.wanted == "thing":
        spans = [
            span for span in spans if isinstance(span.value, str) or _is_predicate(span, tokens, request)
        ]
    if not spans:
        return None
    # Every candidate for a count stands by its noun, so the other words must tell them apart.
    counted = request.head if request.wanted == "count" else ()
    weights = {
        key: weight * (0.25 if key in counted or key in request.names else 1)
        for key, weight in match.weights.items()
    }
    score, span = max(((s.fit * _nearness(s, tokens, weights), s) for s in spans), key=lambda pair: pair[0])
    evidence = passage.place.model_copy(update={"sentence": passage.text})
    finding = Finding(answer=span.value, unit=span.unit, text=passage.text, evidence=[evidence])
    return Stated(finding, match.coverage, match.coverage**2 * score)


def _is_predicate(span: Span, tokens: list[Token], request: Request) -> bool:
    """A bare "what" asks for a number only where the sentence says that something is that number."""
    return any(
        t.lower in ("is", "was", "be", "of", "=", "to", "at")
        for t in tokens[max(span.start - 2, 0) : span.start]
    )


def _nearness(span: Span, tokens: list[Token], weights: dict[str, float]) -> float:
    """From 0.4 to 1, by how closely the question's words stand around the span."""
    gaps: dict[str, int] = {}
    for index, token in enumerate(tokens):
        if token.key in weights:
            between = tokens[span.end : index] if index >= span.end else tokens[index + 1 : span.start]
            gap = len(between) + _OTHER_CLAUSE * any(one.text in (",", ";") for one in between)
            gaps[token.key] = min(gap, gaps.get(token.key, gap))
    near = sum(weights[key] / (1 + gap / _HALF_AT) for key, gap in gaps.items())
    return 0.4 + 0.6 * near / (sum(weights[key] for key in gaps) or 1)


def _plotted(matches: list[Match], request: Request) -> list[Stated]:
    """A chart's sentences differ only in their labels, so the question must single one out."""
    whole = [m.passage for m in matches if m.passage.point and set(request.keys) <= m.passage.nearby]
    if len(whole) != 1 or request.wanted not in ("count", "amount") or (point := whole[0].point) is None:
        return []
    if len(set(request.keys).intersection(whole[0].keys)) < 2 or str(rounded(point.y)) in request.keys:
        return []
    evidence = whole[0].place.model_copy(update={"sentence": whole[0].text, "points": [point]})
    return [Stated(Finding(answer=rounded(point.y), text=whole[0].text, evidence=[evidence]), 1, 0.8)]
