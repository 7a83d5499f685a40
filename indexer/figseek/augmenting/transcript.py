"""A document's words in their places, which every augmented format is written from."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from figseek.documents.transcript import Part
from figseek.geometry import Box
from figseek.model import Document, Figure

LETTER_WIDTH = 0.5  # of a line's height, where nothing better is known


def scaled(box: Box, x: float, y: float) -> Box:
    return Box(box.x0 * x, box.y0 * y, box.x1 * x, box.y1 * y)


class Word(NamedTuple):
    text: str
    box: Box


class Line(NamedTuple):
    words: list[Word]
    angle: float = 0  # degrees, anticlockwise

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def box(self) -> Box:
        return Box.union(word.box for word in self.words)

    @property
    def direction(self) -> tuple[float, float]:
        return math.cos(math.radians(self.angle)), -math.sin(math.radians(self.angle))

    def extent(self, word: Word) -> tuple[float, float]:
        """The length and height of the turned word that has this upright box."""
        cos, sin = map(abs, self.direction)
        width, height = word.box.width, word.box.height
        if abs(determinant := cos**2 - sin**2) > 0.7:
            length, depth = (
                (width * cos - height * sin) / determinant,
                (height * cos - width * sin) / determinant,
            )
            if min(length, depth) > 0:
                return length, depth
        # Near 45 degrees the box is square whatever the word, so its letters must tell.
        aspect = LETTER_WIDTH * max(len(word.text), 1)
        depth = (width + height) / (cos + sin) / (1 + aspect)
        return depth * aspect, depth

    def scaled(self, x: float, y: float) -> "Line":
        return Line([Word(word.text, scaled(word.box, x, y)) for word in self.words], self.angle)


@dataclass(frozen=True, eq=False)
class Passage:
    """A paragraph, heading, caption or running head."""

    text: str
    box: Box
    lines: list[Line]
    part: Part = "body"

    @staticmethod
    def of(lines: list[Line]) -> "Passage":
        return Passage(" ".join(line.text for line in lines), Box.union(line.box for line in lines), lines)


@dataclass
class Sheet:
    """A page as shown, in the units of the Document's boxes."""

    number: int
    width: float
    height: float
    angle: float  # of its lines, in degrees anticlockwise
    from_ocr: bool  # so the file itself may lack its words
    flow: list[Passage | Figure] = field(default_factory=list)  # in reading order, a figure after its caption
    captions: dict[str, Box] = field(default_factory=dict)  # by figure id, those that stand on this page

    @property
    def passages(self) -> list[Passage]:
        return [item for item in self.flow if isinstance(item, Passage)]

    @property
    def figures(self) -> list[Figure]:
        return [item for item in self.flow if isinstance(item, Figure)]


@dataclass
class Transcript:
    document: Document
    sheets: list[Sheet]
    pictures: dict[str, bytes]  # by figure id
