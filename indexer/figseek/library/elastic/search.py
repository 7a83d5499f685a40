"""The searches of an Elasticsearch library."""

from collections.abc import Sequence

from figseek.library.elastic import queries
from figseek.library.elastic.connection import WINDOW, Connection, Json
from figseek.library.elastic.indexes import Indexes
from figseek.library.results import Counts, FacetValue
from figseek.library.spelling import MOST_CANDIDATES, Probe
from figseek.library.store import FACETS, Found, Ranked
from figseek.library.tree import EVERYTHING, Is, Node, Not, all_of


def look_up(
    connection: Connection, indexes: Indexes, tokens: Sequence[str], probes: Sequence[Probe]
) -> tuple[set[str], list[list[str]]]:
    both = f"{indexes.entries},{indexes.documents}"
    searches = [(both, _first_holder(token, "own")) for token in tokens]
    searches += [(indexes.vocabulary, _answering(probe)) for probe in probes]
    answers = [answer["hits"] for answer in connection.search_all(searches)]
    known = {token for token, hits in zip(tokens, answers, strict=False) if hits["total"]["value"]}
    return known, [[hit["_id"] for hit in hits["hits"]] for hits in answers[len(tokens) :]]


def in_prose(connection: Connection, indexes: Indexes, tokens: Sequence[str]) -> set[str]:
    answers = connection.search_all([(indexes.entries, _first_holder(token, "caption")) for token in tokens])
    return {token for token, answer in zip(tokens, answers, strict=True) if answer["hits"]["total"]["value"]}


def _first_holder(token: str, figure_field: str) -> Json:
    clauses = [{"term": {f"words.{field}": token}} for field in (figure_field, "header", "body")]
    return {"query": {"bool": {"filter": queries.any_clause(clauses)}}, "size": 0, "terminate_after": 1}


def _answering(probe: Probe) -> Json:
    clauses: list[Json] = [{"terms": {"keys": probe.keys, "boost": 2}}] if probe.keys else []
    if probe.grams:
        clauses.append({"bool": {"filter": [{"term": {"grams": gram}} for gram in probe.grams]}})
    return {
        "query": queries.any_clause(clauses),
        "size": MOST_CANDIDATES,
        "_source": False,
        "track_total_hits": False,
    }


def frequencies(connection: Connection, indexes: Indexes, tokens: Sequence[str]) -> dict[str, int]:
    bodies = (
        {"query": {"term": {"words.own": token}}, "size": 0, "track_total_hits": True} for token in tokens
    )
    answers = connection.search_all([(indexes.entries, body) for body in bodies])
    return {token: answer["hits"]["total"]["value"] for token, answer in zip(tokens, answers, strict=True)}


def _of_finished(connection: Connection, indexes: Indexes, query: Node) -> Node:
    """Leaves out the figures of documents that are being written, or whose writer was cut short."""
    body = {"query": queries.UNFINISHED, "size": WINDOW, "_source": False}
    ids = tuple(hit["_id"] for hit in connection.search(indexes.documents, body)["hits"]["hits"])
    return all_of([query, Not(Is("document", ids))]) if ids else query


def counts(connection: Connection, indexes: Indexes) -> Counts:
    shown = queries.condition(_of_finished(connection, indexes, EVERYTHING))
    answers = connection.search_all(
        [
            (index, {"query": query, "size": 0, "track_total_hits": True})
            for index, query in ((indexes.documents, queries.FINISHED), (indexes.entries, shown))
        ]
    )
    return Counts(*(answer["hits"]["total"]["value"] for answer in answers))


def figures(
    connection: Connection,
    indexes: Indexes,
    query: Node,
    *,
    model: str,
    facets: bool,
    offset: int,
    limit: int,
) -> Found:
    extras: Json = {"_source": ["document", "card"]}
    if facets:
        extras["aggs"] = {name: {"terms": {"field": name, "size": most}} for name, most in FACETS.items()}
    query = _of_finished(connection, indexes, query)
    answer = _page(connection, indexes.entries, queries.for_figures(query, model), extras, offset, limit)
    counted = {
        name: [
            FacetValue(str(bucket["key"]), bucket["doc_count"])
            for bucket in answer["aggregations"][name]["buckets"]
        ]
        for name in (FACETS if facets else ())
    }
    return Found(answer["hits"]["total"]["value"], list(map(_ranked, answer["hits"]["hits"])), counted)


def _ranked(hit: Json) -> Ranked:
    score = hit["_score"] or 0
    whole = score >= queries.WHOLE_BONUS
    return Ranked(
        hit["_source"]["document"], hit["_source"]["card"], score - whole * queries.WHOLE_BONUS, whole
    )


def papers(
    connection: Connection, indexes: Indexes, query: Node, *, offset: int, limit: int
) -> tuple[int, list[str]]:
    hits = _page(connection, indexes.documents, queries.for_papers(query), {"_source": False}, offset, limit)[
        "hits"
    ]
    return hits["total"]["value"], [hit["_id"] for hit in hits["hits"]]


def _page(connection: Connection, index: str, body: Json, extras: Json, offset: int, limit: int) -> Json:
    """A server skips no further than its window, so a deeper page is reached in strides."""
    deep = offset + limit > WINDOW
    while deep and offset:
        stride = min(offset, WINDOW)
        hits = connection.search(index, {**body, "size": stride, "stored_fields": "_none_"})["hits"]["hits"]
        if len(hits) < stride:
            offset = limit = 0
        else:
            body, offset = {**body, "search_after": hits[-1]["sort"]}, offset - stride
    return connection.search(
        index, {**body, **extras, "from": offset, "size": limit, "track_total_hits": True}
    )
