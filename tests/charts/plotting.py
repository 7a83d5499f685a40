"""Draws a chart with matplotlib and reads it back through the whole pipeline."""

import pytest
from matplotlib.figure import Figure

from figseek.pipeline import read_document
from figseek.settings import Settings

YEARS = ["2016", "2017", "2018", "2019", "2020"]
FRUIT = ["Apples", "Pears", "Plums", "Cherries"]


def canvas(*grid, size=(5.5, 3.6), **options):
    figure = Figure(figsize=size, layout="constrained")
    return figure, figure.subplots(*grid, **options)


def saved(figure, path):
    if path.suffix == ".pdf":
        width, height = figure.get_size_inches()
        figure.set_size_inches(width, height + 0.5)
        bottom = 0.5 / (height + 0.5)
        figure.get_layout_engine().set(rect=(0, bottom, 1, 1 - bottom))
        figure.text(0.05, 0.02, "Figure 1: What was measured in the course of the study.")
    figure.savefig(path, dpi=110)
    return path


def figure_in(path):
    (figure,) = read_document(path, Settings()).document.figures
    return figure


def read(figure, path):
    found = figure_in(saved(figure, path))
    assert len(found.charts) == 1
    assert not found.warnings
    return found.charts[0]


def table(chart):
    return {series.name: {point.x: point.y for point in series.points} for series in chart.series}


def assert_table(chart, expected, slack):
    found = table(chart)
    assert found.keys() == expected.keys()
    for name, values in expected.items():
        assert found[name] == pytest.approx(values, abs=slack)


def column(labels, values):
    return dict(zip(labels, values, strict=True))
