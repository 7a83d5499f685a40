"""Removes grain, in which every pixel would pass for ink or an edge."""

import cv2
import numpy as np

from figseek.picture import Pixels

_HARMLESS = 3.5  # standard deviation in grey levels
_MAD_TO_SIGMA = 1.05  # for the difference of two neighbours


def denoised(pixels: Pixels) -> Pixels:
    """Most of a chart is flat, so the median step between neighbours measures the noise alone."""
    rows = pixels[:: max(1, len(pixels) // 100), :, 1].astype(np.int16)
    sigma = _MAD_TO_SIGMA * float(np.median(np.abs(np.diff(rows, axis=1))))
    if sigma < _HARMLESS:
        return pixels
    # White paper clips half of the noise, so that on the marks is stronger than measured.
    for width, reach in ((5, 9), (7, 4), (9, 2.5)):
        pixels = np.asarray(cv2.bilateralFilter(pixels, width, reach * sigma, width), np.uint8)
    return pixels
