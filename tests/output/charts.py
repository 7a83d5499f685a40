"""Charts for tests: one of each kind, and seeded absurd ones."""

import random
from typing import get_args

from figseek.model import Axis, Chart, ChartType, Figure, Point, Quartiles, Series, Tick

YEARS = ["1983", "1984", "1985", "1986", "1987"]
YEAR = Axis(title="Year", scale="category")
HARVEST = Axis(title="Harvest (t)", unit="t", scale="linear")
NASTY = [
    "</svg><script>alert(1)</script>",
    "=1+1",
    "a\x00b\x1b[2J",
    "",
    "a|b\n# c",
    "長い名前" * 30,
    "]]> & \"'",
]


def series(xs, ys, name=None, **more):
    return Series(name=name, points=[Point(x=x, y=y) for x, y in zip(xs, ys, strict=True)], **more)


def by_year(*values, **more):
    names = ["Barley", "Oats", "Rye"] if len(values) > 1 else [None]
    all_series = [series(YEARS, ys, name) for ys, name in zip(values, names, strict=False)]
    return Chart(**{"x_axis": YEAR, "y_axis": HARVEST, "series": all_series} | more)


def figure(*charts, **more):
    defaults = {"id": "f1", "page": 1, "bbox": (0, 0, 300, 200), "kind": "chart"}
    return Figure(charts=list(charts), **defaults | more)


def gallery():
    two = ([10, 14, 19, 25, 31], [22, 21, 20, 17, 12])
    dose = Axis(title="Dose (mg)", unit="mg", scale="linear")
    noise = random.Random(1)
    boxes = [
        Point(x=name, y=y, quartiles=Quartiles(low=y - 4, q1=y - 1, q3=y + 2, high=y + 5))
        for name, y in [("Clay", 9), ("Loam", 14), ("Sand", 6)]
    ]
    bins = [Point(x=5 + 10 * i, y=y, bin=(10 * i, 10 * i + 10)) for i, y in enumerate([2, 9, 21, 12, 3])]
    errors = [
        Point(x=f"A rather long treatment {i}", y=y, error=(y - 1, y + 2))
        for i, y in enumerate([4, -3, 8, 6, 7])
    ]
    twin = by_year(two[0], y2_axis=Axis(title="Rain (mm)", unit="mm"))
    twin.series.append(series(YEARS, [610, 720, 540, 800, 690], "Rain", axis="y2", type="line"))
    cloud = series(range(80), [x + noise.gauss(0, 9) for x in range(80)])
    powers = [series([1, 10, 100, 1000], [x**n for x in (1, 10, 100, 1000)], f"Degree {n}") for n in (1, 2)]
    return {
        "grouped": by_year(*two, title="Harvest by year"),
        "stacked": by_year(*two, stacked=True, horizontal=True),
        "line": by_year(two[0], [22, 21, None, 17, 12], type="line"),
        "area": by_year(*two, type="area", stacked=True),
        "errors": Chart(y_axis=HARVEST, series=[Series(points=errors)]),
        "twin": twin,
        "log": Chart(type="line", x_axis=Axis(scale="log"), y_axis=Axis(scale="log"), series=powers),
        "scatter": Chart(type="scatter", x_axis=dose, y_axis=HARVEST, series=[cloud]),
        "pie": Chart(
            type="pie", variant="doughnut", series=[series(["Barley", "Oats", "Rye"], [60, 45, 15])]
        ),
        "box": Chart(type="box", y_axis=HARVEST, series=[Series(points=boxes)]),
        "histogram": Chart(type="histogram", x_axis=dose, series=[Series(points=bins)]),
        "heatmap": by_year(*two, [3, 8, 9, 15, 28], type="heatmap", y_axis=Axis(title="Crop")),
    }


def absurd_chart(seed):
    """What a correction by hand can make of a chart."""
    pick = random.Random(seed).choice
    numbers = [0, 1, 1, -1, 2.5, 1984, 1e-320, 1e-9, 1e22, 1.7e308, -1.7e308, float("nan"), float("inf")]

    def pair():
        return pick([None, None, (pick(numbers), pick(numbers))])

    def axis():
        return Axis(
            title=pick([None, *NASTY]),
            unit=pick([None, "%", "$", "(", *NASTY]),
            scale=pick([None, "category", "linear", "log", "time"]),
            ticks=pick([[], [Tick(label=pick(NASTY))]]),
            resolution=pick([None, *numbers]),
        )

    def point(xs):
        box = Quartiles(low=pick(numbers), q1=pick(numbers), q3=pick(numbers), high=pick(numbers))
        ends = {"error": pair(), "x_error": pair(), "bin": pair(), "quartiles": pick([None, None, box])}
        return Point(x=pick(xs), y=pick([None, *numbers]), color=pick([None, "#000000", *NASTY]), **ends)

    xs = pick([numbers, NASTY, YEARS, [1984, 1985], numbers + NASTY])
    return Chart(
        type=pick(get_args(ChartType)),
        title=pick([None, *NASTY]),
        horizontal=pick([False, True]),
        stacked=pick([False, True]),
        x_axis=axis(),
        y_axis=axis(),
        y2_axis=pick([None, axis()]),
        series=[
            Series(
                name=pick([None, *NASTY]),
                color=pick([None, "#336699", *NASTY]),
                axis=pick(["y", "y", "y2"]),
                type=pick([None] * 12 + list(get_args(ChartType))),
                points=[point(xs) for _ in range(pick([0, 1, 2, 3, 10]))],
            )
            for _ in range(pick([0, 1, 1, 2, 3]))
        ],
    )
