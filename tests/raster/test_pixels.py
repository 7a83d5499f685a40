"""What only pictures do to a chart."""

import numpy as np
import pytest
from matplotlib.patches import Polygon
from PIL import Image

from tests.charts.plotting import FRUIT, assert_table, canvas, column, figure_in, read, saved

VALUES = [12, 31, 24, 8]


def bars(**look):
    figure, axes = canvas()
    axes.bar(FRUIT, VALUES, width=0.5, **look)
    axes.set(ylabel="Yield", title="Harvest by fruit")
    return figure, axes


def test_a_small_noisy_jpeg(tmp_path):
    picture = Image.open(saved(bars()[0], tmp_path / "chart.png")).convert("RGB")
    picture.resize((450, 295), Image.LANCZOS).save(path := tmp_path / "small.jpg", quality=40)
    assert_table(figure_in(path).charts[0], {None: column(FRUIT, VALUES)}, 0.5)


def test_a_skewed_picture_gives_positions_in_the_file_itself(tmp_path):
    picture = Image.open(saved(bars(color="#c02020")[0], tmp_path / "chart.png")).convert("RGB")
    picture = picture.rotate(3, Image.BICUBIC, expand=True, fillcolor="white")
    picture.save(path := tmp_path / "skewed.png")
    (chart,) = figure_in(path).charts
    assert_table(chart, {None: column(FRUIT, VALUES)}, 0.5)
    for x, y in (point.position for point in chart.series[0].points):
        assert picture.getpixel((x, y + 4))[1] < 60 < 200 < picture.getpixel((x, y - 4))[1]


def test_grid_lines_over_bars_do_not_make_a_stack(tmp_path):
    figure, axes = bars()
    axes.set_facecolor("0.92")
    axes.grid(color="white", linewidth=1.5)
    chart = read(figure, tmp_path / "chart.png")
    assert not chart.stacked
    assert_table(chart, {None: column(FRUIT, VALUES)}, 0.4)


def test_a_bar_too_low_to_see_is_zero_and_says_so(tmp_path):
    figure, axes = canvas()
    axes.bar(FRUIT, [120, 0.1, 240, 80], width=0.5)
    chart = read(figure, tmp_path / "chart.png")
    assert_table(chart, {None: column(FRUIT, [120, 0, 240, 80])}, 2)
    assert any("without a visible bar" in warning for warning in chart.warnings)


def test_3d_bars_are_read_at_their_front_faces(tmp_path):
    figure, axes = bars(color="#4080d0")
    for x, y in enumerate(VALUES):
        corner, back = np.array([x + 0.25, y]), np.array([0.12, 1.6])
        for reach, shade in (((0, -y), "#285080"), ((-0.5, 0), "#66a0e8")):
            face = [corner, corner + back, corner + back + reach, corner + reach]
            axes.add_patch(Polygon(face, color=shade, linewidth=0))
    axes.set(ylim=(0, 35), xlim=(-0.6, 3.7))
    chart = read(figure, tmp_path / "chart.png")
    assert chart.variant == "3d"
    assert_table(chart, {None: column(FRUIT, VALUES)}, 0.4)


def test_a_printed_value_that_contradicts_its_bar_costs_confidence(tmp_path):
    figure, axes = bars()
    axes.bar_label(axes.containers[0], ["21", "13", "42", "8"], padding=3)
    axes.set_ylim(0, 36)
    chart = read(figure, tmp_path / "chart.png")
    assert chart.confidence < 0.8
    assert chart.series[0].points[0].y == pytest.approx(12, abs=0.4)


@pytest.mark.parametrize("sigma", [10, 25])
def test_grain(tmp_path, sigma):
    pixels = np.array(Image.open(saved(bars()[0], tmp_path / "chart.png")).convert("RGB"))
    noisy = pixels + np.random.default_rng(1).normal(0, sigma, pixels.shape)
    Image.fromarray(noisy.clip(0, 255).astype(np.uint8)).save(path := tmp_path / "grainy.png")
    assert_table(figure_in(path).charts[0], {None: column(FRUIT, VALUES)}, 0.5)


def test_a_bar_of_two_pixels_is_measured(tmp_path):
    figure, axes = canvas()
    axes.bar(FRUIT, [120, 1.8, 240, 80], width=0.5, color="#e6a0a0")
    axes.spines["bottom"].set_visible(False)
    assert read(figure, tmp_path / "chart.png").series[0].points[1].y == pytest.approx(1.8, abs=0.6)
