"""Questions that ask for a part as a percentage of a whole."""

from itertools import pairwise

from figseek_qa.grammar.coordination import completed
from figseek_qa.grammar.expression import expression
from figseek_qa.grammar.selection import binds, labelled, probe
from figseek_qa.language.terms import Kind, Terms, at, first, has, only, without
from figseek_qa.query.table import Table
from figseek_qa.query.tree import Query, call


def part_of(terms: Terms, table: Table) -> Query | None:
    """ "Egypt is what percent of Ireland?"."""
    index = next((i for i, term in enumerate(terms) if term.means(Kind.NOUN, "percent")), len(terms))
    whole, labels = at(terms, index + 1), only(terms, Kind.LABEL)
    if (
        whole.kind is not Kind.LABEL
        or whole.lead != "of"
        or without(terms, Kind.LABEL, Kind.NOUN, Kind.TOPIC)
    ):
        return None
    if sum(binds(label, whole.value.dimension) and not label.value.loose for label in labels) != 2:
        return None
    if any(
        label.lead in ("in", "on", "for", "at") and binds(label, whole.value.dimension) for label in labels
    ):
        return None
    parts = completed([[label for label in labels if label is not whole], [whole]], table)
    return call(
        "ratio" if terms[index].text == "fraction" else "share", *(labelled(part, table) for part in parts)
    )


def asks_share(terms: Terms, table: Table) -> bool:
    """A percentage, on a chart that holds amounts."""
    asked = has(terms, Kind.NOUN, "percent") or has(terms, Kind.WH, "percent")
    if not asked or table.in_percent or first(terms, Kind.PAIRWISE, Kind.MOVEMENT, Kind.FILTER):
        return False
    if table.chart.type == "pie":
        values = [entry.value for entry in table.entries]
        return table.extent[1] > 100 or (sum(values) > 110 and all(value.is_integer() for value in values))
    of_total = any(t.lead == "of" and t.means(Kind.SUMMARY, "sum") for t in terms)
    of_quantity = any(
        a.means(Kind.NOUN, "percent") and b.kind is Kind.TOPIC and b.lead == "of" for a, b in pairwise(terms)
    )
    titled, large = bool(table.chart.y_axis.title), table.extent[1] > 100
    return (of_total and (titled or large)) or (of_quantity and titled and large)


def share(terms: Terms, table: Table) -> Query:
    terms = [term for term in terms if not (term.means(Kind.SUMMARY, "sum") and term.lead == "of")]
    part = expression(terms, table)
    within = [term for term in terms if binds(term, "x")] if table.size("series") > 1 else []
    whole = call("sum", labelled(within if any(binds(t, "series") for t in terms) else [], table))
    return call(
        "share", call("sum", part) if len(probe(part, table)) > 1 and has(terms, Kind.AND) else part, whole
    )
