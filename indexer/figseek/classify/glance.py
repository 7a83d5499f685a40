"""A picture reduced to what the network sees."""

import cv2
import numpy as np

from figseek.picture import Pixels

SIDE = 128
FINE_SIDE = 2 * SIDE
_LEAST_INK = 24  # grey levels below white
_MOST_STRETCH = 1.8
_ROOTS = np.round(255 * np.sqrt(np.arange(256) / 255)).astype(np.uint8)
_NEIGHBOURS = np.ones((2, 2), np.uint8)


def glance(pixels: Pixels) -> Pixels:
    """SIDE × SIDE × 3: darkness, colourfulness and edges. Hue says nothing of a figure's kind.

    Edges are found at twice the size, and roots are taken, so that thin lines and small print survive.
    """
    fine = _squared(trimmed(pixels))
    red, green, blue = cv2.split(fine)
    chroma = cv2.subtract(cv2.max(cv2.max(red, green), blue), cv2.min(cv2.min(red, green), blue))
    steps = cv2.split(cv2.morphologyEx(fine, cv2.MORPH_GRADIENT, _NEIGHBOURS))
    edges = cv2.LUT(cv2.max(cv2.max(steps[0], steps[1]), steps[2]), _ROOTS)
    darkness = cv2.LUT(cv2.bitwise_not(cv2.cvtColor(fine, cv2.COLOR_RGB2GRAY)), _ROOTS)
    return _resized(np.asarray(cv2.merge([darkness, chroma, edges]), np.uint8), SIDE, SIDE)


def trimmed(pixels: Pixels) -> Pixels:
    """Without its white margins. A blank picture stays whole."""
    grey = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    x, y, width, height = cv2.boundingRect(cv2.threshold(grey, 255 - _LEAST_INK, 1, cv2.THRESH_BINARY_INV)[1])
    return pixels[y : y + height, x : x + width] if width else pixels


def _squared(pixels: Pixels) -> Pixels:
    """Stretched towards a square, and centred on white where that is not enough."""
    height, width = pixels.shape[:2]
    scale = _MOST_STRETCH * FINE_SIDE / max(width, height)
    width, height = (min(FINE_SIDE, max(1, round(side * scale))) for side in (width, height))
    square = np.full((FINE_SIDE, FINE_SIDE, 3), 255, np.uint8)
    left, top = (FINE_SIDE - width) // 2, (FINE_SIDE - height) // 2
    square[top : top + height, left : left + width] = _resized(pixels, width, height)
    return square


def _resized(pixels: Pixels, width: int, height: int) -> Pixels:
    """Halving and then interpolating is several times faster than averaging at an odd ratio."""
    while pixels.shape[1] >= 2 * width or pixels.shape[0] >= 2 * height:
        rows, columns = pixels.shape[:2]
        size = columns // 2 if columns >= 2 * width else columns, rows // 2 if rows >= 2 * height else rows
        pixels = np.asarray(cv2.resize(pixels, size), np.uint8)
    return np.asarray(cv2.resize(pixels, (width, height)), np.uint8)
