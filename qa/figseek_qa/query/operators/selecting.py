"""Operators that pick points by their labels."""

from dataclasses import replace

from figseek_qa.query.curves import value_at
from figseek_qa.query.dates import FIRST_YEAR
from figseek_qa.query.execution import Run, name_of, operator, some
from figseek_qa.query.table import Dimension, Entries, Sources, Table, grouped, numeral
from figseek_qa.query.tree import Option
from figseek_qa.refusals import NoAnswer

_LABELS_LISTED = 8


@operator("points", says="")
def points(run: Run, *, series: Option | None = None, x: Option | None = None) -> Entries:
    table = run.table
    entries = table.entries
    if series is not None:
        by_series = grouped(entries, "series")
        entries = [e for name in _each(series) for e in by_series.get(_label(table, "series", name), [])]
    if x is not None:
        entries = [entry for wanted in _each(x) for entry in _at(run, entries, wanted)]
    if not entries:
        raise NoAnswer("The chart has no value there.")
    return entries


def _each(option: Option) -> tuple[str | float, ...]:
    return tuple(dict.fromkeys(option)) if isinstance(option, tuple) else (option,)


def _at(run: Run, entries: Entries, wanted: str | float) -> Entries:
    number = numeral(wanted)
    if number is not None and run.table.continuous:
        curves = grouped(entries, "series").values()
        found = [entry for curve in curves for entry in value_at(run, curve, number)]
        if not found:
            xs = [entry.at or 0 for entry in entries] or [0]
            reach = f"the points run from {min(xs):g} to {max(xs):g}"
            raise NoAnswer(f"The chart has no value at {name_of(wanted)}: {reach}.")
        return found
    label = _label(run.table, "x", wanted)
    found = [entry for entry in entries if entry.x == label]
    if not found:
        raise NoAnswer(f"The chart has no value for that series at {label}.")
    return found


def _label(table: Table, dimension: Dimension, wanted: str | float) -> str:
    labels, name, number = table.labels[dimension], name_of(wanted), numeral(wanted)
    if name in labels:
        return name
    for label in labels:
        if label.casefold() == name.casefold() or (number is not None and numeral(label) == number):
            return label
    raise NoAnswer(f"The chart has no “{name}”. {listing(labels)}".strip())


def listing(labels: list[str]) -> str:
    more = f" and {len(labels) - _LABELS_LISTED} more" if len(labels) > _LABELS_LISTED else ""
    return f"It shows {', '.join(labels[:_LABELS_LISTED])}{more}." if labels else ""


@operator("span", "points", says="{0}")
def span(
    run: Run,
    entries: Entries,
    *,
    start: Option | None = None,
    end: Option | None = None,
    after: Option | None = None,
    before: Option | None = None,
    by: Dimension = "x",
) -> Entries:
    """`start` and `end` are included, `after` and `before` are not."""
    table = run.table
    low, high, past, short = (_rank(table, by, bound) for bound in (start, end, after, before))
    if low and high and low[0] > high[0]:
        low, high = high, low
    ranks = table.order[by]
    kept = [
        entry
        for entry in entries
        if (rank := ranks.get(entry.label(by))) is not None
        and (not low or rank >= low[0])
        and (not high or rank <= high[1])
        and (not past or rank > past[1])
        and (not short or rank < short[0])
    ]
    if not kept:
        raise NoAnswer("The chart has no points in that range.")
    if table.chart.type != "histogram" and (
        (low and low[1] < min(ranks.values())) or (high and high[0] > max(ranks.values()))
    ):
        run.warn("The chart covers only a part of the range asked for.")
    bins = [edges for entry in entries for _, point in entry.sources if (edges := point.bin)]
    for bound in filter(None, (low, high, past, short)):
        if any(
            left + (right - left) / 10 < sum(bound) / 2 < right - (right - left) / 10 for left, right in bins
        ):
            raise NoAnswer(f"The histogram has no bin that ends at {sum(bound) / 2:g}.")
    return kept


def _rank(table: Table, by: Dimension, bound: Option | None) -> tuple[float, float] | None:
    """The first and last rank that a bound stands for: a year holds all of its months."""
    if bound is None:
        return None
    if isinstance(bound, tuple):
        raise NoAnswer("A range ends at one label, not at a list.")
    ranks, number = table.order[by], numeral(bound)
    if number is not None and by == "x" and table.numeric:
        slack = abs(table.chart.x_axis.resolution or 0) if table.chart.x_axis.scale != "log" else 0
        return number - slack, number + slack
    if number is not None and min(ranks.values(), default=0) >= FIRST_YEAR:
        return number, number + 0.999
    rank = ranks[_label(table, by, bound)]
    return rank, rank


@operator("without", "points", "points", says="{0} without {1}")
def without(run: Run, entries: Entries, unwanted: Entries) -> Entries:
    labels = {(e.series, e.x) for entry in unwanted for e in (entry, *entry.ties)}
    return [entry for entry in entries if (entry.series, entry.x) not in labels]


@operator("join", "points", says="{all}")
def join(run: Run, *parts: Entries) -> Entries:
    return [entry for part in parts for entry in some(part)]


@operator("alongside", "points", "points", says="{0} at the place of {1}")
def alongside(run: Run, entries: Entries, chosen: Entries) -> Entries:
    labels = {e.x for entry in some(chosen) for e in (entry, *entry.ties)}
    return some([entry for entry in entries if entry.x in labels])


@operator("x_values", "points", says="the x of {0}")
def x_values(run: Run, entries: Entries) -> Entries:
    if not run.table.numeric:
        raise NoAnswer("The x axis holds labels, not numbers.")
    return [replace(e, value=e.at or 0, unit=run.table.x_unit, step=run.table.x_step(e)) for e in entries]


def _register_part(name: str, says: str) -> None:
    @operator(name, "points", says=f"the {says} of {{0}}")
    def part(run: Run, entries: Entries) -> Entries:
        values = [_parts(entry.sources).get(name) for entry in entries]
        if None in values:
            raise NoAnswer(f"The chart shows no {says} there.")
        return [replace(entry, value=value or 0) for entry, value in zip(entries, values, strict=True)]


def _parts(sources: Sources) -> dict[str, float]:
    parts: dict[str, float] = {}
    point = sources[0][1] if len(sources) == 1 else None
    if point and point.error:
        low, high = sorted(point.error)
        parts |= {"low_end": low, "high_end": high, "error": (high - low) / 2}
    if point and (box := point.quartiles):
        parts |= {"low_end": box.low, "q1": box.q1, "q3": box.q3, "high_end": box.high}
        parts["iqr"] = box.q3 - box.q1
    return parts


_register_part("q1", "lower quartile")
_register_part("q3", "upper quartile")
_register_part("iqr", "interquartile range")
_register_part("low_end", "lower whisker")
_register_part("high_end", "upper whisker")
_register_part("error", "error bar")
