"""Questions about the chart itself: its title, axes, unit and type."""

from figseek_qa.grammar.selection import IDLE
from figseek_qa.language.terms import Kind, Terms, first, has, only, without
from figseek_qa.query.table import Table
from figseek_qa.query.tree import Query, call

_AXES = ("x", "y", "y2")


def fact(terms: Terms, table: Table) -> Query | None:
    facts = {term.value for term in only(terms, Kind.FACT)}
    if has(terms, Kind.SUMMARY, "range") and facts & set(_AXES) and not has(terms, Kind.LABEL):
        return (
            call("extent", call("points"))
            if _axis(terms, facts, table) == "x"
            else call("join", call("min", call("points")), call("max", call("points")))
        )
    if not facts or without(terms, Kind.FACT, Kind.EXTREME, *IDLE):
        return None
    axis = _axis(terms, facts, table)
    if extreme := first(terms, Kind.EXTREME):
        return call(f"{axis}_{'max' if extreme.value > 0 else 'min'}") if facts & set(_AXES) else None
    if has(terms, Kind.WH, "many", "much", "when", "who") or (
        has(terms, Kind.WH, "which") and not facts & {"unit", "type", "scale", *_AXES}
    ):
        return None
    if "unit" in facts:
        return (
            None
            if has(terms, Kind.UNKNOWN) and not facts & set(_AXES) and not table.chart.y_axis.title
            else call(f"{axis}_unit")
        )
    if terms[0].kind is Kind.AUXILIARY and len(scales := facts & {"log", "linear"}) == 1:
        return call(f"{axis}_is_{scales.pop()}")
    if facts & {"scale", "log", "linear"}:
        return call(f"{axis}_scale")
    if "type" in facts:
        return call("type")
    if facts & set(_AXES):
        listing = any(t.text.casefold() in ("labels", "categories", "values") for t in terms)
        return call("x", call("points")) if listing and axis == "x" else call(f"{axis}_title")
    return call("title") if facts & {"title", "about"} else None


def _axis(terms: Terms, facts: set[str], table: Table) -> str:
    """The model's axes go by meaning, and a question's by place: they swap for horizontal bars."""
    named = next((axis for axis in _AXES if axis in facts), None)
    if named is None:
        return "x" if has(terms, Kind.NOUN, "x") else "y"
    return {"x": "y", "y": "x"}.get(named, named) if table.chart.horizontal else named
