"""The innermost part of a query: which points the labels, ranges, filters and choosers pick."""

import re

from figseek_qa.grammar.choosers import CHOOSING, Chooser, find_choosers
from figseek_qa.language.terms import Kind, Mention, Term, Terms, has, only, without
from figseek_qa.query.execution import Run, execute
from figseek_qa.query.table import DIMENSIONS, Dimension, Entries, Table, grouped
from figseek_qa.query.tree import Operand, Option, Query, call
from figseek_qa.refusals import NotUnderstood

JOINTS = (Kind.AND, Kind.OR, Kind.COMMA)
# Terms that ask for nothing where they are left over.
IDLE = (
    *(Kind.NOUN, Kind.TOPIC, Kind.UNKNOWN, Kind.SHOWN, Kind.AUXILIARY, Kind.WH, Kind.EACH, Kind.EVER),
    *(Kind.ALWAYS, Kind.TO, Kind.FROM, Kind.BETWEEN, *JOINTS),
)
_WHOLE = re.compile(r"(?:all|total|overall)(?: \w+)?\W*|\S+ total")


def probe(query: Operand, table: Table) -> Entries:
    """The shape of a part's result decides how it combines with the others."""
    result = execute(query, Run(table)) if isinstance(query, Query) else []
    return result if isinstance(result, list) else result.support


def varies(entries: Entries, dimension: Dimension) -> bool:
    return len(grouped(entries, dimension)) > 1


def binds(term: Term, dimension: Dimension) -> bool:
    if term.kind is Kind.LABEL:
        return bool(term.value.dimension == dimension)
    return term.kind is Kind.SPAN and term.value[0] == dimension


def reject_leftovers(terms: Terms, *expected: Kind) -> None:
    if leftovers := without(terms, *IDLE, *expected):
        raise NotUnderstood(f"I cannot tell what “{leftovers[0].text}” asks for here.")


def labelled(terms: Terms, table: Table) -> Query:
    """The points that the labels and ranges leave."""
    query = call("points", series=_named(terms, "series"), x=_named(terms, "x"))
    for term in only(terms, Kind.SPAN):
        dimension, bounds = term.value[:2]
        query = call("span", query, **bounds, by=None if dimension == "x" else dimension)
    return query


def selection(terms: Terms, table: Table) -> Query:
    terms, excluded = without(terms, Kind.EXCEPT), only(terms, Kind.EXCEPT)
    reject_leftovers(terms, Kind.LABEL, Kind.SPAN, Kind.FILTER, Kind.NUMBER, Kind.OTHERS, *CHOOSING)
    choosers = find_choosers(terms)
    if not choosers and has(terms, Kind.RANK) and not has(terms, Kind.LABEL):
        raise NotUnderstood("The question does not say which rank.")
    if not only(terms, Kind.FILTER, Kind.NUMBER):
        terms, choosers = _whole_rows(terms, choosers, table)
    query = labelled(terms, table)
    for term in excluded:
        query = call("without", query, _left_out(term.value, query, table))
    query = filtered(query, terms)
    if (
        table.chart.type == "box"
        and len(choosers) == 1
        and choosers[0].direction(table)
        and len(probe(query, table)) == 1
    ):
        return call("high_end" if choosers[0].direction(table) > 0 else "low_end", query)
    for chooser in reversed(choosers):
        query = chooser.applied(query, table)
    return query


def filtered(query: Query, terms: Terms) -> Query:
    conditions = [
        t.value if t.kind is Kind.FILTER else ("equal", t.value)
        for t in only(terms, Kind.FILTER, Kind.NUMBER)
    ]
    if len(conditions) > 1 and has(terms, Kind.OR):
        return call("join", *(call(name, query, *numbers) for name, *numbers in conditions))
    for name, *numbers in conditions:
        query = call(name, query, *numbers)
    return query


def _left_out(terms: Terms, points: Query, table: Table) -> Query:
    """The labels of an EXCEPT, or else what its choosers pick from the points."""
    if has(terms, Kind.LABEL):
        return labelled(terms, table)
    return call("join", *(chooser.applied(points, table) for chooser in find_choosers(terms)))


def whole_of(table: Table, dimension: Dimension) -> Term | None:
    """The label that stands for all the others, such as "Total"."""
    wholes = [label for label in table.labels[dimension] if _WHOLE.fullmatch(label.casefold())]
    return Term(Kind.LABEL, Mention(dimension, (wholes[0],))) if len(wholes) == 1 else None


def _named(terms: Terms, dimension: Dimension) -> Option | None:
    members: list[list[Mention]] = [[]]
    for term in terms:
        if term.kind in (*JOINTS, Kind.TO):
            members.append([])
        elif term.kind is Kind.LABEL and binds(term, dimension):
            members[-1].append(term.value)
    labels = tuple(
        dict.fromkeys(label for member in members if member for label in _reconciled(member).labels)
    )
    return (labels[0] if len(labels) == 1 else labels) or None


def _reconciled(mentions: list[Mention]) -> Mention:
    """Labels that are not listed with "and" must all mean the same point."""
    common = [label for label in mentions[0].labels if all(label in m.labels for m in mentions)]
    if common:
        return Mention(mentions[0].dimension, tuple(common))
    firm = [m for m in mentions if not m.loose and not _WHOLE.fullmatch(m.labels[0].casefold())]
    firm = firm or [m for m in mentions if not _WHOLE.fullmatch(m.labels[0].casefold())]
    if len(set(firm)) == 1:
        return firm[0]
    raise NotUnderstood(f"I cannot tell how {mentions[0].labels[0]} and {mentions[-1].labels[0]} relate.")


def _whole_rows(terms: Terms, choosers: list[Chooser], table: Table) -> tuple[list[Term], list[Chooser]]:
    """ "The last year" and "the top line" name a label, with all of its points."""
    terms, remaining = list(terms), []
    for chooser in choosers:
        dimension: Dimension = "series" if chooser.noun == "series" else "x"
        dimension = "series" if chooser.noun == "time" and list(table.times) == ["series"] else dimension
        entries = probe(labelled(terms, table), table)
        rows = chooser.noun != "mark" and all(varies(entries, d) for d in DIMENSIONS)
        if (
            chooser.direction(table)
            or not rows
            or chooser.place == "middle"
            or any(t.kind is Kind.LABEL and binds(t, dimension) for t in terms)
        ):
            remaining.append(chooser)
            continue
        labels = _in_order(chooser, entries, dimension, table)
        labels = labels[::-1] if chooser.from_the_end else labels
        picked = labels[chooser.ordinal - 1 : chooser.ordinal - 1 + chooser.count]
        if not picked:
            raise NotUnderstood(f"There are only {len(labels)} to choose from.")
        terms.append(Term(Kind.LABEL, Mention(dimension, tuple(picked))))
    return terms, remaining


def _in_order(chooser: Chooser, entries: Entries, dimension: Dimension, table: Table) -> list[str]:
    if dimension == "x":
        ordered = probe(call(chooser.order(table), call("points")), table)
    elif chooser.place in ("top", "bottom"):
        ordered = probe(call("sorted", call("average", call("points"), by="series")), table)
    else:
        ordered = table.in_order(entries, "series")
    present = grouped(entries, dimension)
    return [label for label in grouped(ordered, dimension) if label is not None and label in present]
