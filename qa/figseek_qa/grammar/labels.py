"""Questions that ask which, when or how many."""

from dataclasses import replace
from functools import partial, reduce

from figseek_qa.grammar.choosers import Chooser, find_choosers
from figseek_qa.grammar.coordination import conjuncts
from figseek_qa.grammar.expression import OPERATING, chosen, comparison, expression
from figseek_qa.grammar.movement import runs_along
from figseek_qa.grammar.selection import binds, filtered, probe, selection, varies
from figseek_qa.language.terms import Kind, Term, Terms, dropped, find, first, has, only, without
from figseek_qa.query.table import DIMENSIONS, Dimension, Table, other
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood

CONDITIONS = (Kind.FILTER, Kind.NUMBER)


def as_superlative(terms: Terms) -> list[Term]:
    """With nothing to compare with, "which is higher" asks for the highest."""
    if has(terms, Kind.THAN):
        return list(terms)
    return [
        replace(term, kind=Kind.EXTREME, value=1 if term.value == "above" else -1)
        if term.kind is Kind.COMPARISON and "adjective" in term.traits
        else term
        for term in terms
    ]


def picked(terms: Terms, table: Table, dimension: Dimension) -> Query:
    """The entries whose labels answer the question."""
    terms = as_superlative(terms)
    if sort := first(terms, Kind.SORT):
        rest = without(terms, Kind.SORT, Kind.RANK)
        ordered = call("sorted", _one_each(expression(rest, table, dimension), table, dimension))
        return ordered if only(terms, Kind.SORT)[-1].value > 0 and sort else call("reversed", ordered)
    if query := _pair(terms, table) or _joint_conditions(terms, table, dimension):
        return query
    if (index := find(terms, Kind.FACTOR)) is not None and not first(terms, Kind.COMPARISON, *CONDITIONS):
        terms = [*terms[:index], Term(Kind.COMPARISON, "equal"), *terms[index:]]  # "has twice the yield of"
    choosers = find_choosers(terms)
    timing = next((c for c in choosers if not c.direction(table)), None)
    if (
        timing
        and first(terms, Kind.COMPARISON, Kind.CROSSING, Kind.MOVEMENT)
        and timing.noun not in ("mark", "value")
        and timing.count == 1
    ):
        return timing.applied(picked([*terms[: timing.start], *terms[timing.end :]], table, dimension), table)
    if (index := find(terms, Kind.COMPARISON, Kind.NEAREST)) is not None:
        return _compared(terms, index, table, dimension)
    if chooser := next((c for c in reversed(choosers) if c.direction(table)), None):
        return _ranked(chooser, terms, table, dimension)
    if first(terms, *OPERATING, Kind.INFIX) or (has(terms, Kind.ALWAYS) and has(terms, Kind.FILTER)):
        return _worked_out(terms, table, dimension)
    return selection(terms, table)


def _pair(terms: Terms, table: Table) -> Query | None:
    """ "Which two add up to 19?", "which two differ least?"."""
    combining = next(
        (
            t
            for t in terms
            if t.means(Kind.PAIRWISE, "difference") or t.means(Kind.SUMMARY, "sum") or t.kind is Kind.NEAREST
        ),
        None,
    )
    if combining is None or not terms or not terms[0].means(Kind.COUNT, 2):
        return None
    rest = [term for term in terms[1:] if term is not combining and not term.means(Kind.COMPARISON, "equal")]
    points = selection(without(rest, *CONDITIONS, Kind.EXTREME), table)
    if all(varies(probe(points, table), dimension) for dimension in DIMENSIONS):
        return None
    pairs = filtered(
        call("pair_sums" if combining.kind is Kind.SUMMARY else "pair_differences", points), rest
    )
    if first(rest, *CONDITIONS):
        return call("members", pairs)
    if combining.kind is Kind.NEAREST or has(rest, Kind.EXTREME):
        return call("members", call("max" if has(rest, Kind.EXTREME, 1) else "min", pairs))
    return None


def _joint_conditions(terms: Terms, table: Table, dimension: Dimension) -> Query | None:
    """ "When is Rural above 900 and Urban below 600?"."""
    parts = conjuncts(terms)
    stated = all(first(part, *CONDITIONS) and any(binds(term, "series") for term in part) for part in parts)
    if len(parts) < 2 or not stated or dimension != "x" or has(terms, Kind.OR):
        return None
    return reduce(partial(call, "alongside"), (selection(part, table) for part in parts))


