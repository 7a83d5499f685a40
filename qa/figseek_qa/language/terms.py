"""A term is a stretch of a question's words with one meaning."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any

from figseek_qa.query.table import Dimension


class Kind(StrEnum):
    # What is asked.
    WH = auto()  # which, what, who, when, period, many, much
    AUXILIARY = auto()  # at the start, it asks for yes or no
    NOUN = auto()  # x, series, time, entity, mark, value, percent, color or name
    FACT = auto()  # about the chart itself: title, unit, an axis
    SHOWN = auto()
    # What it is asked of.
    LABEL = auto()
    NUMBER = auto()
    TOPIC = auto()  # a word that the chart's titles or caption hold
    UNKNOWN = auto()
    ABSENT = auto()  # a label or colour that the chart lacks
    # Choosing.
    EXTREME = auto()  # 1 or -1
    ORDINAL = auto()
    COUNT = auto()  # "two" in "the two smallest"
    PLACE = auto()
    RANK = auto()
    SORT = auto()
    NEAREST = auto()
    COMPARISON = auto()
    BOUND = auto()  # since, until, after, before
    SPAN = auto()  # a range of labels
    FILTER = auto()  # a comparison with numbers
    EXCEPT = auto()
    OTHERS = auto()
    MISSING = auto()
    PART = auto()  # of a box or an error bar
    # Working out.
    SUMMARY = auto()
    PAIRWISE = auto()
    INFIX = auto()
    FACTOR = auto()
    MOVEMENT = auto()  # 1, -1, or 0 for any change
    TREND = auto()
    ONSET = auto()  # "start to"
    PLATEAU = auto()
    CROSSING = auto()
    # Structure.
    AND = auto()
    OR = auto()
    COMMA = auto()
    TO = auto()
    FROM = auto()
    BETWEEN = auto()
    THAN = auto()
    NOT = auto()
    ALWAYS = auto()
    EVER = auto()
    EACH = auto()
    FILLER = auto()
    UNSUPPORTED = auto()


@dataclass(frozen=True)
class Mention:
    """Labels of the chart that some words name. `loose` if the words hold only a part of the label."""

    dimension: Dimension
    labels: tuple[str, ...]
    loose: bool = False


@dataclass(frozen=True)
class Term:
    kind: Kind
    value: Any = None
    text: str = ""
    lead: str = ""  # the word before it, articles aside
    # weak: may be an ordinary word; adjective: "larger"; naming: "most popular"; name: written as a name
    traits: frozenset[str] = frozenset()

    def means(self, kind: Kind, *values: object) -> bool:
        return self.kind is kind and (not values or self.value in values)


Terms = Sequence[Term]


def find(terms: Terms, *kinds: Kind) -> int | None:
    return next((index for index, term in enumerate(terms) if term.kind in kinds), None)


def first(terms: Terms, *kinds: Kind) -> Term | None:
    return next((term for term in terms if term.kind in kinds), None)


def only(terms: Terms, *kinds: Kind) -> list[Term]:
    return [term for term in terms if term.kind in kinds]


def without(terms: Terms, *kinds: Kind) -> list[Term]:
    return [term for term in terms if term.kind not in kinds]


def dropped(terms: Terms, *indexes: int | None) -> list[Term]:
    return [term for index, term in enumerate(terms) if index not in indexes]


def has(terms: Terms, kind: Kind, *values: object) -> bool:
    return any(term.means(kind, *values) for term in terms)


def at(terms: Terms, index: int) -> Term:
    """Past either end there is only filler."""
    return terms[index] if 0 <= index < len(terms) else Term(Kind.FILLER)
