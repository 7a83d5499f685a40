"""Splits a question into operands, and gives each the words that it leaves to the others."""

from figseek_qa.grammar.choosers import CHOOSING
from figseek_qa.grammar.selection import JOINTS, binds, labelled, probe
from figseek_qa.language.terms import Kind, Term, Terms, dropped, find, first, has, only, without
from figseek_qa.query.operators.selecting import listing
from figseek_qa.query.table import Dimension, Table
from figseek_qa.refusals import NoAnswer

REDUCING = (*CHOOSING, Kind.SUMMARY, Kind.MOVEMENT, Kind.PART)
SUBSTANCE = (Kind.LABEL, Kind.NUMBER, Kind.OTHERS, *REDUCING)
Parts = list[list[Term]]


def conjuncts(terms: Terms) -> Parts:
    """The members of a list. A stretch that picks nothing stays with its neighbour."""
    parts: Parts = [[]]
    for index, term in enumerate(terms):
        if term.kind in JOINTS and first(parts[-1], *SUBSTANCE) and first(terms[index:], *SUBSTANCE):
            parts.append([])
        else:
            parts[-1].append(term)
    return parts


def halves(terms: Terms) -> Parts | None:
    """The two operands of a difference or a ratio."""
    for kind in (Kind.THAN, Kind.TO, Kind.AND, Kind.FROM, Kind.OR, Kind.COMMA):
        cuts = [i for i, term in enumerate(terms) if term.kind is kind and _divides(terms, i)]
        if cuts:
            cut = _best_cut(terms, cuts)
            return [list(terms[:cut]), list(terms[cut + 1 :])]
    divisor = next(
        (
            i
            for i, t in enumerate(terms)
            if t.lead == "by" and t.kind in SUBSTANCE and first(terms[:i], *SUBSTANCE)
        ),
        None,
    )
    if divisor is not None:
        return [list(terms[:divisor]), list(terms[divisor:])]
    span = next((i for i, term in enumerate(terms) if term.kind is Kind.SPAN and len(term.value) > 2), None)
    if span is not None:
        return [[*dropped(terms, span), terms[span].value[2]], [terms[span].value[3]]]
    for cut, term in enumerate(terms):
        if term.kind is Kind.LABEL and any(
            t.kind is Kind.LABEL and binds(t, term.value.dimension) and t.value != term.value
            for t in terms[:cut]
        ):
            return [list(terms[:cut]), list(terms[cut:])]
    return None


def is_reciprocal(terms: Terms, index: int) -> bool:
    """In "which have the same share", the points are compared with each other."""
    term = terms[index]
    bare = term.means(Kind.COMPARISON, "equal") and term.text.casefold() in ("same", "identical")
    return bare and not any(
        t.lead in ("as", "to", "with") or t.kind in (Kind.TO, Kind.NUMBER) for t in terms[index + 1 :]
    )


def _divides(terms: Terms, cut: int) -> bool:
    left, right = terms[:cut], terms[cut + 1 :]
    if terms[cut].kind is Kind.COMMA and find(right, Kind.BETWEEN) is not None:
        return False
    opener = find(left, Kind.BETWEEN)
    return bool(first(left[opener or 0 :], *SUBSTANCE) and first(right, *SUBSTANCE))


def _best_cut(terms: Terms, cuts: list[int]) -> int:
    """In "the sum of A and B and C" the last "and" parts the operands, unless a new sum starts earlier."""
    for cut in cuts:
        opening = first(terms[cut:], *SUBSTANCE)
        if opening and opening.kind is Kind.SUMMARY:
            return cut
    return cuts[-1] if has(terms[: cuts[0]], Kind.SUMMARY) else cuts[0]


def completed(parts: Parts, table: Table, free: Dimension | None = None) -> Parts:
    """In "A and B in 2019", A is in 2019 too. Labels of the `free` dimension stay where they are."""
    _check_named(parts)
    done = [list(part) for part in parts]
    for index, part in enumerate(done):
        if not without(only(part, *SUBSTANCE), Kind.NUMBER) and has(part, Kind.NUMBER):
            continue
        donors = [*reversed(parts[:index]), *parts[index + 1 :]]
        for dimension in ("series", "x"):
            part += _borrowed_labels(part, donors, dimension, table, dimension == free)
        if not first(part, *REDUCING) and (has(parts[index], Kind.LABEL) and free is None):
            part[:0] = _borrowed_operators(part, donors, table)
    return done


def _check_named(parts: Parts) -> None:
    for part in parts:
        stranger = next((term for term in part if term.kind is Kind.UNKNOWN and term.traits), None)
        if stranger and not first(part, *SUBSTANCE) and part is not parts[0]:
            raise NoAnswer(f"The chart has no “{stranger.text}”.")


def _borrowed_labels(
    part: Terms, donors: Parts, dimension: Dimension, table: Table, free: bool
) -> list[Term]:
    if any(binds(term, dimension) for term in part):
        return []
    for donor in donors:
        lent = [t for t in donor if binds(t, dimension) and (t.kind is Kind.SPAN or not free)]
        if not lent:
            continue
        if stranger := next(
            (t for t in only(part, Kind.UNKNOWN) if "name" in t.traits and t.lead == lent[0].lead), None
        ):
            raise NoAnswer(f"The chart has no “{stranger.text}”. {listing(table.labels[dimension])}")
        lent = [
            t
            for t in donor[donor.index(lent[0]) : donor.index(lent[-1]) + 1]
            if t in lent or t.kind in JOINTS
        ]
        # "Italy and the highest": the highest of Italy alone would be Italy again.
        reduces = first(part, *REDUCING, Kind.OTHERS) and not has(part, Kind.PART)
        if reduces and len(probe(labelled([*part, *lent], table), table)) < 2:
            return []
        if has(part, Kind.OTHERS) and lent[0] is first(donor, Kind.LABEL):
            return []
        return lent
    return []


def _borrowed_operators(part: Terms, donors: Parts, table: Table) -> list[Term]:
    """In "the average of A and of B", B is averaged too."""
    for donor in donors:
        operators = only(donor, *REDUCING)
        if operators and has(donor, Kind.LABEL):
            several = len(probe(labelled(part, table), table)) > 1
            return operators if several or has(operators, Kind.PART) else []
    return []
