"""Degrades a picture, and says where its points went."""

import io
import math
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from figseek.picture import Pixels
from figseek.truth.degradations import Levels

Affine = NDArray[np.float64]  # 2 × 3, between pixel edges

_EDGE_CONTRAST = 48  # grey levels across a pixel's neighbours that make it an edge
_NEIGHBOURS = np.ones((3, 3), np.uint8)


@dataclass(frozen=True)
class Degraded:
    content: bytes
    suffix: str
    clean: Pixels  # turned, sheared and scaled like the content, and otherwise unharmed
    matrix: Affine  # from the original


def degrade(pixels: Pixels, levels: Levels, random: np.random.Generator) -> Degraded:
    clean, matrix = _warped(pixels, levels.get("rotation", 0), levels.get("shear", 0))
    picture = clean
    if level := levels.get("edge"):
        picture = _roughened(picture, level, random)
    if radius := levels.get("blur"):
        picture = _blurred(picture, radius, levels.get("blur_angle", 0))
    if sigma := levels.get("noise"):
        noise = random.standard_normal((*picture.shape[:2], 1), np.float32) * np.float32(sigma)
        picture = np.clip(picture + noise + np.float32(0.5), 0, 255).astype(np.uint8)
    if (factor := levels.get("downscale", 1)) < 1:
        height, width = clean.shape[:2]
        size = max(1, round(width * factor)), max(1, round(height * factor))
        picture, clean = (_bytes(cv2.resize(p, size, interpolation=cv2.INTER_AREA)) for p in (picture, clean))
        matrix = np.diag([size[0] / width, size[1] / height]) @ matrix
    return Degraded(*_encoded(picture, levels), clean, matrix)


def png(pixels: Pixels | NDArray[np.bool_]) -> bytes:
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, "PNG", compress_level=2)
    return file.getvalue()


def _bytes(image: cv2.typing.MatLike) -> Pixels:
    return np.asarray(image, np.uint8)


def _warped(pixels: Pixels, rotation: float, shear: float) -> tuple[Pixels, Affine]:
    """Turned anticlockwise, then leant to the right, on a sheet that holds all of it."""
    if not (rotation or shear):
        return pixels, np.eye(2, 3)
    height, width = pixels.shape[:2]
    cos, sin = math.cos(math.radians(rotation)), math.sin(math.radians(rotation))
    linear = np.array([[1, -shear], [0, 1]]) @ np.array([[cos, sin], [-sin, cos]])
    corners = np.array([[0, 0], [width, 0], [0, height], [width, height]]) @ linear.T
    matrix = np.column_stack([linear, -corners.min(axis=0)])
    size = tuple(np.ceil(np.ptp(corners, axis=0) - 1e-6).astype(int).tolist())
    # OpenCV counts from the centres of pixels.
    centred = np.column_stack([linear, matrix @ (0.5, 0.5, 1) - 0.5])
    return _bytes(cv2.warpAffine(pixels, centred, size, borderValue=(255, 255, 255))), matrix


def _roughened(pixels: Pixels, level: float, random: np.random.Generator) -> Pixels:
    """At level 10 every edge pixel becomes the ink or the paper beside it."""
    ink, paper = cv2.erode(pixels, _NEIGHBOURS), cv2.dilate(pixels, _NEIGHBOURS)
    contrast = cv2.cvtColor(cv2.subtract(paper, ink), cv2.COLOR_RGB2GRAY)
    rows, columns = np.nonzero(contrast > _EDGE_CONTRAST)
    draws, rough = random.random(len(rows)), pixels.copy()
    for source, chosen in ((ink, draws < level / 20), (paper, draws > 1 - level / 20)):
        rough[rows[chosen], columns[chosen]] = source[rows[chosen], columns[chosen]]
    return _bytes(cv2.medianBlur(rough, 3))


def _blurred(pixels: Pixels, radius: float, angle: float) -> Pixels:
    """Smeared along a line that reaches `radius` pixels either way."""
    reach = math.ceil(radius)
    ys, xs = np.mgrid[-reach : reach + 1, -reach : reach + 1]
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    along, across = abs(xs * cos - ys * sin), abs(xs * sin + ys * cos)
    kernel = np.clip(radius + 1 - along, 0, 1) * np.clip(1 - across, 0, 1)
    return _bytes(cv2.filter2D(pixels, -1, kernel / kernel.sum()))


def _encoded(pixels: Pixels, levels: Levels) -> tuple[bytes, str]:
    image, file = Image.fromarray(pixels), io.BytesIO()
    if "jpeg" in levels:
        image.save(file, "JPEG", quality=round(levels["jpeg"]))
        if "threshold" not in levels:
            return file.getvalue(), "jpg"
        image = Image.open(file)
    return png(
        np.asarray(image.convert("L")) >= levels["threshold"] if "threshold" in levels else pixels
    ), "png"
