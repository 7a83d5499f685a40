from dataclasses import replace

import cv2
import numpy as np
import pytest

from figseek.geometry import Box
from figseek.raster.keys import key_beside, without_keys
from figseek.scene import Label
from tests.lines.drawn import new_axes, render

RED, BLUE, GREEN = (214, 39, 40), (31, 119, 180), (44, 160, 44)


def rgb(color):
    return tuple(part / 255 for part in color)


def legend_of(axes, **options):
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1), **options)
    return axes


@pytest.mark.parametrize("jpeg", [None, 80])
def test_swatches_have_their_colours(jpeg):
    axes = new_axes()
    for index, color in enumerate((RED, BLUE, GREEN)):
        axes.bar([index], [3], color=rgb(color), label=f"Group {index}")
    keys = render(legend_of(axes), jpeg).keys()
    assert np.abs(np.subtract([key.swatch.fill for key in keys], (RED, BLUE, GREEN))).max() < 16
    assert not any(key.line or key.marker for key in keys)


def test_lines_have_their_dashes():
    axes = new_axes(dpi=130)
    for name, dashes in {"Solid": "-", "Dashed": "--", "Dotted": ":"}.items():
        axes.plot([0, 1], [0, 1], dashes, color="black", label=name)
    keys = render(legend_of(axes)).keys()
    solid, dashed, dotted = (key.line for key in keys)
    assert solid.dash == ()
    assert dashed.dash[0] > 2 * dotted.dash[0] > 0


@pytest.mark.parametrize("line", ["", "-"])
def test_markers_have_their_shapes_and_fills(line):
    axes = new_axes(dpi=120)
    for name, symbol, fill in (("First", "o", "black"), ("Second", "s", "white"), ("Third", "^", "black")):
        axes.plot([0, 1], [0, 1], symbol + line, color="black", mfc=fill, ms=7, label=name)
    keys = render(legend_of(axes)).keys()
    assert [key.marker.shape for key in keys] == ["circle", "square", "triangle-up"]
    assert [key.marker.style.fill is None for key in keys] == [False, True, False]
    assert [bool(key.line) for key in keys] == [bool(line)] * 3


def test_keys_may_follow_their_text():
    axes = new_axes()
    for name, color in {"Urban": RED, "Rural": BLUE}.items():
        axes.plot([0, 1], [0, 1], color=rgb(color), lw=2.5, label=name)
    drawn = render(legend_of(axes, markerfirst=False, frameon=False))
    assert np.abs(np.subtract([key.line.stroke for key in drawn.keys("right")], (RED, BLUE))).max() < 20


def test_ticks_are_not_keys():
    axes = new_axes()
    axes.plot([0, 1], [0, 100])
    drawn = render(axes)
    assert drawn.labels
    assert not any(key_beside(drawn.pixels, label, "right", drawn.labels) for label in drawn.labels)


def test_rounded_swatch():
    pixels = np.full((60, 160, 3), 255, np.uint8)
    cv2.rectangle(pixels, (35, 28), (55, 32), BLUE, 10, cv2.LINE_AA)
    label = Label("Name", Box(68, 24, 110, 36), 16)
    assert key_beside(pixels, label, "left", [label]).swatch.fill == BLUE


def test_last_point_of_a_curve_is_not_a_key():
    axes = new_axes(xlim=(0, 4))
    axes.plot([0, 1, 2], [0, 3, 2], "ko-")
    axes.text(2.12, 2, "Baseline", va="center")
    drawn = render(axes)
    assert key_beside(drawn.pixels, drawn.labels[0], "left", drawn.labels) is None


@pytest.mark.parametrize(("style", "as_read"), [("k^", "Δ Athletes"), ("k^-", "Athletes")])
def test_key_is_parted_from_a_name_that_was_read_with_it(style, as_read):
    axes = new_axes(dpi=120)
    axes.plot([0, 1], [0, 1], style, mfc="white", label="Athletes")
    axes.plot([0, 1], [1, 0], style.replace("^", "s"), label="Smokers")
    drawn = render(legend_of(axes))
    name, other = drawn.legend
    read = replace(name, text=as_read, box=Box.union([name.box, drawn.keys()[0].box]))
    mended, untouched = without_keys(drawn.pixels, [read, other])
    assert (mended.text, untouched) == ("Athletes", other)
    assert mended.box.x0 == pytest.approx(name.box.x0, abs=2)


def test_symbol_of_a_title_is_kept():
    axes = new_axes()
    axes.text(0.3, 0.5, "Δ energy")
    drawn = render(axes)
    assert without_keys(drawn.pixels, drawn.labels) == drawn.labels


def test_any_place_in_noise_gives_a_key_within_the_picture_or_none():
    random = np.random.default_rng(0)
    for _ in range(300):
        height, width = random.integers(1, 90, 2)
        pixels = np.full((height, width, 3), 255, np.uint8)
        for x, y, wide, high in random.integers(0, (90, 90, 30, 14), (random.integers(12), 4)):
            pixels[y : y + high, x : x + wide] = random.integers(0, 255, 3)
        x, y, size = random.uniform(-5, width + 5), random.uniform(-5, height + 5), random.uniform(2, 25)
        label = Label("Name", Box(x, y, x + 2 * size, y + 0.7 * size), size)
        for side in ("left", "right"):
            key = key_beside(pixels, label, side, [label])
            assert key is None or Box(0, 0, width, height).contains(key.box)
