"""Lanes: the stretches of columns between two upright edges, in which a bar or box may stand."""

from collections import Counter
from typing import NamedTuple

import cv2
import numpy as np

from figseek.raster.blocks.edges import Edges, outline_width
from figseek.raster.surface import morphed, runs

NARROWEST = 2
_MOST_SKIPPED = 3  # edges within one bar: an error bar, a tick, a grid line
_MOST_LANES = 500


class Lane(NamedTuple):
    """`left` and `right` lie inside any outline."""

    left: int
    right: int

    @property
    def width(self) -> int:
        return self.right - self.left


def find_lanes(edges: Edges) -> list[Lane]:
    """Each level edge is cut where upright ones meet it. The lanes that the most edges propose come first."""
    surface, outline = edges.surface, outline_width(edges.surface.em)
    level = morphed((edges.level > 0) & ~surface.hidden, cv2.MORPH_CLOSE, outline + 4, 1)
    meeting = cv2.dilate(edges.upright, np.ones((9, 1), np.uint8)) > 0
    lengths = (edges.upright > 0).sum(axis=0)
    votes: Counter[Lane] = Counter()
    for row in np.flatnonzero(level.sum(axis=1) > NARROWEST).tolist():
        for start, end in runs(level[row]):
            if end - start <= NARROWEST:
                continue
            first = max(start - outline - 1, 0)
            walls = _walls(
                (np.flatnonzero(meeting[row, first : end + outline + 2]) + first).tolist(), outline
            )
            pairs = [
                (a, b) for index, a in enumerate(walls) for b in walls[index + 1 : index + 2 + _MOST_SKIPPED]
            ]
            if len(walls) > 2 + _MOST_SKIPPED:
                pairs.append((walls[0], walls[-1]))
            for (_, left), (right, _) in pairs:
                votes[Lane(left, right)] += min(lengths[left], lengths[right])
            if len(walls) < 2 and end - start > 2 * outline + 2:  # a step of a histogram without outlines
                votes[Lane(start, end)] += 1
    lanes = [lane for lane, _ in votes.most_common() if NARROWEST <= lane.width < 0.8 * surface.plot.width]
    return lanes[:_MOST_LANES]


def _walls(columns: list[int], outline: int) -> list[tuple[int, int]]:
    """The two edges of an outline are one wall."""
    walls: list[tuple[int, int]] = []
    for column in columns:
        if walls and column - walls[-1][1] <= outline and column - walls[-1][0] <= 2 * outline + 1:
            walls[-1] = walls[-1][0], column
        else:
            walls.append((column, column))
    return walls
