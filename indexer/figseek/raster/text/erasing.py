"""A picture without the text that need not be read."""

import numpy as np

from figseek.picture import Pixels
from figseek.raster.text.window import window
from figseek.scene import Label

SIDE_MARGIN, TOP_MARGIN = 0.05, 0.12  # font sizes: ascenders and commas reach beyond a label's box


def erased(pixels: Pixels, labels: list[Label]) -> Pixels:
    """A copy in which each level label is painted over with its ground."""
    pixels = pixels.copy()
    for label in labels:
        patch = window(pixels, label.box.grown(SIDE_MARGIN * label.size + 0.5, TOP_MARGIN * label.size + 0.5))
        if patch.size:
            patch[:] = np.median(patch, axis=(0, 1))
    return pixels
