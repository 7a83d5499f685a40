"""A search as a tree, which each store translates into its own language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

Attribute = Literal["kind", "chart_type", "document", "number", "corrected", "figure"]


@dataclass(frozen=True)
class Typed:
    """Folded words as the user gave them. `Phrase`s take their place before a store sees the tree."""

    words: tuple[str, ...]
    fields: tuple[str, ...]
    quoted: bool = False
    prefix: bool = False


@dataclass(frozen=True)
class Phrase:
    """One token, or several in a row, in any of the fields."""

    tokens: tuple[str, ...]
    fields: tuple[str, ...]
    scored: bool = True


@dataclass(frozen=True)
class Forms:
    """The ways in which one term of the query may be written."""

    phrases: tuple[Phrase, ...]


@dataclass(frozen=True)
class Is:
    attribute: Attribute
    values: tuple[str, ...]


@dataclass(frozen=True)
class Years:
    first: int | None
    last: int | None


@dataclass(frozen=True)
class Data:
    """Conditions on one series. With none, any figure that has a table passes."""

    x: tuple[str, ...] = ()
    y: tuple[str, ...] = ()
    above: float | None = None
    below: float | None = None
    trend: str | None = None


@dataclass(frozen=True)
class All:
    parts: tuple[Node, ...] = ()


@dataclass(frozen=True)
class AnyOf:
    parts: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Not:
    part: Node


Node = Typed | Forms | Is | Years | Data | All | AnyOf | Not
EVERYTHING = All()
NOTHING = AnyOf()


def all_of(parts: Iterable[Node]) -> Node:
    flat = tuple(inner for part in parts for inner in (part.parts if isinstance(part, All) else [part]))
    return flat[0] if len(flat) == 1 else All(flat)


def any_of(parts: Iterable[Node]) -> Node:
    flat = tuple(inner for part in parts for inner in (part.parts if isinstance(part, AnyOf) else [part]))
    return flat[0] if len(flat) == 1 else AnyOf(flat)


def leaves(node: Node, *, negated: bool = False) -> Iterator[tuple[Node, bool]]:
    """Each leaf, and whether it is negated."""
    if isinstance(node, All | AnyOf):
        for part in node.parts:
            yield from leaves(part, negated=negated)
    elif isinstance(node, Not):
        yield from leaves(node.part, negated=not negated)
    else:
        yield node, negated


def sought(node: Node) -> list[Forms]:
    """The terms that count towards a score."""
    found = (leaf for leaf, negated in leaves(node) if isinstance(leaf, Forms) and not negated)
    return list(dict.fromkeys(term for term in found if any(phrase.scored for phrase in term.phrases)))


def within(term: Forms, fields: Iterable[str]) -> list[Phrase]:
    """The term's phrases, as far as they concern these fields."""
    narrowed = (Phrase(p.tokens, tuple(f for f in fields if f in p.fields), p.scored) for p in term.phrases)
    return [phrase for phrase in narrowed if phrase.fields]
