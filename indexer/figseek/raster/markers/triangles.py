"""The point that a triangle stands for.

Programs that draw equal sides (R, gnuplot, Origin, MATLAB) put its centroid on the point. Those that fill a
square (Matplotlib, spreadsheets) put the middle of its box there, which is what the network reports.
"""

import numpy as np
from numpy.typing import NDArray

from figseek.raster.markers.shapes import OUTLINES, SHAPES
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import View, sample

# Ink spreads alike in all directions in an equilateral triangle, and 4/3 as much lengthwise in the other.
EQUILATERAL = 1.13
HEIGHT = 0.87  # of its size


def centroid_shift(view: View, spots: Spots) -> NDArray:
    """From the places of these markers, which stand free of curves, to their points."""
    shape, lone = SHAPES[spots.shapes.sum(axis=0).argmax()], spots[spots.alone]
    if not shape.startswith("triangle") or not len(lone):
        return np.zeros(2)
    size = float(np.median(lone.sizes)) * view.zoom
    reach = round(size / 2 + 1)
    around = np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1).T
    ink = sample(view.contrast, lone.places[:, None] + around)
    ink = np.maximum(ink - 0.15 * ink.max(axis=1, keepdims=True), 1e-3)
    ink /= ink.sum(axis=1, keepdims=True)
    spreads = ink @ around**2 - (ink @ around) ** 2
    towards_base = OUTLINES[shape].mean(axis=0)
    along = int(np.abs(towards_base).argmax())
    equilateral = np.median(spreads[:, along] / spreads[:, 1 - along]) < EQUILATERAL
    return towards_base * HEIGHT * size / 2 * equilateral
