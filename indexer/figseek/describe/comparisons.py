"""Sentences on what stands out: extremes, shares, totals and the leading series."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, starmap, takewhile

from figseek.describe.english import listed, sentence
from figseek.describe.terms import Terms, height
from figseek.model import Point, Series

_MOST_TIES = 3


def _extreme(terms: Terms, group: list[Series], sign: int) -> tuple[str, str]:
    """The value and everywhere that it occurs. Values that would be written alike are tied."""
    series, best = max(((one, p) for one in group for p in one.points), key=lambda e: sign * height(e[1]))
    value = terms.value(series, best)
    holders: dict[str, list[str]] = {}  # the names of the series, by place
    for one in group:
        if tied := _written_as(terms, one, value, sign):
            named = len(terms.series) > 1 and terms.subject(one) != terms.measure(one)
            holders.setdefault(terms.place(*tied), []).extend([terms.name(one)] if named else [])
    return value, listed(starmap(_held_by, holders.items()), _MOST_TIES)


def _written_as(terms: Terms, series: Series, extreme: str, sign: int) -> list[Point]:
    """Rounding keeps the order of values, so only the first few need be written out."""
    ranked = sorted(series.points, key=height, reverse=sign > 0)
    tied: set[int] = set()
    for printed in (False, True):  # which are rounded differently
        alike = [point for point in ranked if point.printed == printed]
        tied.update(map(id, takewhile(lambda point: terms.value(series, point) == extreme, alike)))
    return [point for point in series.points if id(point) in tied]


def _held_by(place: str, names: list[str]) -> str:
    if not (holders := listed(names, _MOST_TIES)):
        return place
    return f"{place} ({holders})" if place.startswith("for ") else f"for {holders} {place}"


def extreme_sentences(terms: Terms, group: list[Series]) -> Iterator[str]:
    if sum(len(series.points) for series in group) < 2:
        return
    (high, top), (low, bottom) = _extreme(terms, group, 1), _extreme(terms, group, -1)
    first = group[0]
    if high == low:
        yield sentence(f"every {terms.measure(first)} is {high}")
    elif terms.chart.type == "pie":
        yield sentence(f"the largest slice is {high}, {top}{_share(terms, high)}")
        yield sentence(f"the smallest slice is {low}, {bottom}")
    else:
        yield sentence(f"the highest {terms.measure(first)} is {high}, {top}")
        if terms.chart.type != "histogram":
            yield sentence(f"the lowest {terms.measure(first)} is {low}, {bottom}")


def _share(terms: Terms, largest: str) -> str:
    values = [height(point) for point in terms.series[0].points]
    if len(terms.series) > 1 or "%" in largest or min(values) < 0 or not sum(values):
        return ""
    return f" ({max(values) / sum(values):.0%} of the total)"


def _columns(group: list[Series]) -> list[dict[str | float, Point]]:
    """Each series' points by x, or nothing if an x repeats within a series."""
    columns = [{point.x: point for point in series.points} for series in group]
    distinct = all(len(column) == len(series.points) for column, series in zip(columns, group, strict=True))
    return columns if distinct else []


def total_sentences(terms: Terms, group: list[Series]) -> Iterator[str]:
    stack = [series for series in group if not series.type]
    if not terms.chart.stacked or len(stack) < 2 or not (columns := _columns(stack)):
        return
    totals: dict[str | float, Point] = {}
    for column in columns:
        for x, point in column.items():
            below = height(totals[x]) if x in totals else 0
            totals[x] = Point(x=x, y=below + height(point), bin=point.bin)
    values = list(map(height, totals.values()))
    if max(values) - min(values) <= 0.03 * abs(max(values)):  # shares of a whole, give or take rounding
        return
    for word, extreme in (("highest", max(values)), ("lowest", min(values))):
        total = terms.number(stack[0], extreme)
        tied = [point for point in totals.values() if terms.value(stack[0], point) == total]
        yield sentence(f"the {word} {terms.measure(stack[0], 'total')} is {total}, {terms.place(*tied)}")


def _leader(terms: Terms, group: list[Series], points: list[Point]) -> str | None:
    first, second = sorted(zip(group, points, strict=True), key=lambda entry: -height(entry[1]))[:2]
    return None if terms.value(*first) == terms.value(*second) else terms.name(first[0])


def leader_sentence(terms: Terms, group: list[Series]) -> str | None:
    """Only where every series has a value at the same places."""
    columns = _columns(group)
    if len(columns) < 2 or terms.chart.type in ("pie", "histogram", "heatmap"):
        return None
    if len(columns[0]) < 2 or any(column.keys() != columns[0].keys() for column in columns):
        return None
    ordered = terms.in_order(group[0])
    points = ordered or group[0].points
    leaders = [_leader(terms, group, [column[point.x] for column in columns]) for point in points]
    runs = [(name, len(list(run))) for name, run in groupby(leaders)]
    opening = f"the {'higher' if len(group) == 2 else 'highest'} series is"
    if len(runs) == 1 and leaders[0]:
        return sentence(f"{opening} {leaders[0]} {'throughout' if ordered else 'in every category'}")
    if ordered and len(runs) == 2 and all(leaders):
        overtaken = terms.place(points[runs[0][1]])
        return sentence(f"{opening} {leaders[0]} at first, but {leaders[-1]} takes the lead {overtaken}")
    name, wins = Counter(leaders).most_common(1)[0]
    if name and wins > len(points) / 2:
        where = f"at {wins} of {len(points)} points" if ordered else f"in {wins} of {len(points)} categories"
        return sentence(f"{opening} {name} {where}")
    return None
