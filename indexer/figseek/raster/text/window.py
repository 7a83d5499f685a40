"""The part of a picture that a box covers."""

import numpy as np

from figseek.geometry import Box


def window(image: np.ndarray, box: Box) -> np.ndarray:
    x0, y0 = max(round(box.x0), 0), max(round(box.y0), 0)
    return image[y0 : max(round(box.y1), y0 + 1), x0 : max(round(box.x1), x0 + 1)]
