"""The searches of an Elasticsearch library."""

import base64
from collections.abc import Sequence

from figseek.library import codec
from figseek.library.elastic import queries
from figseek.library.elastic.connection import WINDOW, Connection, Json
from figseek.library.elastic.indexes import Indexes
from figseek.library.results import Counts, FacetValue
from figseek.library.spelling import MOST_CANDIDATES, Probe
from figseek.library.store import FACETS, Found, Ranked, Vocabulary
from figseek.library.tree import EVERYTHING, Is, Node, Not, all_of

_UNFINISHED = {"query": queries.UNFINISHED, "size": WINDOW, "_source": False}


class Searcher:
    def __init__(self, connection: Connection, indexes: Indexes) -> None:
        self._connection, self._indexes = connection, indexes
        self._unfinished: tuple[str, ...] = ()  # at the last search

    def look_up(self, probes: Sequence[Probe]) -> list[Vocabulary]:
        answers = self._connection.search_all([(self._indexes.vocabulary, _answering(p)) for p in probes])
        return [
            {hit["fields"]["word"][0]: hit["fields"]["written"][0] for hit in answer["hits"]["hits"]}
            for answer in answers
        ]

    def held(self, tokens: Sequence[str]) -> set[str]:
        return self._in_papers_or_figures(tokens, "own")

    def in_prose(self, tokens: Sequence[str]) -> set[str]:
        return self._in_papers_or_figures(tokens, "caption")

    def _in_papers_or_figures(self, tokens: Sequence[str], figure_field: str) -> set[str]:
        both = f"{self._indexes.entries},{self._indexes.documents}"
        fields = (figure_field, "header", "body")
        holders = (queries.any_clause([{"term": {f"words.{f}": token}} for f in fields]) for token in tokens)
        totals = self._totals([(both, query) for query in holders], terminate_after=1)
        return {token for token, total in zip(tokens, totals, strict=True) if total}

    def frequencies(self, tokens: Sequence[str]) -> dict[str, int]:
        totals = self._totals([(self._indexes.entries, {"term": {"words.own": token}}) for token in tokens])
        return dict(zip(tokens, totals, strict=True))

    def counts(self) -> Counts:
        indexes = self._indexes
        unfinished = _ids(self._connection.search(indexes.documents, _UNFINISHED))
        shown = queries.condition(_without(unfinished, EVERYTHING))
        return Counts(*self._totals([(indexes.documents, queries.FINISHED), (indexes.entries, shown)]))

    def _totals(self, searches: list[tuple[str, Json]], **options: int) -> list[int]:
        counting = {"size": 0, "track_total_hits": True, **options}
        answers = self._connection.search_all([(index, {"query": q, **counting}) for index, q in searches])
        return list(map(_total, answers))

    def figures(self, query: Node, *, model: str, facets: bool, offset: int, limit: int) -> Found:
        extras = _values_of("document", "card")
        if facets:
            extras["aggs"] = {name: {"terms": {"field": name, "size": most}} for name, most in FACETS.items()}

        def page(unfinished: tuple[str, ...]) -> tuple[str, Json]:
            body = queries.for_figures(_without(unfinished, query), model)
            return self._indexes.entries, self._page(self._indexes.entries, body, offset, limit) | extras

        # The unfinished documents are seldom others than last time, so one request will mostly do.
        expected = self._unfinished
        notes, answer = self._connection.search_all([(self._indexes.documents, _UNFINISHED), page(expected)])
        self._unfinished = unfinished = _ids(notes)
        if unfinished != expected:
            answer = self._connection.search(*page(unfinished))
        counted = {
            name: [FacetValue(str(bucket["key"]), bucket["doc_count"]) for bucket in found["buckets"]]
            for name, found in answer.get("aggregations", {}).items()
        }
        ranked = list(map(_ranked, answer["hits"]["hits"]))
        return Found(_total(answer), ranked, {name: counted[name] for name in FACETS if facets})

    def papers(self, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
        index = self._indexes.documents
        body = self._page(index, queries.for_papers(query), offset, limit) | {"_source": False}
        answer = self._connection.search(index, body)
        return _total(answer), [hit["_id"] for hit in answer["hits"]["hits"]]

    def _page(self, index: str, body: Json, offset: int, limit: int) -> Json:
        """The search for a page. A server skips only within its window, so it gets further in strides."""
        deep = offset + limit > WINDOW
        while deep and offset:
            stride = min(offset, WINDOW)
            answer = self._connection.search(index, {**body, "size": stride, "stored_fields": "_none_"})
            if len(hits := answer["hits"]["hits"]) < stride:
                offset = limit = 0
            else:
                body, offset = {**body, "search_after": hits[-1]["sort"]}, offset - stride
        return {**body, "from": offset, "size": limit, "track_total_hits": True}


def _values_of(*fields: str) -> Json:
    """Doc values are read in place, where a stored record has to be inflated with its neighbours."""
    return {"stored_fields": "_none_", "docvalue_fields": fields}


def _total(answer: Json) -> int:
    return int(answer["hits"]["total"]["value"])


def _ids(answer: Json) -> tuple[str, ...]:
    return tuple(sorted(hit["_id"] for hit in answer["hits"]["hits"]))


def _without(documents: tuple[str, ...], query: Node) -> Node:
    return all_of([query, Not(Is("document", documents))]) if documents else query


def _answering(probe: Probe) -> Json:
    clauses: list[Json] = [{"terms": {"keys": probe.keys, "boost": 2}}] if probe.keys else []
    if probe.grams:
        clauses.append({"bool": {"filter": [{"term": {"grams": gram}} for gram in probe.grams]}})
    return {
        "query": queries.any_clause(clauses),
        "size": MOST_CANDIDATES,
        "track_total_hits": False,
        **_values_of("word", "written"),
    }


def _ranked(hit: Json) -> Ranked:
    score = hit["_score"] or 0
    whole = score >= queries.WHOLE_BONUS
    (document,), (card,) = hit["fields"]["document"], hit["fields"]["card"]
    packed = base64.b64decode(card + "==")  # some servers leave out the padding
    return Ranked(document, codec.unpack(packed), score - whole * queries.WHOLE_BONUS, whole)
