"""Questions that ask for a number."""

from figseek_qa.grammar.choosers import find_choosers
from figseek_qa.grammar.coordination import SUBSTANCE, completed, halves
from figseek_qa.grammar.expression import OPERATING, expression, operand, sides, with_others
from figseek_qa.grammar.frame import Frame, asked_dimension
from figseek_qa.grammar.labels import CONDITIONS, as_superlative, picked
from figseek_qa.grammar.movement import in_percent
from figseek_qa.grammar.selection import IDLE, JOINTS, binds, labelled, probe, selection, varies
from figseek_qa.language.terms import Kind, Term, Terms, dropped, find, first, has, only, without
from figseek_qa.query.operators.selecting import listing
from figseek_qa.query.table import DIMENSIONS, Table, grouped
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood

_COUNTABLE = ("x", "time", "entity", "series", "mark", "value", "percent", "name")
_MOST_LISTED = 12


def value(frame: Frame, table: Table) -> Query:
    terms = frame.terms
    if has(terms, Kind.TREND) and not has(terms, Kind.EXTREME):
        return call("trend", selection(without(terms, Kind.TREND, Kind.MOVEMENT), table))
    if has(terms, Kind.RANK) and not find_choosers(terms):
        return _rank_of(without(terms, Kind.RANK), table)
    if query := excess(terms, table, frame.wh):
        return query
    if frame.head is not None and frame.head.means(Kind.NOUN, "x") and (choosers := find_choosers(terms)):
        rest = [*terms[: choosers[0].start], *terms[choosers[0].end :]]
        return choosers[0].applied(call("x_values", selection(rest, table)), table)
    if (
        table.chart.type == "histogram"
        and has(terms, Kind.SPAN)
        and not first(terms, *OPERATING, Kind.EXTREME)
    ):
        return call("sum", selection(terms, table))
    if _asks_share(terms, table):
        return _share(terms, table)
    terms = _without_asides(as_superlative(terms), table)
    return _determined(expression(terms, table), terms, table)


def excess(terms: Terms, table: Table, wh: str | None) -> Query | None:
    """ "How much higher is A than B?", "How many times larger...?"."""
    index = find(terms, Kind.COMPARISON)
    if index is None or terms[index].value not in ("above", "below", "equal"):
        return None
    times = next((i for i, term in enumerate(terms[:index]) if term.means(Kind.PAIRWISE, "ratio")), None)
    name, percent = terms[index].value, in_percent(terms, index, table)
    if name == "equal" and times is None:
        return None
    parts = sides(dropped(terms, times), index - (times is not None))
    if not (first(parts[0], *SUBSTANCE) and first(parts[1], *SUBSTANCE)):
        parts = halves(dropped(terms, index, times)) or [] if wh == "much" or times is not None else []
    if not parts:
        return None
    left, right = (operand(part, table) for part in completed(with_others(parts), table))
    single = len(probe(left, table)) == 1 and (isinstance(right, float) or len(probe(right, table)) == 1)
    names_point = (
        (has(parts[0], Kind.LABEL) and not has(parts[0], Kind.SUMMARY))
        or wh in ("much", "percent")
        or index == 0
    )
    if times is None and not (single and (names_point or wh == "many")):
        return None
    if "best" in terms[index].traits or "fastest" in terms[index].traits or name != "below":
        larger, smaller = (right, left) if name == "below" else (left, right)
    else:
        larger, smaller = right, left
    if times is not None:
        return call("ratio", larger, smaller)
    if percent:
        change = call("percent_change", right, left)
        return call("negative", change) if name == "below" else change
    return call("minus", larger, smaller)


def _rank_of(terms: Terms, table: Table) -> Query:
    label = first(terms, Kind.LABEL)
    if label is None or len(probe(selection(terms, table), table)) != 1:
        raise NotUnderstood("The question does not say whose rank.")
    return call("rank_of", selection(terms, table), selection([t for t in terms if t is not label], table))


def _asks_share(terms: Terms, table: Table) -> bool:
    """A percentage, on a chart that holds amounts."""
    asked = has(terms, Kind.NOUN, "percent") or has(terms, Kind.WH, "percent")
    if not asked or table.in_percent or first(terms, Kind.PAIRWISE, Kind.MOVEMENT, Kind.FILTER):
        return False
    of_total = any(t.means(Kind.SUMMARY, "sum") and t.lead == "of" for t in terms)
    return (
        (table.chart.type == "pie" and table.extent[1] > 100 * (len(table.entries) > 0))
        or (
            table.chart.type == "pie"
            and all(e.value == int(e.value) for e in table.entries)
            and sum(e.value for e in table.entries) > 110
        )
    ) or (of_total and bool(table.chart.y_axis.title or table.extent[1] > 100))


