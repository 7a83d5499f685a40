"""Orders the figures that match a query by FTS5's BM25, and counts their facets."""

import heapq
from collections import Counter
from collections.abc import Collection
from sqlite3 import Connection

from figseek.library import codec
from figseek.library.fields import FIGURE_FIELDS, FIGURE_WEIGHTS, PAPER_FIELDS, PAPER_SHARE, PAPER_WEIGHTS
from figseek.library.results import FacetValue
from figseek.library.sqlite.conditions import Conditions, expression, in_list
from figseek.library.sqlite.matching import Matches, is_of_words, listed, match, of_documents, rowids
from figseek.library.sqlite.rows import FIGURE_COLUMNS, LAST_ORDINAL, SHIFT
from figseek.library.store import FACETS, Found, Ranked
from figseek.library.tree import Forms, Node, leaves, sought, within

_OWN_SCORE = f"-bm25(figure_words, {', '.join(map(str, FIGURE_WEIGHTS.values()))}, 1)"
_PAPER_SCORE = f"-bm25(paper_words, {', '.join(map(str, PAPER_WEIGHTS.values()))})"
_PAPER_FACETS = {"year": ("documents", "key", "year"), "author": ("authors", "document", "name")}

Scored = tuple[int, float, bool]


def search(db: Connection, query: Node, *, facets: bool, offset: int, limit: int) -> Found:
    matches, count = match(db, query), offset + limit
    total = len(matches)
    if not limit or offset >= total:
        best = []
    elif terms := sought(query):
        unfiltered = is_of_words(query) and all(leaf in terms for leaf, _ in leaves(query))
        best = _whole(db, terms, None if unfiltered else matches, count)
        if len(best) < min(count, total):
            best += _partial(db, terms, matches, {key for key, _, _ in best}, count - len(best))
    else:
        newest = heapq.nlargest(count, _keys(matches), key=lambda key: key ^ LAST_ORDINAL)
        best = [(key, 0.0, False) for key in newest]
    ranked = [_ranked(db, *scored) for scored in best[offset:]]
    return Found(total, ranked, _facets(db, matches) if facets else {})


def _keys(matches: Matches) -> list[int]:
    papers = matches.papers.items()
    return [*matches.figures, *(key << SHIFT | at for key, figures in papers for at in range(figures))]


def _whole(db: Connection, terms: list[Forms], matches: Matches | None, count: int) -> list[Scored]:
    """The best of the figures that hold every term themselves. Without `matches`, all of those match."""
    own = [expression(within(term, FIGURE_FIELDS)) for term in terms]
    if not all(own):
        return []
    everything = " AND ".join(f"({one})" for one in own)
    conditions = Conditions()
    rows = f"figure_words({conditions.bind(everything)})"
    if matches is not None:
        passed = matches.among(rowids(db, "figure_words", everything))
        rows += f" WHERE +rowid {in_list(conditions.bind(listed(passed)))}"
    sql = f"SELECT rowid, {_OWN_SCORE} FROM {rows} ORDER BY 2 DESC, 1 LIMIT {conditions.bind(count)}"
    return [(key, score, True) for key, score in db.execute(sql, conditions.parameters)]


def _partial(
    db: Connection, terms: list[Forms], matches: Matches, taken: set[int], count: int
) -> list[Scored]:
    """The best of the other figures."""
    keys = sorted(key for key in _keys(matches) if key not in taken)
    documents = {key >> SHIFT for key in keys}
    own = _scores(db, "figure_words", terms, documents)
    papers = {rowid >> SHIFT: score for rowid, score in _scores(db, "paper_words", terms, documents).items()}
    scores = {key: own.get(key, 0) + PAPER_SHARE * papers.get(key >> SHIFT, 0) for key in keys}
    return [(key, scores[key], False) for key in heapq.nlargest(count, scores, key=scores.__getitem__)]


def _scores(db: Connection, table: str, terms: list[Forms], documents: Collection[int]) -> dict[int, float]:
    """By rowid, for the rows of these documents that hold any term."""
    fields, score = (PAPER_FIELDS, _PAPER_SCORE) if table == "paper_words" else (FIGURE_COLUMNS, _OWN_SCORE)
    anything = expression(phrase for term in terms for phrase in within(term, fields))
    if not anything or not documents:
        return {}
    conditions = Conditions()
    rows = f"{table}({conditions.bind(anything)}) WHERE {of_documents(conditions, documents)}"
    return dict(db.execute(f"SELECT rowid, {score} FROM {rows}", conditions.parameters))


def _ranked(db: Connection, key: int, score: float, whole: bool) -> Ranked:
    sql = "SELECT id, card FROM cards, documents WHERE cards.key = ? AND documents.key = ?"
    document, card = db.execute(sql, (key, key >> SHIFT)).fetchone()
    return Ranked(document, codec.unpack(card), score, whole)


def _facets(db: Connection, matches: Matches) -> dict[str, list[FacetValue]]:
    counts: dict[str, Counter[str]] = {name: Counter() for name in FACETS}
    conditions = Conditions()
    sql = f"SELECT kind, chart_types, count(*) FROM {matches.entries(conditions)} GROUP BY 1, 2"
    for kind, types, figures in db.execute(sql, conditions.parameters):
        counts["kind"][kind] += figures
        counts["chart_type"].update(dict.fromkeys(types.split(), figures))
    per_paper = Counter(key >> SHIFT for key in matches.figures)
    per_paper.update(matches.papers)
    papers = listed(key << SHIFT | figures for key, figures in per_paper.items() if figures)
    for name, (table, owner, column) in _PAPER_FACETS.items():
        sql = f"""SELECT {column}, sum(value & {LAST_ORDINAL})
            FROM json_each(?) CROSS JOIN {table} ON {table}.{owner} = value >> {SHIFT}
            WHERE {column} NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?"""
        counts[name].update(
            {str(value): figures for value, figures in db.execute(sql, (papers, FACETS[name]))}
        )
    return {
        name: [FacetValue(*item) for item in sorted(counts[name].items(), key=lambda i: (-i[1], i[0]))[:most]]
        for name, most in FACETS.items()
    }


def search_papers(db: Connection, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
    conditions = Conditions(papers=True)
    matched = f"SELECT key FROM documents WHERE {conditions.sql(query)}"
    keys = [key for (key,) in db.execute(f"{matched} ORDER BY key", conditions.parameters)]
    if terms := sought(query):
        found = _scores(db, "paper_words", terms, keys)
        scores = {rowid >> SHIFT: score for rowid, score in found.items()}
        keys.sort(key=lambda key: -scores.get(key, 0))
    else:
        keys.reverse()
    page = keys[offset : offset + limit]
    return len(keys), [
        db.execute("SELECT id FROM documents WHERE key = ?", (key,)).fetchone()[0] for key in page
    ]
