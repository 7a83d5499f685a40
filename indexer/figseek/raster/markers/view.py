"""A part of a picture, and what the network sees in it. Made by training/marks."""

import functools
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.picture import Pixels
from figseek.raster.markers.shapes import SHAPES, Points
from figseek.raster.network import Floats, heat_maps, prepared, run_network

TEXT_SIZES = (10, 21)  # the network knows marks in the sizes that go with such text
MOST_PIXELS = 450_000
HEATS = 3
SHAPE = slice(0, len(SHAPES))
HOLLOW, LOG_SIZE = len(SHAPES), len(SHAPES) + 1
PATTERN = slice(len(SHAPES) + 2, -1)  # solid, dashed, dotted, dash-dot
LOG_WIDTH = -1
UNIT_SIZE = 8


@dataclass(frozen=True)
class View:
    """Coordinates are those of its own, zoomed arrays."""

    origin: XY
    zoom: float
    paper: Floats
    ink: Floats  # paper minus picture, per channel
    marker: Floats  # bumps on the middles of markers
    curve: Floats  # ridges along curves, also through their gaps
    whisker: Floats  # ridges along error bars
    cells: Floats  # traits × height / 2 × width / 2

    @functools.cached_property
    def contrast(self) -> Floats:
        red, green, blue = cv2.split(np.abs(self.ink))
        return np.maximum(np.maximum(red, green), blue)

    @functools.cached_property
    def blurred_ink(self) -> Floats:
        """A wider blur would mix neighbours; a narrower one would lose the colour that JPEG smears."""
        return np.asarray(cv2.GaussianBlur(self.ink, (5, 5), 1.3))

    def traits(self, points: Points) -> Floats:
        """One row for each point."""
        xs, ys = (points / 2).astype(int).clip(0, np.array(self.cells.shape[:0:-1]) - 1).T
        return self.cells[:, ys, xs].T

    def inward(self, box: Box) -> Box:
        return Box(*((np.array(box) - self.origin * 2) * self.zoom).tolist())

    def outward(self, points: Points) -> list[XY]:
        return [(x, y) for x, y in (points / self.zoom + self.origin).tolist()]

    def mask(self, boxes: list[Box]) -> NDArray[np.bool_]:
        """The pixels within boxes of the picture."""
        mask = np.zeros(self.curve.shape, bool)
        for box in boxes:
            x0, y0, x1, y1 = (max(0, round(edge)) for edge in self.inward(box))
            mask[y0:y1, x0:x1] = True
        return mask

    def color(self, ink: NDArray) -> Color:
        red, green, blue = (self.paper - ink).clip(0, 255).round().astype(int).tolist()
        return red, green, blue


def sample(plane: NDArray, points: Points) -> NDArray:
    """The values of the pixels that hold these points."""
    xs = points[..., 0].astype(int).clip(0, plane.shape[1] - 1)
    return plane[points[..., 1].astype(int).clip(0, plane.shape[0] - 1), xs]


def commonest_color(pixels: Pixels) -> Floats:
    if pixels.ndim == 3 and (step := int((pixels.size / 60_000) ** 0.5)) > 1:
        pixels = pixels[::step, ::step]
    colors = pixels.reshape(-1, 3)
    colors = colors[:: 1 + len(colors) // 5003]
    bins = (colors // 16).astype(int) @ (256, 16, 1)
    return np.median(colors[bins == np.bincount(bins).argmax()], axis=0).astype(np.float32)


def fitting_zoom(box: Box, text_size: float) -> float:
    zoom = min(float(np.clip(text_size, *TEXT_SIZES)) / text_size, 2, (MOST_PIXELS / max(box.area, 1)) ** 0.5)
    return 1 if 0.87 < zoom < 1.2 else zoom  # resampling blurs more than so small a change helps


def look_at(pixels: Pixels, box: Box, zoom: float, paper: Floats) -> View:
    """The box must hold at least one pixel of the picture."""
    colors, origin = prepared(pixels, box, zoom, paper)
    cells = run_network(Path(__file__).with_name("marks.onnx"), colors, paper)
    marker, curve, whisker = heat_maps(cells[: 4 * HEATS])
    return View(origin, zoom, paper, paper - colors, marker, curve, whisker, cells[4 * HEATS :])
