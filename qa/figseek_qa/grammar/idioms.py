"""Rewrites turns of phrase into the terms that the grammar composes."""

from dataclasses import replace

from figseek_qa.grammar.choosers import CHOOSING
from figseek_qa.language.terms import Kind, Mention, Term, Terms, at, first
from figseek_qa.query.table import Table
from figseek_qa.refusals import NoAnswer, NotUnderstood

Rewrite = tuple[int, list[Term]] | None  # where the phrase ends, and what stands for it


def rewritten(terms: Terms, table: Table) -> list[Term]:
    kept = list(terms)
    for rewrite in (
        _as_x_grows,
        _level_reached,
        _consecutive,
        _end_of_x,
        _end_of_line,
        _percent_of,
        _majority,
        _neighbor,
        _steadiest,
        _bare_half,
        _complement,
        _exception,
    ):
        index = 0
        while index < len(kept):
            if found := rewrite(kept, index, table):
                kept[index : found[0]] = found[1]
                index += len(found[1]) - 1
            index += 1
    return kept


def _as_x_grows(terms: Terms, index: int, table: Table) -> Rewrite:
    """ "As the dose increases" and "with higher doses" ask how the values move along x."""
    one, following = terms[index], at(terms, index + 1)
    noun, rise = (one, following) if one.lead == "as" else (following, one)
    grows = rise.means(Kind.MOVEMENT, 1) or (
        rise.means(Kind.COMPARISON, "above") and "adjective" in rise.traits
    )
    if one.lead in ("as", "with") and noun.means(Kind.NOUN, "x") and grows:
        return index + 2, [Term(Kind.TREND, text=f"{one.text} {following.text}")]
    return None


def _level_reached(terms: Terms, index: int, table: Table) -> Rewrite:
    """ "What did it rise to in 2020?" asks for the value, not for the rise."""
    stranded = at(terms, index + 1).text == "to" and at(terms, index + 2).lead != "to"
    return (index + 2, []) if terms[index].kind is Kind.MOVEMENT and stranded else None


def _consecutive(terms: Terms, index: int, table: Table) -> Rewrite:
    """A rise "between two consecutive years" is what any rise is."""
    plain = terms[index].kind is Kind.UNSUPPORTED and terms[index].text == "consecutive"
    return (
        (index + 1, [])
        if plain and terms[index].lead in ("between", "two") and first(terms, Kind.MOVEMENT)
        else None
    )


def _end_of_line(terms: Terms, index: int, table: Table) -> Rewrite:
    """A line "ends higher" at the last x."""
    if "verb" not in terms[index].traits or not table.entries:
        return None
    label = table.in_order(table.entries)[-1 if terms[index].value == "last" else 0].x or ""
    return index + 1, [replace(terms[index], kind=Kind.LABEL, value=Mention("x", (label,)))]


def _percent_of(terms: Terms, index: int, table: Table) -> Rewrite:
    """ "10% of Ireland" is a tenth of it, unless the chart itself holds percentages."""
    number, sign, whole = (at(terms, index + step) for step in range(3))
    amounts = table.chart.y_axis.title and not table.in_percent
    of_points = whole.lead == "of" and whole.kind in (Kind.LABEL, Kind.SUMMARY, *CHOOSING)
    if number.kind is Kind.NUMBER and sign.means(Kind.NOUN, "percent") and amounts and of_points:
        return index + 2, [replace(number, kind=Kind.FACTOR, value=number.value / 100)]
    return None


def _majority(terms: Terms, index: int, table: Table) -> Rewrite:
    if "majority" in terms[index].traits:
        return index + 1, [replace(terms[index], kind=Kind.FILTER, value=("above", 50.0), traits=frozenset())]
    return None


def _end_of_x(terms: Terms, index: int, table: Table) -> Rewrite:
    """ "The largest dose" is a place on the x axis; "the peak dose" and "the best dose" are not."""
    term = terms[index]
    if term.kind is not Kind.EXTREME or not table.numeric or "x" in table.times or term.traits:
        return None
    noun = at(terms, index + 1)
    if (
        noun.means(Kind.NOUN, "x")
        and term.text.casefold().endswith(noun.lead)
        and "peak" not in term.text.casefold()
    ):
        return index + 1, [replace(term, kind=Kind.PLACE, value="latest" if term.value > 0 else "earliest")]
    return None


def _neighbor(terms: Terms, index: int, table: Table) -> Rewrite:
    """ "The year before 1985" is one label."""
    noun, bound, label = (at(terms, index + step) for step in range(3))
    single = noun.means(Kind.NOUN, "x", "time", "mark") and not noun.text.endswith("s")
    if not (single and bound.means(Kind.BOUND, "before", "after") and label.kind is Kind.LABEL):
        return None
    if at(terms, index - 1).kind in (Kind.WH, Kind.EACH, Kind.EVER, *CHOOSING):
        return None
    ranks = table.order[label.value.dimension]
    labels = sorted(table.labels[label.value.dimension], key=ranks.__getitem__)
    if label.value.labels[0] not in labels:
        return None
    place = labels.index(label.value.labels[0]) + (1 if bound.value == "after" else -1)
    if not 0 <= place < len(labels):
        raise NoAnswer(f"The chart shows nothing {bound.text} {label.text}.")
    return index + 3, [replace(label, value=Mention(label.value.dimension, (labels[place],)), lead=noun.lead)]


def _steadiest(terms: Terms, index: int, table: Table) -> Rewrite:
    if "steady" in terms[index].traits:
        return index + 1, [terms[index], Term(Kind.SUMMARY, "deviation")]
    return None


def _bare_half(terms: Terms, index: int, table: Table) -> Rewrite:
    """Of percentages, "more than half" is more than 50."""
    of_something = first(terms[index:], Kind.SUMMARY, *CHOOSING) or at(terms, index + 1).kind is Kind.LABEL
    if terms[index].means(Kind.FACTOR, 0.5) and table.in_percent and not of_something:
        return index + 1, [replace(terms[index], kind=Kind.NUMBER, value=50.0)]
    return None


def _complement(terms: Terms, index: int, table: Table) -> Rewrite:
    """Those who are "not" in one wedge are in the others."""
    if (
        terms[index].kind is Kind.NOT
        and table.chart.type == "pie"
        and at(terms, index + 1).kind is Kind.LABEL
    ):
        return index + 1, [Term(Kind.SUMMARY, "sum"), replace(terms[index], kind=Kind.EXCEPT)]
    return None


def _exception(terms: Terms, index: int, table: Table) -> Rewrite:
    """An EXCEPT takes in what it leaves out, so that no operator mistakes those terms for its own."""
    if terms[index].kind is not Kind.EXCEPT:
        return None
    end = index + 1
    by_size = at(terms, end).kind in CHOOSING
    while (term := at(terms, end)).kind in (Kind.AND, Kind.OR, Kind.NOUN, *(CHOOSING if by_size else ())) or (
        term.kind is Kind.LABEL and not by_size and terms[end - 1].kind is not Kind.LABEL
    ):
        end += 1
    left_out = tuple(terms[index + 1 : end])
    if not first(left_out, Kind.LABEL, *CHOOSING):
        raise NotUnderstood(f"I cannot tell what “{terms[index].text}” leaves out.")
    return end, [replace(terms[index], value=left_out)]
