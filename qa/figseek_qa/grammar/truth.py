"""Questions answered by yes or no."""

from figseek_qa.grammar.attachment import sides, with_others
from figseek_qa.grammar.choosers import find_choosers
from figseek_qa.grammar.coordination import SUBSTANCE, completed, halves, is_reciprocal
from figseek_qa.grammar.expression import expression, operand
from figseek_qa.grammar.labels import as_superlative, picked
from figseek_qa.grammar.selection import binds, labelled, probe, reject_leftovers, selection
from figseek_qa.grammar.tidying import OPPOSITE
from figseek_qa.language.terms import Kind, Term, Terms, at, dropped, find, first, has, only, without
from figseek_qa.query.table import Table, other
from figseek_qa.query.tree import Operand, Query, call
from figseek_qa.refusals import NotUnderstood

_CLEAR_CORRELATION = 0.5  # the answer states it beside the coefficient


def truth(terms: Terms, table: Table) -> Query:
    if has(terms, Kind.OR) and len(only(terms, Kind.MOVEMENT)) > 1:
        return call("trend", selection(without(terms, Kind.MOVEMENT, Kind.TREND), table))
    if has(terms, Kind.OR) and len(only(terms, Kind.COMPARISON, Kind.FILTER)) > 1:
        raise NotUnderstood("Ask whether it is higher, or whether it is lower.")
    if has(terms, Kind.EXTREME) and table.size("series") > 1 and _at_same_x(terms):
        chooser = find_choosers(terms)[0]
        peaks = call("max" if chooser.direction(table) > 0 else "min", labelled(terms, table), by="series")
        return call("is_equal", call("count", call("x", peaks)), 1)
    if has(terms, Kind.CROSSING):
        return call("any", expression(terms, table))
    if has(terms, Kind.TREND) and not first(terms, Kind.THAN, Kind.MOVEMENT):  # "gets slower with size"
        terms = [
            Term(Kind.MOVEMENT, 1 if t.value == "above" else -1)
            if t.kind is Kind.COMPARISON and "adjective" in t.traits
            else t
            for t in terms
        ]
    if not first(terms, Kind.THAN) and len(only(terms, Kind.LABEL)) < 2:
        terms = as_superlative(terms)
    if (index := find(terms, Kind.COMPARISON)) is not None:
        return _compared(terms, index, table)
    conditions = [i for i, term in enumerate(terms) if term.kind in (Kind.FILTER, Kind.NUMBER)]
    if conditions:
        last = terms[conditions[-1]]
        name, *numbers = last.value if last.kind is Kind.FILTER else ("equal", last.value)
        return _quantified(name, expression(dropped(terms, conditions[-1]), table), numbers, terms, table)
    if has(terms, Kind.SUMMARY, "correlation"):
        return call("is_at_least", call("abs", expression(terms, table)), _CLEAR_CORRELATION)
    if has(terms, Kind.FACTOR):
        cut = find(terms, Kind.FACTOR)
        left, right = completed([list(terms[:cut]), list(terms[cut:])], table)
        return call("is_equal", expression(left, table), expression(right, table))
    if (index := find(terms, Kind.MOVEMENT)) is not None and not has(terms, Kind.EXTREME):
        return _moves(terms, index, table)
    return _is_chosen(terms, table)


def _at_same_x(terms: Terms) -> bool:
    """ "Do they peak in the same year?"."""
    index = find(terms, Kind.COMPARISON)
    if index is None or not is_reciprocal(terms, index):
        return False
    return at(terms, index + 1).means(Kind.NOUN, "x", "time") or at(terms, index + 1).text == "time"


def _compared(terms: Terms, index: int, table: Table) -> Query:
    parts = sides(terms, index)
    if not first(parts[1], *SUBSTANCE) or not first(parts[0], *SUBSTANCE):
        rest = dropped(terms, index)
        pair = halves(rest) if terms[index].value in ("equal", "unequal") else None
        if pair is None and terms[index].value == "equal" and not has(rest, Kind.EXTREME):
            return call("any", call("tied", selection(rest, table)))
        if pair is None and not first(parts[1], *SUBSTANCE):
            raise NotUnderstood(f"I cannot tell what “{terms[index].text}” compares with.")
        parts = pair or parts
    everyone = not first(parts[0], *SUBSTANCE)
    left, right = completed(with_others(parts), table, "x" if everyone else None)
    return _quantified(terms[index].value, expression(left, table), [operand(right, table)], terms, table)


def _quantified(name: str, left: Query, bounds: list[Operand], terms: Terms, table: Table) -> Query:
    several = len(probe(left, table)) > 1
    every = (
        has(terms, Kind.ALWAYS)
        or has(terms, Kind.EACH)
        or has(terms, Kind.OTHERS)
        or any(t.lead in ("all", "both") for t in terms)
    )
    if name == "between":
        if several and not has(terms, Kind.EVER):
            return call("is_among", left, call("between", left, *bounds))
        return call("any", call("between", left, *bounds))
    if several and (has(terms, Kind.EVER) or has(terms, Kind.SHOWN, "there")):
        return call("any", call(name, left, *bounds))
    if every and not several and has(terms, Kind.OTHERS) and len(probe(bounds[0], table)) > 1:
        return call("any", call(name, left, *bounds))
    if every and several:
        return call("none", call(OPPOSITE[name], left, *bounds))
    return call(f"is_{name}", left, *bounds)


def _moves(terms: Terms, index: int, table: Table) -> Query:
    direction = terms[index].value
    if direction and (has(terms, Kind.ALWAYS) or has(terms, Kind.EVER)):
        points = selection(without(dropped(terms, index), Kind.TREND), table)
        if has(terms, Kind.EVER):
            return call("any", call("rises" if direction > 0 else "falls", points))
        return call("none", call("falls" if direction > 0 else "rises", points))
    return call("is_above" if direction else "is_unequal", expression(terms, table), 0)


def _is_chosen(terms: Terms, table: Table) -> Query:
    """ "Is Italy the highest?", "Does Rural peak in 1990?", "Is Rural the blue line?"."""
    labels = only(terms, Kind.LABEL)
    if len(labels) == 1 and has(terms, Kind.SUMMARY, "median", "average", "mode"):
        return call("is_equal", labelled(labels, table), expression(without(terms, Kind.LABEL), table))
    if not find_choosers(terms):
        reject_leftovers(terms, Kind.LABEL)
        if (
            len(labels) == 2
            and binds(labels[0], labels[1].value.dimension)
            and any("looks" in t.traits for t in labels)
        ):
            return call("is_among", labelled(labels[:1], table), labelled(labels[1:], table))
        if labels and has(terms, Kind.SHOWN, "shown", "there") and not has(terms, Kind.UNKNOWN):
            return call("any", labelled(terms, table))
        raise NotUnderstood("The question compares nothing.")
    if not labels:
        raise NotUnderstood("The question does not say which point it is about.")
    focus = labels[0].value.dimension
    peaks = any(
        term.text.casefold().startswith("peak") or term.lead in ("its", "their")
        for term in only(terms, Kind.EXTREME)
    )
    if peaks and any(binds(label, other(focus)) for label in labels):
        focus = "x"
    rest = [term for term in terms if not (term.kind is Kind.LABEL and binds(term, focus))]
    mine = labelled([term for term in labels if binds(term, focus)], table)
    return call("is_among", call(focus, mine), call(focus, picked(rest, table, focus)))
