"""The marker shapes that plotting programs draw, about the point that each stands for."""

import cv2
import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.floating]

SUBPIXEL_BITS = 4


def _polygon(corners: int, turn: float = 0, radii: tuple[float, ...] = (1,)) -> Points:
    angles = np.radians(turn) + 2 * np.pi * np.arange(corners) / corners
    return np.column_stack([np.sin(angles), -np.cos(angles)]) * np.resize(radii, corners)[:, None]


_SQUARE = _polygon(4, 45) * np.sqrt(2)
_TRIANGLE = np.array([[0.0, -1], [1, 1], [-1, 1]])

# Both tables fill the square from -1 to 1.
OUTLINES: dict[str, Points] = {
    "circle": _polygon(24),
    "square": _SQUARE,
    "diamond": _polygon(4),
    "triangle-up": _TRIANGLE,
    "triangle-down": -_TRIANGLE,
    "triangle-left": _TRIANGLE[:, ::-1],
    "triangle-right": -_TRIANGLE[:, ::-1],
    "star": _polygon(10, radii=(1.05, 0.42)),
    "dash": _SQUARE * (1, 0.25),
}
STROKES: dict[str, Points] = {
    "plus": np.array([[[-1.0, 0], [1, 0]], [[0, -1], [0, 1]]]),
    "cross": np.array([[[-1.0, -1], [1, 1]], [[-1, 1], [1, -1]]]),
    "asterisk": np.array(
        [[[-1.0, 0], [1, 0]], [[0, -1], [0, 1]], [[-0.8, -0.8], [0.8, 0.8]], [[-0.8, 0.8], [0.8, -0.8]]]
    ),
}
SHAPES = (*OUTLINES, *STROKES)  # in the order of the network's outputs


def fixed_point(points: Points) -> NDArray[np.int32]:
    """Pixel-edge coordinates as OpenCV's drawing functions take them with shift=SUBPIXEL_BITS."""
    return np.rint((points - 0.5) * 2**SUBPIXEL_BITS).astype(np.int32)


def silhouette(shape: str, size: float, side: int, zoom: int = 4) -> NDArray[np.float32]:
    """How much of each pixel of a square patch a solid marker at its middle covers."""
    canvas = np.zeros((side * zoom, side * zoom), np.uint8)
    middle, radius = side * zoom / 2, (size * zoom - 1) / 2
    if shape in OUTLINES:
        cv2.fillPoly(canvas, [fixed_point(middle + radius * OUTLINES[shape])], 255, shift=SUBPIXEL_BITS)
    else:
        strokes = list(fixed_point(middle + radius * STROKES[shape]))
        cv2.polylines(canvas, strokes, False, 255, zoom, shift=SUBPIXEL_BITS)
    return (cv2.resize(canvas, (side, side), interpolation=cv2.INTER_AREA) / 255).astype(np.float32)
