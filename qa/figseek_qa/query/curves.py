"""A series' value at any x, and the pairing of two sets of points."""

import math
from bisect import bisect_left
from dataclasses import replace

from figseek_qa.query.execution import Run, derived, digits_step, some
from figseek_qa.query.table import DIMENSIONS, Entries, Entry, Table, grouped
from figseek_qa.query.tree import plain
from figseek_qa.refusals import NoAnswer

_SAME_X = 0.002  # of the series' width, on the axis' scale
_MARK_REACH = 0.01  # the same for marks that no line joins
_INTERPOLATED_DIGITS = 4


def along(scale: str | None, value: float) -> float:
    return math.log10(value) if scale == "log" and value > 0 else value


def blend(scale: str | None, first: float, second: float, share: float) -> float:
    if scale == "log" and first > 0 and second > 0:
        return first * (second / first) ** share
    return first + (second - first) * share


def value_at(run: Run, series: Entries, x: float) -> Entries:
    """The marks at x, or the height of a curve between two of its points, or the bin that holds x."""
    if exact := [entry for entry in series if entry.at == x]:
        return exact
    if run.table.chart.type == "histogram":
        return [e for e in series if (edges := e.sources[0][1].bin) and edges[0] <= x < edges[1]]
    found = _on_curve(run.table, run.table.in_order(series), x)
    if found and len(found.sources) > 1:
        run.warn(f"The value at {plain(x)} is read off the line between two points.")
    return [found] if found else []


def _on_curve(table: Table, curve: Entries, x: float) -> Entry | None:
    def place(entry: Entry) -> float:
        return along(table.chart.x_axis.scale, entry.at or 0)

    series = table.series.get(curve[0].series)
    joined = ((series and series.type) or table.chart.type) in ("line", "area")
    wanted = along(table.chart.x_axis.scale, x)
    index = bisect_left(curve, wanted, key=place)
    neighbors = curve[max(index - 1, 0) : index + 1]
    nearest = min(neighbors, key=lambda entry: abs(place(entry) - wanted))
    reach = (place(curve[-1]) - place(curve[0])) * (_SAME_X if joined else _MARK_REACH)
    if "x" in table.times:
        reach = min(reach, 0.4)
    if abs(place(nearest) - wanted) <= max(reach, abs(table.chart.x_axis.resolution or 0)):
        return nearest
    if len(neighbors) < 2 or not joined:
        return None
    left, right = neighbors
    share = (wanted - place(left)) / (place(right) - place(left))
    value = blend(table.axis_of(series).scale if series else None, left.value, right.value, share)
    step = max(min(left.step, right.step), digits_step(value, _INTERPOLATED_DIGITS))
    return derived(value, neighbors, x=plain(x), at=x, step=step)


def paired(table: Table, first: Entries, second: Entries) -> list[tuple[Entry, Entry]]:
    """One value goes with each of many; two series go together x by x, two x's series by series."""
    if len(some(second)) == 1:
        return [(entry, second[0]) for entry in first]
    if len(some(first)) == 1:
        return [(first[0], entry) for entry in second]
    for dimension in DIMENSIONS:
        partners = grouped(second, dimension)
        if len(partners) < len(second) or None in partners:
            continue
        pairs = [(e, partners[e.label(dimension)][0]) for e in first if e.label(dimension) in partners]
        if dimension == "x" and table.continuous and len(pairs) < len(first):
            curve = table.in_order(second)
            found = [(entry, _on_curve(table, curve, entry.at or 0)) for entry in first]
            pairs = [(a, replace(b, x=a.x, at=a.at)) for a, b in found if b]
        if pairs:
            return pairs
    raise NoAnswer("The two sets of points cannot be matched one to one. Name one point of each.")
