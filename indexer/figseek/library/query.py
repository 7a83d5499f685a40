"""Parses search text. Any text is a query: what is not syntax is taken as words."""

import math
import re
from typing import get_args

from figseek.errors import UsageError
from figseek.library.fields import FIELDS
from figseek.library.results import Filters, Trend
from figseek.library.tree import Data, Forms, Is, Node, Not, Phrase, Typed, Years, all_of, any_of
from figseek.library.words import STOP_WORDS, stem, tokens, words

LONGEST_QUERY = 2000  # characters
MOST_TERMS = 64
DEEPEST = 5  # brackets further in are ignored
LAST_YEAR = 9999

_ALIASES = {"author": "authors", "keyword": "keywords", "label": "labels", "mention": "mentions"}
_FILTERS = ("kind", "type", "year", "figure", "value", "trend")
_NAMES = "|".join([*FIELDS, *_ALIASES, *_FILTERS])
_PIECE = re.compile(
    rf"""(?P<minus>(?<![^\s(])-(?=[^\s\d.)-]))? (?:(?P<field>(?i:{_NAMES})):(?=[^\s)]))?
    (?: ["“”„](?P<quoted>[^"“”„]*)["“”„]? | (?P<bracket>[()]) | (?P<bare>[^\s()"“”„]+) )""",
    re.VERBOSE | re.ASCII,
)
_NUMBER = r"[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d{1,2})?"
_RANGE = re.compile(
    rf"(?P<sign>[<>]=?)?(?P<only>{_NUMBER})|(?P<low>{_NUMBER})?(?:\.\.|(?<=\d)-)(?P<high>{_NUMBER})?"
)


def parse(text: str, fields: tuple[str, ...] = FIELDS, *, match: str = "all") -> Node | None:
    """None where the text has no word and no filter."""
    check_length(text)
    pieces = list(_PIECE.finditer(re.sub(r"\s", " ", text)))
    if sum(piece["bracket"] is None for piece in pieces) > MOST_TERMS:
        raise UsageError(f"the query has more than {MOST_TERMS} terms")
    return _Parser(pieces, match).group(fields, 0)


def check_length(text: str) -> None:
    if len(text) > LONGEST_QUERY:
        raise UsageError(f"the query is longer than {LONGEST_QUERY} characters")


class _Parser:
    """OR joins its neighbours, NOT negates the next; the rest must all match, or any with `match="any"`."""

    def __init__(self, pieces: list[re.Match[str]], match: str) -> None:
        self.pieces = iter(pieces)
        self.match = match

    def group(self, fields: tuple[str, ...], depth: int) -> Node | None:
        clauses: list[Node] = []
        fillers: list[Node] = []
        joint, negated, ignored = None, False, 0
        for piece in self.pieces:
            operator = None if piece["field"] or piece["minus"] else piece["bare"]
            if piece["bracket"] == ")":
                if depth and not ignored:
                    break
                ignored = max(ignored - 1, 0)
            elif piece["bracket"] and depth == DEEPEST:
                ignored += 1
            elif operator in ("AND", "OR"):
                joint = operator
            elif operator == "NOT":
                negated = not negated
            elif (node := self.operand(piece, fields, depth)) is not None:
                node = Not(node) if negated != bool(piece["minus"]) else node
                if clauses and joint == "OR":
                    clauses[-1] = any_of([clauses[-1], node])
                elif clauses and joint == "AND" and self.match == "any":
                    clauses[-1] = all_of([clauses[-1], node])
                else:
                    (fillers if _is_filler(operator) and not negated else clauses).append(node)
                joint, negated = None, False
        return self.joined(clauses or fillers)

    def operand(self, piece: re.Match[str], fields: tuple[str, ...], depth: int) -> Node | None:
        name = (piece["field"] or "").lower()
        name = _ALIASES.get(name, name)
        fields = (name,) if name in FIELDS else fields
        if piece["bracket"]:
            return self.group(fields, depth + 1)
        text = piece["bare"] or piece["quoted"]
        if name in _FILTERS:
            if condition := _condition(name, text.lower()):
                return condition
            text = f"{name} {text}"
        if not (found := tuple(words(text))):
            return None
        return Typed(found, fields, quoted=not piece["bare"], prefix=len(found) == 1 and text.endswith("*"))

    def joined(self, clauses: list[Node]) -> Node | None:
        if not clauses:
            return None
        clauses = _on_one_series(clauses)
        conditions = [clause for clause in clauses if isinstance(clause, Not | Is | Years | Data)]
        terms = [clause for clause in clauses if clause not in conditions]
        return all_of([any_of(terms), *conditions] if terms and self.match == "any" else clauses)


