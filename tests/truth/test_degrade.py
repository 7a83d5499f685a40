import io

import numpy as np
import pytest
from PIL import Image

from figseek.errors import UsageError
from figseek.truth.degradations import parse_span, parse_sweep
from figseek.truth.degrade import degrade


def square(ink=0, paper=255):
    pixels = np.full((80, 120, 3), paper, np.uint8)
    pixels[20:40, 30:50] = ink
    return pixels


def worn(pixels, **levels):
    degraded = degrade(pixels, levels, np.random.default_rng(1))
    return np.asarray(Image.open(io.BytesIO(degraded.content)).convert("L")).astype(int), degraded


def test_without_levels_nothing_changes():
    assert (worn(square())[0] == square()[..., 0]).all()


def test_rotation_is_anticlockwise():
    assert (worn(square(), rotation=90)[0] == np.rot90(square()[..., 0])).all()


@pytest.mark.parametrize("seed", range(20))
def test_the_matrix_says_where_the_ink_went(seed):
    rotation, shear, downscale = np.random.default_rng(seed).uniform((-180, -1, 0.4), (180, 1, 1))
    grey, degraded = worn(square(), rotation=rotation, shear=shear, downscale=downscale)
    rows, columns = np.indices(grey.shape) + 0.5
    middle = [np.average(along, weights=255 - grey) for along in (columns, rows)]
    assert middle == pytest.approx(degraded.matrix @ (40, 30, 1), abs=0.1)


def test_edge_distortion_touches_only_edges_and_grows_with_its_level():
    light, heavy = (worn(square(), edge=level)[0] != square()[..., 0] for level in (2, 10))
    assert heavy.sum() > 2 * light.sum() > 0
    assert not heavy[23:37, 33:47].any() and not heavy[:17].any() and not heavy[:, 53:].any()


def test_motion_blur_smears_along_its_angle_only():
    grey, _ = worn(square(), blur=4, blur_angle=0)
    assert np.flatnonzero(grey[30] < 255)[[0, -1]].tolist() == [26, 53]
    assert np.flatnonzero(grey[:, 40] < 255)[[0, -1]].tolist() == [20, 39]


def test_noise_has_its_sigma_and_comes_after_the_blur():
    grey, degraded = worn(square(128, 128), noise=20, blur=5)
    assert grey.std() == pytest.approx(20, rel=0.05)
    assert (degraded.clean == 128).all()


@pytest.mark.parametrize(
    ("levels", "format", "mode"),
    [({"jpeg": 40}, "JPEG", "RGB"), ({"jpeg": 40, "threshold": 128}, "PNG", "1")],
)
def test_the_last_step_decides_the_format(levels, format, mode):
    image = Image.open(io.BytesIO(worn(square(), **levels)[1].content))
    assert (image.format, image.mode) == (format, mode)


def test_levels_are_parsed():
    assert parse_span("rotation", "-5:7.5") == (-5, 7.5)
    assert parse_sweep("noise=0,25") == ("noise", [0, 25])
    assert parse_sweep("blur") == ("blur", [0, 1, 2, 3, 4, 5])


@pytest.mark.parametrize("text", ["51", "-1", "nan", "9:3", "much", "", "1:2:3"])
def test_a_level_out_of_range_is_refused(text):
    with pytest.raises(UsageError, match="from 0 to 50"):
        parse_span("noise", text)


@pytest.mark.parametrize("text", ["noise=51", "noise=nan", "noise=a", "blur_angle", "fog"])
def test_a_sweep_that_cannot_be_is_refused(text):
    with pytest.raises(UsageError):
        parse_sweep(text)