def _share(terms: Terms, table: Table) -> Query:
    terms = [term for term in terms if not (term.means(Kind.SUMMARY, "sum") and term.lead == "of")]
    part = expression(terms, table)
    within = [term for term in terms if binds(term, "x")] if table.size("series") > 1 else []
    whole = call("sum", labelled(within if any(binds(t, "series") for t in terms) else [], table))
    return call(
        "share", call("sum", part) if len(probe(part, table)) > 1 and has(terms, Kind.AND) else part, whole
    )


def _without_asides(terms: Terms, table: Table) -> list[Term]:
    """Once the labels name one point, "under 65" or "per 1,000" only describes what it counts."""
    aside = (*CONDITIONS, Kind.ORDINAL)
    if (
        first(terms, *aside)
        and has(terms, Kind.LABEL)
        and not first(terms, Kind.INFIX, Kind.PAIRWISE, Kind.FACTOR, Kind.EXTREME)
        and len(probe(labelled(terms, table), table)) == 1
    ):
        if any(term.kind is Kind.NUMBER and terms[i - 1].kind in JOINTS for i, term in enumerate(terms)):
            return list(terms)
        return without(terms, *aside)
    return list(terms)


def _determined(query: Query, terms: Terms, table: Table) -> Query:
    """Several values answer only a question that asks for several."""
    entries = probe(query, table)
    if (
        len(entries) <= 1
        or first(terms, Kind.COUNT, Kind.FILTER, Kind.CROSSING)
        or query.operator in ("join", "middle")
    ):
        return query
    plural = has(terms, Kind.EACH) or any(term.text.casefold() == "values" for term in terms)
    listed = {d: sum(term.kind is Kind.LABEL and binds(term, d) for term in terms) > 1 for d in DIMENSIONS}
    open_ = [d for d in DIMENSIONS if varies(entries, d) and not listed[d]]
    every_series = (
        open_ == ["series"]
        and not has(terms, Kind.UNKNOWN)
        and has(terms, Kind.LABEL)
        and not any(binds(t, "series") for t in terms)
    )
    if (
        not open_
        or (len(entries) <= _MOST_LISTED and every_series)
        or (plural and len(open_) == 1 and not has(terms, Kind.UNKNOWN))
    ):
        return query
    if stranger := next((term for term in only(terms, Kind.UNKNOWN) if term.traits), None):
        raise NotUnderstood(f"The chart has no “{stranger.text}”. {listing(table.labels[open_[-1]])}")
    labels = [label for label in grouped(entries, open_[-1]) if label is not None]
    raise NotUnderstood(f"The question does not say which point is meant. {listing(labels)}")


def count(frame: Frame, table: Table) -> Query:
    """ "How many" counts the chart's own things, and otherwise looks up a value."""
    terms, head = frame.terms, frame.head
    if table.chart.type == "histogram" and not (
        head and head.means(Kind.NOUN, "mark") and head.text.casefold().startswith("b")
    ):
        return value(frame, table) if first(terms, *SUBSTANCE, Kind.SPAN) else call("sum", call("points"))
    if head is not None and head.means(Kind.NOUN, "color"):
        return call("color_count", selection(without(terms, Kind.PAIRWISE), table))
    countable = head is not None and head.means(Kind.NOUN, *_COUNTABLE)
    conditioned = first(terms, *CONDITIONS, Kind.COMPARISON) or (
        first(terms, Kind.MOVEMENT, Kind.CROSSING) and (countable or head is None)
    )
    named = probe(labelled(terms, table), table) if not first(terms, Kind.COMPARISON, Kind.PAIRWISE) else None
    if (
        query := None
        if countable and head and head.value not in ("percent", "mark")
        else excess(terms, table, "many")
    ) is not None:
        return query
    if conditioned and (named is None or len(named) > 1):
        return _counted(frame, table, picked(terms, table, asked_dimension(frame, table)))
    shown = has(terms, Kind.SHOWN, "shown") and not has(terms, Kind.TOPIC)
    plain = not without(terms, *IDLE, Kind.LABEL, Kind.SPAN, Kind.PAIRWISE) and (
        named is None or len(named) > 1 or not has(terms, Kind.LABEL)
    )
    if (
        plain
        and (countable or (shown and not has(terms, Kind.LABEL)))
        and not any(
            t.traits
            for t in only(terms, Kind.UNKNOWN)
            if head and head.value in ("value", "percent", "mark", "time")
        )
    ):
        if head is not None and head.value == "series":
            return call("series_count")
        return _counted(
            frame, table, selection([t for t in terms if t.text.casefold() != "different"], table)
        )
    return value(frame, table)


def _counted(frame: Frame, table: Table, query: Query) -> Query:
    marks = frame.head is None or frame.head.means(Kind.NOUN, "mark", "value", "percent")
    if marks and not (
        table.chart.stacked
        and frame.head
        and frame.head.text.casefold() in ("bars", "columns")
        and query.operator == "points"
        and not query.options
    ):
        return call("count", query)
    dimension = asked_dimension(frame, table)
    several = all(table.size(d) > 1 for d in DIMENSIONS)
    return call("count", call(dimension, query) if several else query)