def _is_filler(word: str | None) -> bool:
    """In capitals, IT and WHO are names."""
    return word is not None and word.lower() in STOP_WORDS and not word.isupper()


def _condition(name: str, value: str) -> Node | None:
    if name == "kind":
        return Is("kind", (value,))
    if name == "type":
        return Is("chart_type", (value,))
    if name == "figure":
        return Is("number", (value,))
    if name == "trend":
        return Data(trend=value) if value in get_args(Trend) else None
    if not (bounds := _open_interval(value)):
        return None
    above, below = bounds
    if name == "value":
        return Data(above=above, below=below)
    return Years(
        None if above is None else math.floor(_year(above)) + 1,
        None if below is None else math.ceil(_year(below)) - 1,
    )


def _year(value: float) -> float:
    return min(max(value, -1), LAST_YEAR + 1)


def _open_interval(text: str) -> tuple[float | None, float | None] | None:
    """The bounds, themselves left out, of `>5`, `<=5`, `5` or `1..5`."""
    if not (found := _RANGE.fullmatch(text.replace(",", "").removesuffix("%"))) or text == "..":
        return None
    sign = found["sign"] or ""
    low = found["low"] or (None if "<" in sign else found["only"])
    high = found["high"] or (None if ">" in sign else found["only"])
    if not all(math.isfinite(float(bound)) for bound in (low, high) if bound):
        return None
    return (
        None if low is None else float(low) if sign == ">" else math.nextafter(float(low), -math.inf),
        None if high is None else float(high) if sign == "<" else math.nextafter(float(high), math.inf),
    )


def _on_one_series(clauses: list[Node]) -> list[Node]:
    """`y:accuracy value:>90` speaks of one series, not of two panels."""
    data = [clause for clause in clauses if isinstance(clause, Data)]
    if not data:
        return clauses
    x, y = (_title_tokens(clauses, axis) for axis in ("x", "y"))
    merged = Data(
        x or next((part.x for part in data if part.x), ()),
        y or next((part.y for part in data if part.y), ()),
        max((part.above for part in data if part.above is not None), default=None),
        min((part.below for part in data if part.below is not None), default=None),
        next((part.trend for part in data if part.trend), None),
    )
    other_trends = [part for part in data if part.trend not in (None, merged.trend)]
    return [*(clause for clause in clauses if not isinstance(clause, Data)), merged, *other_trends]


def _title_tokens(clauses: list[Node], axis: str) -> tuple[str, ...]:
    titles = (c for c in clauses if isinstance(c, Typed) and c.fields == (axis,) and not c.prefix)
    return tuple(stem(word) for title in titles for word in title.words)


def conditions_of(filters: Filters) -> list[Node]:
    _check(filters)
    lists = [
        Is("kind", tuple(filters.kinds)),
        Is("chart_type", tuple(filters.chart_types)),
        Is("document", tuple(filters.documents)),
        Is("number", (filters.number.lower(),) if filters.number else ()),
    ]
    conditions: list[Node] = [condition for condition in lists if condition.values]
    if filters.corrected is not None:
        corrected = Is("corrected", ("yes",))
        conditions.append(corrected if filters.corrected else Not(corrected))
    if filters.year_from is not None or filters.year_to is not None:
        first, last = (None if y is None else int(_year(y)) for y in (filters.year_from, filters.year_to))
        conditions.append(Years(first, last))
    if filters.authors:
        names = (tuple(tokens(name)) for name in filters.authors)
        conditions.append(Forms(tuple(Phrase(name, ("authors",), scored=False) for name in names if name)))
    x, y = (tuple(tokens(title or "")) for title in (filters.x_axis, filters.y_axis))
    if (data := Data(x, y, filters.above, filters.below, filters.trend)) != Data():
        conditions.append(data)
    return conditions


def _check(filters: Filters) -> None:
    for name in ("kinds", "chart_types", "authors", "documents"):
        values = getattr(filters, name)
        if isinstance(values, str):
            raise UsageError(f"the filter {name} takes a tuple of strings, not one string")
        if name != "documents" and len(values) > MOST_TERMS:
            raise UsageError(f"the filter {name} takes at most {MOST_TERMS} values")
    for text in (*filters.authors, filters.x_axis or "", filters.y_axis or ""):
        if len(words(text)) > MOST_TERMS:
            raise UsageError(f"a filter has more than {MOST_TERMS} words")
    if not all(math.isfinite(bound) for bound in (filters.above, filters.below) if bound is not None):
        raise UsageError("the filters above and below take finite numbers")
    if filters.trend not in (None, *get_args(Trend)):
        raise UsageError(f"a trend is one of {', '.join(get_args(Trend))}, not {filters.trend!r}")
