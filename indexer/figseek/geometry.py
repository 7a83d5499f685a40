"""Upright boxes, with y growing downwards."""

import math
from collections.abc import Iterable
from typing import NamedTuple

XY = tuple[float, float]


class Box(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float

    @staticmethod
    def around(points: Iterable[XY]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def union(boxes: Iterable["Box"]) -> "Box":
        x0, y0, x1, y1 = zip(*boxes, strict=True)
        return Box(min(x0), min(y0), max(x1), max(y1))

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.y1 - self.y0

    @property
    def area(self) -> float:
        return max(self.width, 0) * max(self.height, 0)

    @property
    def center(self) -> XY:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2

    @property
    def corners(self) -> list[XY]:
        return [(self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)]

    def span(self, axis: int) -> tuple[float, float]:
        """The extent along x (0) or y (1)."""
        return self[axis], self[axis + 2]

    def length(self, axis: int) -> float:
        return self[axis + 2] - self[axis]

    def grown(self, dx: float, dy: float | None = None) -> "Box":
        dy = dx if dy is None else dy
        return Box(self.x0 - dx, self.y0 - dy, self.x1 + dx, self.y1 + dy)

    def holds(self, point: XY) -> bool:
        return self.x0 <= point[0] <= self.x1 and self.y0 <= point[1] <= self.y1

    def contains(self, other: "Box") -> bool:
        return self.x0 <= other.x0 and self.y0 <= other.y0 and other.x1 <= self.x1 and other.y1 <= self.y1

    def touches(self, other: "Box") -> bool:
        return self.x0 <= other.x1 and other.x0 <= self.x1 and self.y0 <= other.y1 and other.y0 <= self.y1

    def intersection(self, other: "Box") -> "Box":
        """Has a negative width or height where the boxes are apart."""
        return Box(
            max(self.x0, other.x0), max(self.y0, other.y0), min(self.x1, other.x1), min(self.y1, other.y1)
        )

    def overlap(self, other: "Box", axis: int) -> float:
        """The length shared along an axis; negative, the gap between the boxes."""
        return min(self[axis + 2], other[axis + 2]) - max(self[axis], other[axis])

    def distance(self, other: "Box") -> float:
        return math.hypot(min(self.overlap(other, 0), 0), min(self.overlap(other, 1), 0))

    def iou(self, other: "Box") -> float:
        shared = self.intersection(other).area
        return shared / (self.area + other.area - shared or 1)

    def rounded(self) -> "Box":
        return Box(*(round(float(edge), 2) for edge in self))
