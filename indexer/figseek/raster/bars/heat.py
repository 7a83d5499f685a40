"""Where the network sees the insides, edges and medians of bars and boxes. Made by training/bars."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from figseek.geometry import XY, Box
from figseek.picture import Pixels
from figseek.raster.network import Floats, heat_maps, prepared, run_network
from figseek.raster.surface import swapped

USUAL_PIXELS = 60_000  # a plot of this area shows its widest bars whole to the network
MOST_PIXELS = 600_000
SMALLEST_TEXT = 5.5
THINNEST = 9  # pixels; thinner bars are looked at again, enlarged
RIDGE_WIDTH = 1.75  # the heat across an edge adds up to this


@dataclass(frozen=True)
class Heat:
    """Seen so that the bars stand upright, in coordinates of its own."""

    inside: Floats
    caps: Floats  # ridges along the ends of bars and the joints of stacks
    walls: Floats
    medians: Floats
    origin: XY
    zoom: float
    axis: int = 1  # of the picture, along which the bars grow

    def turned(self) -> "Heat":
        layers = (self.inside.T, self.walls.T, self.caps.T, self.medians.T)
        return Heat(*layers, self.origin, self.zoom, 1 - self.axis)

    def outward(self, box: Box) -> Box:
        edges = np.array(box if self.axis else swapped(box)) / self.zoom + self.origin * 2
        return Box(*edges.tolist())

    def standing(self, box: Box) -> Box:
        """In the picture, with x and y swapped if the bars are level."""
        return self.outward(box) if self.axis else swapped(self.outward(box))

    def along(self, row: float) -> float:
        return row / self.zoom + self.origin[self.axis]

    def inward(self, position: float) -> float:
        """Along the bars."""
        return (position - self.origin[self.axis]) * self.zoom

    @property
    def thickness(self) -> float:
        """Of the usual bar."""
        sides = max(ridges[ridges > 0.2].sum() for ridges in (self.caps, self.walls)) / RIDGE_WIDTH
        return float(2 * self.inside[self.inside > 0.2].sum() / sides) if sides > 60 else np.inf


def look_for_bars(pixels: Pixels, paper: Floats, em: float, nearness: float) -> Heat:
    window = Box(0, 0, pixels.shape[1], pixels.shape[0])
    largest = min(2.5, (MOST_PIXELS / window.area) ** 0.5)
    zoom = min(max((USUAL_PIXELS / window.area) ** 0.5, SMALLEST_TEXT / em), 1.5, largest)
    if nearness != 1:
        return _look(pixels, window, paper, min(nearness * zoom, largest))
    heat = _look(pixels, window, paper, 1 if 0.9 < zoom < 1.1 else zoom)
    closer = min(heat.zoom * 1.3 * THINNEST / heat.thickness, largest)
    return _look(pixels, window, paper, closer) if closer > 1.3 * heat.zoom else heat


def _look(pixels: Pixels, window: Box, paper: Floats, zoom: float) -> Heat:
    colors, origin = prepared(pixels, window, zoom, paper)
    inside, level, upright, medians = heat_maps(
        run_network(Path(__file__).with_name("bars.onnx"), colors, paper)
    )
    return Heat(inside, level, upright, medians, origin, zoom)
