"""Image files as upright RGB on white, page by page."""

import io
import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageOps

from figseek import limits
from figseek.documents.files import AnyPath, open_file, shown_path
from figseek.documents.turns import scaling
from figseek.errors import UnreadableFile
from figseek.geometry import Box
from figseek.picture import Picture

FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP")
SNAPSHOT_SIDE = 2000  # the most pixels along a stored picture
_TOO_LARGE = f"the image has more than the limit of {limits.MAX_PIXELS:,} pixels"


@dataclass(frozen=True)
class WholeImage:
    """A page that is one figure."""

    number: int
    content: Picture
    caption: None = None

    @property
    def box(self) -> Box:
        return self.content.page_box(self.content.box).rounded()

    def drawing(self) -> None:
        return None

    def picture(self, scale: float | None = None) -> Picture:
        return self.content

    def snapshot(self) -> Picture:
        return self.content

    def place(self, box: Box) -> Box:
        return box

    def part(self, box: Box) -> Picture:
        scale = self.content.box.width / self.box.width
        x0, y0, x1, y1 = (round(edge * scale) for edge in box)
        pixels = self.content.pixels[y0 : max(y1, y0 + 1), x0 : max(x1, x0 + 1)]
        return Picture(pixels, scaling(1 / scale, 1 / scale, box.x0, box.y0)[:2])


class ImageFile:
    def __init__(self, image: Image.Image, name: str) -> None:
        self._image = image
        self._name = name
        with _refusing(name):
            # Further frames of a GIF, PNG or WebP are an animation, and those of a JPEG are previews.
            self.pages: int = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
        if self.pages > limits.MAX_PAGES:
            raise UnreadableFile(
                name, f"the TIFF has {self.pages:,} pages; the limit is {limits.MAX_PAGES:,}"
            )

    def dpi(self, index: int) -> float | None:
        """The resolution that the file states for a page."""
        with _refusing(self._name):
            self._image.seek(index)
            stated = float(self._image.info.get("dpi", (0, 0))[0])
        return stated if stated > 1 else None

    def picture(self, index: int) -> Picture:
        """In the coordinates of the upright page at full size, though a huge one is scaled down."""
        with _refusing(self._name):
            self._image.seek(index)
            if self._image.width * self._image.height > limits.MAX_PIXELS:
                raise UnreadableFile(self._name, _TOO_LARGE)
            self._image.load()
            ImageOps.exif_transpose(self._image, in_place=True)
            width, height = self._image.size
            pixels = np.array(_on_white(_reduced(_eight_bit(self._image))))
        return Picture(pixels, scaling(width / pixels.shape[1], height / pixels.shape[0])[:2])


@contextmanager
def open_image(path: AnyPath) -> Iterator[ImageFile]:
    with open_file(path) as file:
        with _refusing(shown_path(path)):
            image = Image.open(file, formats=FORMATS)
        with image:
            yield ImageFile(image, shown_path(path))


def encode_picture(picture: Picture) -> bytes:
    """A PNG, or a JPEG for a picture that is mostly continuous tones."""
    image = Image.fromarray(picture.pixels)
    image.thumbnail((SNAPSHOT_SIDE, SNAPSHOT_SIDE))
    sample = picture.pixels[::8]
    flat = picture.box.width < 2 or (sample[:, 1:] == sample[:, :-1]).mean() > 0.6
    encoded = io.BytesIO()
    if flat:
        image.save(encoded, "PNG", compress_level=3)
    else:
        image.save(encoded, "JPEG", quality=88)
    return encoded.getvalue()


@contextmanager
def _refusing(name: str) -> Iterator[None]:
    """Pillow meets a broken file with errors of many classes."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (UnreadableFile, MemoryError):
        raise
    except Image.DecompressionBombError as error:
        raise UnreadableFile(name, _TOO_LARGE) from error
    except Exception as error:
        state = "truncated" if "truncated" in str(error).lower() else "damaged or truncated"
        raise UnreadableFile(name, f"the image is {state}") from error


def _eight_bit(image: Image.Image) -> Image.Image:
    """Pillow would clip deeper values. Instruments seldom use the whole range, so the brightest is white."""
    if image.mode in ("I", "F") or image.mode.startswith("I;16"):
        values = np.nan_to_num(np.array(image, np.float32), copy=False)
        values -= min(values.min(), 0)
        values *= 255 / (values.max() or 1)
        return Image.fromarray(values.round().astype(np.uint8))
    if image.has_transparency_data:
        return image if image.mode == "RGBA" else image.convert("RGBA")
    return image if image.mode in ("RGB", "L") else image.convert("L" if image.mode == "1" else "RGB")


def _reduced(image: Image.Image) -> Image.Image:
    factor = math.sqrt(limits.WORKING_PIXELS / (image.width * image.height))
    if factor >= 1:
        return image
    size = max(int(image.width * factor), 1), max(int(image.height * factor), 1)
    return image.resize(size, Image.Resampling.BOX)


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode == "RGBA":
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)
    return image.convert("RGB")
