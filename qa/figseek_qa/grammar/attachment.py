"""Decides which terms belong to which operator."""

from figseek_qa.grammar.choosers import CHOOSING, Chooser, find_choosers
from figseek_qa.grammar.coordination import SUBSTANCE, Parts
from figseek_qa.grammar.selection import IDLE, JOINTS, binds, selection
from figseek_qa.language.terms import Kind, Term, Terms, dropped, find, first, has, only, without
from figseek_qa.query.table import Dimension, Table
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood


def weakest_infix(terms: Terms) -> int | None:
    for names in (("plus", "minus", "from"), ("times", "ratio")):
        for index in reversed(range(len(terms))):
            if (
                terms[index].means(Kind.INFIX, *names)
                and first(terms[:index], *SUBSTANCE)
                and first(terms[index:], *SUBSTANCE)
            ):
                return index
    return None


def chooser_over(terms: Terms, index: int) -> Chooser | None:
    """ "The largest gap" chooses among gaps, and so does "grew the most"."""
    for chooser in find_choosers(terms):
        leads = chooser.end <= index and not without(terms[chooser.end : index], *IDLE, Kind.LABEL)
        leads = leads and not only(terms[chooser.end : index], *JOINTS) and not _is_postfix(terms, index)
        if leads or (terms[index].kind is Kind.MOVEMENT and has(chooser.terms, Kind.EXTREME)):
            return chooser
    return None


def _is_postfix(terms: Terms, index: int) -> bool:
    term = terms[index]
    return term.kind is Kind.SUMMARY and "weak" not in term.traits and has(terms[:index], Kind.COUNT)


def anchored_selection(terms: Terms, table: Table) -> Query | None:
    """ "Urban in the year when Rural peaks"."""
    for index, term in enumerate(terms):
        if term.kind is Kind.WH or term.means(Kind.NOUN, "time", "x", "entity"):
            left, right = terms[:index], terms[index:]
            named = all(any(binds(t, "series") for t in side) for side in (left, right))
            if named and first(right, Kind.EXTREME, Kind.NUMBER) and not first(left, *CHOOSING, *JOINTS):
                return call("alongside", selection(left, table), selection(right, table))
    return None


def each_dimension(terms: Terms, table: Table) -> Dimension | None:
    """ "The average of each series". An average "per city" is one number."""
    index = next((i for i, t in enumerate(terms) if t.kind is Kind.EACH and t.text.casefold() != "per"), None)
    noun = first(terms[index:], Kind.NOUN) if index is not None else None
    if noun is None or table.size("series") < 2:
        return None
    if noun.value == "entity":
        return "series" if table.chart.x_axis.title or "x" in table.times else "x"
    return "series" if noun.value == "series" else "x" if noun.value in ("x", "time") else None


def with_others(parts: Parts) -> Parts:
    """ "The rest" is everything but what the other operand names."""
    if not has(parts[1], Kind.OTHERS):
        return parts
    if named := only(parts[0], Kind.LABEL)[:1] or only(parts[0], *CHOOSING):
        return [parts[0], [*parts[1], Term(Kind.EXCEPT, tuple(named))]]
    raise NotUnderstood("I cannot tell which the others are.")


def sides(terms: Terms, index: int) -> Parts:
    """What stands left and right of a comparison. In "higher in May than in June", May is on the left."""
    than = find(terms[index:], Kind.THAN)
    if than is None:
        left, right = list(terms[:index]), list(terms[index + 1 :])
        factor = [left.pop()] if left and left[-1].kind is Kind.FACTOR else []
        return [left, factor + right]
    left, right = dropped(terms[: index + than], index), list(terms[index + than + 1 :])
    if index and terms[index - 1].kind is Kind.FACTOR:
        right.insert(0, left.pop(index - 1))
    return [left, right]
