"""Bars and boxes whose edges are hard to tell from what is drawn round them."""

import random

import numpy as np
import pytest

from figseek.geometry import Box
from figseek.raster.bars.cells import find_stacks
from figseek.raster.bars.ghosts import without_ghosts
from figseek.raster.bars.heat import Heat
from figseek.raster.bars.missed import missed_bar_height
from figseek.raster.bars.segments import Body, find_segments
from figseek.raster.surface import surface_of
from figseek.scene import Style
from tests.charts.plotting import FRUIT, assert_table, canvas, column, read

NORTH, SOUTH = [12, 31, 24, 8], [19, 14, 27, 22]
PLOT = Box(0, 0, 200, 100)


def grouped(axes, looks, **shared):
    for shift, name, values, look in zip((-0.2, 0.2), ("North", "South"), (NORTH, SOUTH), looks, strict=True):
        axes.bar(np.arange(4) + shift, values, 0.34, label=name, **look, **shared)
    axes.set(xticks=range(4), xticklabels=FRUIT, ylim=(0, 42))


def values_of(chart):
    return [[point.y for point in series.points] for series in chart.series]


def test_patterns_without_an_outline(tmp_path):
    figure, axes = canvas()
    grouped(axes, [{"hatch": "/////"}, {"hatch": "xxxx"}], facecolor="white", edgecolor="0.2", linewidth=0)
    assert np.allclose(values_of(read(figure, tmp_path / "chart.png")), [NORTH, SOUTH], atol=0.6)


def test_a_bracket_of_significance_is_no_hollow_bar(tmp_path):
    figure, axes = canvas()
    grouped(axes, [{"color": "white"}, {"color": "0.1"}], edgecolor="black", linewidth=1.3)
    for x in (0, 3):
        axes.plot(np.array([-0.2, -0.2, 0.2, 0.2]) + x, [NORTH[x] + 2, 36, 36, SOUTH[x] + 2], "k", lw=1)
    assert np.allclose(values_of(read(figure, tmp_path / "chart.png")), [NORTH, SOUTH], atol=0.5)


def test_the_cap_of_a_short_error_bar_is_not_the_end_of_the_bar(tmp_path):
    figure, axes = canvas()
    errors = {"yerr": [[0] * 4, [1.1] * 4], "capsize": 12, "error_kw": {"lw": 2, "capthick": 2}}
    axes.bar(FRUIT, NORTH, 0.6, color="0.6", edgecolor="black", linewidth=2, **errors)
    assert_table(read(figure, tmp_path / "chart.png"), {None: column(FRUIT, NORTH)}, 0.4)


def test_a_stack_of_like_colours(tmp_path):
    figure, axes = canvas()
    axes.bar(FRUIT, NORTH, 0.6, color="#8fa8c8", label="North")
    axes.bar(FRUIT, SOUTH, 0.6, bottom=NORTH, color="#a8b8d8", label="South")
    figure.legend(loc="outside right upper")
    expected = {"North": column(FRUIT, NORTH), "South": column(FRUIT, SOUTH)}
    assert_table(read(figure, tmp_path / "chart.png"), expected, 0.6)


def test_small_boxes_among_outliers(tmp_path):
    figure, axes = canvas()
    medians = [44, 8, 23, 17]
    stats = [
        {
            "med": m,
            "q1": m - 2.5,
            "q3": m + 3.5,
            "whislo": m - 6,
            "whishi": m + 8,
            "fliers": [m + 11],
            "label": name,
        }
        for m, name in zip(medians, FRUIT, strict=True)
    ]
    axes.bxp(stats, widths=0.16, medianprops={"color": "black"})
    chart = read(figure, tmp_path / "chart.png")
    assert chart.type == "box"
    assert_table(chart, {None: column(FRUIT, medians)}, 0.5)


def ideal_heat(boxes, side=200):
    centres = np.arange(side) + 0.5
    layers = np.zeros((4, side, side), np.float32)
    for box in boxes:
        across, down = (
            (np.minimum(centres + 0.5, end) - np.maximum(centres - 0.5, start)).clip(0, 1)
            for start, end in (box.span(0), box.span(1))
        )
        walls, caps = (np.exp(-((centres[:, None] - box.span(axis)) ** 2)).max(axis=1) for axis in (0, 1))
        layers[0] += np.outer(down, across)
        layers[1:3] = np.maximum(layers[1:3], [np.outer(caps, across), np.outer(down, walls)])
    return Heat(*layers, (0, 0), 1)


