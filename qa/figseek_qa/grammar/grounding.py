"""Decides whether words that the chart does not explain may be taken on trust.

"Deaths in Peru in 2019" can be answered from a chart of years alone, with a warning, since nothing
else is left to choose. Where such a word could have named a series, a category or another
quantity, the answer is withheld.
"""

from itertools import pairwise

from figseek_qa.grammar.selection import binds, probe
from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.subject import Subject
from figseek_qa.language.terms import Kind, Term, Terms, first, has, only
from figseek_qa.language.words import PLACES, SCALES, content_keys, quantity_families, split_words
from figseek_qa.query.dates import is_year
from figseek_qa.query.operators.selecting import listing
from figseek_qa.query.table import DIMENSIONS, Dimension, Table, numeral
from figseek_qa.query.tree import Query
from figseek_qa.refusals import NoAnswer, NotUnderstood

_LISTING = (Kind.AND, Kind.OR, Kind.THAN)
_SAYS_LITTLE = {"respond", "people", "dollar", "euro", "us", "index", "count", "total", "per", *SCALES}


def check_words(terms: Terms, table: Table) -> None:
    if unsupported := first(terms, Kind.UNSUPPORTED):
        raise NotUnderstood(f"I cannot work out “{unsupported.text}”.")
    if absent := first(terms, Kind.ABSENT):
        raise NoAnswer(f"The chart has nothing that is known as “{absent.text}”.")
    for left, joint, right in zip(terms, terms[1:], terms[2:], strict=False):
        for stranger, label in ((left, right), (right, left)):
            listed = joint.kind in _LISTING and stranger.kind is Kind.UNKNOWN and label.kind is Kind.LABEL
            if listed and (
                stranger.traits
                or (
                    not label.value.loose
                    and label.text.islower()
                    and (stranger is right or left.lead in ("of", "between"))
                )
            ):
                raise _absent(stranger, table, label.value.dimension)


def _absent(stranger: Term, table: Table, dimension: Dimension) -> NoAnswer:
    return NoAnswer(f"The chart has no “{stranger.text}”. {listing(table.labels[dimension])}")


def check_grounds(query: Query, terms: Terms, subject: Subject, asked: Dimension | None) -> None:
    unknown = only(terms, Kind.UNKNOWN)
    table = subject.table
    for part in query.walk():
        if (
            len(part.arguments) == 2
            and part.arguments[0] == part.arguments[1]
            and part.operator != "is_among"
        ):
            lacking = f" The chart has no “{unknown[-1].text}”." if unknown else ""
            raise NotUnderstood(f"The question sets a point against itself.{lacking}")
    for verb, number in pairwise(terms):
        # "How many clear 7?" is not "how many equal 7?".
        if (
            verb.kind is Kind.UNKNOWN
            and number.kind is Kind.NUMBER
            and any(p.operator == "equal" and not probe(p, table) for p in query.walk())
        ):
            raise NotUnderstood(f"I cannot tell what “{verb.text} {number.text}” asks for.")
    for dimension in DIMENSIONS:
        left_open = any(part.operator == "points" and dimension not in part.options for part in query.walk())
        if left_open and table.size(dimension) > 1:
            for term in unknown:
                if _could_name(term, terms, table, dimension, dimension == asked):
                    raise _absent(term, table, dimension)
    for term in unknown:
        _check_setting(term, subject)
    _check_quantity(unknown, terms, subject)


def _could_name(term: Term, terms: Terms, table: Table, dimension: Dimension, asked: bool) -> bool:
    if asked:
        return False
    if dimension in table.times:
        return "time" in term.traits or "year" in term.traits
    if dimension == "x" and table.numeric:
        return False
    if term.value in PLACES:
        return any(PLACES.intersection(content_keys(label)) for label in table.labels[dimension][:50])
    if term.traits & {"year", "time"}:
        return False
    alone = (
        has(terms, Kind.TOPIC) and len(only(terms, Kind.UNKNOWN)) <= 2 and term.lead in ("of", "for", "on")
    )
    return "name" in term.traits or alone


def _check_setting(term: Term, subject: Subject) -> None:
    """A chart headed "Peru, 2019" says nothing of Chile or of 2005."""
    if term.lead not in ("in", "for", "of"):
        return
    keys = subject.heading_keys
    years = [number for key in keys if (number := numeral(key)) and is_year(number)]
    if "year" in term.traits and years and not min(years) <= float(term.value) <= max(years):
        raise NoAnswer(f"The chart is about {max(years):.0f}, not {term.text}.")
    if term.value in PLACES and keys - subject.y_keys & PLACES:
        raise NoAnswer(f"The chart does not mention {term.text}.")


def _check_quantity(unknown: list[Term], terms: Terms, subject: Subject) -> None:
    """A chart of rainfall says nothing of population, nor of "the X of Peru" for any other X."""
    named_series = any(binds(term, "series") for term in terms) and not subject.quantity
    if not subject.titles or has(terms, Kind.TOPIC) or named_series:
        return
    families = quantity_families()
    modifiers = {term.lead for term in unknown}
    unknown = [
        t for t in unknown if t.lead != "which" and t.text not in modifiers and not t.text.endswith("ed")
    ]
    # A share may be a share of anything.
    shown = (
        set() if subject.table.in_percent else {families[k] for k in subject.heading_keys if k in families}
    )
    asked = {
        families[term.value] for term in unknown if term.value in families and term.value not in _SAYS_LITTLE
    }
    printed = {w.key for w in split_words(subject.quantity) if w.has_content and not kinds_of(w)}
    telling = printed - _SAYS_LITTLE - subject.y_unit_keys
    of_label = len(unknown) == len(only(terms, Kind.UNKNOWN)) == 1 and any(
        term is unknown[0] and not term.traits and following.kind is Kind.LABEL and following.lead == "of"
        for term, following in pairwise(terms)
    )
    if not shown & asked and ((shown and asked) or (telling and of_label)):
        words = " ".join(term.text for term in unknown if of_label or term.value in families)
        raise NoAnswer(f"The chart shows “{subject.titles[0]}”; it does not mention “{words}”.")
