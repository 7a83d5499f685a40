"""At what size a picture is searched for text. The detector's time goes with the pixels that it is shown."""

import math

import cv2
import numpy as np

from figseek.picture import Pixels

SEARCHED_HEIGHT = 8  # pixels; the detector finds text well whose smaller letters are this high
FEWEST_PIXELS, MOST_PIXELS = 90_000, 2_500_000
USUAL_PIXELS = 400_000  # for a picture that shows no letters to measure
LARGEST_SCALE = 2
FEWEST_LETTERS = 6
MEASURED_PIXELS = 4_000_000


def search_scale(pixels: Pixels) -> float:
    count = pixels.shape[0] * pixels.shape[1]
    height = _letter_height(pixels)
    scale = SEARCHED_HEIGHT / height if height else min(math.sqrt(USUAL_PIXELS / count), 1)
    scale = min(max(scale, math.sqrt(FEWEST_PIXELS / count)), math.sqrt(MOST_PIXELS / count), LARGEST_SCALE)
    return 1 if 0.92 < scale < 1.3 else scale  # resampling blurs: not worth it for a little


def _letter_height(pixels: Pixels) -> float | None:
    """A low quantile of the heights of the dark pieces that are shaped like letters and differ in shape."""
    grey = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    step = math.ceil(math.sqrt(grey.size / MEASURED_PIXELS))
    grey = np.ascontiguousarray(grey[::step, ::step])
    if np.median(grey[::8, ::8]) < 100:
        grey = 255 - grey
    reach = max(grey.shape) // 80 * 2 + 9
    inked = cv2.adaptiveThreshold(grey, 1, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, reach, 25)
    _, _, stats, _ = cv2.connectedComponentsWithStats(inked, connectivity=8)
    width, height, mass = stats[1:, 2:].T
    short, long = np.minimum(width, height), np.maximum(width, height)
    fill = mass / (width * height)
    letters = (height >= 5) & (short >= 3) & (long < 3 * short) & (fill > 0.25) & (fill < 0.75)
    shapes = np.unique(stats[1:, 2:][letters], axis=0)  # a thousand equal markers count once
    return step * float(np.quantile(shapes[:, 1], 0.3)) if len(shapes) >= FEWEST_LETTERS else None
