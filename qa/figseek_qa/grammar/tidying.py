"""Folds neighbouring terms into larger ones: ranges of labels, and comparisons with numbers."""

from dataclasses import replace

from figseek_qa.grammar.idioms import rewritten
from figseek_qa.language.terms import Kind, Mention, Term, Terms, at, first, has, without
from figseek_qa.language.words import content_keys
from figseek_qa.query.table import Table
from figseek_qa.refusals import NotUnderstood

OPPOSITE = {"above": "at_most", "below": "at_least", "at_least": "below", "at_most": "above"}
OPPOSITE |= {"equal": "unequal", "unequal": "equal"}
BOUND_OF = {"above": "after", "below": "before", "at_least": "start", "at_most": "end"}
_IDLE = (Kind.NOUN, Kind.TOPIC, Kind.UNKNOWN)
_OVER_A_STRETCH = (
    *(Kind.MOVEMENT, Kind.TREND, Kind.PLATEAU, Kind.CROSSING, Kind.SUMMARY),
    *(Kind.PLACE, Kind.ALWAYS, Kind.EVER, Kind.NOT),
)


def tidied(terms: Terms, table: Table) -> list[Term]:
    kept = without(terms, Kind.FILLER)
    kept = [
        term
        for index, term in enumerate(kept)
        if index == 0 or term.kind is not Kind.AUXILIARY or kept[index - 1].kind is Kind.COMMA
    ]
    kept = rewritten(_narrowed(kept), table)
    for fold in (_fold_range, _fold_bound, _fold_filter):
        index = 0
        while index < len(kept):
            if folded := fold(kept, index, table):
                end, term = folded
                kept[index:end] = [replace(term, text=" ".join(t.text for t in kept[index:end]))]
            index += 1
    return _negated(kept)


def _skip(terms: Terms, index: int, most: int = 2) -> int:
    """Past a unit or a noun such as "year"."""
    return next(
        i for i in range(index, index + most + 1) if i == index + most or at(terms, i).kind not in _IDLE
    )


def _narrowed(terms: list[Term]) -> list[Term]:
    """In "Q1 and Q2 2020", Q1 is the one of 2020."""
    for index, term in enumerate(terms):
        if term.kind is not Kind.LABEL or not term.value.loose or len(term.value.labels) < 2:
            continue
        for step in (1, -1):
            joint, partner = at(terms, index + step), at(terms, index + 2 * step)
            joined = joint.kind in (Kind.AND, Kind.OR, Kind.TO, Kind.THAN, Kind.COMMA)
            if joined and partner.kind is Kind.LABEL and len(partner.value.labels) == 1:
                keys = set(content_keys(partner.value.labels[0])) - set(content_keys(term.text))
                shared = {label: len(keys & set(content_keys(label))) for label in term.value.labels}
                best = tuple(label for label, count in shared.items() if count == max(shared.values()))
                terms[index] = replace(term, value=replace(term.value, labels=best))
    return terms


def _ends(table: Table, mention: Mention) -> tuple[str, str]:
    ranks = table.order[mention.dimension]
    ordered = sorted(mention.labels, key=lambda label: ranks.get(label, 0))
    return ordered[0], ordered[-1]


def _fold_range(terms: Terms, index: int, table: Table) -> tuple[int, Term] | None:
    opener = terms[index].kind if terms[index].kind in (Kind.BETWEEN, Kind.FROM) else None
    start = _skip(terms, index + 1, 3) if opener else index
    middle = _skip(terms, start + 1)
    end = _skip(terms, middle + 1)
    low, joint, high = at(terms, start), at(terms, middle), at(terms, end)
    reaches = joint.kind is Kind.TO or joint.means(Kind.BOUND, "end")
    if not (reaches or (joint.kind is Kind.AND and opener is Kind.BETWEEN)):
        return None
    if {low.kind, high.kind} == {Kind.LABEL, Kind.NUMBER} and (low.text + high.text).isdigit():
        raise NotUnderstood(f"I cannot tell whether {low.text} and {high.text} are labels or values.")
    if low.kind is not high.kind or (opener and at(terms, index - 1).kind is Kind.PAIRWISE):
        return None
    if low.kind is Kind.NUMBER:
        return end + 1, Term(Kind.FILTER, ("between", low.value, high.value))
    if low.kind is not Kind.LABEL or low.value.dimension != high.value.dimension:
        return None
    dimension = low.value.dimension
    ordered = dimension in table.times or (dimension == "x" and table.numeric)
    ordered = ordered or (dimension == "x" and table.chart.type in ("line", "area"))
    if opener is Kind.FROM or (
        ordered and (opener or (joint.text in ("to", "-", "through") and not has(terms, Kind.PAIRWISE)))
    ):
        bounds = {"start": _ends(table, low.value)[0], "end": _ends(table, high.value)[1]}
        return end + 1, Term(Kind.SPAN, (dimension, bounds, low, high))
    return None


