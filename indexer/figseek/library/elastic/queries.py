"""Translates a query tree into Elasticsearch's. What a user typed only ever becomes a value."""

from collections import defaultdict
from collections.abc import Iterable

from figseek.library.elastic.connection import Json
from figseek.library.fields import DOUBTFUL, FIGURE_FIELDS, PAPER_FIELDS, PAPER_SHARE
from figseek.library.tree import All, AnyOf, Data, Forms, Is, Node, Not, Phrase, Years, sought, within

MODELS = ("bm25", "tfidf", "dfr", "dfi", "ib", "dirichlet", "jelinek_mercer")
WHOLE_BONUS = 4096  # above any score, and small enough to leave a float its decimals
UNFINISHED = {"term": {"unfinished": True}}
FINISHED = {"bool": {"must_not": UNFINISHED}}
_HEADER_FIELDS = tuple(field for field in PAPER_FIELDS if field != "body")
_OWN_FIELDS = (*FIGURE_FIELDS, DOUBTFUL)


def any_clause(clauses: list[Json]) -> Json:
    return (
        clauses[0] if len(clauses) == 1 else {"bool": {"should": clauses}} if clauses else {"match_none": {}}
    )


def condition(node: Node) -> Json:
    match node:
        case All(parts):
            return {"bool": {"filter": list(map(condition, parts))}}
        case AnyOf(parts):
            return any_clause(list(map(condition, parts)))
        case Not(part):
            return {"bool": {"must_not": condition(part)}}
        case Forms(phrases):
            return _any_phrase(phrases)
        case Is(attribute, values):
            return {"terms": {attribute: values}}
        case Years(first, last):
            return {"range": {"year": {"gte": first or 0, "lte": last}}}
        case Data():
            return _data(node)
    raise TypeError(node)


def _any_phrase(phrases: Iterable[Phrase]) -> Json:
    singles: dict[str, list[str]] = defaultdict(list)
    clauses: list[Json] = []
    for phrase in phrases:
        if len(phrase.tokens) == 1:
            for field in _merged(phrase.fields):
                singles[field] += phrase.tokens
        else:
            clauses += [
                {"match_phrase": {f"words.{field}": " ".join(phrase.tokens)}} for field in phrase.fields
            ]
    for field, tokens in singles.items():
        name = f"words.{field}"
        # Lucene can skip through one term's list, but works out the whole of a `terms` query first.
        clauses.append({"term": {name: tokens[0]}})
        if tokens[1:]:
            clauses.append({"terms": {name: tokens[1:]}})
    return any_clause(clauses)


def _merged(fields: tuple[str, ...]) -> list[str]:
    """The fewest indexed fields that hold exactly these."""
    names = ["own" if field == DOUBTFUL else field for field in fields]
    for merged, parts in (("own", FIGURE_FIELDS), ("header", _HEADER_FIELDS)):
        if set(parts) <= set(names):
            names = [merged, *(name for name in names if name not in parts)]
    return names


def _data(node: Data) -> Json:
    if node == Data():
        return {"term": {"has_table": True}}
    if node == Data(above=node.above):
        return {"range": {"highest": {"gt": node.above}}}
    if node == Data(below=node.below):
        return {"range": {"lowest": {"lt": node.below}}}
    tests: list[Json] = [{"term": {"measures.x": token}} for token in node.x]
    tests += [{"term": {"measures.y": token}} for token in node.y]
    if node.above is not None:
        tests.append({"range": {"measures.high": {"gt": node.above}}})
    if node.below is not None:
        tests.append({"range": {"measures.low": {"lt": node.below}}})
    if node.trend:
        tests.append({"term": {"measures.trend": node.trend}})
    return {"nested": {"path": "measures", "query": {"bool": {"filter": tests}}}}


def _score(terms: list[Forms], fields: Iterable[str], indexed: str, boost: float = 1) -> list[Json]:
    tokens = dict.fromkeys(token for term in terms for p in within(term, fields) for token in p.tokens)
    return [{"match": {f"words.{indexed}": {"query": " ".join(tokens), "boost": boost}}}] if tokens else []


def _paper_score(terms: list[Forms], share: float) -> list[Json]:
    return _score(terms, _HEADER_FIELDS, "header", share) + _score(terms, ["body"], "body", share / 2)


def for_figures(query: Node, model: str) -> Json:
    if not (terms := sought(query)):
        return {"query": condition(query), "sort": [{"added": "desc"}, "ordinal"]}
    whole = {"bool": {"filter": [_any_phrase(within(term, FIGURE_FIELDS)) for term in terms]}}
    bonus = {"constant_score": {"filter": whole, "boost": WHOLE_BONUS}}
    scores = [
        {"dis_max": {"queries": [bonus, any_clause(_paper_score(terms, PAPER_SHARE))]}},  # one or the other
        *_score(terms, _OWN_FIELDS, "own" if model == "bm25" else f"own.{model}"),
    ]
    return {
        "query": {"bool": {"filter": condition(query), "should": scores}},
        "sort": ["_score", "added", "ordinal"],
    }


def for_papers(query: Node) -> Json:
    scores = _paper_score(sought(query), 1)
    return {
        "query": {"bool": {"filter": condition(query), "must_not": UNFINISHED, "should": scores}},
        "sort": ["_score", "added"] if scores else [{"added": "desc"}],
    }