@pytest.mark.parametrize("seed", range(20))
def test_any_row_of_stacks_is_recovered_from_its_heat(seed):
    dice, boxes, left = random.Random(seed), [], 5.0
    width, gap = dice.uniform(5, 30), dice.choice([0, dice.uniform(3, 20)])
    while left + width < 195:
        foot = 190.0
        for _ in range(dice.randint(1, 3)):
            boxes.append(Box(left, top := foot - dice.uniform(5, 55), left + width, foot))
            foot = top
        left += width + gap
    found = [cell.box for stack in find_stacks(ideal_heat(boxes), [190]) for cell in stack]
    assert len(found) == len(boxes)
    assert all(np.abs(np.subtract(found, box)).max(axis=1).min() < 0.4 for box in boxes)


def test_a_thick_reference_line_does_not_make_a_stack(tmp_path):
    figure, axes = canvas()
    axes.barh(FRUIT, NORTH, 0.3, color="0.75", edgecolor="black", linewidth=0.6)
    axes.axvline(20, color="black", lw=3, ls="--")
    assert_table(read(figure, tmp_path / "chart.png"), {None: column(FRUIT, NORTH)}, 0.4)


def test_two_very_wide_bars(tmp_path):
    figure, axes = canvas()
    axes.bar(FRUIT[:2], [37, 12], 0.9, color="#2876dd")
    axes.set(ylim=(0, 50))
    assert_table(read(figure, tmp_path / "chart.png"), {None: column(FRUIT[:2], [37, 12])}, 0.4)


def test_a_lone_minus_sign_is_a_category(tmp_path):
    figure, axes = canvas()
    names = ["Control", "−", "Low", "High"]
    axes.bar(names, NORTH, 0.6, color="black")
    assert_table(read(figure, tmp_path / "chart.png"), {None: column(names, NORTH)}, 0.4)


def two_bars_on_a_thick_floor():
    pixels = np.full((120, 200, 3), 255, np.uint8)
    pixels[98:102] = 0
    pixels[30:100, 20:50] = pixels[50:100, 80:110] = 60
    return pixels


@pytest.mark.parametrize(
    ("top", "inked", "real"),
    [(60, None, False), (60, slice(59, 61), True), (97, None, False), (96.5, slice(96, 98), True)],
    ids=["gap", "hollow bar", "floor", "low bar"],
)
def test_a_gap_is_a_bar_only_if_it_is_capped(top, inked, real):
    pixels = two_bars_on_a_thick_floor()
    if inked:
        pixels[inked, 50:80] = 0
    surface = surface_of(pixels, Box(0, 0, 200, 120), PLOT, np.zeros((120, 200), bool), 10)
    boxes = [Box(20, 30, 50, 100), Box(50, top, 80, 100), Box(80, 50, 110, 100)]
    kept = without_ghosts(surface, [Body(box, [], [], None) for box in boxes])
    assert [body.box for body in kept] == (boxes if real else boxes[::2])


def test_a_missed_hollow_bar_is_told_from_a_grid_line():
    pixels, white = two_bars_on_a_thick_floor(), (255, 255, 255)
    pixels[80:82] = 90
    assert missed_bar_height(pixels, Box(50, 100, 80, 100), PLOT, 1, white) == 0
    pixels[60:62, 110:140] = pixels[60:100, 139:141] = 0
    assert missed_bar_height(pixels, Box(110, 100, 140, 100), PLOT, 1, white) == pytest.approx(39, abs=0.5)


def test_a_black_axis_is_no_low_black_bar():
    pixels, foot = two_bars_on_a_thick_floor(), Box(140, 100, 170, 100)
    assert missed_bar_height(pixels, foot, PLOT, 1, (0, 0, 0)) == 0
    pixels[96:100, 140:170] = 0
    assert missed_bar_height(pixels, foot, PLOT, 1, (0, 0, 0)) == 4


def test_wide_stripes_are_one_bar(tmp_path):
    figure, axes = canvas(size=(4, 3))
    axes.bar(FRUIT, NORTH, 0.8, facecolor="white", edgecolor="black", hatch="||", linewidth=1)
    assert_table(read(figure, tmp_path / "chart.png"), {None: column(FRUIT, NORTH)}, 0.4)


def test_a_stack_has_no_more_segments_than_its_legend_has_keys():
    pixels = np.full((120, 200, 3), 255, np.uint8)
    looks = [Style(fill=(200, 60, 60)), Style(fill=(60, 60, 200))]
    pixels[20:60, 20:60], pixels[60:66, 20:60], pixels[66:100, 20:60] = looks[0].fill, 0, looks[1].fill
    surface = surface_of(pixels, Box(0, 0, 200, 120), PLOT, np.zeros((120, 200), bool), 10)
    (stack,) = find_segments(surface, [Body(Box(20, 20, 60, 100), [60, 66], [], None)], looks)
    assert np.allclose([box.span(1) for box in stack], [(20, 63), (63, 100)], atol=0.5)
