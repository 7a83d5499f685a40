"""Keeps the text on a pie out of its measurement."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.text.window import window
from figseek.scene import Label

HALO = 1.5  # pixels


def text_mask(pixels: Pixels, labels: list[Label], scale: float = 1) -> Pixels:
    mask = np.zeros(pixels.shape[:2], np.uint8)
    for box, _ in _boxes(labels, scale):
        window(mask, box)[:] = 255
    return mask


def without_text(pixels: Pixels, labels: list[Label], scale: float) -> Pixels:
    """Text may cover a thin ring from side to side, so its ground is restored."""
    bare, mask = pixels.copy(), text_mask(pixels, labels, scale)
    for box, size in _boxes(labels, scale):
        reach = min(round(0.45 * size), 60)
        near = box.grown(reach)
        if window(pixels, near).size:
            inside = window(mask, near) > 0
            window(bare, near)[inside] = cv2.medianBlur(window(pixels, near), 2 * reach + 1)[inside]
    return bare


def _boxes(labels: list[Label], scale: float) -> list[tuple[Box, float]]:
    """The box of slanted text is mostly not text, and is left out."""
    upright = [label for label in labels if label.angle % 90 == 0]
    return [(Box(*(edge * scale for edge in each.box)).grown(HALO), each.size * scale) for each in upright]
