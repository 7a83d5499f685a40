"""The counts beside the results, each a link that turns its filter on or off."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from figseek.library import FacetValue, Results
from figseek_web.rendering import changed
from figseek_web.searching import Search
from figseek_web.wording import KINDS, TYPES


class Choice(NamedTuple):
    label: str
    figures: int
    link: str
    chosen: bool


def facets_of(search: Search, results: Results) -> dict[str, list[Choice]]:
    counts = {name: results.facets.get(name, []) for name in ("kind", "chart_type", "year", "author")}
    facets = {
        "Kind": _toggles("kind", search.kind, counts["kind"], lambda kind: KINDS.get(kind, kind)),
        "Chart type": _toggles("type", search.type, counts["chart_type"], lambda type: TYPES.get(type, type)),
        "Year": _years(search, counts["year"]),
        "Author": _toggles("author", search.author, counts["author"], str),
    }
    return {title: choices for title, choices in facets.items() if choices}


def chosen_filters(search: Search, facets: dict[str, list[Choice]]) -> list[Choice]:
    """All that narrows the results, each with the link that lifts it."""
    chosen = [c for title, choices in facets.items() for c in choices if c.chosen and title != "Year"]
    first, last = search.year_from, search.year_to
    if first is not None or last is not None:
        span = str(first) if first == last else f"{first or '…'} to {last or '…'}"
        chosen.append(Choice(span, 0, changed(year_from=None, year_to=None), True))
    if search.document:
        label = "One paper" if len(search.document) == 1 else f"{len(search.document)} papers"
        chosen.append(Choice(label, 0, changed(document=None), True))
    if search.corrected is not None:
        chosen.append(
            Choice("Corrected" if search.corrected else "Uncorrected", 0, changed(corrected=None), True)
        )
    return chosen


def _toggles(
    parameter: str, chosen: Sequence[str], values: list[FacetValue], label: Callable[[str], str]
) -> list[Choice]:
    counts = {each.value: each.figures for each in values}
    counts |= {value: 0 for value in chosen if value not in counts}
    choices = []
    for value, figures in counts.items():
        after = [other for other in chosen if other != value] if value in chosen else [*chosen, value]
        choices.append(Choice(label(value), figures, changed(**{parameter: after}), value in chosen))
    return choices


def _years(search: Search, values: list[FacetValue]) -> list[Choice]:
    choices = []
    for year in sorted(values, key=lambda value: -int(value.value)):
        chosen = search.year_from == search.year_to == int(year.value)
        after = None if chosen else year.value
        choices.append(Choice(year.value, year.figures, changed(year_from=after, year_to=after), chosen))
    return choices
