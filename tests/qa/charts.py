"""Invented charts to ask questions of."""

from figseek.model import Axis, Chart, Point, Quartiles, Series


def series(name, xs, ys, color=None, **more):
    return Series(
        name=name, color=color, points=[Point(x=x, y=y) for x, y in zip(xs, ys, strict=True)], **more
    )


def colored(labels, values, colors):
    points = [Point(x=x, y=y, color=color) for x, y, color in zip(labels, values, colors, strict=True)]
    return Series(points=points)


YEARS = range(1982, 1989)
GROUPS = ["Total", "Men", "Women", "Ages 18-29", "Ages 65+"]
SIZES = [1, 4, 16, 64]
QUARTERS = ["Q3 '19", "Q4 '19", "Q1 '20", "Q2 '20", "Q3 '20"]
SEASONS = ["2019/20", "2018/19", "2017/18", "2016/17"]

CHARTS = {
    "wheat": Chart(
        title="Wheat yield by country, 2015",
        horizontal=True,
        y_axis=Axis(title="Yield (t/ha)"),
        series=[
            colored(
                ["Ireland", "United Kingdom", "France", "Egypt", "United States", "South Africa"],
                [10, 9, 7.5, 6, 3, 2.5],
                ["#3c4e66", "#b13507", "#00875e", "#6d3e91", "#e5a000", "#808080"],
            )
        ],
    ),
    "roads": Chart(
        type="line",
        title="Road deaths",
        x_axis=Axis(title="Year", scale="linear"),
        y_axis=Axis(title="Number of fatalities"),
        series=[
            series("Rural", YEARS, [900, 1100, 1250, 1000, 700, 750, 800], "#1f77b4"),
            series("Urban", YEARS, [500, 550, 600, 800, 850, 950, 1200], "#ff7f0e"),
        ],
    ),
    "survey": Chart(
        title="Most back a tax on sugar",
        horizontal=True,
        stacked=True,
        y_axis=Axis(unit="%"),
        series=[
            series("Favor", GROUPS, [55, 48, 62, 70, 40], "#1b3a57"),
            series("Oppose", GROUPS, [38, 45, 30, 25, 48], "#8fbce6"),
            series("Don't know", GROUPS, [7, 7, 8, 5, 12], "#bbbbbb"),
        ],
    ),
    "sales": Chart(
        y_axis=Axis(title="Revenue in million U.S. dollars"),
        series=[
            series(
                None,
                ["2015", "2016", "2017", "2018", "2019", "2020*"],
                [120, 150, 150, 210, 180, 1300],
                "#2876dd",
            )
        ],
    ),
    "shops": Chart(
        y_axis=Axis(title="Share of respondents", unit="%"),
        series=[
            series("2018", ["Online", "Supermarket", "Corner shop", "Other"], [20, 50, 24, 6], "#2876dd"),
            series("2020", ["Online", "Supermarket", "Corner shop", "Other"], [42, 40, 10, 8], "#0f283e"),
        ],
    ),
    "commute": Chart(
        type="pie",
        title="How do you get to work?",
        y_axis=Axis(unit="%"),
        series=[
            colored(
                ["By car", "Public transport", "On foot", "Bicycle", "No answer"],
                [45, 30, 12, 10, 3],
                ["#2876dd", "#0f283e", "#bababa", "#a60b0b", "#87bc24"],
            )
        ],
    ),
    "codecs": Chart(
        type="line",
        x_axis=Axis(title="Block size (KiB)", scale="log"),
        y_axis=Axis(title="Latency (ms)"),
        series=[
            series("zstd (disk)", SIZES, [8, 6, 5, 4], "#2ca02c"),
            series("lz4 (disk)", SIZES, [3, 4, 7, 12], "#d62728", dashed=True),
            series("lz4 (memory)", SIZES, [1, 2, 2.5, 5], "#9467bd"),
        ],
    ),
    "training": Chart(
        type="line",
        x_axis=Axis(title="Epoch", scale="linear"),
        y_axis=Axis(title="Accuracy (%)"),
        series=[
            series("Small", [10, 20, 30, 40], [60, 72, 75, 74]),
            series("Large", [10, 20, 30, 40], [50, 70, 84, 91]),
        ],
    ),
    "untitled": Chart(
        type="line",
        series=[
            series("v2.0", [1, 2, 3, 4], [400, 340, 250, 180]),
            series("v2.1", [1, 2, 3, 4], [390, 350, 300, 280]),
        ],
    ),
    "models": Chart(
        x_axis=Axis(title="Dataset"),
        y_axis=Axis(title="Error rate (%)"),
        series=[
            series("Random forest", ["MNIST", "CIFAR-10", "SVHN"], [3, 40, 25]),
            series("CNN", ["MNIST", "CIFAR-10", "SVHN"], [1, 12, 6]),
            series("Ours", ["MNIST", "CIFAR-10", "SVHN"], [2, 8, 4]),
        ],
    ),
    "users": Chart(
        y_axis=Axis(title="Number of users in millions"),
        series=[series(None, QUARTERS, [30, 34, 41, 52, 48])],
    ),
    "crowds": Chart(
        y_axis=Axis(title="Attendance"),
        series=[
            series("Male", SEASONS, [700, 900, 850, 600]),
            series("Female", SEASONS, [650, 500, 400, 350]),
        ],
    ),
    "incomes": Chart(
        y_axis=Axis(title="Share of households", unit="%"),
        series=[
            series(
                None,
                ["Under 15,000", "15,000 to 49,999", "50,000 to 99,999", "100,000 and over"],
                [11, 29, 35, 25],
            )
        ],
    ),
    "makers": Chart(
        y_axis=Axis(title="Units sold", resolution=1000),
        series=[
            series(
                None,
                ["World total", "Kestrel (Japan)", "Osprey (France)", "Merlin"],
                [9e6, 5.2e6, 2.4e6, 1.4e6],
            )
        ],
    ),
    "waits": Chart(
        type="histogram",
        x_axis=Axis(title="Waiting time (min)", scale="linear"),
        y_axis=Axis(title="Frequency"),
        series=[
            Series(
                points=[
                    Point(x=x + 5, y=y, bin=(x, x + 10)) for x, y in [(0, 4), (10, 22), (20, 31), (30, 9)]
                ]
            )
        ],
    ),
    "birds": Chart(
        type="scatter",
        x_axis=Axis(title="Mass (kg)", scale="linear"),
        y_axis=Axis(title="Wingspan (cm)"),
        series=[
            Series(
                points=[
                    Point(x=x, y=y, label=label)
                    for x, y, label in [
                        (0.4, 90, "Tern"),
                        (1.1, 140, "Gull"),
                        (3, 180, "Gannet"),
                        (4.2, 160, "Goose"),
                    ]
                ]
            )
        ],
    ),
    "boxes": Chart(
        type="box",
        y_axis=Axis(title="Score"),
        series=[
            Series(
                points=[
                    Point(x="Control", y=50, quartiles=Quartiles(low=20, q1=40, q3=58, high=80)),
                    Point(x="Treated", y=64, quartiles=Quartiles(low=30, q1=50, q3=78, high=95)),
                ]
            )
        ],
    ),
}
