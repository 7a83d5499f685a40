"""Lanes: the stretches of columns between two upright edges, in which a bar or box may stand."""

from typing import NamedTuple

import cv2
import numpy as np

from figseek.raster.blocks.edges import Edges, outline_width
from figseek.raster.surface import morphed, runs

NARROWEST = 2
_MOST_SKIPPED = 3  # edges within one bar: an error bar, a tick, a grid line
_MOST_LANES = 400
_MOST_STRETCHES = 600


class Lane(NamedTuple):
    """`left` and `right` lie inside any outline."""

    left: int
    right: int

    @property
    def width(self) -> int:
        return self.right - self.left


def find_lanes(edges: Edges) -> list[Lane]:
    """Each level edge is cut where upright ones meet it. The lanes with the longest walls come first."""
    surface, outline = edges.surface, outline_width(edges.surface.em)
    level = morphed((edges.level > 0) & ~surface.hidden, cv2.MORPH_CLOSE, outline + 4, 1)
    any_edge = edges.upright > 0
    long = morphed(morphed(any_edge, cv2.MORPH_DILATE, 2, 1), cv2.MORPH_OPEN, 1, round(surface.em)) & any_edge
    lengths = cv2.dilate((long.sum(axis=0) + 0.05 * any_edge.sum(axis=0))[None], np.ones((1, 3), np.uint8))[0]
    rows = np.flatnonzero(level.sum(axis=1) > NARROWEST).tolist()
    stretches = [
        (row, start, end) for row in rows for start, end in runs(level[row]) if end - start > NARROWEST + 1
    ]
    stretches = sorted(stretches, key=lambda each: each[1] - each[2])[:_MOST_STRETCHES]
    lanes: set[Lane] = set()
    # A pattern is full of short edges, which would hide the long ones; a low bar has no others.
    for uprights in (long, any_edge):
        meeting = morphed(uprights, cv2.MORPH_DILATE, 1, 9)
        for row, start, end in stretches:
            first = max(start - outline - 1, 0)
            walls = _walls(
                (np.flatnonzero(meeting[row, first : end + outline + 2]) + first).tolist(), outline
            )
            pairs = [
                (a, b) for index, a in enumerate(walls) for b in walls[index + 1 : index + 2 + _MOST_SKIPPED]
            ]
            lanes.update(Lane(a[1], b[0]) for a, b in pairs + list(zip(walls[:1], walls[-1:], strict=True)))
            if len(walls) < 2 and end - start > 2 * outline + 2:  # a step of a histogram without outlines
                lanes.add(Lane(start, min(end, len(lengths) - 1)))
    possible = sorted(lane for lane in lanes if NARROWEST <= lane.width < 0.8 * surface.plot.width)
    posts = edges.posts.sum(axis=0).tolist()

    def spans_bars(lane: Lane) -> bool:
        """A longer wall than its own stands in it, and not in the middle as an error bar would."""
        middle, rim = (lane.left + lane.right) // 2, outline + 2
        inner = posts[lane.left + rim : max(middle - rim, 0)] + posts[middle + rim : max(lane.right - rim, 0)]
        return bool(max(inner, default=0) > 1.2 * max(lengths[lane.left], lengths[lane.right]) + surface.em)

    possible = [lane for lane in possible if not spans_bars(lane)]
    return sorted(possible, key=lambda lane: -min(lengths[lane.left], lengths[lane.right]))[:_MOST_LANES]


def _walls(columns: list[int], outline: int) -> list[tuple[int, int]]:
    """The two edges of an outline are one wall."""
    walls: list[tuple[int, int]] = []
    for column in columns:
        if walls and column - walls[-1][1] <= outline and column - walls[-1][0] <= 2 * outline + 1:
            walls[-1] = walls[-1][0], column
        else:
            walls.append((column, column))
    return walls
