"""Operators on how a series moves along x."""

import statistics
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from figseek_qa.query.curves import blend, paired
from figseek_qa.query.execution import Run, Statement, derived, digits_step, operator, rounded, some
from figseek_qa.query.operators.arithmetic import quotient
from figseek_qa.query.table import Dimension, Entries, Entry, Table, grouped, other
from figseek_qa.query.tree import plain
from figseek_qa.refusals import NoAnswer

_CLEAR_CORRELATION = 0.6  # below it, values wander rather than trend
_FLAT = 0.02  # of the values' size
_LEVEL = 0.02  # of the series' range: a curve that stays this near its end has levelled off


def _sequences(table: Table, entries: Entries, by: Dimension) -> list[Entries]:
    sequences = [table.in_order(group, other(by)) for group in grouped(entries, by).values()]
    sequences = [sequence for sequence in sequences if len(sequence) > 1]
    if not sequences:
        raise NoAnswer("A change needs at least two points.")
    return sequences


def _one_sequence(table: Table, entries: Entries) -> Entries:
    sequences = _sequences(table, entries, "series" if len(grouped(entries, "x")) > 1 else "x")
    if len(sequences) > 1:
        raise NoAnswer(f"Name one series: {', '.join(str(s[0].series) for s in sequences[:8])}.")
    return sequences[0]


@operator("change", "points", says="the change in {0}")
def change(run: Run, entries: Entries, *, by: Dimension = "series") -> Entries:
    """From the first point to the last."""
    ends = [[sequence[0], sequence[-1]] for sequence in _sequences(run.table, entries, by)]
    return [derived(last.value - first.value, [first, last]) for first, last in ends]


@operator("growth", "points", says="the percent change in {0}")
def growth(run: Run, entries: Entries, *, by: Dimension = "series") -> Entries:
    ends = [[sequence[0], sequence[-1]] for sequence in _sequences(run.table, entries, by)]
    return [quotient(100 * (b.value - a.value), abs(a.value), [a, b], "%") for a, b in ends]


@operator("steps", "points", says="the changes in {0}")
def steps(run: Run, entries: Entries) -> Entries:
    """Each point's change from the one before."""
    return [
        derived(b.value - a.value, [a, b], x=b.x, at=b.at, since=a.x)
        for sequence in _sequences(run.table, entries, "series")
        for a, b in pairwise(sequence)
    ]


@operator("percent_steps", "points", says="the percent changes in {0}")
def percent_steps(run: Run, entries: Entries) -> Entries:
    return [
        replace(quotient(100 * (b.value - a.value), abs(a.value), [a, b], "%"), x=b.x, at=b.at, since=a.x)
        for sequence in _sequences(run.table, entries, "series")
        for a, b in pairwise(sequence)
        if a.value
    ]


def _direction(step: Entry) -> int:
    return 0 if abs(step.value) <= step.step else 1 if step.value > 0 else -1


@operator("rises", "points", says="the rises in {0}")
def rises(run: Run, entries: Entries) -> Entries:
    return [step for step in steps(run, entries) if _direction(step) > 0]


@operator("falls", "points", says="the falls in {0}")
def falls(run: Run, entries: Entries) -> Entries:
    return [replace(step, value=-step.value) for step in steps(run, entries) if _direction(step) < 0]


def _stretches(run: Run, entries: Entries, direction: int) -> Entries:
    """Unbroken runs of steps in one direction. A run that the picture cannot show is left out."""
    all_steps = steps(run, _one_sequence(run.table, entries))
    found = []
    for moving, group in groupby(all_steps, key=lambda step: step.value * direction > 0):
        part = list(group)
        size = abs(sum(step.value for step in part))
        if moving and size > part[0].step:
            found.append(derived(size, part, x=part[-1].x, at=part[-1].at, since=part[0].since))
    return found


@operator("rising", "points", says="the stretches where {0} rise")
def rising(run: Run, entries: Entries) -> Entries:
    return _stretches(run, entries, 1)


@operator("falling", "points", says="the stretches where {0} fall")
def falling(run: Run, entries: Entries) -> Entries:
    return _stretches(run, entries, -1)


@operator("plateau", "points", says="the level at which {0} settle")
def plateau(run: Run, entries: Entries) -> Entries:
    sequence = _one_sequence(run.table, entries)
    values = [entry.value for entry in sequence]
    reach = _LEVEL * (max(values) - min(values))
    moving = [index for index, value in enumerate(values) if abs(value - values[-1]) > reach]
    level = sequence[moving[-1] + 1 :] if moving else sequence
    if len(level) < 2:
        raise NoAnswer("The series does not level off within the chart.")
    return [derived(statistics.median(e.value for e in level), level, x=level[0].x, at=level[0].at)]


def direction_of(values: list[float]) -> str:
    if max(values) - min(values) <= _FLAT * max(map(abs, values)):
        return "flat"
    scale = max(map(abs, values))
    correlation = statistics.correlation(range(len(values)), [value / scale for value in values])
    ranks = {value: rank for rank, value in enumerate(sorted(values))}
    by_rank = statistics.correlation(range(len(values)), [ranks[value] for value in values])
    strongest = max(correlation, by_rank, key=abs)
    if abs(strongest) >= _CLEAR_CORRELATION and strongest * (values[-1] - values[0]) > 0:
        return "increasing" if strongest > 0 else "decreasing"
    return "no clear trend"


@operator("trend", "points", says="the trend of {0}")
def trend(run: Run, entries: Entries) -> Statement:
    sequence = _one_sequence(run.table, entries)
    return Statement(direction_of([entry.value for entry in sequence]), sequence)


def _swaps(table: Table, first: Entries, second: Entries) -> Iterator[tuple[list[tuple[Entry, Entry]], int]]:
    """The pairs from one side of each crossing to the other, and 1 where the first series ends above."""
    passed: list[tuple[Entry, Entry]] = []
    for a, b in paired(table, _one_sequence(table, first), second):
        if passed or a.value != b.value:
            passed.append((a, b))
        if a.value != b.value:
            if (passed[0][0].value > passed[0][1].value) != (a.value > b.value):
                yield passed, 1 if a.value > b.value else -1
            passed = [(a, b)]


@operator("crossing", "points", "points", says="the crossing of {0} and {1}")
def crossing(run: Run, first: Entries, second: Entries) -> Entries:
    return [_meeting(run.table, passed) for passed, _ in _swaps(run.table, first, second)]


def _meeting(table: Table, passed: list[tuple[Entry, Entry]]) -> Entry:
    if len(passed) > 2:
        return derived(passed[1][0].value, passed[1])
    (a, b), (c, d) = passed
    share = (a.value - b.value) / ((a.value - b.value) - (c.value - d.value))
    value = blend(None, a.value, c.value, share)
    entry = derived(value, [a, b, c, d], step=max(a.step, digits_step(value, 3)))
    if not table.continuous or "x" in table.times:
        return replace(entry, x=c.x, at=c.at, since=a.x)
    at = blend(table.chart.x_axis.scale, a.at or 0, c.at or 0, share)
    at = rounded(at, digits_step((c.at or 0) - (a.at or 0), 3))
    return replace(entry, x=plain(at), at=at)


@operator("overtaking", "points", "points", says="the point where {0} pass {1}")
def overtaking(run: Run, first: Entries, second: Entries) -> Entries:
    swaps = _swaps(run.table, some(first), second)
    return [derived(passed[-1][0].value, passed[-1]) for passed, side in swaps if side > 0]
