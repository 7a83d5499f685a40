"""Operators that pick points by the size of their values or by their place."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from figseek_qa.query.execution import Run, operator, some
from figseek_qa.query.table import Dimension, Entries, Entry, grouped
from figseek_qa.refusals import NoAnswer


def _descending(entries: Entries) -> Entries:
    return sorted(some(entries), key=lambda entry: -entry.value)


def _index(entries: Entries, number: int) -> int:
    if abs(number) > len(entries):
        raise NoAnswer(f"There are only {len(entries)} points to choose from.")
    return number - 1 if number > 0 else number


def _ranked(run: Run, entries: Entries, number: int) -> Entry:
    ranking = _descending(entries)
    chosen = ranking[_index(ranking, number)]
    if any(0 < abs(entry.value - chosen.value) <= chosen.step for entry in ranking):
        run.warn("Another point is too close to this one for the picture to tell them apart.")
    first, *ties = (entry for entry in entries if entry.value == chosen.value)
    return replace(first, ties=tuple(ties))


def _each_group(entries: Entries, by: Dimension | None, pick: Callable[[Entries], Entry]) -> Entries:
    return [pick(group) for group in (grouped(some(entries), by).values() if by else [entries])]


@operator("max", "points", says="the highest of {0}")
def maximum(run: Run, entries: Entries, *, by: Dimension | None = None) -> Entries:
    return _each_group(entries, by, lambda group: _ranked(run, group, 1))


@operator("min", "points", says="the lowest of {0}")
def minimum(run: Run, entries: Entries, *, by: Dimension | None = None) -> Entries:
    return _each_group(entries, by, lambda group: _ranked(run, group, -1))


@operator("rank", "points", "whole", says="the {rank} of {0}")
def rank(run: Run, entries: Entries, number: int) -> Entries:
    """1 is the highest, -1 the lowest."""
    return [_ranked(run, entries, number)]


@operator("rank_of", "points", "points", says="the rank of {0} among {1}")
def rank_of(run: Run, chosen: Entries, entries: Entries) -> Entries:
    higher = [sum(entry.value > one.value for entry in entries) for one in chosen[:100]]
    return [replace(one, value=n + 1, unit=None, step=0) for one, n in zip(chosen, higher, strict=False)]


def _leading(entries: Entries, count: int) -> Entries:
    _index(entries, count)
    return entries[: abs(count)]


@operator("top", "points", "whole", says="the {1} highest of {0}")
def top(run: Run, entries: Entries, count: int) -> Entries:
    return _leading(_descending(entries), count)


@operator("bottom", "points", "whole", says="the {1} lowest of {0}")
def bottom(run: Run, entries: Entries, count: int) -> Entries:
    return _leading(_descending(entries)[::-1], count)


@operator("sorted", "points", says="{0} from highest to lowest")
def in_descending_order(run: Run, entries: Entries) -> Entries:
    return _descending(entries)


@operator("reversed", "points", says="{0}, reversed")
def in_reverse(run: Run, entries: Entries) -> Entries:
    return entries[::-1]


@operator("middle", "points", says="the middle of {0}")
def middle(run: Run, entries: Entries) -> Entries:
    return some(entries)[(len(entries) - 1) // 2 : len(entries) // 2 + 1]


@operator("drawn", "points", says="{0}")
def as_drawn(run: Run, entries: Entries) -> Entries:
    """From left to right, or from the top down for horizontal bars."""
    chart = run.table.chart
    places = [entry.sources[0][1].position if entry.sources else None for entry in entries]
    if None in places or chart.type == "pie":
        ranks = {label: index for index, label in enumerate(run.table.labels["x"])}
        return (
            run.table.in_order(entries)
            if run.table.continuous
            else sorted(entries, key=lambda e: ranks.get(e.x or "", 0))
        )
    keys = [place[1 if chart.horizontal else 0] for place in places if place]
    return [entry for _, entry in sorted(zip(keys, entries, strict=True), key=lambda pair: pair[0])]


@operator("chronological", "points", says="{0}")
def chronological(run: Run, entries: Entries) -> Entries:
    along: Dimension = "x" if len(grouped(entries, "x")) > 1 else "series"
    return run.table.in_order(entries, along)


@operator("first", "points", "whole", says="the first {several}of {0}")
def first(run: Run, entries: Entries, count: int) -> Entries:
    return _leading(some(entries), count)


@operator("last", "points", "whole", says="the last {several}of {0}")
def last(run: Run, entries: Entries, count: int) -> Entries:
    return _leading(some(entries)[::-1], count)[::-1]


@operator("nth", "points", "whole", says="the {place} of {0}")
def nth(run: Run, entries: Entries, number: int) -> Entries:
    return [entries[_index(entries, number)]]


@operator("nearest", "points", "points", says="the nearest of {0} to {1}")
def nearest(run: Run, entries: Entries, target: Entries) -> Entries:
    if len(target) != 1:
        raise NoAnswer("nearest() needs one value to be near to.")
    others = some([entry for entry in entries if entry != target[0]])
    return [min(others, key=lambda entry: abs(entry.value - target[0].value))]


@operator("tied", "points", says="those of {0} that share a value")
def tied(run: Run, entries: Entries) -> Entries:
    counts = Counter(entry.value for entry in entries)
    return [entry for entry in entries if counts[entry.value] > 1]
