"""Questions that ask how many."""

from figseek_qa.grammar.coordination import SUBSTANCE, completed, halves
from figseek_qa.grammar.dimensions import asked_dimension
from figseek_qa.grammar.expression import operand
from figseek_qa.grammar.frame import Frame
from figseek_qa.grammar.labels import CONDITIONS, picked
from figseek_qa.grammar.selection import IDLE, labelled, probe, selection
from figseek_qa.grammar.tidying import BOUND_OF
from figseek_qa.grammar.values import excess, value
from figseek_qa.language.terms import Kind, Term, Terms, first, has, only, without
from figseek_qa.query.table import DIMENSIONS, Table
from figseek_qa.query.tree import Query, call, plain
from figseek_qa.refusals import NotUnderstood

_COUNTABLE = ("x", "time", "entity", "series", "mark", "value", "percent", "name")
_ALSO_QUANTITIES = ("value", "percent", "mark", "time")  # "how many points did Smith score?"


def count(frame: Frame, table: Table) -> Query:
    """ "How many" counts the chart's own things, and otherwise looks up a value."""
    terms, head = frame.terms, frame.head
    noun = head.value if head is not None and head.kind is Kind.NOUN else None
    if table.chart.type == "histogram" and not (head and head.text.casefold() in ("bins", "bars")):
        return call("sum", selection([_along_x(term) for term in without(terms, Kind.SUMMARY)], table))
    if noun == "color":
        return call("color_count", selection(without(terms, Kind.PAIRWISE), table))
    if frame.wh == "times" and (query := _multiple(terms, table)):
        return query
    countable = noun in _COUNTABLE
    if (not countable or noun in ("percent", "mark")) and (query := excess(terms, table, "many")):
        return query
    named = None if first(terms, Kind.COMPARISON, Kind.PAIRWISE) else probe(labelled(terms, table), table)
    several = named is None or len(named) > 1
    events = first(terms, Kind.MOVEMENT, Kind.CROSSING) and (countable or head is None)
    if (
        table.chart.stacked
        and noun == "mark"
        and any(t.value[-1] > table.extent[1] for t in only(terms, Kind.FILTER))
    ):
        # No segment comes near that number, so whole bars are meant.
        return call("count", picked([Term(Kind.SUMMARY, "sum"), *terms], table, "x"))
    if several and (events or first(terms, *CONDITIONS, Kind.COMPARISON)):
        return _counted(frame, table, picked(terms, table, asked_dimension(frame, table)))
    if noun in ("mark", "series", "x") and not first(terms, Kind.LABEL, Kind.UNKNOWN, Kind.TOPIC):
        terms = [term for term in terms if not term.means(Kind.SUMMARY, "sum")]  # "how many bars in total"
    if noun == "mark" and has(terms, Kind.EACH) and table.size("series") > 1:
        raise NotUnderstood("Ask how many there are in one series or in one category.")
    if (several or not has(terms, Kind.LABEL)) and _counts_things(terms, noun):
        if noun == "series" or any(term.text.casefold() == "legend" for term in terms):
            return call("series_count")
        return _counted(frame, table, selection(without(terms, Kind.PAIRWISE), table))
    return value(frame, table)


def _counts_things(terms: Terms, noun: str | None) -> bool:
    if without(terms, *IDLE, Kind.LABEL, Kind.SPAN, Kind.PAIRWISE):
        return False
    if noun in _ALSO_QUANTITIES and any(term.traits for term in only(terms, Kind.UNKNOWN)):
        return False
    return noun in _COUNTABLE or (
        has(terms, Kind.SHOWN, "shown") and not first(terms, Kind.TOPIC, Kind.LABEL)
    )


def _along_x(term: Term) -> Term:
    """What a histogram counts has its value on the x axis."""
    if term.kind is not Kind.FILTER:
        return term
    name, *numbers = term.value
    if name != "between" and name not in BOUND_OF:
        raise NotUnderstood("A histogram counts what lies in a range: ask for one.")
    bounds = ("start", "end") if name == "between" else (BOUND_OF[name],)
    return Term(Kind.SPAN, ("x", dict(zip(bounds, map(plain, numbers), strict=True))), term.text)


def _multiple(terms: Terms, table: Table) -> Query | None:
    """ "How many times" sets two single values against each other; of series it counts occasions."""
    comparison = first(terms, Kind.COMPARISON)
    parts = halves(without(terms, Kind.COMPARISON))
    if (
        parts is None
        or first(terms, Kind.FILTER, Kind.CROSSING, Kind.MOVEMENT)
        or not first(parts[0], *SUBSTANCE)
    ):
        return None
    sides = [operand(part, table) for part in completed(parts, table)]
    if any(len(probe(side, table)) != 1 for side in sides):
        return None
    return call("ratio", *(sides[::-1] if comparison and comparison.value == "below" else sides))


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
