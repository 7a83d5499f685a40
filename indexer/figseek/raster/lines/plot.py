"""A plot as the network sees it, and where in it marks can be."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.lines.grid import grid_lines
from figseek.raster.markers.view import Floats, View, commonest_color, fitting_zoom, look_at
from figseek.scene import Key, Label

Mask = NDArray[np.bool_]

SURROUND = 0.9  # text sizes beyond the plot that are looked at, for markers on its edge
OVERHANG = 3  # pixels of the view that a mark's middle may lie outside
SURE_TEXT = 0.75


@dataclass(frozen=True)
class Plot:
    view: View
    box: Box  # in the view
    open: Mask  # inside, and not under a legend
    text: Mask
    grid: Mask

    def support(self) -> Floats:
        """How well each pixel could be part of a curve, seen or hidden."""
        ridge = np.minimum(cv2.dilate(self.view.curve, np.ones((3, 3), np.uint8)) / 0.3, 1)
        inked = cv2.dilate(self.view.contrast, np.ones((3, 3), np.uint8)) > 50
        return np.maximum(ridge, np.float32(0.7) * (inked | self.text | ~self.open))


def text_size_of(labels: list[Label], plot: Box) -> float:
    """What a plot's marks are sized by. Without text, what would suit the plot."""
    sizes = [label.size for label in labels] or [max(plot.width, plot.height) / 35]
    return max(float(np.median(sizes)), 1)


def look_at_plot(
    pixels: Pixels, box: Box, labels: list[Label], keys: list[Key], covered: list[Box]
) -> Plot | None:
    box = box.intersection(Box(0, 0, pixels.shape[1], pixels.shape[0]))
    if min(box.width, box.height) < 8:
        return None
    text_size = text_size_of(labels, box)
    paper = commonest_color(pixels[int(box.y0) : int(box.y1), int(box.x0) : int(box.x1)])
    view = look_at(pixels, box.grown(SURROUND * text_size), fitting_zoom(box, text_size), paper)
    hidden = view.mask([*covered, *(key.box.grown(2) for key in keys)])
    # OCR takes some markers for letters, and some dashes for punctuation.
    words = [label.box for label in labels if label.confidence > SURE_TEXT and _is_text(label.text)]
    inside = view.mask([box.grown(OVERHANG / view.zoom)])
    return Plot(
        view, view.inward(box), inside & ~hidden, view.mask(words), grid_lines(view, view.inward(box))
    )


def _is_text(text: str) -> bool:
    return sum(letter.isalnum() and letter not in "oO0xX口" for letter in text) >= 1 and len(text) > 1
