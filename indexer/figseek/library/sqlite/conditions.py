"""Translates a query tree into SQL. What a user typed only ever becomes a parameter."""

from collections.abc import Iterable

from figseek.library import codec
from figseek.library.fields import DOUBTFUL, FIGURE_FIELDS, PAPER_FIELDS
from figseek.library.sqlite.rows import FIGURE_COLUMNS, SHIFT
from figseek.library.tree import All, AnyOf, Data, Forms, Is, Node, Not, Phrase, Years, within


def in_list(parameter: str) -> str:
    """The test for a value in a JSON list. One parameter takes any number of them."""
    return f"IN (SELECT value FROM json_each({parameter}))"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _spaced(token: str) -> str:
    return f" {codec.storable(token)} "


def expression(phrases: Iterable[Phrase]) -> str:
    """For FTS5: any of the phrases, each in its fields."""
    return " OR ".join(_columns(phrase) + quoted(" ".join(phrase.tokens)) for phrase in phrases)


def _columns(phrase: Phrase) -> str:
    """Naming columns has the positions read. The mark of a doubtful word keeps it to its own anyway."""
    everywhere = phrase.fields in (FIGURE_FIELDS, PAPER_FIELDS, (DOUBTFUL,))
    return "" if everywhere else f"{{{' '.join(phrase.fields)}}}: "


class Conditions:
    """Builds a WHERE clause on `entries`, or with `papers` on `documents`, and gathers its parameters."""

    def __init__(self, *, papers: bool = False) -> None:
        self.papers = papers
        self.document = "key" if papers else f"key >> {SHIFT}"
        self.parameters: dict[str, object] = {}

    def bind(self, value: object) -> str:
        name = f"p{len(self.parameters)}"
        self.parameters[name] = value
        return f":{name}"

    def sql(self, node: Node) -> str:
        match node:
            case All(parts):
                return f"({' AND '.join(map(self.sql, parts)) or 1})"
            case AnyOf(parts):
                return f"({' OR '.join(map(self.sql, parts)) or 0})"
            case Not(part):
                return f"NOT {self.sql(part)}"
            case Forms():
                return self._term(node)
            case Is():
                return self._attribute(node)
            case Years(first, last):
                low, high = (
                    self.bind(0 if first is None else first),
                    self.bind(9999 if last is None else last),
                )
                return f"({self.document} IN (SELECT key FROM documents WHERE year BETWEEN {low} AND {high}))"
            case Data():
                return self._data(node)
        raise TypeError(node)

    def _term(self, term: Forms) -> str:
        places = []
        if inherited := expression(within(term, PAPER_FIELDS)):
            papers = f"SELECT rowid >> {SHIFT} FROM paper_words({self.bind(inherited)})"
            places.append(f"{self.document} IN ({papers})")
        if not self.papers and (own := expression(within(term, FIGURE_COLUMNS))):
            places.append(f"+key IN (SELECT rowid FROM figure_words({self.bind(own)}))")
        return f"({' OR '.join(places) or 0})"

    def _attribute(self, node: Is) -> str:
        if node.attribute == "chart_type":
            tests = [f"instr(chart_types, {self.bind(_spaced(each))})" for each in node.values]
            return f"({' OR '.join(tests) or 0})"
        test = in_list(self.bind(codec.to_json(node.values)))
        if node.attribute == "document":
            return f"({self.document} IN (SELECT key FROM documents WHERE id {test}))"
        column = "id" if node.attribute == "figure" else node.attribute
        return f"(ifnull({column}, '') {test})"

    def _data(self, node: Data) -> str:
        if node == Data():
            return "(highest NOT NULL)"
        if node == Data(above=node.above):
            return f"ifnull(highest > {self.bind(node.above)}, 0)"
        if node == Data(below=node.below):
            return f"ifnull(lowest < {self.bind(node.below)}, 0)"
        tests = ["measures.key = entries.key"]
        tests += [f"instr(x, {self.bind(_spaced(token))})" for token in node.x]
        tests += [f"instr(y, {self.bind(_spaced(token))})" for token in node.y]
        for test, value in (("high >", node.above), ("low <", node.below), ("trend =", node.trend)):
            if value is not None:
                tests.append(f"{test} {self.bind(value)}")
        return f"EXISTS (SELECT 1 FROM measures WHERE {' AND '.join(tests)})"
