"""Builds a number, or one number for each label, from terms. Operators nest in the order of the words."""

from figseek_qa.grammar.attachment import (
    anchored_selection,
    chooser_over,
    each_dimension,
    sides,
    weakest_infix,
    with_others,
)
from figseek_qa.grammar.choosers import CHOOSING, Chooser, find_choosers
from figseek_qa.grammar.coordination import SUBSTANCE, Parts, completed, conjuncts, halves, is_reciprocal
from figseek_qa.grammar.movement import in_percent, movement, runs_along
from figseek_qa.grammar.selection import IDLE, binds, labelled, probe, selection, varies, whole_of
from figseek_qa.language.terms import Kind, Mention, Term, Terms, at, dropped, find, first, has, only, without
from figseek_qa.query.table import DIMENSIONS, Dimension, Table, other
from figseek_qa.query.tree import Operand, Query, call
from figseek_qa.refusals import NotUnderstood

OPERATING = (Kind.SUMMARY, Kind.PAIRWISE, Kind.MOVEMENT, Kind.FACTOR, Kind.PART, Kind.PLATEAU, Kind.CROSSING)


_REVERSED = {"subtract": "minus", "from": "minus", "inverse": "ratio"}


def operand(terms: Terms, table: Table, per: Dimension | None = None) -> Operand:
    """A number written in the question, or else an expression."""
    meaningful = without(terms, *IDLE)
    if len(meaningful) == 1 and meaningful[0].kind is Kind.NUMBER:
        return float(meaningful[0].value)
    return expression(terms, table, per)


def expression(terms: Terms, table: Table, per: Dimension | None = None) -> Query:
    """With `per`, the result keeps one number for each label of that dimension."""
    if (infix := weakest_infix(terms)) is not None:
        left, right = completed([list(terms[:infix]), list(terms[infix + 1 :])], table)
        return _combined(terms[infix].value, operand(left, table, per), operand(right, table, per))
    index = find(terms, *OPERATING, Kind.COMPARISON, Kind.NEAREST)
    if index is None:
        return _listed(terms, table)
    term = terms[index]
    if term.kind in (Kind.COMPARISON, Kind.NEAREST):
        return comparison(terms, index, table, per)
    if (
        term.kind is Kind.MOVEMENT
        and _has_chosen_ends(terms[index:])
        and (ends := halves(dropped(terms, index)))
    ):
        before, after = (
            operand(end, table, per) for end in completed(ends, table)
        )  # "from its peak to 1988"
        change = (
            call("percent_change", before, after)
            if in_percent(terms, index, table)
            else call("minus", after, before)
        )
        return call("negative", change) if term.value < 0 else change
    if chooser := chooser_over(terms, index):
        return chosen(chooser, terms, table, per)
    if term.kind is Kind.SUMMARY:
        return _summary(terms, index, table, per)
    if term.kind is Kind.MOVEMENT:
        return movement(terms, index, table, per)
    if term.kind in (Kind.PAIRWISE, Kind.CROSSING):
        return _pairwise(terms, index, table, per)
    inner = expression(dropped(terms, index), table, per)
    if term.kind is Kind.FACTOR:
        return call("times", inner, term.value)
    return call("plateau" if term.kind is Kind.PLATEAU else term.value, inner)


def _has_chosen_ends(terms: Terms) -> bool:
    opener = find(terms, Kind.FROM, Kind.BETWEEN)
    return opener is not None and bool(
        first(terms[opener:], Kind.TO, Kind.AND) and first(terms[opener:], *CHOOSING)
    )


def _combined(name: str, left: Operand, right: Operand) -> Query:
    """ "Subtract A from B" names its operands the other way round."""
    return call(_REVERSED[name], right, left) if name in _REVERSED else call(name, left, right)


