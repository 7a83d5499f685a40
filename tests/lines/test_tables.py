"""From a picture, through OCR and the interpreter, to its table."""

import numpy as np
import pytest

from figseek.charts.interpreter import interpret
from figseek.model import TRUSTED
from figseek.raster.scene import build_scene
from figseek.raster.text import read_labels
from figseek.settings import Settings
from tests.lines.drawn import new_axes, render

YEARS = np.arange(2010, 2019)


def chart_of(axes):
    pixels = render(axes).pixels
    (chart,) = interpret(build_scene(pixels, read_labels(pixels, Settings()), Settings())).charts
    return chart


def assert_series(chart, xs, table, within):
    assert {series.name for series in chart.series} == set(table)
    for series in chart.series:
        assert [point.x for point in series.points] == pytest.approx(list(xs), abs=0.02)
        assert [point.y for point in series.points] == pytest.approx(table[series.name], abs=within)


def with_legend(axes):
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return axes


def test_steep_lines_have_one_point_a_year():
    table = {"Urban": [80, 55, 42, 56, 75, 20, 97, 17, 79], "Rural": [32, 16, 82, 46, 64, 45, 19, 50, 96]}
    axes = new_axes()
    for name, values in table.items():
        axes.plot(YEARS, values, label=name)
    chart = chart_of(with_legend(axes))
    assert_series(chart, YEARS, table, 1.2)
    assert (chart.type, chart.confidence >= TRUSTED) == ("line", True)


def test_point_under_the_marker_of_another_series_is_kept():
    table = {"Before": [10, 20, 30, 40, 50], "After": [55, 38, 30, 14, 22]}
    axes = new_axes()
    for name, values in table.items():
        axes.plot(range(0, 50, 10), values, "o-", label=name)
    assert_series(chart_of(with_legend(axes)), range(0, 50, 10), table, 0.5)


def test_shaded_ranges_are_not_bars():
    values = [20, 24, 23, 30, 41, 38, 45, 52, 60]
    axes = new_axes(ylim=(0, 70))
    for start in (2011, 2013, 2016):
        axes.axvspan(start, start + 0.7, color="0.9", lw=0)
    axes.plot(YEARS, values)
    assert_series(chart_of(axes), YEARS, {None: values}, 0.7)


def test_fitted_line_is_a_guide_to_a_scatter():
    xs, ys = np.arange(1, 13), [3, 14, 7, 25, 15, 34, 22, 45, 31, 55, 40, 66]
    axes = new_axes()
    axes.scatter(xs, ys)
    axes.plot([1, 12], [7, 55], "r")
    chart = chart_of(axes)
    assert (chart.type, len(chart.guides)) == ("scatter", 1)
    assert np.array([(p.x, p.y) for p in chart.series[0].points]) == pytest.approx(np.c_[xs, ys], abs=0.4)


def test_curves_alike_that_cross_are_not_trusted():
    axes, xs = new_axes(), np.linspace(0, 10, 100)
    axes.plot(xs, np.sin(xs / 2), "k", xs, np.cos(xs / 2), "k")
    chart = chart_of(axes)
    assert chart.confidence < TRUSTED
    assert any("mixed up" in warning for warning in chart.warnings)
