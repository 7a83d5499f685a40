"""A plot as the network sees it, and where in it marks can be."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.lines.grid import find_grid
from figseek.raster.markers.view import Floats, View, commonest_color, fitting_zoom, look_at
from figseek.scene import Label, Search

Mask = NDArray[np.bool_]

SURROUND = 0.9  # text sizes beyond the plot that are looked at, for markers on its edge
OVERHANG = 3  # pixels of the view that a mark's middle may lie outside
NEAR_RULE = 3.5  # pixels of the picture
ON_RULE = 2.5  # pixels of the view
SURE_TEXT = 0.75
FIRM = 0.6  # the heat that a curve is raised to where the network took it for a grid line
TRACE_OF_HEAT = 0.06
LEVEL_STRETCH = 45  # pixels of the view


@dataclass(frozen=True)
class Plot:
    view: View
    box: Box  # in the view
    open: Mask  # within reach, and not under a legend
    inner: Mask  # within the plot's own lines, and clear of them
    text: Mask  # level words and numbers
    lettering: Mask  # slanted ones too
    ruled: Mask  # in line with a tick
    grid: Mask
    heat: Floats  # ridges along the curves, without the grid

    def support(self) -> Floats:
        """How well each pixel could be part of a curve, seen or hidden."""
        ridge = np.minimum(cv2.dilate(self.view.curve, np.ones((3, 3), np.uint8)) / 0.3, 1)
        inked = cv2.dilate(self.view.contrast, np.ones((3, 3), np.uint8)) > 50
        return np.maximum(
            np.maximum(ridge, np.float32(0.7) * (inked | self.text)), np.float32(0.9) * ~self.open
        )


def text_size_of(labels: list[Label], plot: Box) -> float:
    """What a plot's marks are sized by. Without text, what would suit the plot."""
    sizes = [label.size for label in labels] or [max(plot.width, plot.height) / 35]
    return max(float(np.median(sizes)), 1)


def look_at_plot(pixels: Pixels, search: Search, labels: list[Label]) -> Plot | None:
    reach = search.reach.intersection(Box(0, 0, pixels.shape[1], pixels.shape[0]))
    box = search.plot.intersection(reach)
    if min(box.width, box.height) < 8:
        return None
    text_size = text_size_of(labels, box)
    paper = commonest_color(pixels[int(box.y0) : int(box.y1), int(box.x0) : int(box.x1)])
    view = look_at(pixels, reach.grown(SURROUND * text_size), fitting_zoom(box, text_size), paper)
    hidden = view.mask([*search.legends, *(key.box.grown(2) for key in search.keys)])
    is_open = view.mask([reach.grown(OVERHANG / view.zoom)]) & ~hidden
    # OCR takes some markers for letters, and some dashes for punctuation.
    words = [label for label in labels if label.confidence > SURE_TEXT and _is_text(label.text)]
    level = [word.box for word in words if abs(word.angle) % 90 < 8 or not box.holds(word.box.center)]
    columns = [Box(x, reach.y0, x, reach.y1) for x in search.ticks[0]]
    rows = [Box(reach.x0, y, reach.x1, y) for y in search.ticks[1]]
    grid, over_grid = find_grid(view, view.inward(box), [view.inward(row).y0 for row in rows])
    text = view.mask(level)
    clear = view.mask([box.grown(-NEAR_RULE)]) & ~view.mask([row.grown(NEAR_RULE) for row in rows]) & ~text
    between_sides = view.mask([reach.grown(1 / view.zoom, text_size)])  # ticks stand outside
    heat = _with_level_stretches(view.curve, clear)
    return Plot(
        view,
        view.inward(box),
        is_open,
        inner=view.mask([box.grown(-ON_RULE / view.zoom)]),
        text=text,
        lettering=view.mask([word.box for word in words]),
        ruled=view.mask([rule.grown(ON_RULE / view.zoom) for rule in columns + rows]),
        grid=grid,
        heat=np.maximum(heat, np.float32(FIRM) * over_grid) * (is_open & ~grid & between_sides),
    )


def _with_level_stretches(heat: Floats, allowed: Mask) -> Floats:
    """The network doubts all that is level. Away from the ticks, a faint ridge that goes on is a curve."""
    peak = cv2.dilate(heat, np.ones((5, 5), np.uint8))
    lasting = cv2.blur((peak > TRACE_OF_HEAT).astype(np.float32), (LEVEL_STRETCH, 1)) > 0.85
    gain = (FIRM / np.maximum(cv2.dilate(peak, np.ones((3, 5), np.uint8)), 0.1)).clip(1)
    return np.where(lasting & allowed, heat * gain, heat)


def _is_text(text: str) -> bool:
    return sum(letter.isalnum() and letter not in "oO0xX口" for letter in text) >= 1 and len(text) > 1
