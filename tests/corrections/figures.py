"""Small figures whose geometry is easy to check by head: 0 lies at y=200 and 100 at y=100."""

from pydantic import TypeAdapter

from figseek.corrections.apply import apply_edits
from figseek.corrections.edits import Edit
from figseek.model import Axis, Chart, Figure, Point, Series, Text, Tick

EDITS = TypeAdapter(list[Edit])


def edited(figure, *edits):
    return apply_edits(figure, EDITS.validate_python(list(edits)))


def table(figure, series=0):
    return [(point.x, point.y) for point in figure.charts[0].series[series].points]


def number_axis(*ticks, scale="linear"):
    return Axis(scale=scale, ticks=[Tick(label=str(value), value=value, position=at) for value, at in ticks])


def figure_of(chart, texts=()):
    return Figure(id="f", page=1, bbox=(0, 50, 300, 250), kind="chart", charts=[chart], texts=list(texts))


def bars():
    ticks = [Tick(label="Oats", position=(100, 200)), Tick(label="Ryc", position=(200, 200))]
    points = [Point(x="Oats", y=40, position=(100, 160)), Point(x="Ryc", y=70, position=(200, 130))]
    chart = Chart(
        confidence=0.5,
        warnings=["A tick was outvoted."],
        x_axis=Axis(scale="category", ticks=ticks),
        y_axis=number_axis((0, (50, 200)), (100, (50, 100))),
        series=[Series(name="Yleld", points=points)],
    )
    texts = [
        Text(text="Ryc", bbox=(190, 205, 210, 215), role="x_label"),
        Text(text="Yleld", bbox=(250, 60, 280, 70), role="legend"),
        Text(text="Harvest", bbox=(120, 55, 180, 65)),
    ]
    return figure_of(chart, texts)


def stacked_bars():
    figure = bars()
    chart = figure.charts[0]
    chart.stacked = True
    chart.series.insert(0, Series(name="Straw", points=[Point(x="Oats", y=30, position=(100, 130))]))
    return figure


def curve():
    points = [Point(x=0, y=10, position=(50, 190)), Point(x=10, y=50, position=(250, 150), error=(40, 70))]
    chart = Chart(
        type="line",
        x_axis=number_axis((0, (50, 200)), (10, (250, 200))),
        y_axis=number_axis((0, (50, 200)), (100, (50, 100))),
        series=[Series(points=points)],
    )
    return figure_of(chart)
