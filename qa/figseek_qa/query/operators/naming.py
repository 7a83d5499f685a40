"""Operators that give labels and facts about the chart rather than numbers."""

from collections.abc import Callable, Iterable

from figseek.model import Axis, Chart
from figseek_qa.answer import Scalar
from figseek_qa.colors import color_name
from figseek_qa.query.execution import Run, Statement, operator, rounded, some
from figseek_qa.query.table import Entries, Entry, Table, numeral, unit_of
from figseek_qa.refusals import NoAnswer, NotUnderstood


def _with_ties(entries: Entries) -> Entries:
    return [one for entry in entries for one in (entry, *entry.ties)]


def _statement(
    names: Iterable[Scalar | None], entries: Entries, what: str, unit: str | None = None
) -> Statement:
    distinct = list(dict.fromkeys(names))
    if None in distinct:
        raise NotUnderstood(f"The chart gives no {what} for that.")
    known = [name for name in distinct if name is not None]
    return Statement(known[0] if len(known) == 1 else known, entries, unit)


def _x(table: Table, label: str | None, entry: Entry) -> Scalar | None:
    """A position on a scale is a number; a category stays as it is printed."""
    if label is None or not table.continuous:
        return label
    return rounded(numeral(label) or 0, table.x_step(entry))


@operator("x", "points", says="{0}")
def x_labels(run: Run, entries: Entries) -> Statement:
    entries = _with_ties(entries)
    unit = run.table.x_unit if run.table.numeric else None
    return _statement((_x(run.table, entry.x, entry) for entry in entries), entries, "x", unit)


@operator("series", "points", says="{0}")
def series_names(run: Run, entries: Entries) -> Statement:
    entries = _with_ties(entries)
    names = (series.name if (series := run.table.series.get(entry.series)) else None for entry in entries)
    return _statement(names, entries, "series name")


@operator("label", "points", says="{0}")
def printed_labels(run: Run, entries: Entries) -> Statement:
    entries = _with_ties(entries)
    return _statement((point.label for entry in entries for _, point in entry.sources), entries, "label")


@operator("period", "points", says="{0}")
def period(run: Run, entries: Entries) -> Statement:
    def written(entry: Entry) -> Scalar | None:
        end = _x(run.table, entry.x, entry)
        return end if entry.since is None else f"{_x(run.table, entry.since, entry)}-{end}"

    entries = _with_ties(entries)
    return _statement(map(written, entries), entries, "period")


@operator("extent", "points", says="the stretch of x that {0} cover")
def extent(run: Run, entries: Entries) -> Statement:
    ordered = run.table.in_order(some(entries))
    ends = [ordered[0], ordered[-1]]
    return Statement("-".join(str(_x(run.table, entry.x, entry)) for entry in ends), ends)


@operator("start", "points", says="the start of {0}")
def start(run: Run, entries: Entries) -> Statement:
    return _statement((_x(run.table, entry.since or entry.x, entry) for entry in entries), entries, "start")


@operator("color", "points", says="the colour of {0}")
def color(run: Run, entries: Entries) -> Statement:
    table = run.table
    palette = {color for entry in table.entries if (color := table.color_of(entry))}
    colors = dict.fromkeys(table.color_of(entry) for entry in _with_ties(entries))
    return _statement((color_name(color, palette) if color else None for color in colors), entries, "colour")


@operator("color_count", "points", says="the number of colours of {0}")
def color_count(run: Run, entries: Entries) -> Entries:
    colors = {run.table.color_of(entry) for entry in entries}
    if None in colors:
        raise NoAnswer("The chart's colours are not known.")
    return [Entry(len(colors))]


def _register_fact(name: str, says: str, fact: Callable[[Chart], Scalar | None]) -> None:
    @operator(name, says=f"the {says}")
    def stated(run: Run) -> Statement:
        value = fact(run.table.chart)
        if value is None or value == "":
            raise NoAnswer(f"The chart shows no {says}.")
        return Statement(value)


def _tick(axis: Axis, pick: Callable[[list[float]], float]) -> Scalar | None:
    values = [tick.value for tick in axis.ticks if tick.value is not None and abs(tick.value) < 1e300]
    return rounded(pick(values)) if values else None


def _register_axis(name: str, axis_of: Callable[[Chart], Axis]) -> None:
    _register_scale_test(name, "log", axis_of)
    _register_scale_test(name, "linear", axis_of)
    _register_fact(f"{name}_title", f"title of the {name} axis", lambda chart: axis_of(chart).title)
    _register_fact(f"{name}_unit", f"unit of the {name} axis", lambda chart: unit_of(axis_of(chart)))
    _register_fact(f"{name}_scale", f"scale of the {name} axis", lambda chart: axis_of(chart).scale)
    _register_fact(
        f"{name}_max", f"highest tick of the {name} axis", lambda chart: _tick(axis_of(chart), max)
    )
    _register_fact(f"{name}_min", f"lowest tick of the {name} axis", lambda chart: _tick(axis_of(chart), min))


def _register_scale_test(name: str, scale: str, axis_of: Callable[[Chart], Axis]) -> None:
    @operator(f"{name}_is_{scale}", says=f"the scale of the {name} axis is {{not}}{scale}")
    def has_scale(run: Run) -> Statement:
        if (found := axis_of(run.table.chart).scale) is None:
            raise NoAnswer(f"The scale of the {name} axis is not known.")
        return Statement(found == scale)


_register_fact("title", "title", lambda chart: chart.title)
_register_fact("type", "type of chart", lambda chart: chart.type)
_register_fact("series_count", "number of series", lambda chart: len(chart.series))
_register_axis("x", lambda chart: chart.x_axis)
_register_axis("y", lambda chart: chart.y_axis)
_register_axis("y2", lambda chart: chart.y2_axis or Axis())
