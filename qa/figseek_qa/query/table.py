"""A chart as a table of entries, each with a series, an x and a value."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from figseek.model import Axis, Chart, Point, Series
from figseek_qa.query.dates import FIRST_YEAR, LAST_YEAR, is_year, moments
from figseek_qa.query.tree import plain

Dimension = Literal["x", "series"]
DIMENSIONS: tuple[Dimension, Dimension] = ("x", "series")
Sources = tuple[tuple[str | None, Point], ...]  # points of the chart, each with its series' name

_NUMERAL = re.compile(r"[-−]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?([eE][-+]?\d{1,2})?\**")
_SPELLED_UNIT = re.compile(r" in ((?:thousand|million|billion|trillion|percent|U\.S\. dollar|euro).{0,24})$")
_BRACKETED = re.compile(r"(?!(?<=\w).(?:x|\d+)[)\]])[(\[]([^()\[\]]{1,24})[)\]]\s*$")  # not K(x) or t[2]


def other(dimension: Dimension) -> Dimension:
    return "series" if dimension == "x" else "x"


@dataclass(frozen=True, slots=True)
class Entry:
    """A point of the chart, or a number worked out from some."""

    value: float
    series: str | None = None
    x: str | None = None
    at: float | None = None  # x as a number
    unit: str | None = None
    step: float = 0  # the smallest difference that the picture shows; 0 for an exact value
    sources: Sources = ()
    ties: tuple["Entry", ...] = ()  # other entries that share an extreme value
    since: str | None = None  # the x at which a change starts

    def label(self, dimension: Dimension) -> str | None:
        return self.x if dimension == "x" else self.series


Entries = list[Entry]


def numeral(label: str | float) -> float | None:
    if not isinstance(label, str):
        return label
    if not _NUMERAL.fullmatch(label.strip()):
        return None
    number = float(label.strip().replace(",", "").replace("−", "-").rstrip("*"))
    return number if math.isfinite(number) else None


def unit_of(axis: Axis) -> str | None:
    bracketed = _BRACKETED.search(axis.title or "") or _SPELLED_UNIT.search(axis.title or "")
    return axis.unit or (bracketed[1] if bracketed else None)


def grouped(entries: Iterable[Entry], dimension: Dimension) -> dict[str | None, Entries]:
    groups: dict[str | None, Entries] = {}
    for entry in entries:
        groups.setdefault(entry.label(dimension), []).append(entry)
    return groups


class Table:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self.series = _named(chart.series)
        self.x_unit = unit_of(chart.x_axis)
        self.entries = [
            entry for name, series in self.series.items() for entry in self._entries(name, series)
        ]
        xs = [label for entry in self.entries if (label := entry.x) is not None]
        self.labels: dict[Dimension, list[str]] = {
            "x": list(dict.fromkeys(xs)),
            "series": [name for name in self.series if name is not None],
        }
        self.numeric = bool(self.entries) and all(entry.at is not None for entry in self.entries)

    def _entries(self, name: str | None, series: Series) -> Iterator[Entry]:
        axis = self.axis_of(series)
        unit = unit_of(axis)
        for point in series.points:
            if point.y is not None and math.isfinite(point.y) and _is_finite(point.x):
                step = 0.0 if point.printed else _step(axis, point.y)
                label = point.x if isinstance(point.x, str) else plain(point.x)
                yield Entry(point.y, name, label, numeral(point.x), unit, step, ((name, point),))

    def axis_of(self, series: Series) -> Axis:
        return (self.chart.y2_axis or Axis()) if series.axis == "y2" else self.chart.y_axis

    def x_step(self, entry: Entry) -> float:
        return _step(self.chart.x_axis, entry.at or 0)

    def size(self, dimension: Dimension) -> int:
        return len(self.labels[dimension])

    @cached_property
    def continuous(self) -> bool:
        """Whether x is measured along a scale, so that an x between two points has a meaning."""
        scale = self.chart.x_axis.scale
        measured = any(not isinstance(p.x, str) for s in self.chart.series for p in s.points)
        return self.numeric and (scale != "category" if scale else measured)

    @cached_property
    def x_numbers(self) -> set[float | None]:
        return {entry.at for entry in self.entries}

    @cached_property
    def times(self) -> dict[Dimension, dict[str, float]]:
        """Each label's time, for the dimensions that are times."""
        found: dict[Dimension, dict[str, float]] = {}
        for dimension, labels in self.labels.items():
            if dimension == "x" and self.numeric:
                if self._spans_years():
                    found["x"] = {label: numeral(label) or 0 for label in labels}
            elif times := moments(labels):
                found[dimension] = {n: t for n, t in zip(labels, times, strict=True) if t is not None}
        return found

    def _spans_years(self) -> bool:
        xs = [entry.at or 0 for entry in self.entries]
        if self.chart.x_axis.scale == "time" or all(map(is_year, xs)):
            return min(xs) >= FIRST_YEAR and max(xs) <= LAST_YEAR
        return min(xs) >= 1800 and max(xs) <= 2101

    @cached_property
    def order(self) -> dict[Dimension, dict[str | None, float]]:
        """Each label's rank by number or time where it has one, or else as drawn."""
        order: dict[Dimension, dict[str | None, float]] = {}
        for dimension, labels in self.labels.items():
            times = self.times.get(dimension, {})
            if dimension == "x" and self.numeric:
                order[dimension] = {label: numeral(label) or 0 for label in labels}
            elif times and len(times) == len(labels) and min(times.values()) >= FIRST_YEAR:
                order[dimension] = dict(times.items())
            else:
                order[dimension] = {label: index for index, label in enumerate(labels)}
        return order

    def in_order(self, entries: Iterable[Entry], dimension: Dimension = "x") -> Entries:
        return sorted(entries, key=lambda entry: self.order[dimension].get(entry.label(dimension), 0))

    def color_of(self, entry: Entry) -> str | None:
        own = entry.sources[0][1].color if len(entry.sources) == 1 else None
        series = self.series.get(entry.series)
        return own or (series.color if series else None)

    @cached_property
    def extent(self) -> tuple[float, float]:
        values = [entry.value for entry in self.entries]
        return min(values, default=0), max(values, default=0)

    @cached_property
    def in_percent(self) -> bool:
        axis = self.chart.y_axis
        printed = " ".join([axis.title or "", axis.unit or "", self.chart.title or ""]).casefold()
        whole = 90 <= sum(entry.value for entry in self.entries) <= 110
        return bool(re.search(r"%|percent|share", printed)) or (self.chart.type == "pie" and whole)


def _step(axis: Axis, value: float) -> float:
    step = abs(axis.resolution or 0) * (abs(value) * math.log(10) if axis.scale == "log" else 1)
    return step if math.isfinite(step) else 0


def _is_finite(x: str | float) -> bool:
    return isinstance(x, str) or math.isfinite(x)


def _named(all_series: list[Series]) -> dict[str | None, Series]:
    """Several series each need a name of their own."""
    if len(all_series) == 1:
        return {all_series[0].name or None: all_series[0]}
    named: dict[str | None, Series] = {}
    for number, series in enumerate(all_series, 1):
        name = series.name or f"series {number}"
        named[f"{name} ({number})" if name in named else name] = series
    return named
