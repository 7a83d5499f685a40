"""Rises, falls and changes."""

from figseek_qa.grammar.selection import binds, labelled, probe, selection, varies
from figseek_qa.language.terms import Kind, Terms, at, dropped, without
from figseek_qa.query.table import Dimension, Table
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood


def runs_along(table: Table) -> Dimension:
    """Change runs along x, unless the series are the times."""
    return "series" if "series" in table.times and "x" not in table.times else "x"


def in_percent(terms: Terms, index: int, table: Table) -> bool:
    """On a chart of percentages, only "percent change" itself asks for a relative change."""
    near = terms[max(index - 1, 0) : index]
    if any(term.means(Kind.NOUN, "percent") and term.text.casefold() != "share" for term in near):
        return True
    if at(terms, index + 1).text == "rate" and not table.in_percent:
        return True
    asked = any(
        t.means(Kind.WH, "percent") or (t.means(Kind.NOUN, "percent") and t.lead in ("in", "what", "as"))
        for t in terms
    )
    return asked and not table.in_percent


def movement(terms: Terms, index: int, table: Table, per: Dimension | None) -> Query:
    """Falls count as positive where the question asks for a fall."""
    direction, percent = terms[index].value, in_percent(terms, index, table)
    rest = without(dropped(terms, index), Kind.TREND)
    along = runs_along(table)
    points = selection(rest, table)
    entries = probe(points, table)
    if (
        along == "x"
        and per != "series"
        and table.size("series") > 1
        and not _is_ordered(table)
        and len(entries) > 1
        and varies(entries, "series")
        and (per == "x" or not varies(entries, "x"))
    ):
        along = "series"
    if not varies(entries, along):
        if along != "x" or not _is_ordered(table):
            raise NotUnderstood("A change needs at least two points.")
        whole = labelled([term for term in rest if not binds(term, "x")], table)
        return _signed(
            call("alongside", call("percent_steps" if percent else "steps", whole), points), direction
        )
    if per == along == "x":
        if direction and not percent:
            return call("rises" if direction > 0 else "falls", points)
        steps = call("percent_steps" if percent else "steps", points)
        return call("above", _signed(steps, direction), 0) if direction else steps
    change = call("growth" if percent else "change", points, by=None if along == "x" else "x")
    return call("abs", change) if terms[index].lead == "absolute" else _signed(change, direction)


def _signed(query: Query, direction: int) -> Query:
    return call("negative", query) if direction < 0 else query


def _is_ordered(table: Table) -> bool:
    return "x" in table.times or table.numeric or table.chart.type in ("line", "area")