def chosen(chooser: Chooser, terms: Terms, table: Table, per: Dimension | None) -> Query:
    """Applies a chooser to whatever the other terms work out."""
    rest = without([*terms[: chooser.start], *terms[chooser.end :]], Kind.RANK)
    if per is None:
        per = (
            "series"
            if has(rest, Kind.SUMMARY, "average", "median", "range") and table.size("series") > 1
            else "x"
        )
    inner = expression(rest, table, per)
    if has(rest, Kind.MOVEMENT, 0):
        inner = call("abs", inner)
    return chooser.applied(inner, table)


def _listed(terms: Terms, table: Table, *, apart: bool = False) -> Query:
    if anchored := anchored_selection(terms, table):
        return anchored
    parts = conjuncts(terms)
    choosing = sum(bool(first(part, *CHOOSING)) for part in parts)
    both = sum(all(any(binds(term, d) for term in part) for d in DIMENSIONS) for part in parts)
    mixed = choosing == 1 and any(not has(part, Kind.LABEL) for part in parts) and apart
    if len(parts) > 1 and (
        choosing > 1 or both > 1 or mixed or (apart and choosing and not has(terms, Kind.COUNT))
    ):
        return call("join", *(operand(part, table) for part in completed(parts, table)))
    return selection(terms, table)


def _summary(terms: Terms, index: int, table: Table, per: Dimension | None) -> Query:
    name = terms[index].value
    rest = [
        t for i, t in enumerate(terms) if i != index and not (t.means(Kind.SUMMARY, name) and name == "sum")
    ]
    if per is None and has(rest, Kind.EACH) and each_dimension(rest, table):
        per = each_dimension(rest, table)
    if name == "sum" and not any(first(rest, kind) for kind in CHOOSING):
        # Adding a total to its own parts would count them twice.
        unbound = [d for d in DIMENSIONS if d != per and not any(binds(term, d) for term in rest)]
        rest += filter(None, (whole_of(table, d) for d in unbound if table.size(d) > 1))
    if (
        at(terms, index + 1).means(Kind.NOUN, "x")
        and terms[index].text.casefold().endswith(terms[index + 1].lead)
        and table.continuous
        and "x" not in table.times
    ):
        return call(name, call("x_values", selection(rest, table)))
    if has(rest, Kind.MOVEMENT):
        if name == "sum":
            return expression(rest, table, per)
        inner = expression(rest, table, runs_along(table))
        if inner.operator in ("rises", "falls"):  # the average rise counts the falls too
            steps = call("steps", *inner.arguments)
            inner = steps if inner.operator == "rises" else call("negative", steps)
    elif not first(rest, *OPERATING, Kind.COMPARISON):
        inner = _listed(rest, table, apart=True)
    elif sum(bool(first(part, *OPERATING)) for part in conjuncts(rest)) > 1:
        inner = call("join", *(operand(part, table) for part in completed(conjuncts(rest), table)))
    else:  # in "the sum of the medians" each series has its own
        several = any(term.text.endswith("s") for term in only(rest, Kind.SUMMARY))
        inner = expression(rest, table, "series" if several else None)
    entries = probe(inner, table)
    if len(entries) == 1 and not has(rest, Kind.FILTER) and not has(rest, Kind.COMPARISON):
        if name in ("range", "deviation", "product"):
            raise NotUnderstood(f"The {name} needs several values.")
        return inner
    if per and not varies(entries, other(per)):
        return inner
    return call(name, inner, by=per if per and varies(entries, per) else None)


def _pairwise(terms: Terms, index: int, table: Table, per: Dimension | None) -> Query:
    name, rest = terms[index].value, dropped(terms, index)
    if (
        name == "difference"
        and index
        and terms[index - 1].means(Kind.NOUN, "percent")
        and not table.in_percent
        and table.chart.y_axis.title
    ):
        name = "percent_change"
    if (
        name == "ratio"
        and len(only(rest, Kind.MOVEMENT)) == 1
        and terms[index].text.casefold().endswith("factor")
    ):
        name, rest = "inverse" if has(rest, Kind.MOVEMENT, 1) else name, without(rest, Kind.MOVEMENT)
    if name in ("share", "overtaking") and first(terms[:index], *SUBSTANCE):
        parts: Parts | None = [list(terms[:index]), list(terms[index + 1 :])]
    else:
        parts = halves(rest)
    if parts is None:
        return _of_two(name, rest, table, per)
    left, right = (operand(part, table, per) for part in completed(with_others(parts), table))
    return _combined(name, left, right)