def _fold_bound(terms: Terms, index: int, table: Table) -> tuple[int, Term] | None:
    term = terms[index]
    end = _skip(terms, index + 1 + (at(terms, index + 1).kind is Kind.THAN))
    label = at(terms, end)
    if term.kind is Kind.BOUND and label.kind not in (Kind.LABEL, Kind.NUMBER, Kind.EXTREME, Kind.PLACE):
        return index + 1, Term(Kind.UNKNOWN, term.text)
    if label.kind is not Kind.LABEL:
        return None
    if term.text.casefold() == "after" and _is_elapsed(terms, index, label, table):
        return end + 1, replace(label, lead="at")
    bound = term.value if term.kind is Kind.BOUND else None
    if term.kind is Kind.COMPARISON and label.value.dimension == "x" and table.numeric:
        of_x = at(terms, index - 1).means(Kind.NOUN, "x") and "x" not in table.times
        along_x = (of_x and terms[0].kind is not Kind.AUXILIARY) or term.text == "up to"
        bound = BOUND_OF.get(term.value) if along_x or table.chart.type == "histogram" else None
    if term.kind is Kind.FROM and at(terms, end + 1).text in ("onward", "onwards"):
        bound = "start"
    if bound is None:
        return None
    edge = _ends(table, label.value)[bound in ("after", "end")]
    return end + 1, Term(Kind.SPAN, (label.value.dimension, {bound: edge}))


def _is_elapsed(terms: Terms, index: int, label: Term, table: Table) -> bool:
    """ "After 10 epochs" is one place, unless the question needs a stretch of the axis to work on."""
    if label.value.dimension != "x" or not table.numeric or "x" in table.times:
        return False
    asks_x = any(
        term.means(Kind.NOUN, "x", "time", "mark")
        or term.means(Kind.WH, "when", "period", "since")
        or (term.means(Kind.NOUN, "value") and term.text.endswith("s"))
        for term in terms[:index]
    )
    among_series = table.size("series") > 1 and has(terms, Kind.WH, "which", "who")
    choosing = has(terms, Kind.EXTREME) and not among_series
    return not (asks_x or choosing or first(terms, *_OVER_A_STRETCH) or table.chart.type == "histogram")


def _fold_filter(terms: Terms, index: int, table: Table) -> tuple[int, Term] | None:
    term = terms[index]
    if term.kind is Kind.NUMBER:
        end = _skip(terms, index + 1)
        if "trailing" in (after := at(terms, end)).traits:
            return end + 1, Term(Kind.FILTER, (after.value, term.value))
    if term.kind is not Kind.COMPARISON:
        return None
    if term.value in ("positive", "negative"):
        return index + 1, Term(Kind.FILTER, ("above" if term.value == "positive" else "below", 0.0))
    end = index + 1 + (at(terms, index + 1).kind in (Kind.THAN, Kind.TO))
    end += at(terms, end).means(Kind.NOUN, "value")
    if "adjective" in term.traits and at(terms, end).lead in ("at", "in", "for", "with"):
        return None
    if at(terms, end).kind is Kind.NUMBER and at(terms, end + 1).kind is not Kind.INFIX:
        return end + 1, Term(Kind.FILTER, (term.value, terms[end].value))
    return None


def _negated(terms: list[Term]) -> list[Term]:
    """ "Not above" is "at most", and "never above" is "always at most"."""
    for index, term in enumerate(terms):
        place = _skip(terms, index + 1, 4)
        target = at(terms, place)
        name = target.value[0] if target.kind is Kind.FILTER else target.value
        if term.kind is Kind.NOT and target.kind in (Kind.FILTER, Kind.COMPARISON) and name in OPPOSITE:
            value = (OPPOSITE[name], *target.value[1:]) if target.kind is Kind.FILTER else OPPOSITE[name]
            terms[place] = replace(target, value=value)
            terms[index] = replace(term, kind=Kind.ALWAYS if term.text.casefold() == "never" else Kind.SHOWN)
    return terms
