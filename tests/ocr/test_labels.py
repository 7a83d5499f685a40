from collections import Counter

import numpy as np
import pytest
from matplotlib.patheffects import withStroke

from figseek.geometry import Box
from figseek.raster.text import read_label_at, read_labels
from figseek.settings import Settings
from tests.ocr.pictures import bar_chart, new_axes, pixels_of

BAR_CHART = ["Trees planted by species", "Number of trees", "Oak", "Birch", "Maple", "Willow"]
BAR_TICKS = ["0", "10", "20", "30", "40"]


def labels_of(axes, jpeg=None):
    return read_labels(pixels_of(axes, jpeg), Settings())


def texts_of(axes, jpeg=None):
    return Counter(label.text for label in labels_of(axes, jpeg))


@pytest.mark.parametrize("jpeg", [None, 75])
def test_reads_every_text_and_nothing_else(jpeg):
    assert texts_of(bar_chart(), jpeg) == Counter(BAR_CHART + BAR_TICKS)


def test_labels_know_their_place_angle_size_and_colour():
    axes = bar_chart()
    axes.title.set(color="#c00000", size=14)
    labels = {label.text: label for label in labels_of(axes)}
    title, (x0, y0, x1, y1) = labels[BAR_CHART[0]], axes.title.get_window_extent().extents
    assert title.box.iou(Box(x0, 320 - y1, x1, 320 - y0)) > 0.8
    assert title.size == pytest.approx(14 * 100 / 72, rel=0.15)
    assert title.color == pytest.approx((192, 0, 0), abs=30)
    assert (title.angle, labels["Number of trees"].angle) == (0, 90)


def test_minus_signs_decimal_points_and_lone_digits():
    axes = new_axes()
    axes.set(xticks=range(1, 10), yticks=[-1.5, -1, -0.5, 0, 0.5, 1])
    assert texts_of(axes) == Counter([*"123456789", "-1.5", "-1.0", "-0.5", "0.0", "0.5", "1.0"])


def test_exponents_and_a_multiplier():
    axes = new_axes()
    axes.set(xscale="log", xlim=(1e-3, 1e2), ylim=(0, 4e6), yticks=[0, 2e6, 4e6])
    assert texts_of(axes) == Counter([*(f"10^{power}" for power in range(-3, 3)), "0", "2", "4", "1e6"])


def test_years_that_touch_come_apart():
    axes = new_axes((3.7, 2))
    years = [str(year) for year in range(2011, 2020)]
    axes.set(xticks=range(9), xticklabels=years, yticks=[])
    assert texts_of(axes) == Counter(years)


@pytest.mark.parametrize("angle", [30, 45, -45, 90, -90])
@pytest.mark.parametrize(
    "names", [["Norway", "South Korea", "Chile", "Vietnam"], ["0.2", "0.4", "0.6", "0.8"]]
)
def test_turned_tick_labels(angle, names):
    axes = new_axes((4, 2.2))
    axes.set(yticks=[], xlim=(-1, 4), title="Exports by country")
    axes.set_xticks(range(4), names, rotation=angle, size=11)
    ticks = [label for label in labels_of(axes) if label.text != "Exports by country"]
    assert sorted(label.text for label in ticks) == sorted(names)
    words = [label.angle for label in ticks if len(label.text) > 3]  # a short number hardly shows its slant
    assert words == pytest.approx([angle] * len(words), abs=4)


def test_a_dense_column_of_ticks_is_no_upright_line():
    axes = new_axes((3, 3.6))
    axes.set(yticks=range(20), xticks=[], xlabel="Velocity", title="Two methods")
    axes.tick_params(labelsize=12)
    assert texts_of(axes) == Counter([*map(str, range(20)), "Velocity", "Two methods"])


def test_a_value_that_a_coloured_curve_crosses():
    axes = new_axes((3, 2))
    axes.plot([0, 1], [0, 1], linewidth=2, color="#2876dd")
    for place, value in ((0.25, "35 678"), (0.5, "146.98"), (0.75, "12.4%")):
        axes.text(place, place, value, ha="center", va="center", color="0.25", weight="bold")
    axes.axis("off")
    assert texts_of(axes) == Counter(["35 678", "146.98", "12.4%"])


def test_light_text_on_dark_bars():
    axes = new_axes()
    axes.bar_label(axes.bar(range(3), [41.5, 27.3, 68.9], color="navy"), label_type="center", color="white")
    axes.axis("off")
    assert texts_of(axes) == Counter(["41.5", "27.3", "68.9"])


def test_printed_values_with_an_outline_or_a_space_for_thousands():
    axes, values = new_axes((5.6, 3)), ["0.79", "14.94%", "1 374.4", "18%", "21 624"]
    halo = [withStroke(linewidth=2, foreground="black")]
    bars = axes.bar(range(5), [5, 7, 4, 8, 6], 0.95, color="#2876dd")
    axes.bar_label(bars, values, label_type="center", color="white", weight="bold", path_effects=halo)
    axes.axis("off")
    assert texts_of(axes) == Counter(values)


def test_markers_and_hatches_are_not_letters():
    axes, random = new_axes(), np.random.default_rng(1)
    for marker in "ox^v+s":
        axes.plot(*random.uniform(1, 9, (2, 8)), marker, color="black", fillstyle="none")
    axes.bar([12, 15], [8, 6], 2, hatch=["xx", "oo"], fill=False)
    axes.set(xticks=[0, 5, 10, 15], yticks=[2, 4, 6, 8], xlabel="Dose")
    assert texts_of(axes) == Counter(["0", "5", "10", "15", "2", "4", "6", "8", "Dose"])


def test_the_keys_of_a_legend_are_left_out_of_its_labels():
    axes, names = new_axes((5, 1.2)), ["North", "South", "East", "West"]
    for name in names:
        axes.bar([0], [0], label=name)
    legend = axes.legend(ncols=4, handlelength=0.7, handletextpad=0.3, columnspacing=0.7, frameon=False)
    axes.axis("off")
    labels = sorted(labels_of(axes), key=lambda label: label.box.x0)
    assert [label.text for label in labels] == names
    starts = [text.get_window_extent().x0 for text in legend.get_texts()]
    assert [label.box.x0 for label in labels] == pytest.approx(starts, abs=3)


def test_tick_marks_without_an_axis_are_not_hyphens():
    axes, names = new_axes(), ["Lisbon", "New York", "Warsaw", "Dublin"]
    axes.set(yticks=range(4), yticklabels=names, xticks=[], ylim=(-1, 4))
    axes.spines[:].set_visible(False)
    axes.tick_params(pad=2)
    assert texts_of(axes) == Counter(names)


def test_reads_a_number_where_one_is_expected():
    axes = bar_chart()
    pixels = pixels_of(axes)
    x0, y0, x1, y1 = axes.get_yticklabels()[3].get_window_extent().extents
    assert read_label_at(pixels, Box(x0, 321 - y1, x1, 321 - y0), Settings(), numeric=True).text == "30"
    assert read_label_at(pixels, Box(400, 50, 420, 62), Settings(), numeric=True) is None


@pytest.mark.parametrize("shape", [(1, 1), (3, 900), (900, 3), (200, 300)])
def test_blank_pictures_have_no_text(shape):
    assert read_labels(np.full((*shape, 3), 255, np.uint8), Settings()) == []
