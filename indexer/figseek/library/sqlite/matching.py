"""Finds the figures that match a query.

A frequent word is in most papers, so a paper that matches stands for all its figures, which are not listed.
"""

import json
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import reduce
from sqlite3 import Connection

from figseek.library.fields import PAPER_FIELDS
from figseek.library.sqlite.conditions import Conditions, expression, in_list
from figseek.library.sqlite.rows import FIGURE_COLUMNS, LAST_ORDINAL, SHIFT
from figseek.library.tree import All, AnyOf, Forms, Node, Phrase, leaves, within

_SAMPLE = 50  # papers, by which a term's frequency is judged
_FEW = 2000  # documents; to test for more in SQL costs more than it saves


@dataclass(frozen=True)
class Matches:
    papers: dict[int, int]  # by the document's key, the number of its figures, which all match
    figures: set[int]  # the keys of the matching figures of other documents

    def __len__(self) -> int:
        return sum(self.papers.values()) + len(self.figures)

    def __and__(self, other: "Matches") -> "Matches":
        papers = {key: self.papers[key] for key in self.papers.keys() & other.papers.keys()}
        return Matches(papers, {*self.among(other.figures), *other.among(self.figures)})

    def __or__(self, other: "Matches") -> "Matches":
        return _joined(self.papers | other.papers, self.figures | other.figures)

    def among(self, keys: Iterable[int]) -> list[int]:
        papers, figures = self.papers, self.figures
        return [key for key in keys if key >> SHIFT in papers or key in figures]

    def documents(self) -> set[int]:
        return {key >> SHIFT for key in self.figures}.union(self.papers)

    def entries(self, conditions: Conditions) -> str:
        """The rows of `entries`, as a table."""
        papers, figures = (
            f"json_each({conditions.bind(listed(keys))}) AS found CROSS JOIN entries ON entries.key"
            for keys in (self.papers, self.figures)
        )
        first = f"found.value << {SHIFT}"
        return f"""(
            SELECT entries.* FROM {papers} BETWEEN {first} AND {first} | {LAST_ORDINAL}
            UNION ALL SELECT entries.* FROM {figures} = found.value
        ) AS entries"""


def listed(keys: Iterable[int]) -> str:
    """For `json_each`. In order, so that a table is walked once."""
    return json.dumps(sorted(keys))


def _joined(papers: dict[int, int], figures: Iterable[int]) -> Matches:
    return Matches(papers, {key for key in figures if key >> SHIFT not in papers})


def _keys(db: Connection, key: str, table: str, parameters: dict[str, object]) -> list[int]:
    """In one value, as a row for each would take several times as long."""
    (found,) = db.execute(f"SELECT json_group_array({key}) FROM {table}", parameters).fetchone()
    keys: list[int] = json.loads(found)
    return keys


def match(db: Connection, query: Node) -> Matches:
    parts = query.parts if isinstance(query, All) else (query,)
    terms = tuple(filter(is_of_words, parts))
    others = tuple(part for part in parts if part not in terms)
    conditions, table = Conditions(), "entries"
    if terms:
        found = _holders(db, All(terms), None)
        if not others:
            return found
        table = found.entries(conditions)
    table += f" WHERE {conditions.sql(All(others))}"
    return Matches({}, set(_keys(db, "key", table, conditions.parameters)))


def is_of_words(node: Node) -> bool:
    """Whether it only asks for words to be there."""
    if isinstance(node, All | AnyOf):
        return bool(node.parts) and all(map(is_of_words, node.parts))
    return isinstance(node, Forms)


def _holders(db: Connection, node: Node, documents: Collection[int] | None) -> Matches:
    """With `documents`, the figures of others may be left out."""
    if isinstance(node, AnyOf):
        return reduce(Matches.__or__, (_holders(db, part, documents) for part in node.parts))
    if isinstance(node, Forms):
        papers = rowids(db, "paper_words", expression(within(node, PAPER_FIELDS)), documents)
        figures = rowids(db, "figure_words", expression(within(node, FIGURE_COLUMNS)), documents)
        return _joined({rowid >> SHIFT: rowid & LAST_ORDINAL for rowid in papers}, figures)
    assert isinstance(node, All)
    rarest, *rest = (
        sorted(node.parts, key=lambda part: _commonness(db, part)) if node.parts[1:] else node.parts
    )
    found = _holders(db, rarest, documents)
    for part in rest:
        few = len(found.papers) + len(found.figures) <= _FEW
        found &= _holders(db, part, found.documents() if few else None)
    return found


def rowids(db: Connection, table: str, sought: str, documents: Collection[int] | None = None) -> list[int]:
    if not sought or (documents is not None and not documents):
        return []
    conditions = Conditions()
    table += f"({conditions.bind(sought)})"
    if documents:
        table += f" WHERE {of_documents(conditions, documents)}"
    return _keys(db, "rowid", table, conditions.parameters)


def of_documents(conditions: Conditions, documents: Collection[int]) -> str:
    """A test of the rows of a word index. FTS5 skips to a range, but would search anew for each of a list."""
    first, last = min(documents) << SHIFT, max(documents) << SHIFT | LAST_ORDINAL
    return f"""rowid BETWEEN {conditions.bind(first)} AND {conditions.bind(last)}
        AND rowid >> {SHIFT} {in_list(conditions.bind(listed(documents)))}"""


def _commonness(db: Connection, node: Node) -> int:
    """Lower where the first so many papers with its words lie further apart, or there are fewer."""
    terms = (leaf for leaf, _ in leaves(node) if isinstance(leaf, Forms))
    if not (phrases := [Phrase(first.tokens, PAPER_FIELDS) for term in terms for first in term.phrases[:1]]):
        return 0
    sql = "SELECT count(*), max(rowid) FROM (SELECT rowid FROM paper_words(?) LIMIT ?)"
    papers, last = db.execute(sql, (expression(phrases), _SAMPLE)).fetchone()
    return int(papers if papers < _SAMPLE else (1 << 62) - last)
