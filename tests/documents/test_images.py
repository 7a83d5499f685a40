"""Image files of every kind come out upright, in RGB and on white."""

import numpy as np
import pytest
from PIL import Image

from figseek import limits
from figseek.documents.images import open_image

WHITE, GREY, BLACK = 255, 128, 0


def sample():
    """White, with a black block at the top left and a grey one at the bottom right."""
    pixels = np.full((40, 64), WHITE, np.uint8)
    pixels[:16, :16], pixels[24:, 48:] = BLACK, GREY
    return Image.fromarray(pixels)


def transparent():
    return Image.merge(
        "RGBA", [*[Image.new("L", sample().size)] * 3, sample().point(lambda level: 255 - level)]
    )


def keyed():
    image = sample().convert("P")
    image.putpalette([*(level for index in range(255) for level in [index] * 3), 255, 0, 0])
    image.info["transparency"] = 255
    return image


def assert_is_sample(path):
    with open_image(path) as file:
        pixels = file.picture(0).pixels
    assert (pixels.shape, pixels.dtype) == ((40, 64, 3), np.uint8)
    assert pixels[[8, 20, 32], [8, 32, 56]].ravel() == pytest.approx(
        np.repeat([BLACK, WHITE, GREY], 3), abs=4
    )


VARIANTS = {
    **{f"plain.{ending}": sample for ending in ("png", "jpg", "tif", "gif", "bmp", "webp")},
    "alpha.png": transparent,
    "alpha.tif": transparent,
    "grey-alpha.png": lambda: transparent().convert("LA"),
    "keyed.png": keyed,
    "keyed.gif": keyed,
    "cmyk.jpg": lambda: sample().convert("CMYK"),
    "cmyk.tif": lambda: sample().convert("CMYK"),
    "16-bit.png": lambda: Image.fromarray(np.array(sample(), np.uint16) * 257),
    "12-bit.tif": lambda: Image.fromarray(np.array(sample(), np.uint16) * 16),
    "float.tif": lambda: Image.fromarray(np.array(sample(), np.float32) / 255),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variants(tmp_path, name):
    VARIANTS[name]().save(tmp_path / name)
    assert_is_sample(tmp_path / name)


@pytest.mark.parametrize("ending", ["jpg", "png", "tif", "webp"])
@pytest.mark.parametrize(("orientation", "degrees"), [(3, 180), (6, 90), (8, 270)])
def test_exif_rotation(tmp_path, ending, orientation, degrees):
    exif = Image.Exif()
    exif[0x0112] = orientation
    sample().rotate(degrees, expand=True).save(tmp_path / f"turned.{ending}", exif=exif)
    assert_is_sample(tmp_path / f"turned.{ending}")


@pytest.mark.parametrize(("ending", "sizes"), [("tif", [(64, 40), (40, 64)]), ("gif", [(64, 40)])])
def test_a_tiff_has_pages_and_an_animation_has_one(tmp_path, locate, ending, sizes):
    second = sample().rotate(90, expand=ending == "tif")
    sample().save(tmp_path / f"two.{ending}", save_all=True, append_images=[second])
    found = [(figure.page, figure.bbox) for figure in locate(tmp_path / f"two.{ending}").figures]
    assert found == [(page, (0, 0, *size)) for page, size in enumerate(sizes, 1)]


def test_a_huge_image_is_scaled_down_but_keeps_its_coordinates(tmp_path, locate, monkeypatch):
    monkeypatch.setattr(limits, "WORKING_PIXELS", 640)
    sample().save(tmp_path / "huge.png")
    with open_image(tmp_path / "huge.png") as file:
        assert file.picture(0).pixels.shape == (20, 32, 3)
    assert locate(tmp_path / "huge.png").figures[0].bbox == (0, 0, 64, 40)
