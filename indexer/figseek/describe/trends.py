"""Sentences on how a series moves along an ordered axis."""

import statistics
from bisect import bisect_left, bisect_right
from itertools import accumulate

from figseek.describe.english import sentence
from figseek.describe.terms import Terms, height, value_axis
from figseek.model import Point, Series

# Shares of a series' own range.
_WIGGLE = 0.1  # a smaller setback does not break a rise
_TURN = 0.25  # a smaller one makes no peak
_NET_CHANGE = 0.5
_STRONG_CORRELATION = 0.7
_NO_CORRELATION = 0.2
_FEWEST_CORRELATED = 8


def _setback(values: list[float]) -> float:
    """The deepest drop below an earlier value."""
    return max(best - value for best, value in zip(accumulate(values, max), values, strict=True))


def _shape(terms: Terms, series: Series, points: list[Point]) -> str:
    def at(index: int) -> str:
        return f"{terms.value(series, points[index])} {terms.place(points[index])}"

    values = list(map(height, points))
    low, high = terms.number(series, min(values)), terms.number(series, max(values))
    span = max(values) - min(values)
    axis = value_axis(terms.chart, series)
    noise = 0 if axis.scale == "log" or points[0].printed else 2 * (axis.resolution or 0)
    if low == high:
        return f"stays at {low}"
    if span <= noise:
        return f"stays close to {terms.number(series, statistics.median(values))}"
    views = [("rises", "peak", "falls", values), ("falls", "low", "rises", [-value for value in values])]
    for verb, _, _, upward in views:
        if _setback(upward) <= _WIGGLE * span:
            return f"{verb} from {at(0)} to {at(-1)}"
    for verb, turn, back, upward in views:
        top = upward.index(max(upward))
        clean = max(_setback(upward[: top + 1]), _setback(upward[top:][::-1])) <= _TURN * span
        if clean and upward[top] - max(upward[0], upward[-1]) >= _TURN * span:
            return f"{verb} from {at(0)} to a {turn} of {at(top)}, then {back} to {at(-1)}"
    for verb, _, _, upward in views:
        if upward[-1] - upward[0] >= _NET_CHANGE * span and _rank_correlation(upward) >= _STRONG_CORRELATION:
            return f"{verb} overall, though not steadily, from {at(0)} to {at(-1)}"
    return f"moves up and down between {low} and {high}"


def _ranks(values: list[float]) -> list[int]:
    ordered = sorted(values)
    return [bisect_left(ordered, value) + bisect_right(ordered, value) for value in values]


def _rank_correlation(ys: list[float], xs: list[float] | None = None) -> float:
    try:
        return statistics.correlation(_ranks(xs) if xs else range(len(ys)), _ranks(ys))
    except statistics.StatisticsError:
        return 0


def _tendency(series: Series) -> str | None:
    xs = [point.x for point in series.points if not isinstance(point.x, str)]
    if len(xs) < max(_FEWEST_CORRELATED, len(series.points)):
        return None
    correlation = _rank_correlation(list(map(height, series.points)), xs)
    if abs(correlation) >= _STRONG_CORRELATION:
        return f"tends to {'rise' if correlation > 0 else 'fall'} as"
    return "neither rises nor falls overall as" if abs(correlation) <= _NO_CORRELATION else None


def trend_sentence(terms: Terms, series: Series) -> str | None:
    kind = terms.type_of(series)
    if kind in ("pie", "histogram", "heatmap") or len(series.points) < 2:
        return None
    if kind == "scatter":
        tendency = _tendency(series)
        return tendency and sentence(f"the {terms.subject(series)} {tendency} {terms.variable} increases")
    points = terms.in_order(series)
    return sentence(f"the {terms.subject(series)} {_shape(terms, series, points)}") if points else None