def _compared(terms: Terms, index: int, table: Table, dimension: Dimension) -> Query:
    if terms[index].kind is Kind.NEAREST and not first(terms[index:], Kind.NUMBER, Kind.TO):
        # "When are A and B closest?"
        return call(
            "min", expression([Term(Kind.PAIRWISE, "difference"), *dropped(terms, index)], table, dimension)
        )
    if (
        terms[index].value == "equal"
        and not first(terms[index:], Kind.LABEL, Kind.SUMMARY)
        and len(only(terms, Kind.LABEL)) > 1
    ):
        return call(
            "equal",
            expression([Term(Kind.PAIRWISE, "difference"), *dropped(terms, index)], table, dimension),
            0,
        )
    return comparison(terms, index, table, dimension)


def _ranked(chooser: Chooser, terms: Terms, table: Table, dimension: Dimension) -> Query:
    rest = without([*terms[: chooser.start], *terms[chooser.end :]], Kind.RANK)
    if first(rest, *OPERATING, Kind.INFIX):
        return chosen(chooser, terms, table, dimension)
    if any(c.direction(table) for c in find_choosers(rest)):
        raise NotUnderstood("The question chooses by size twice.")
    points = selection(without(rest, *CONDITIONS), table)
    entries = probe(points, table)
    if not varies(entries, dimension) and table.size(dimension) > 1:
        raise NotUnderstood("The question leaves nothing to choose from.")
    if not varies(entries, other(dimension)):
        if has(rest, Kind.NUMBER) and chooser.ordinal > 1:  # "came second with 40"
            return filtered(chooser.applied(points, table), rest)
        return chooser.applied(filtered(points, rest), table)
    if first(rest, *CONDITIONS):
        # "Which line has a maximum above 50?"
        return filtered(call("max" if chooser.direction(table) > 0 else "min", points, by=dimension), rest)
    overall = any(term.traits & {"adjective", "naming"} for term in chooser.terms) or has(rest, Kind.ALWAYS)
    overall = (
        overall or chooser.ordinal > 1 or chooser.count > 1 or (table.chart.stacked and dimension == "x")
    )
    overall = overall or sum(t.kind is Kind.LABEL and t.value.dimension != dimension for t in rest) > 1
    return chooser.applied(_one_each(points, table, dimension) if overall else points, table)


def _one_each(points: Query, table: Table, dimension: Dimension) -> Query:
    if not varies(probe(points, table), other(dimension)):
        return points
    return call("sum" if table.chart.stacked and dimension == "x" else "average", points, by=dimension)


def _worked_out(terms: Terms, table: Table, dimension: Dimension) -> Query:
    """A condition holds of the number worked out, as in "a gap above 5"."""
    conditions, rest = only(terms, *CONDITIONS), without(terms, *CONDITIONS)
    if (
        not conditions
        and (summary := find(rest, Kind.SUMMARY)) is not None
        and rest[summary].value in ("median", "mode")
    ):
        return call("equal", expression(dropped(rest, summary), table), expression(rest, table))
    if (than := find(rest, Kind.THAN)) is not None and has(rest, Kind.PAIRWISE, "difference") and conditions:
        # "Which has a difference of 5 compared with Italy?"
        sides = [selection(without(side, Kind.PAIRWISE), table) for side in (rest[:than], rest[than + 1 :])]
        return filtered(call("distance", *sides), conditions)
    query = expression(rest, table, dimension)
    if (
        has(rest, Kind.ALWAYS)
        and len(conditions) == 1
        and conditions[0].kind is Kind.FILTER
        and varies(probe(query, table), other(dimension))
    ):
        name = conditions[0].value[0]
        if name not in ("above", "at_least", "below", "at_most"):
            raise NotUnderstood("“Always” goes with above or below.")
        query = call("min" if name in ("above", "at_least") else "max", query, by=dimension)
    if conditions:
        return filtered(query, conditions)
    if has(rest, Kind.MOVEMENT, 1, -1):
        return (
            query
            if dimension == runs_along(table) == "x"
            and query.operator != "change"
            and query.operator != "negative"
            else call("above", query, 0)
        )
    if first(rest, Kind.CROSSING, Kind.PLATEAU):
        return query
    raise NotUnderstood("The question does not say which to pick.")


def stretches(terms: Terms, table: Table) -> Query:
    """The periods of a rise or a fall."""
    index = find(terms, Kind.MOVEMENT)
    if index is None or has(terms, Kind.EXTREME) or not terms[index].value:
        longest = first(terms, Kind.EXTREME)
        if longest is None or index is None or longest.text.casefold() != "longest":
            return picked(terms, table, "x")
        raise NotUnderstood("Periods can be chosen by the size of their change, not by their length.")
    rest = without(dropped(terms, index), Kind.TREND)
    timing = next(iter(find_choosers(rest)), None)
    if timing:
        rest = [*rest[: timing.start], *rest[timing.end :]]
    query = call("rising" if terms[index].value > 0 else "falling", selection(rest, table))
    return timing.applied(query, table) if timing else query
