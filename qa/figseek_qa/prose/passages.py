"""The sentences of documents, written or generated from their charts, ranked for a question."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import log

from figseek.describe import point_sentences
from figseek.documents.prose import sentences
from figseek.model import TRUSTED, Document, Figure, Point
from figseek_qa.answer import Evidence, UsedPoint
from figseek_qa.prose.request import Request
from figseek_qa.prose.tokens import Sieve, normalized
from figseek_qa.sources.scopes import panel_name, place_in, placed

_MOST_RANKED = 25
_MOST_PARAGRAPHS = 400  # of one document; a book is cut down to those that share most with the question
_MOST_POINTS = 200
_CHARACTERS_PER_WORD = 15  # stop words aside
_LONGEST_SENTENCE = 900  # characters; anything longer is a table or a list
_IN_PARAGRAPH, _IN_DOCUMENT = 0.6, 0.25


@dataclass(frozen=True)
class Passage:
    text: str
    keys: list[str]  # those of the question that it holds
    nearby: frozenset[str]  # the keys of its paragraph and its document's title
    place: Evidence
    point: UsedPoint | None = None  # what a generated sentence states


@dataclass(frozen=True)
class Match:
    passage: Passage
    coverage: float  # the share of the question, by its words' rarity, that the passage accounts for
    weights: dict[str, float]


def best_passages(request: Request, documents: Iterable[Document], number: str | None) -> list[Match]:
    """With a figure's `number`, only what is said of that figure counts."""
    from rank_bm25 import BM25Plus

    sieve = Sieve(request.keys)
    passages = [passage for document in documents for passage in _passages(document, sieve, number)]
    if not passages:
        return []
    # Of a sentence's other words, BM25 needs only their number.
    index = BM25Plus([p.keys + [""] * (1 + len(p.text) // _CHARACTERS_PER_WORD) for p in passages], delta=0)
    scores = index.get_scores(list(request.keys)) * [bool(passage.text) for passage in passages]
    weights = {
        key: request.weight(key) * (1 + index.idf.get(key, log(len(passages) + 1))) for key in request.keys
    }
    known: dict[str | None, set[str]] = {}
    for passage in passages:
        known.setdefault(passage.place.document_id, set()).update(weights.keys() & passage.nearby)
    best = [passages[place] for place in (-scores).argsort(kind="stable")[:_MOST_RANKED] if scores[place] > 0]
    plain = {key for key in request.keys if request.weight(key) == 1}
    best = [passage for passage in best if not plain or not plain.isdisjoint(passage.keys)]
    best = [passage for passage in best if _has_names(passage, request, known[passage.place.document_id])]
    return [Match(p, _coverage(p, weights, known[p.place.document_id]), weights) for p in best]


def _has_names(passage: Passage, request: Request, in_document: set[str]) -> bool:
    """The document may name the subject once, but a number must be in the sentence itself."""
    return all(
        key in (passage.keys if key[0].isdigit() and len(key) > 2 else in_document) for key in request.names
    )


def _coverage(passage: Passage, weights: dict[str, float], in_document: set[str]) -> float:
    def credit(key: str) -> float:
        if key in passage.keys:
            return 1
        return _IN_PARAGRAPH if key in passage.nearby else _IN_DOCUMENT * (key in in_document)

    return sum(weight * credit(key) for key, weight in weights.items()) / sum(weights.values())


def _passages(document: Document, sieve: Sieve, number: str | None) -> Iterator[Passage]:
    paper, title = place_in(document), sieve.found_in(normalized(document.title or ""))
    figures = [
        f for f in document.figures if number is None or (f.number or "").casefold() == number.casefold()
    ]
    texts = [(figure.caption or "", placed(figure, paper).place) for figure in figures]
    if number is None:
        pages = {
            page: paper.model_copy(update={"page": page}) for page in {1, *(p.page for p in document.body)}
        }
        texts += [
            (paragraph.text, pages[paragraph.page]) for paragraph in document.body if not paragraph.heading
        ]
        texts += [] if document.body else [(document.abstract or "", pages[1])]
    if len(texts) > _MOST_PARAGRAPHS:
        texts.sort(key=lambda text: -len(set(sieve.found_in(text[0]))))
    for text, place in texts[:_MOST_PARAGRAPHS]:
        found = sieve.found_in(text)
        if not found or (len(set(found)) < 2 and len(sieve.keys) > 2):
            # It cannot answer, and only tells BM25 how common its word is.
            yield Passage("", found[:1], frozenset([*title, *found]), place)
            continue
        split = [
            (one, sieve.found_in(one)) for one in sentences(normalized(text)) if len(one) <= _LONGEST_SENTENCE
        ]
        nearby = frozenset(title).union(*(keys for _, keys in split))
        yield from (Passage(one, keys, nearby, place) for one, keys in split)
    for figure in figures:
        if len(set(sieve.found_in(figure.description))) > 1:
            yield from _generated(figure, sieve, placed(figure, paper).place)


def _generated(figure: Figure, sieve: Sieve, place: Evidence) -> Iterator[Passage]:
    caption = frozenset(sieve.found_in(figure.caption or ""))
    for index, chart in enumerate(figure.charts):
        if chart.confidence >= TRUSTED and sum(len(series.points) for series in chart.series) <= _MOST_POINTS:
            where = place.model_copy(
                update={"chart": index, "panel": panel_name(figure, index), "confidence": chart.confidence}
            )
            for series, point, text in point_sentences(chart):
                keys = sieve.found_in(text)
                yield Passage(text, keys, caption.union(keys), where, _used(series.name, point))


def _used(series: str | None, point: Point) -> UsedPoint:
    return UsedPoint(series=series, x=point.x, y=point.y or 0, position=point.position)
