"""A small picture that records where each bar and box is drawn, as the network should report it."""

from functools import lru_cache

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from training.marks import canvas
from training.marks.canvas import Canvas, Color

FINE = canvas.SIDE * canvas.ZOOM  # the side that is drawn on; all lengths here are in its pixels
SIDE = 160  # the side that the network sees
PIXEL = FINE / SIDE
RIDGE = 0.7  # the standard deviation of an edge's heat, in the network's pixels
_CENTRES = (np.arange(SIDE, dtype=np.float32) + 0.5) * PIXEL


def part(box: Box) -> tuple[slice, slice]:
    x0, y0, x1, y1 = (0 if edge < 0 else FINE if edge > FINE else int(edge + 0.5) for edge in box)
    return slice(y0, y1), slice(x0, x1)


def seen_part(box: Box) -> tuple[slice, slice]:
    x0, y0, x1, y1 = (max(round(edge / PIXEL), 0) for edge in box)
    return slice(y0, y1), slice(x0, x1)


class Sheet:
    def __init__(self, paper: Color) -> None:
        self.canvas = Canvas(paper, 0)
        self.paper = paper
        self.heat = np.zeros((4, SIDE, SIDE), np.float32)  # inside, level edges, upright edges, medians

    def fill(self, box: Box, color: Color) -> None:
        rows, columns = part(box)
        if rows.stop > rows.start and columns.stop > columns.start:
            corners = (columns.start, rows.start), (columns.stop - 1, rows.stop - 1)
            cv2.rectangle(self.canvas.ink, *corners, color, -1)

    def line(self, box: Box, color: Color, width: float, dash: float = 0) -> None:
        """Along a box without width or height."""
        if not dash:
            self.fill(box.grown(width / 2), color)
            return
        axis = int(box.height > box.width)
        for start in np.arange(max(box[axis], -dash), min(box[axis + 2], FINE), 2 * dash):
            edges = list(box.grown(width / 2))
            edges[axis], edges[axis + 2] = start, min(start + dash, box[axis + 2])
            self.fill(Box(*edges), color)

    def outline(self, box: Box, color: Color, width: float) -> None:
        for side in (
            box._replace(x1=box.x0),
            box._replace(x0=box.x1),
            box._replace(y1=box.y0),
            box._replace(y0=box.y1),
        ):
            self.line(side, color, width)

    def polygon(
        self, points: list[tuple[float, float]], fill: Color | None, edge: Color | None, width: float
    ) -> None:
        corners = [np.rint(np.array(points) - 0.5).astype(np.int32)]
        if fill:
            cv2.fillPoly(self.canvas.ink, corners, fill)
        if edge:
            cv2.polylines(self.canvas.ink, corners, True, edge, max(1, round(width) - 1))

    def write(self, word: NDArray[np.uint8], x: float, y: float, color: Color) -> None:
        """Centred on a point."""
        height, width = word.shape
        if -width < x - width / 2 < FINE and -height < y - height / 2 < FINE:
            self.canvas.write(word, (x - width / 2) / canvas.ZOOM, (y - height / 2) / canvas.ZOOM, color)

    def record(self, box: Box) -> None:
        across, down = _cover(box.x0, box.x1), _cover(box.y0, box.y1)
        self.heat[0] += down[:, None] * across
        self._add(1, np.maximum(_ridge(box.y0), _ridge(box.y1)), across)
        self._add(2, down, np.maximum(_ridge(box.x0), _ridge(box.x1)))

    def record_median(self, box: Box, y: float) -> None:
        self._add(3, _ridge(y), _cover(box.x0, box.x1))

    def _add(self, layer: int, down: NDArray, across: NDArray) -> None:
        rows = down > 0.001
        self.heat[layer, rows] = np.maximum(self.heat[layer, rows], down[rows, None] * across)

    def turn(self) -> None:
        """Makes upright bars level."""
        self.canvas.ink = cv2.rotate(self.canvas.ink, cv2.ROTATE_90_CLOCKWISE)
        self.heat = np.ascontiguousarray(np.rot90(self.heat[[0, 2, 1, 3]], -1, (1, 2)))


@lru_cache(5000)
def _cover(start: float, end: float) -> NDArray[np.float32]:
    shared = np.minimum(_CENTRES + PIXEL / 2, end) - np.maximum(_CENTRES - PIXEL / 2, start)
    return np.asarray((shared / PIXEL).clip(0, 1), np.float32)


@lru_cache(5000)
def _ridge(at: float) -> NDArray[np.float32]:
    away = np.minimum(np.abs(_CENTRES - at) / PIXEL / RIDGE, 5)
    return np.asarray(np.exp(-(away**2) / 2), np.float32)
