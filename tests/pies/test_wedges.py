import cv2
import numpy as np
import pytest
from matplotlib.patches import Circle

from figseek.charts.pies.rings import find_pies
from figseek.raster.pies import find_wedges
from tests.ocr.pictures import bar_chart, new_axes, pixels_of

SHARES = [38, 24, 17, 12, 9]
OUTLINED = {"edgecolor": "black"}
LOOKS = {
    "plain": {},
    "parted": {"wedgeprops": {"edgecolor": "white", "linewidth": 2}},
    "grey": {"colors": ["0.2", "0.45", "0.65", "0.85", "1"], "wedgeprops": OUTLINED},
    "hatched": {"colors": ["white"], "hatch": ["//", "..", "xx", "--", "\\\\"], "wedgeprops": OUTLINED},
    "doughnut": {"wedgeprops": {"width": 0.4}},
    "one pulled out": {"explode": [0, 0.15, 0, 0, 0]},
    "exploded": {"explode": [0.12] * 5},
    "exploded doughnut": {"explode": [0.1] * 5, "wedgeprops": {"width": 0.45}},
}


def pie_pixels(shares, jpeg=None, **look):
    axes = new_axes()
    axes.pie(shares, startangle=90, counterclock=False, **look)
    return pixels_of(axes, jpeg)


def shares_in(pixels):
    return [[wedge.sweep / 3.6 for wedge in pie] for pie in find_pies(find_wedges(pixels, []))]


@pytest.mark.parametrize("jpeg", [None, 75])
@pytest.mark.parametrize("look", LOOKS)
def test_wedges_of_every_look(look, jpeg):
    assert shares_in(pie_pixels(SHARES, jpeg, **LOOKS[look])) == [pytest.approx(SHARES, abs=0.6)]


@pytest.mark.parametrize("seed", range(8))
def test_random_pies_down_to_thin_wedges(seed):
    random = np.random.default_rng(seed)
    count = random.integers(2, 9)
    shares = 1 + random.dirichlet([0.7] * count) * (100 - count)
    assert shares_in(pie_pixels(shares)) == [pytest.approx(shares, abs=0.3)]


def test_a_doughnut_knows_its_hole_and_colours():
    wedges = find_wedges(pie_pixels([70, 30], colors=["#aa2200", "#0044cc"], wedgeprops={"width": 0.4}), [])
    assert wedges[0].hole / wedges[0].radius == pytest.approx(0.6, abs=0.02)
    assert {wedge.style.fill for wedge in wedges} == {(170, 34, 0), (0, 68, 204)}


@pytest.mark.parametrize("narrowing", [0, 45])
def test_a_pie_in_relief_is_measured_face_on(narrowing):
    flat = pie_pixels(SHARES)
    corners = np.float32([[0, 0], [460, 0], [460, 320], [0, 320]])
    seen = np.float32([[narrowing, 50], [460 - narrowing, 50], [460, 230], [0, 230]])
    top = cv2.warpPerspective(
        flat, cv2.getPerspectiveTransform(corners, seen), (460, 320), borderValue=(255,) * 3
    )
    face, pixels = top.min(axis=2) < 200, top.copy()
    for depth in range(24, -1, -1):
        pixels[np.roll(face, depth, axis=0)] = top[face] * (0.6 if depth else 1)
    assert shares_in(pixels) == [pytest.approx(SHARES, abs=0.8)]


def test_several_pies_and_nested_rings():
    axes = new_axes()
    axes.pie([55, 45], startangle=90, counterclock=False, wedgeprops={"width": 0.3})
    axes.pie([20, 50, 30], radius=0.7, startangle=90, counterclock=False, wedgeprops={"width": 0.3})
    found = sorted(shares_in(np.hstack([pixels_of(axes), pie_pixels(SHARES)])), key=len)
    assert found == [pytest.approx(each, abs=0.5) for each in ([55, 45], [20, 50, 30], SHARES)]


def test_round_things_that_are_no_pies():
    venn, wheel, waves = new_axes(), new_axes(), new_axes()
    for x, color in ((0.36, "red"), (0.64, "blue")):
        venn.add_patch(Circle((x, 0.5), 0.3, color=color, alpha=0.4))
    venn.set_aspect(1)
    wheel.pie([1] * 8, colors=["white"], wedgeprops=OUTLINED)
    turn = np.linspace(0, 7, 200)
    waves.plot(np.cos(turn), np.sin(turn), turn / 7, np.sin(turn))
    for axes in (venn, wheel, waves, bar_chart()):
        assert find_wedges(pixels_of(axes), []) == []
