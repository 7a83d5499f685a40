"""What an OCR engine can do, and the terms in which it answers."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY, Box
from figseek.picture import Pixels


class Area(NamedTuple):
    """A rectangle at any angle, in pixel-edge coordinates."""

    center: XY
    length: float
    height: float
    angle: float = 0  # of its length, in degrees anticlockwise

    @staticmethod
    def of(box: Box, angle: float = 0) -> "Area":
        """The box itself, to be read at a multiple of 90 degrees."""
        sides = (box.height, box.width) if round(angle) % 180 == 90 else (box.width, box.height)
        return Area(box.center, *sides, angle)

    @staticmethod
    def within(box: Box, angle: float) -> "Area":
        """The line of text at that angle that has this box round it."""
        if angle % 90 == 0:
            return Area.of(box, angle)
        cos, sin = abs(math.cos(math.radians(angle))), abs(math.sin(math.radians(angle)))
        diagonal = math.hypot(box.width, box.height)
        if abs(cos - sin) < 0.2:  # near 45 degrees the box does not tell length from height
            return Area(box.center, 0.9 * diagonal, 0.3 * diagonal, angle)
        length, height = np.linalg.solve([[cos, sin], [sin, cos]], [box.width, box.height]).tolist()
        return Area(box.center, min(max(length, 1), diagonal), max(height, 0.1 * diagonal), angle)

    @staticmethod
    def around(points: NDArray[np.float64], angle: float) -> "Area":
        """The smallest one at that angle that holds the points, given as rows of x and y."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        turned = points @ np.array([[cos, sin], [-sin, cos]])
        low, high = turned.min(axis=0), turned.max(axis=0)
        length, height = (high - low).tolist()
        return Area(Area((0, 0), 0, 0, angle).point(*((low + high) / 2).tolist()), length, height, angle)

    def point(self, along: float, down: float) -> XY:
        """The point so far from the centre, along the text and towards its foot."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.center[0] + along * cos + down * sin, self.center[1] - along * sin + down * cos

    @property
    def corners(self) -> list[XY]:
        x, y = self.length / 2, self.height / 2
        return [self.point(-x, -y), self.point(x, -y), self.point(x, y), self.point(-x, y)]

    @property
    def box(self) -> Box:
        return Box.around(self.corners)

    def grown(self, along: float, across: float) -> "Area":
        return self._replace(length=self.length + 2 * along, height=self.height + 2 * across)

    def placement(self, scale: float = 1) -> NDArray[np.float64]:
        """The affine map from `cut`'s pixel edges to the picture's."""
        cos, sin = math.cos(math.radians(self.angle)) / scale, math.sin(math.radians(self.angle)) / scale
        x, y = self.corners[0]
        return np.array([[cos, sin, x], [-sin, cos, y]])

    def cut(self, pixels: Pixels, scale: float = 1) -> Pixels:
        """The pixels under it, turned level."""
        matrix = self.placement(scale)
        matrix[:, 2] = matrix @ (0.5, 0.5, 1) - 0.5  # OpenCV counts from pixel centres
        size = max(round(self.length * scale), 1), max(round(self.height * scale), 1)
        flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
        return np.asarray(cv2.warpAffine(pixels, matrix, size, flags=flags, borderMode=cv2.BORDER_REPLICATE))


class Letter(NamedTuple):
    text: str  # one character, which may be a space
    x: float  # roughly its middle, in the pixels of the strip that was read
    confidence: float
    spaced: float = 0.5  # the probability that a space comes before it
    skipped: float = 0  # and that a letter before it went unread


def spelling(letters: Sequence[Letter]) -> str:
    return "".join(letter.text for letter in letters).strip()


def certainty(letters: Sequence[Letter]) -> float:
    """The mean confidence, spaces aside."""
    known = [letter.confidence for letter in letters if letter.text != " "]
    return sum(known) / len(known) if known else 0.0


class Word(NamedTuple):
    text: str
    box: Box
    confidence: float


Line = list[Word]


class Engine(Protocol):
    def find_text(self, pixels: Pixels) -> list[Area]:
        """Where there may be lines of text, with a margin. Angles lie in (-90, 90] and are rough."""

    def read_strips(
        self, strips: Sequence[Pixels], alphabet: str | None = None, *, quickly: bool = False
    ) -> list[list[Letter]]:
        """Reads each picture as one level line of text, using only the alphabet if one is given.

        Read `quickly`, a doubtful letter is more often wrong.
        """

    def read_page(self, pixels: Pixels, dpi: float) -> list[Line]:
        """The level lines of an upright page."""
