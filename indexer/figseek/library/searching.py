"""The searches of a library: from text to a tree, to the store, to hits."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from figseek.errors import UsageError
from figseek.library import codec
from figseek.library.expansion import expand
from figseek.library.fields import FIELDS, FIGURE_FIELDS, PAPER_FIELDS
from figseek.library.highlight import Highlighter
from figseek.library.query import MOST_TERMS, check_length, conditions_of, parse
from figseek.library.results import Filters, Hit, Paper, Papers, Results
from figseek.library.store import Ranked, Store
from figseek.library.tree import (
    EVERYTHING,
    NOTHING,
    Data,
    Forms,
    Is,
    Node,
    Not,
    Phrase,
    Typed,
    Years,
    all_of,
    any_of,
    leaves,
    sought,
)
from figseek.library.words import STOP_WORDS, stem, words

if TYPE_CHECKING:
    from figseek.model import Figure

MOST_HITS = 1000  # on one page
LAST_OFFSET = 2**31 - 1
TELLING_WORDS = 12  # of a figure, that similar figures are sought by
COMMON = 2_000  # figures
HALF_SCORE = 10  # the raw score that is shown as 0.5

# They say what to do with a chart's numbers, not which chart is meant.
_ASKING = frozenset(
    """average biggest chart difference figure graph greater greatest higher highest larger largest least less
    lower lowest maximum mean median minimum more most plot show shown shows smaller smallest sum value values
    """.split()  # noqa: SIM905
)
_CHART_FIELDS = ("text", "caption", "labels", "x", "y", "title")


def search(
    store: Store,
    text: str,
    *,
    fields: Sequence[str] | None,
    match: str,
    filters: Filters | None,
    model: str | None,
    facets: bool,
    offset: int,
    limit: int,
) -> Results:
    _check_page(offset, limit)
    if model not in (None, *store.models):
        raise UsageError(f"this library has no retrieval model {model!r}; it has {', '.join(store.models)}")
    fields = [fields] if isinstance(fields, str) else fields
    if unknown := [field for field in fields or () if field not in FIELDS]:
        raise UsageError(f"there is no field {unknown[0]!r}; the fields are {', '.join(FIELDS)}")
    parsed = _parsed(text, tuple(fields or FIELDS), match)
    query, respelled = expand(all_of([parsed, *conditions_of(filters or Filters())]), store)
    found = store.search(query, model=model or store.models[0], facets=facets, offset=offset, limit=limit)
    hits = _highlighted(store, found.ranked, Highlighter(sought(query)))
    return Results(total=found.total, hits=hits, facets=found.facets, respelled=respelled)


def search_papers(store: Store, text: str, *, match: str, offset: int, limit: int) -> Papers:
    _check_page(offset, limit)
    query, _ = expand(_parsed(text, PAPER_FIELDS, match), store)
    if not all(isinstance(leaf, Forms | Years) for leaf, _ in leaves(query)):
        query = NOTHING  # a paper has no kind, type or values
    total, ids = store.search_papers(query, offset=offset, limit=limit)
    papers = store.papers(ids)
    return Papers(total, [papers[id] for id in ids if id in papers])


def charts_for(store: Store, question: str, *, filters: Filters | None, limit: int) -> list[Hit]:
    _check_page(0, limit)
    check_length(question)
    kept = [word for word in dict.fromkeys(words(question)) if word not in STOP_WORDS | _ASKING][:MOST_TERMS]
    terms = [any_of(Typed((word,), _CHART_FIELDS) for word in _telling(store, kept))] if kept else []
    query, _ = expand(all_of([*terms, Data(), *conditions_of(filters or Filters())]), store)
    return _best(store, query, limit)


def _telling(store: Store, asked: list[str]) -> list[str]:
    """In a large library, "year" would have a great many figures scored and tell none of them apart."""
    holders = store.frequencies([stem(word) for word in asked])
    rarest = min(filter(None, holders.values()), default=0)
    return [word for word in asked if holders[stem(word)] <= max(COMMON, 4 * rarest)]


def similar(store: Store, figure: Figure, *, limit: int) -> list[Hit]:
    _check_page(0, limit)
    text = " ".join([figure.caption or "", *(text.text for text in figure.texts)])
    uses = Counter(stem(word) for word in words(text) if word not in STOP_WORDS and not word[0].isdigit())
    frequent = [token for token, _ in uses.most_common(MOST_TERMS)]
    figures = store.counts().figures
    rarity = {t: math.log(1 + figures / n) for t, n in store.frequencies(frequent).items() if n > 1}
    telling = sorted(rarity, key=lambda token: (-rarity[token] * math.sqrt(uses[token]), token))
    terms = (Forms((Phrase((token,), FIGURE_FIELDS),)) for token in telling[:TELLING_WORDS])
    return _best(store, all_of([any_of(terms), Not(Is("figure", (figure.id,)))]), limit)


def _check_page(offset: int, limit: int) -> None:
    if not 0 <= offset <= LAST_OFFSET:
        raise UsageError(f"the offset must be from 0 to {LAST_OFFSET}, not {offset}")
    if not 0 <= limit <= MOST_HITS:
        raise UsageError(f"the limit must be from 0 to {MOST_HITS}, not {limit}")


def _parsed(text: str, fields: tuple[str, ...], match: str) -> Node:
    if match not in ("all", "any"):
        raise UsageError(f"match is 'all' or 'any', not {match!r}")
    return parse(codec.storable(text), fields, match=match) or (NOTHING if text.strip(" *") else EVERYTHING)


def _best(store: Store, query: Node, limit: int) -> list[Hit]:
    ranked = store.search(query, model=store.models[0], facets=False, offset=0, limit=limit).ranked
    return [_hit(one, paper) for one, paper in _with_papers(store, ranked)]


def _with_papers(store: Store, ranked: list[Ranked]) -> list[tuple[Ranked, Paper]]:
    """A figure whose paper is missing is still being written, or being removed."""
    papers = store.papers(list({one.document for one in ranked}))
    return [(one, papers[one.document]) for one in ranked if one.document in papers]


def _highlighted(store: Store, ranked: list[Ranked], highlighter: Highlighter) -> list[Hit]:
    hits = [
        replace(
            _hit(one, paper),
            highlights=highlighter.highlights(one.card, paper),
            boxes=highlighter.boxes(one.card),
        )
        for one, paper in _with_papers(store, ranked)
    ]
    # The body is long, so it is consulted only for hits that nothing else explains.
    unexplained = [hit for hit in hits if not hit.highlights and "body" in highlighter.sought]
    bodies = store.bodies(list({hit.document for hit in unexplained}))
    excerpts = {id: highlighter.in_body(p["text"] for p in codec.unpack(body)) for id, body in bodies.items()}
    for hit in unexplained:
        if excerpt := excerpts.get(hit.document):
            hit.highlights["body"] = excerpt
    return hits


def _hit(ranked: Ranked, paper: Paper) -> Hit:
    card = ranked.card
    shown = (
        "id",
        "page",
        "number",
        "caption",
        "description",
        "kind",
        "chart_types",
        "confidence",
        "corrected",
    )
    return Hit(
        **{name: card[name] for name in shown},
        bbox=tuple(card["bbox"]),
        score=round(ranked.whole + ranked.score / (ranked.score + HALF_SCORE), 6),
        document=paper.id,
        source=paper.source,
        title=paper.title,
        authors=paper.authors,
        year=paper.year,
    )