def _of_two(name: str, terms: Terms, table: Table, per: Dimension | None) -> Query:
    """No operands are named, so the points themselves must come in twos."""
    points = expression(terms, table)
    entries = probe(points, table)
    if name == "difference" and per and len(entries) > 2:
        grouping = varies(entries, per) and varies(entries, other(per))
        return call("range", points, by=per if grouping else None)
    if len(entries) == 2:
        return call(_REVERSED.get(name, name), call("nth", points, 1), call("nth", points, 2))
    if (
        table.size("series") == 2
        and not any(binds(term, "series") for term in terms)
        and points.operator in ("points", "span")
    ):
        sides = [[*terms, _series_term(label)] for label in table.labels["series"]]
        return call(_REVERSED.get(name, name), *(labelled(side, table) for side in sides))
    raise NotUnderstood("The question does not name two things of the chart to set against each other.")


def _series_term(label: str) -> Term:
    return Term(Kind.LABEL, Mention("series", (label,)))


def comparison(terms: Terms, index: int, table: Table, per: Dimension | None) -> Query:
    """The points on the left that pass a comparison with those on the right."""
    again = find(terms[index + 1 :], Kind.COMPARISON)
    if again is not None:  # "higher than A but lower than B"
        cut = index + 1 + again
        if terms[cut - 1].kind is not Kind.AND:
            raise NotUnderstood("The question compares twice.")
        one, two = (
            comparison(terms[: cut - 1], index, table, per),
            comparison([*terms[:index], *terms[cut:]], index, table, per),
        )
        return call(two.operator, one, *two.arguments[1:])
    chooser = next(
        (c for c in find_choosers(terms[:index]) if c.direction(table) and c.noun in ("value", "mark")), None
    )
    if chooser and not without(
        terms[chooser.end : index], Kind.NOUN, Kind.WH
    ):  # "the smallest value above..."
        rest = [*terms[: chooser.start], *terms[chooser.end :]]
        return chooser.applied(comparison(rest, index - len(chooser.terms), table, per), table)
    passing = _passing(terms, index, table, per)
    if "adjacent" in terms[index].traits:
        return call("min" if terms[index].value == "above" else "max", passing)
    return passing


def _passing(terms: Terms, index: int, table: Table, per: Dimension | None) -> Query:
    left, right = sides(terms, index)
    if not first(right, *SUBSTANCE) or is_reciprocal(terms, index):
        if terms[index].value == "equal" and not at(terms, index + 1).means(Kind.NOUN, "time", "x"):
            return call("tied", expression([*left, *right], table, per))
        raise NotUnderstood(f"I cannot tell what “{terms[index].text}” compares with.")
    free = per or next(
        (
            d
            for d in reversed(DIMENSIONS)
            if any(binds(t, d) for t in right) and not any(binds(t, d) for t in left) and d == "x"
        ),
        "x",
    )
    if terms[index].kind is Kind.NEAREST and has(right, Kind.NUMBER):
        left, right = [*left, *without(right, Kind.NUMBER)], only(right, Kind.NUMBER)
    margin = first(left[-2:], Kind.NUMBER) if terms[index].value in ("above", "below") else None
    left, right = completed([[term for term in left if term is not margin], right], table, free)
    if margin:  # "2 points above Italy"
        target = call(
            "plus" if terms[index].value == "above" else "minus", operand(right, table), margin.value
        )
        return call("equal", expression(left, table, per), target)
    name = "nearest" if terms[index].kind is Kind.NEAREST else terms[index].value
    return call(name, expression(left, table, per), operand(right, table))
