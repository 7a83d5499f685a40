"""Sentences that give a chart's values, or a summary where they are too many to read."""

import statistics
from collections.abc import Iterator

from figseek.describe.english import counted, listed, sentence
from figseek.describe.terms import Terms, height
from figseek.model import Point, Series

MOST_SERIES = 12
_MOST_ENTRIES = 60  # in a chart with labelled entries
_MOST_SAMPLES = 12  # in a series on a continuous axis
_ENTRIES_PER_SENTENCE = 12


def _entry(terms: Terms, series: Series, point: Point) -> str:
    def between(low: float, high: float) -> str:
        return f"{terms.number(series, low)} to {terms.number(series, high)}"

    text = f"{terms.value(series, point)} {terms.place(point)}"
    if box := point.quartiles:
        return f"{text} (quartiles {between(box.q1, box.q3)}, whiskers {between(box.low, box.high)})"
    return f"{text} (error bar {between(*sorted(point.error))})" if point.error else text


def point_sentence(terms: Terms, series: Series, point: Point) -> str:
    return sentence(f"the {terms.subject(series)} is {_entry(terms, series, point)}")


def _all_values(terms: Terms, series: Series) -> Iterator[str]:
    points = series.points
    for start in range(0, len(points), _ENTRIES_PER_SENTENCE):
        entries = (_entry(terms, series, point) for point in points[start : start + _ENTRIES_PER_SENTENCE])
        yield sentence(f"the {terms.subject(series)} is {listed(entries)}")


def _summary(terms: Terms, series: Series) -> str:
    points = series.points
    values = sorted(map(height, points))
    owner = f"series {terms.name(series).removeprefix('series ')}" if len(terms.series) > 1 else "the chart"
    text = f"{owner} has {counted(len(points), 'bin' if points[0].bin else 'point')}"
    if xs := sorted(x for point in points for x in point.bin or [point.x] if not isinstance(x, str)):
        text += f", from {terms.x(xs[0])} to {terms.x(xs[-1])}"
    low, high = terms.number(series, values[0]), terms.number(series, values[-1])
    if low != high:
        text += f", with values between {low} and {high}"
        # A curve's vertices crowd where it bends, so their median would mean nothing.
        if terms.type_of(series) in ("scatter", "bar", "heatmap"):
            text += f" and a median of {terms.number(series, statistics.median(values))}"
    return sentence(text)


def entry_sentences(terms: Terms) -> Iterator[str]:
    few = terms.point_count <= _MOST_ENTRIES
    for series in terms.series if few else terms.series[:MOST_SERIES]:
        first = series.points[0]
        labelled = isinstance(first.x, str) or terms.timed or terms.type_of(series) in ("bar", "histogram")
        if few and (labelled or len(series.points) <= _MOST_SAMPLES):
            yield from _all_values(terms, series)
        else:
            yield _summary(terms, series)
