"""Operators that work out numbers."""

import math
import statistics
from collections.abc import Callable
from dataclasses import replace

from figseek_qa.query.curves import paired
from figseek_qa.query.execution import Result, Run, Statement, derived, digits_step, operator, some
from figseek_qa.query.table import Dimension, Entries, Entry, grouped
from figseek_qa.refusals import NoAnswer

_SCALE_NAMES = {100: "hundred", 10**3: "thousand", 10**6: "million", 10**9: "billion", 10**12: "trillion"}
_MEAN_DIGITS = 6
_EXACT_QUOTIENT_DIGITS, _MEASURED_QUOTIENT_DIGITS = 4, 3


def _mode(values: list[float]) -> float:
    modes = statistics.multimode(values)
    if len(modes) > 1:
        raise NoAnswer("No single value is the most frequent.")
    return modes[0]


def _deviation(values: list[float]) -> float:
    if len(values) < 2:
        raise NoAnswer("A standard deviation needs at least two values.")
    return statistics.stdev(values)


def _check_units(entries: Entries) -> None:
    units = list(dict.fromkeys(entry.unit for entry in entries if entry.unit))
    if len(units) > 1:
        raise NoAnswer(f"These values have different units: {units[0]} and {units[1]}.")


def _register_summary(name: str, says: str, summary: Callable[[list[float]], float], divides: bool) -> None:
    def summarize(entries: Entries) -> Entry:
        _check_units(entries)
        entry = derived(summary([entry.value for entry in entries]), entries)
        if divides and len(entries) > 1:
            return replace(entry, step=max(entry.step / 10, digits_step(entry.value, _MEAN_DIGITS)))
        return replace(entry, unit=None) if name == "product" else entry

    @operator(name, "points", says=f"the {says} of {{0}}")
    def summarized(run: Run, entries: Entries, *, by: Dimension | None = None) -> Entries:
        groups = list(grouped(some(entries), by).values()) if by else [some(entries)]
        if name == "range" and by:  # where only one series has a point, there is no gap
            groups = [group for group in groups if len(group) > 1]
        return list(map(summarize, groups))


_register_summary("sum", "sum", math.fsum, False)
_register_summary("product", "product", math.prod, False)
_register_summary("mode", "most frequent", _mode, False)
_register_summary("range", "range", lambda values: max(values) - min(values), False)
_register_summary("average", "average", statistics.fmean, True)
_register_summary("median", "median", statistics.median, True)
_register_summary("deviation", "standard deviation", _deviation, True)


@operator("correlation", "points", says="the correlation of {0} with x")
def correlation(run: Run, entries: Entries) -> Entries:
    if not run.table.numeric or len(grouped(entries, "series")) > 1:
        raise NoAnswer("A correlation needs one series with numbers on both axes.")
    try:
        value = statistics.correlation(
            [entry.at or 0 for entry in entries], [entry.value for entry in entries]
        )
    except ValueError:
        raise NoAnswer("A correlation needs several points that differ on both axes.") from None
    return [derived(value, entries, unit=None, step=0.01)]


@operator("count", "any", says="the number of {0}")
def count(run: Run, counted: Result) -> Entries:
    if isinstance(counted, Statement):
        number, support = len(counted.value) if isinstance(counted.value, list) else 1, counted.support
    else:
        number, support = sum(1 + len(entry.ties) for entry in counted), counted
    return [derived(number, support, unit=None, step=0, x=None, at=None, series=None)]


def quotient(above: float, below: float, entries: Entries, unit: str | None = None) -> Entry:
    if below == 0:
        raise NoAnswer("That would divide by zero.")
    value = above / below
    measured = any(entry.step for entry in entries)
    digits = _MEASURED_QUOTIENT_DIGITS if measured else _EXACT_QUOTIENT_DIGITS
    return derived(value, entries, unit=unit, step=digits_step(value, digits))


def _register_pairwise(name: str, says: str, combine: Callable[[Entry, Entry], Entry]) -> None:
    @operator(name, "points", "points", says=says)
    def combined(run: Run, first: Entries, second: Entries) -> Entries:
        return [combine(a, b) for a, b in paired(run.table, some(first), second)]


def _added(value: float, first: Entry, second: Entry) -> Entry:
    _check_units([first, second])
    return derived(value, [first, second])


def _multiplied(first: Entry, second: Entry) -> Entry:
    both = bool(first.sources and second.sources)
    entry = derived(first.value * second.value, [first, second])
    return replace(entry, unit=None if both else entry.unit, step=digits_step(entry.value, _MEAN_DIGITS))


_register_pairwise("plus", "{0} plus {1}", lambda a, b: _added(a.value + b.value, a, b))
_register_pairwise("minus", "{0} minus {1}", lambda a, b: _added(a.value - b.value, a, b))
_register_pairwise("times", "{0} times {1}", _multiplied)
_register_pairwise(
    "difference", "the difference between {0} and {1}", lambda a, b: _added(abs(a.value - b.value), a, b)
)
_register_pairwise(
    "distance",
    "the distance of {0} from {1}",
    lambda a, b: replace(_added(abs(a.value - b.value), a, b), x=a.x, at=a.at, series=a.series),
)
_register_pairwise("ratio", "the ratio of {0} to {1}", lambda a, b: quotient(a.value, b.value, [a, b]))
_register_pairwise(
    "share",
    "{0} as a percentage of {1}",
    lambda a, b: replace(quotient(100 * a.value, b.value, [a, b], "%"), x=a.x, at=a.at, series=a.series),
)
_register_pairwise(
    "percent_change",
    "the percent change from {0} to {1}",
    lambda a, b: quotient(100 * (b.value - a.value), abs(a.value), [a, b], "%"),
)


@operator("scaled", "points", "whole", says="{0}")
def scaled(run: Run, entries: Entries, scale: int) -> Entries:
    if scale not in _SCALE_NAMES:
        raise NoAnswer("scaled() takes 1e2, 1e3, 1e6, 1e9 or 1e12.")
    return [
        replace(
            e,
            value=e.value / scale,
            step=e.step / scale,
            unit=f"{_SCALE_NAMES[scale]} {e.unit or ''}".strip(),
        )
        for e in entries
    ]


@operator("abs", "points", says="the size of {0}")
def magnitude(run: Run, entries: Entries) -> Entries:
    return [replace(entry, value=abs(entry.value)) for entry in entries]


@operator("negative", "points", says="the negative of {0}")
def negative(run: Run, entries: Entries) -> Entries:
    return [replace(entry, value=-entry.value) for entry in entries]
