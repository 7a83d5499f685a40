"""Affine maps between a page as shown and the same page upright."""

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box

Affine = NDArray[np.float64]  # 3 × 3


def quarter_turns(turns: int, width: float, height: float) -> Affine:
    """Takes the points of a picture of this size to where `np.rot90(picture, turns)` puts them."""
    rows: list[list[list[float]]] = [
        [[1, 0, 0], [0, 1, 0]],
        [[0, 1, 0], [-1, 0, width]],
        [[-1, 0, width], [0, -1, height]],
        [[0, -1, height], [1, 0, 0]],
    ]
    return np.array([*rows[turns % 4], [0, 0, 1]], dtype=np.float64)


def scaling(x: float, y: float, left: float = 0, top: float = 0) -> Affine:
    return np.array([[x, 0, left], [0, y, top], [0, 0, 1]], dtype=float)


def mapped(box: Box, affine: Affine) -> Box:
    (a, b, c), (d, e, f) = affine[:2].tolist()
    return Box.around((a * x + b * y + c, d * x + e * y + f) for x, y in box.corners)
