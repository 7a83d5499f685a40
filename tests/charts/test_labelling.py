"""Axes, categories and names that are laid out in less usual ways."""

import numpy as np
import pytest

from figseek.charts.labelling.titles import unit_in
from tests.charts.plotting import FRUIT, assert_table, canvas, column, figure_in, read, saved

VALUES = [12, 31, 24, 8]


@pytest.fixture(params=["pdf", "png"])
def path(request, tmp_path):
    return tmp_path / f"chart.{request.param}"


def test_a_spectrum_without_numbers_on_its_value_axis_has_relative_heights(path):
    figure, axes = canvas()
    xs = np.linspace(300, 700, 200)
    axes.plot(xs, 1 + 7 * np.exp(-(((xs - 520) / 40) ** 2)))
    axes.set(ylim=(0, 10), yticks=[], ylabel="Intensity", xlabel="Wavelength (nm)")
    chart = read(figure, path)
    peak = max(chart.series[0].points, key=lambda point: point.y)
    assert (peak.x, peak.y) == (pytest.approx(520, abs=6), pytest.approx(0.8, abs=0.015))
    assert (chart.y_axis.title, chart.y_axis.unit) == ("Intensity", "a.u.")
    assert chart.confidence < 0.8
    assert "no numbers" in chart.warnings[0]


def test_values_in_the_range_of_years_are_values(path):
    figure, axes = canvas()
    values = [1630, 1750, 1835, 1880]
    axes.bar(FRUIT, values, width=0.5)
    axes.set(ylim=(1500, 1950), ylabel="Hardness")
    assert_table(read(figure, path), {None: column(FRUIT, values)}, 5)


def test_categories_between_the_lines_of_a_table(path):
    figure, axes = canvas()
    axes.bar(FRUIT, VALUES, width=0.5)
    axes.set(xlim=(-0.5, 3.5), ylim=(0, 35), xlabel="Fruit")
    axes.tick_params(axis="x", length=0)
    axes.spines[["top", "right"]].set_visible(False)
    axes.vlines(np.arange(5) - 0.5, [-7, -3.5, -3.5, -3.5, -7], 0, "black", lw=0.8, clip_on=False)
    assert_table(read(figure, path), {None: column(FRUIT, VALUES)}, 0.4)


@pytest.mark.parametrize("alignment", ["left", "center"])
def test_slanted_categories_of_two_lines(path, alignment):
    figure, axes = canvas()
    names = ["Early\nred apples", "Late\nPears", "Dried\nyellow plums", "Sweet\ncherries"]
    axes.bar(range(4), VALUES, width=0.5)
    axes.set_xticks(range(4), names, rotation=30, multialignment=alignment, linespacing=2)
    assert_table(read(figure, path), {None: column([n.replace("\n", " ") for n in names], VALUES)}, 0.4)


def test_a_name_belongs_to_the_line_that_its_leader_points_at(tmp_path):
    figure, axes = canvas()
    xs = np.linspace(0, 10, 30)
    for height in (3, 2, 1):
        axes.plot(xs, height * np.sqrt(xs))
    axes.text(8.5, 9.6, "Fast")
    for name, x, height, at in (("Middle", 6, 2, (5, 7.9)), ("Slow", 3, 1, (1.6, 5.6))):
        axes.annotate(name, (x, height * x**0.5), at)
        axes.plot([at[0] + 0.5, x], [at[1] - 0.15, height * x**0.5], color="black", lw=0.6)
    axes.set_ylim(0, 11)
    ends = {series.name: series.points[-1].y for series in read(figure, tmp_path / "chart.pdf").series}
    assert ends == pytest.approx({"Fast": 9.49, "Middle": 6.32, "Slow": 3.16}, abs=0.02)


def test_a_line_under_its_legend_is_followed_but_not_trusted(tmp_path):
    figure, axes = canvas()
    axes.plot([0, 3, 6, 10], [9, 8.2, 7.6, 7.3], label="Upper reach of the river")
    axes.plot([0, 3, 6, 10], [1, 3, 2.5, 4], label="Lower reach of the river")
    axes.set_ylim(0, 9.5)
    axes.legend(loc=(0.25, 0.74), framealpha=1)
    chart = read(figure, tmp_path / "chart.png")
    upper = next(series.points for series in chart.series if series.name.startswith("Upper"))
    assert [upper[0].y, upper[-1].y] == pytest.approx([9, 7.3], abs=0.1)
    assert chart.confidence < 0.8
    assert "The legend covers a part of a line." in chart.warnings


def test_a_heat_map_yields_no_table(tmp_path):
    figure, axes = canvas()
    figure.colorbar(axes.imshow(np.random.default_rng(0).random((6, 9)), aspect="auto"))
    (chart,) = figure_in(saved(figure, tmp_path / "chart.png")).charts
    assert (chart.type, chart.series, chart.confidence) == ("heatmap", [], 0)


@pytest.mark.parametrize(
    ("title", "unit"), [("K(x)", None), ("log(income)", None), ("T(K)", "K"), ("t(s)", "s"), ("Time(h)", "h")]
)
def test_the_argument_of_a_function_is_no_unit(title, unit):
    assert unit_in(title) == unit
