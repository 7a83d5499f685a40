"""Strands cut into short pieces, each with its look: what a curve is put together from."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.special import softmax

from figseek.raster.lines.plot import Plot
from figseek.raster.lines.ridges import find_strands
from figseek.raster.markers.looks import ink_look
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import LOG_WIDTH, PATTERN, View, sample

PIECE_LENGTH = 14
SHORTEST_STRAND = 4
MOST_STRANDS = 1500
HEADING_LENGTH = 11
WIDTH_STEP = 0.6  # in the logarithm
PATTERN_WEIGHTS = np.array([1.1, 0.6, 0.6, 0.5])  # solid or not is seen more surely than which dashes
_SQUARE = np.stack(np.meshgrid(*[np.arange(-1, 2)] * 2), axis=-1).reshape(-1, 2)


@dataclass(frozen=True)
class Pen:
    """What is measured of a stroke. Arrays have one row for each place or piece."""

    inks: NDArray
    widths: NDArray  # in the pixels of the picture
    patterns: NDArray

    def looks(self) -> NDArray:
        width = np.log(self.widths) / WIDTH_STEP
        return np.column_stack([ink_look(self.inks), width, self.patterns * PATTERN_WEIGHTS])


@dataclass(frozen=True)
class Pieces:
    """Sorted by where they start."""

    points: list[Points]
    strand: NDArray
    rank: NDArray  # within the strand
    headings: NDArray  # at the start and at the end, in radians
    worth: NDArray  # how much of a curve each accounts for
    clear: NDArray  # the share that lies outside markers and junctions, so that its look can be believed
    pen: Pen

    def __len__(self) -> int:
        return len(self.points)

    def ends(self, which: int) -> Points:
        return np.array([points[which] for points in self.points])


def measure_pen(view: View, points: Points, starts: NDArray, weights: NDArray) -> Pen:
    """For each stretch of the points, which begin at `starts`."""
    around = sample(view.ink, points[:, None] + _SQUARE)
    strengths = np.linalg.norm(around, axis=-1).max(axis=1)
    tints = np.add.reduceat(sample(view.blurred_ink, points) * weights[:, None], starts)
    tints /= np.maximum(np.linalg.norm(tints, axis=1, keepdims=True), 1e-6)
    drawn = weights * strengths**3 + 1e-6  # the gaps between dashes do not count
    strength = np.add.reduceat(drawn * strengths, starts) / np.add.reduceat(drawn, starts)
    traits = (
        np.add.reduceat(view.traits(points) * weights[:, None], starts)
        / np.add.reduceat(weights, starts)[:, None]
    )
    widths = np.exp(traits[:, LOG_WIDTH].clip(-1, 2.5)) / view.zoom
    return Pen(tints * strength[:, None], widths, softmax(traits[:, PATTERN], axis=1))


def cut_pieces(plot: Plot, spots: Spots) -> Pieces | None:
    """Ridges within text count for little."""
    view, text = plot.view, plot.text
    strands = sorted(find_strands(plot.heat), key=lambda strand: -len(strand.points))[:MOST_STRANDS]
    rows = [
        (strand.points[start:end], index, rank, _headings(strand.points, start, end), strand.shared)
        for index, strand in enumerate(strands)
        if len(strand.points) >= SHORTEST_STRAND
        for rank, (start, end) in enumerate(_cuts(len(strand.points)))
    ]
    if not rows:
        return None
    rows.sort(key=lambda row: (row[0][0, 0], row[2]))
    points = [row[0] for row in rows]
    strand, rank, headings, shared = (np.array([row[column] for row in rows]) for column in range(1, 5))
    lengths = np.array([len(piece) for piece in points])
    starts, every = lengths.cumsum() - lengths, np.concatenate(points)
    bare = _outside_markers(every, spots, view.zoom)
    trust = np.minimum(sample(plot.heat, every) / 0.6, 1) * np.where(sample(text, every), 0.1, 1)
    widths = np.array([piece[-1, 0] - piece[0, 0] + 1 for piece in points])
    worth = (0.5 * lengths + 0.5 * widths) * np.add.reduceat(trust, starts) / lengths
    clear = np.add.reduceat(bare.astype(float), starts) / lengths * np.where(shared, 0.3, 1)
    pen = measure_pen(view, every, starts, np.where(bare, 1, 0.01))
    return Pieces(points, strand, rank, headings, worth, clear, pen)


def _cuts(length: int) -> list[tuple[int, int]]:
    count = max(1, round(length / PIECE_LENGTH))
    return [(length * index // count, length * (index + 1) // count) for index in range(count)]


def _headings(points: Points, start: int, end: int) -> tuple[float, float]:
    """A strand bends towards the junctions at its ends, so its last pixels are left out."""
    trim = min(3, len(points) // 5)
    start, end = max(start, trim), min(end, len(points) - trim) - 1
    first = points[min(start + HEADING_LENGTH, len(points) - 1)] - points[start]
    last = points[end] - points[max(end - HEADING_LENGTH, 0)]
    return np.arctan2(first[1], first[0]), np.arctan2(last[1], last[0])


def _outside_markers(points: Points, spots: Spots, zoom: float) -> NDArray[np.bool_]:
    if not len(spots):
        return np.ones(len(points), bool)
    away, nearest = KDTree(spots.places).query(points)
    return away > spots.sizes[nearest] * zoom / 2 + 1.5
