"""A page as layout analysis sees it, whether it is digital or scanned."""

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from figseek.geometry import Box
from figseek.ocr import Word
from figseek.picture import Picture, Pixels
from figseek.region import Region


class Run(NamedTuple):
    """A stretch of a line in one style."""

    text: str
    bold: bool = False
    raised: bool = False


@dataclass(slots=True, eq=False)
class Line:
    text: str
    box: Box
    size: float
    baseline: float
    font: str = ""  # of most of its letters; empty where the text comes from OCR
    level: bool = True  # reads from left to right
    runs: tuple[Run, ...] = ()

    bold: bool = field(init=False)

    def __post_init__(self) -> None:
        heavy = sum([len(run.text.replace(" ", "")) for run in self.runs if run.bold])
        self.bold = heavy > 0 and heavy > 0.76 * len(self.text.replace(" ", ""))


class Cutout(Region, Protocol):
    def snapshot(self) -> Picture:
        """Exactly `box`, as a viewer shows it."""


class Page(Protocol):
    """Boxes are in layout coordinates: points, on the page turned upright and straightened."""

    number: int
    box: Box
    shown: Box  # the page in its own coordinates
    angle: float  # of its lines there, in degrees anticlockwise
    lines: list[Line]
    recognised: bool  # the lines come from our own OCR

    def words(self) -> dict[Line, list[Word]]: ...

    def graphics(self) -> list[Box]:
        """Where something other than text may be painted, found cheaply."""

    def grey(self) -> Pixels:
        """The whole page, coarsely."""

    def place(self, box: Box) -> Box:
        """From layout coordinates to those of the page as shown."""

    def cut_out(self, box: Box, caption: str | None) -> Cutout: ...
