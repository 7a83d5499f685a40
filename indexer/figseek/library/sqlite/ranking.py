"""Finds the figures that match a query, and orders them by FTS5's BM25."""
# ruff: noqa: E501

import heapq
from collections import Counter
from sqlite3 import Connection

from figseek.library import codec
from figseek.library.fields import FIGURE_FIELDS, FIGURE_WEIGHTS, PAPER_FIELDS, PAPER_SHARE, PAPER_WEIGHTS
from figseek.library.results import FacetValue
from figseek.library.sqlite.conditions import Conditions, expression
from figseek.library.sqlite.rows import FIGURE_COLUMNS, SHIFT
from figseek.library.store import FACETS, Found, Ranked
from figseek.library.tree import All, AnyOf, Forms, Node, Phrase, sought, within

_OWN_SCORE = f"-bm25(figure_words, {', '.join(map(str, FIGURE_WEIGHTS.values()))}, 1)"
_PAPER_SCORE = f"-bm25(paper_words, {', '.join(map(str, PAPER_WEIGHTS.values()))})"

_SAMPLE = 100

Scored = tuple[int, float, bool]


def search(db: Connection, query: Node, *, facets: bool, offset: int, limit: int) -> Found:
    total = _match(db, query)
    terms = sought(query)
    if not limit or offset >= total:
        page = []
    elif terms:
        page = _best(db, terms, offset + limit)[offset:]
    else:
        sql = f"SELECT key FROM matched ORDER BY key >> {SHIFT} DESC, key LIMIT ? OFFSET ?"
        page = [(key, 0.0, False) for (key,) in db.execute(sql, (limit, offset))]
    return Found(total, [_ranked(db, *scored) for scored in page], _facets(db) if facets else {})


def _match(db: Connection, query: Node) -> int:
    """Fills the table `matched`, starting from the rarest term that every match must hold."""
    db.execute("CREATE TEMP TABLE IF NOT EXISTS matched (key INTEGER PRIMARY KEY)")
    db.execute("DELETE FROM matched")
    conditions, table = Conditions(), "entries"
    parts = list(map(_as_one_term, query.parts if isinstance(query, All) else [query]))
    if required := [part for part in parts if isinstance(part, Forms) and part.phrases]:
        if len(required) > 1:
            required.sort(key=lambda term: _commonness(db, term))
        parts = [*required[1:], *(part for part in parts if part not in required)]
        table = conditions.holders(required[0])
    sql = f"INSERT INTO matched SELECT key FROM {table} WHERE {conditions.sql(All(tuple(parts)))}"
    return db.execute(sql, conditions.parameters).rowcount


def _as_one_term(node: Node) -> Node:
    if isinstance(node, AnyOf):
        terms = [part for part in node.parts if isinstance(part, Forms)]
        if len(terms) == len(node.parts):
            return Forms(tuple(phrase for term in terms for phrase in term.phrases))
    return node


def _commonness(db: Connection, term: Forms) -> int:
    """Lower where the first so many papers with the term lie further apart, or there are fewer."""
    sql = "SELECT count(*), max(rowid) FROM (SELECT rowid FROM paper_words(?) LIMIT ?)"
    papers, last = db.execute(
        sql, (expression([Phrase(term.phrases[0].tokens, PAPER_FIELDS)]), _SAMPLE)
    ).fetchone()
    return int(papers if papers < _SAMPLE else (1 << 62) - last)


def _best(db: Connection, terms: list[Forms], count: int) -> list[Scored]:
    own = [expression(within(term, FIGURE_FIELDS)) for term in terms]
    whole = []
    if all(own):
        sql = f"SELECT rowid, {_OWN_SCORE} FROM figure_words(?) WHERE +rowid IN matched ORDER BY 2 DESC, 1 LIMIT ?"
        whole = db.execute(sql, (" AND ".join(f"({one})" for one in own), count)).fetchall()
    best = [(key, score, True) for key, score in whole]
    if len(best) == count:
        return best
    db.execute("SAVEPOINT rest")
    db.executemany("DELETE FROM matched WHERE key = ?", [(key,) for key, _ in whole])
    scores = dict.fromkeys((key for (key,) in db.execute("SELECT key FROM matched")), 0.0)
    if anything := expression(phrase for term in terms for phrase in within(term, FIGURE_COLUMNS)):
        sql = f"SELECT rowid, {_OWN_SCORE} FROM figure_words(?) WHERE +rowid IN matched"
        scores.update(db.execute(sql, (anything,)))
    if anything := expression(phrase for term in terms for phrase in within(term, PAPER_FIELDS)):
        sql = f"SELECT rowid, {_PAPER_SCORE} FROM paper_words(?) WHERE +rowid IN (SELECT key >> {SHIFT} FROM matched)"
        papers = dict(db.execute(sql, (anything,)))
        scores = {key: score + PAPER_SHARE * papers.get(key >> SHIFT, 0) for key, score in scores.items()}
    db.execute("ROLLBACK TO rest")
    rest = heapq.nlargest(count - len(best), scores, key=scores.__getitem__)
    return best + [(key, scores[key], False) for key in rest]


def _ranked(db: Connection, key: int, score: float, whole: bool) -> Ranked:
    sql = "SELECT id, card FROM cards, documents WHERE cards.key = ? AND documents.key = ?"
    document, card = db.execute(sql, (key, key >> SHIFT)).fetchone()
    return Ranked(document, codec.unpack(card), score, whole)


def _facets(db: Connection) -> dict[str, list[FacetValue]]:
    counts: dict[str, Counter[str]] = {name: Counter() for name in FACETS}
    sql = "SELECT kind, chart_types, count(*) FROM matched JOIN entries USING (key) GROUP BY 1, 2"
    for kind, types, figures in db.execute(sql):
        counts["kind"][kind] += figures
        counts["chart_type"].update(dict.fromkeys(types.split(), figures))
    papers = f"(SELECT key >> {SHIFT} AS owner, count(*) AS figures FROM matched GROUP BY 1)"
    sql = f"SELECT year, sum(figures) FROM {papers} JOIN documents ON key = owner WHERE year NOT NULL GROUP BY 1"
    counts["year"].update({str(year): figures for year, figures in db.execute(sql)})
    sql = f"SELECT name, sum(figures) FROM {papers} JOIN authors ON document = owner GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ?"
    counts["author"].update(dict(db.execute(sql, (FACETS["author"],))))
    return {
        name: [FacetValue(*item) for item in sorted(counts[name].items(), key=lambda i: (-i[1], i[0]))[:most]]
        for name, most in FACETS.items()
    }


def search_papers(db: Connection, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
    conditions = Conditions(papers=True)
    matched = f"SELECT key FROM documents WHERE {conditions.sql(query)}"
    keys = [key for (key,) in db.execute(f"{matched} ORDER BY key", conditions.parameters)]
    if anything := expression(phrase for term in sought(query) for phrase in within(term, PAPER_FIELDS)):
        sql = f"SELECT rowid, {_PAPER_SCORE} FROM paper_words(?) WHERE +rowid IN (SELECT value FROM json_each(?))"
        scores = dict(db.execute(sql, (anything, codec.to_json(keys))))
        keys.sort(key=lambda key: -scores.get(key, 0))
    else:
        keys.reverse()
    page = keys[offset : offset + limit]
    return len(keys), [
        db.execute("SELECT id FROM documents WHERE key = ?", (key,)).fetchone()[0] for key in page
    ]
