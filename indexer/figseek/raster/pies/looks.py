"""How a wedge is filled."""

from dataclasses import replace

import cv2
import numpy as np

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.bars.looks import look_of
from figseek.raster.pies.disc import Floats, Sector
from figseek.raster.pies.dividing import Division
from figseek.scene import Style

SMALLEST_PATTERN = 4  # pixels from the middle of a sample to its side


def style_of(pixels: Pixels, text: Pixels, division: Division) -> Style:
    """Measured as a legend's swatch is, so that the two can be compared."""
    square = _free_square(text, division.sector)
    style = look_of(pixels, square) if square else Style()
    if not style.hatch:
        style = Style(_color(division.color))
    if division.border is not None and division.border.sum() < division.color.sum():
        return replace(style, stroke=_color(division.border), width=1)
    return style


def _free_square(text: Pixels, sector: Sector) -> Box | None:
    """The largest one within the sector and clear of text."""
    degrees = sector.start + np.linspace(0, sector.sweep, 25)
    xs, ys = sector.disc.places(degrees, np.array([sector.inner, sector.outer]))
    outline = np.column_stack([np.r_[xs[0], xs[1, ::-1]], np.r_[ys[0], ys[1, ::-1]]])
    outline = np.clip(outline, 0, np.array(text.shape[::-1]) - 1).round().astype(np.int32)
    left, top, width, height = cv2.boundingRect(outline)
    inside = np.zeros((height + 2, width + 2), np.uint8)
    cv2.fillPoly(inside, [outline], 1, offset=(1 - left, 1 - top))
    inside[1:-1, 1:-1][text[top : top + height, left : left + width] > 0] = 0
    _, room, _, (x, y) = cv2.minMaxLoc(cv2.distanceTransform(inside, cv2.DIST_C, 3))
    half = room - 3 - 0.01 * sector.disc.radius
    return Box(left + x - 1, top + y - 1, left + x, top + y).grown(half) if half >= SMALLEST_PATTERN else None


def _color(levels: Floats) -> Color:
    red, green, blue = levels.tolist()
    return round(red), round(green), round(blue)
