"""Random but plausible data for each chart type."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from figseek.model import Axis, Chart, ChartType, Point, Series
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.scales import nice_step
from figseek.truth.synth.statistics import box_point, histogram_points
from figseek.truth.synth.vocabulary import GROUPS, MEASURES, ORDERED_GROUPS, VARIABLES, Measure

Values = NDArray[np.float64]


def invent_chart(kind: ChartType, dice: Dice) -> Chart:
    measure = dice.choice(MEASURES)
    chart = Chart(type=kind, y_axis=_axis(measure, dice), series=[])
    top = measure.top * (dice.uniform(0.6, 1) if measure.unit == "%" else dice.magnitude(0.4, 2))
    _INVENTORS[kind](chart, top, dice)
    subject = "Distribution" if kind == "histogram" else measure.name
    chart.title = f"{subject} by {(chart.x_axis.title or 'group').split(' (')[0].lower()}"
    return chart


def _axis(measure: Measure, dice: Dice) -> Axis:
    return Axis(title=measure.title(dice), unit=measure.unit, scale="linear")


def _members(dice: Dice, count: int, groups: Sequence[str]) -> tuple[str, list[str]]:
    group = dice.choice(groups)
    members = GROUPS[group]
    in_order = group in (*ORDERED_GROUPS, "Sample", "Group", "Response")
    return group, members[:count] if in_order else dice.sample(members, min(count, len(members)))


def _categories(chart: Chart, dice: Dice, count: int, *, ordered: bool = False) -> list[str]:
    if count > 16 or dice.chance(0.45 if ordered else 0.15):
        first = dice.randint(1975, 2024 - count)
        title, labels = "Year", [str(first + i) for i in range(count)]
    else:
        title, labels = _members(dice, count, ORDERED_GROUPS if ordered else list(GROUPS))
    chart.x_axis = Axis(title=title, scale="category")
    return labels


def _fill(chart: Chart, dice: Dice, xs: Sequence[Sequence[str | float]], rows: Sequence[Values]) -> None:
    names = _members(dice, len(rows), [group for group in GROUPS if group != chart.x_axis.title])[1]
    digits = dice.choice([2, 3, 3]) if chart.x_axis.scale == "category" else 4
    places = digits - 1 - math.floor(math.log10(max(abs(row).max() for row in rows)))
    for name, x_row, row in zip(names, xs, rows, strict=False):
        ys = [
            float(f"{y:.3g}") if chart.y_axis.scale == "log" else round(float(y), places) + 0.0 for y in row
        ]
        points = [Point(x=x, y=y) for x, y in zip(x_row, ys, strict=True)]
        chart.series.append(Series(name=name if len(rows) > 1 else None, points=points))


def _add_errors(chart: Chart, dice: Dice) -> None:
    size = dice.uniform(0.05, 0.2)
    for series in chart.series:
        for point in series.points:
            value = point.y or 0
            error = float(f"{abs(value) * size * dice.uniform(0.4, 1.5):.2g}")
            point.error = round(value - error, 9), round(value + error, 9)


def _sometimes_log(chart: Chart, rows: list[Values], dice: Dice, chance: float) -> list[Values]:
    if chart.y_axis.unit == "%" or not dice.chance(chance):
        return rows
    chart.y_axis.scale = "log"
    low, high, decades = min(r.min() for r in rows), max(r.max() for r in rows), dice.uniform(2, 5)
    return [abs(high) * 10 ** (decades * ((row - low) / (high - low) - 1)) for row in rows]


def _bars(chart: Chart, top: float, dice: Dice) -> None:
    count = dice.weighted({1: 8, 2: 5, 3: 3, 4: 2, 5: 0.6, 6: 0.3})
    chart.stacked, chart.horizontal = count > 1 and dice.chance(0.33), dice.chance(0.27)
    most = 26 if count == 1 or chart.stacked else max(4, 32 // count)
    labels = _categories(chart, dice, round(dice.magnitude(2.2, most)))
    random = dice.arrays()
    base = random.uniform(dice.choice([0.04, 0.2, 0.6]), 1, len(labels))
    base = np.sort(base ** dice.choice([1, 2]))[:: dice.choice([1, -1, -1])] if dice.chance(0.3) else base
    rows = [
        top * (0.02 + base) * random.uniform(dice.choice([0.3, 0.7]), 0.98, len(labels)) for _ in range(count)
    ]
    if chart.stacked:
        rows = [100 * row / sum(rows) if chart.y_axis.unit == "%" else row / count for row in rows]
    elif dice.chance(0.1):
        rows = [row - top * 0.35 for row in rows]
    elif chart.variant is None:
        rows = _sometimes_log(chart, rows, dice, 0.05)
    _fill(chart, dice, [labels] * count, rows)
    if not chart.stacked and dice.chance(0.3):
        _add_errors(chart, dice)


def _curve(form: str, t: Values, dice: Dice) -> Values:
    """Between 0 and about 1."""
    rate, middle, random = dice.uniform(1.5, 9), dice.uniform(0.2, 0.8), dice.arrays()
    if form == "walk":
        walk = np.cumsum(random.normal(dice.uniform(-0.4, 0.6), 1, len(t)))
        return 0.15 + 0.85 * (walk - walk.min()) / np.ptp(walk)
    if form == "peaks":
        peaks = sum(np.exp(-(((t - dice.random()) * dice.uniform(5, 30)) ** 2)) for _ in range(3))
        return 0.05 + peaks / (np.max(peaks) + 0.1)
    return {
        "rise": 1 - np.exp(-rate * t),
        "decay": np.exp(-rate * t * 0.6),
        "sigmoid": 1 / (1 + np.exp(-2.5 * rate * (t - middle))),
        "straight": middle + (dice.random() - middle) * t,
        "growth": t ** (rate / 2.5),
        "wave": 0.5 + 0.45 * np.sin(2 * rate * t + 6 * middle),
        "bell": np.exp(-(((t - middle) * rate) ** 2)),
        "jagged": random.uniform(0.3, 1, len(t)),
    }[form]


def _numeric_xs(chart: Chart, dice: Dice, count: int) -> list[float]:
    variable = dice.choice(VARIABLES)
    chart.x_axis = _axis(variable, dice)
    xs: np.ndarray
    if dice.chance(0.1):
        chart.x_axis.scale = "log"
        xs = 10.0 ** (dice.randint(-3, 2) + np.linspace(0, dice.randint(2, 5), count))
    else:
        xs = nice_step(variable.top / count) * (np.arange(count) + dice.choice([0, 0, 1, count // 2]))
    return [float(f"{x:.5g}") for x in xs]


def _curves(chart: Chart, top: float, dice: Dice) -> None:
    count = dice.weighted({1: 5, 2: 5, 3: 4, 4: 3, 5: 1, 6: 0.7})
    length = dice.randint(40, 160) if dice.chance(0.35) else round(dice.magnitude(4, 24))
    on_categories = length < 25 and dice.chance(0.4)
    xs = _categories(chart, dice, length, ordered=True) if on_categories else _numeric_xs(chart, dice, length)
    forms = ["walk", "walk", "rise", "decay", "sigmoid", "straight", "growth", "wave", "bell"]
    form = dice.choice([*forms, "peaks" if length >= 40 else "jagged"])
    t, noise = np.linspace(0, 1, len(xs)), dice.choice([0, 0, 0.01, 0.04])
    shapes = [abs(_curve(form, t, dice) + dice.arrays().normal(0, noise, len(t))) for _ in range(count)]
    floor = dice.choice([0.02, 0.02, 0.3, 0.6])
    rows = [top * (floor + (1 - floor) * shape * dice.uniform(0.45, 1)) for shape in shapes]
    if chart.type == "area":
        chart.stacked = count > 1 and dice.chance(0.75)
        rows = [100 * r / sum(rows) for r in rows] if chart.stacked and chart.y_axis.unit == "%" else rows
    else:
        rows = [r - top / 2 for r in rows] if dice.chance(0.08) else _sometimes_log(chart, rows, dice, 0.12)
    _fill(chart, dice, [xs] * count, rows)
    if chart.type == "line" and len(xs) < 14 and dice.chance(0.25):
        _add_errors(chart, dice)
    elif chart.type == "line" and count == 2 and chart.y_axis.scale == "linear" and dice.chance(0.25):
        _move_to_second_axis(chart, dice)


def _move_to_second_axis(chart: Chart, dice: Dice) -> None:
    measure, series = dice.choice(MEASURES), chart.series[-1]
    factor = measure.top / max(abs(point.y or 0) for point in series.points)
    chart.y2_axis, series.axis = _axis(measure, dice), "y2"
    chart.series[0].name, series.name = chart.y_axis.title, chart.y2_axis.title
    for point in series.points:
        point.y = float(f"{(point.y or 0) * factor:.3g}")


def _scatter(chart: Chart, top: float, dice: Dice) -> None:
    count, random = dice.weighted({1: 6, 2: 3, 3: 2, 4: 1, 5: 0.5}), dice.arrays()
    length = max(4, round(dice.magnitude(7, 400) / count**0.8))
    grid = np.array(_numeric_xs(chart, dice, 200))
    pattern = dice.weighted({"trend": 5, "clusters": 3, "cloud": 2, "regular": 2})
    form, noise = (
        dice.choice(["straight", "straight", "rise", "decay", "growth", "bell"]),
        dice.uniform(0.03, 0.2),
    )
    xs, rows = [], []
    for _ in range(count):
        t = random.beta(dice.uniform(0.8, 3), dice.uniform(1, 4), length)
        if pattern == "clusters":
            t = np.clip(random.normal(dice.uniform(0.25, 0.75), 0.1, length), 0, 1)
            y = random.normal(dice.uniform(0.3, 0.8), 0.09, length)
        elif pattern == "cloud":
            y = random.beta(dice.uniform(1, 3), 3, length)
        else:
            t = np.linspace(0.03, 1, min(length, 20)) if pattern == "regular" else t
            y = (
                0.2
                + 0.7 * _curve(form, t, dice)
                + random.normal(0, noise / (1 + 2 * (pattern == "regular")), len(t))
            )
        xs.append([float(f"{x:.4g}") for x in np.interp(t, np.linspace(0, 1, len(grid)), grid)])
        rows.append(top * abs(y))
    rows = [r - top / 2 for r in rows] if dice.chance(0.15) else _sometimes_log(chart, rows, dice, 0.1)
    _fill(chart, dice, xs, rows)
    if length < 14 and dice.chance(0.25):
        _add_errors(chart, dice)


def _pie(chart: Chart, top: float, dice: Dice) -> None:
    title, labels = _members(dice, dice.randint(2, 8), list(GROUPS))
    chart.x_axis = Axis(title=title, scale="category")
    shares = dice.arrays().dirichlet([dice.uniform(1, 5)] * len(labels)) + 0.015
    _fill(chart, dice, [labels], [top * (np.sort(shares)[::-1] if dice.chance(0.5) else shares)])


def _sample(top: float, dice: Dice, size: int) -> Values:
    random, middle = dice.arrays(), dice.uniform(0.3, 0.65)
    if dice.chance(0.5):
        return top * middle * random.lognormal(0, dice.uniform(0.15, 0.45), size)
    return top * abs(random.normal(middle, dice.uniform(0.05, 0.16), size))


def _histogram(chart: Chart, top: float, dice: Dice) -> None:
    chart.x_axis = chart.y_axis
    chart.y_axis = Axis(title=dice.choice(["Count", "Frequency", "Number of samples"]), scale="linear")
    size = round(dice.magnitude(60, 5000))
    sample = np.concatenate([_sample(top, dice, size) for _ in range(dice.choice([1, 1, 2]))])
    sample = dice.arrays().exponential(top / 5, size) if dice.chance(0.2) else sample
    chart.series = [Series(points=histogram_points(sample, round(dice.magnitude(8, 50))))]


def _boxes(chart: Chart, top: float, dice: Dice) -> None:
    count = dice.weighted({1: 7, 2: 2.5, 3: 1})
    labels = _categories(chart, dice, round(dice.magnitude(2, 12 / count**0.7)))
    chart.horizontal = dice.chance(0.12)
    for name in _members(dice, count, [group for group in GROUPS if group != chart.x_axis.title])[1]:
        points = [box_point(label, _sample(top, dice, dice.randint(12, 60))) for label in labels]
        chart.series.append(Series(name=name if count > 1 else None, points=points))


def _heatmap(chart: Chart, top: float, dice: Dice) -> None:
    labels, count = _categories(chart, dice, dice.randint(3, 16)), dice.randint(3, 12)
    cells = dice.arrays().random((count, len(labels))) ** dice.uniform(1, 3)
    pattern = dice.choice([np.eye(count, len(labels)) * 4, np.linspace(0, 2, len(labels)), np.zeros(1)])
    _fill(chart, dice, [labels] * count, list(top * (cells + pattern) / (1 + pattern.max())))


_INVENTORS: dict[ChartType, Callable[[Chart, float, Dice], None]] = {
    "bar": _bars,
    "line": _curves,
    "area": _curves,
    "scatter": _scatter,
    "pie": _pie,
    "histogram": _histogram,
    "box": _boxes,
    "heatmap": _heatmap,
}
