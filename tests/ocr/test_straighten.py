import numpy as np
import pytest

from figseek.picture import Picture
from figseek.raster.straighten import straighten
from figseek.raster.text import read_labels, turn_upright
from figseek.settings import Settings
from figseek.truth.degrade import degrade
from tests.ocr.pictures import bar_chart, new_axes, pixels_of


@pytest.mark.parametrize(("rotation", "shear"), [(0.7, 0), (-2, 0), (12, 0), (-30, 0), (0, 0.05), (3, -0.15)])
def test_axes_become_level_and_upright_and_points_keep_their_place(rotation, shear):
    axes = bar_chart()
    axes.plot([3], [40], "s", color="#ff0000")
    worn = degrade(pixels_of(axes), {"rotation": rotation, "shear": shear}, np.random.default_rng(0))
    straight = straighten(Picture(worn.clean))
    left = np.linalg.inv(straight.to_page[:, :2]) @ worn.matrix[:, :2]
    assert [left[0, 1], left[1, 0]] == pytest.approx([0, 0], abs=0.003)
    assert straight.page_point(red_spot(straight.pixels)) == pytest.approx(red_spot(worn.clean), abs=0.5)


def red_spot(pixels):
    rows, columns = np.nonzero((pixels[..., 0] > 200) & (pixels[..., 1] < 100))
    return columns.mean() + 0.5, rows.mean() + 0.5


def straight_pictures():
    yield pixels_of(bar_chart())
    pie = new_axes()
    pie.pie([48, 30, 22], labels=["Walking", "Cycling", "Driving"], startangle=4)
    yield pixels_of(pie)
    slope = new_axes()
    slope.plot([0, 1], [0.5, 0.55])
    slope.set(ylim=(0, 1), title="A gentle rise without any axis")
    slope.axis("off")
    yield pixels_of(slope)
    yield np.random.default_rng(0).integers(0, 256, (200, 300, 3), np.uint8)
    yield np.full((100, 100, 3), 255, np.uint8)
    yield np.zeros((2, 3000, 3), np.uint8)


def test_what_is_straight_or_no_chart_is_left_alone():
    for picture in map(Picture, straight_pictures()):
        assert straighten(picture) is picture


def test_many_categories_that_run_upwards_do_not_turn_a_chart():
    axes = new_axes((6, 3))
    axes.set_xticks(range(20), [f"Site {number}" for number in range(20)], rotation=90)
    axes.set_yticks([0, 2, 4, 6])
    picture = Picture(pixels_of(axes))
    assert turn_upright(picture, read_labels(picture.pixels, Settings()), Settings()) is picture


@pytest.mark.parametrize("quarters", range(4))
def test_a_chart_on_its_side_or_head_is_stood_up(quarters):
    upright = pixels_of(bar_chart())
    picture = Picture(np.ascontiguousarray(np.rot90(upright, quarters)))
    turned = turn_upright(picture, read_labels(picture.pixels, Settings()), Settings())
    assert np.array_equal(turned.pixels, upright)
    assert turned.page_box(turned.box) == pytest.approx(picture.box)
