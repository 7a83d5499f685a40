"""What a PDF paints, in the coordinates of the page as shown, free of the PDF library's types."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from figseek.geometry import XY, Box

Color = tuple[int, int, int]


class Outline(NamedTuple):
    """One connected part of a path, with its curves flattened."""

    points: list[XY]
    closed: bool
    curved: bool


class PackedOutline(Sequence[Outline]):
    """Stands for a list of one outline in a fifth of its memory, on a page with very many."""

    __slots__ = ("_closed", "_curved", "_numbers")

    def __init__(self, outline: Outline) -> None:
        self._numbers = array("d", list(chain.from_iterable(outline.points)))
        self._closed, self._curved = outline.closed, outline.curved

    def __iter__(self) -> Iterator[Outline]:
        points = list(zip(self._numbers[::2], self._numbers[1::2], strict=True))
        yield Outline(points, self._closed, self._curved)

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index]

    def __len__(self) -> int:
        return 1


@dataclass(slots=True)
class Path:
    outlines: Sequence[Outline]
    box: Box  # of what the clip leaves visible
    fill: Color | None
    stroke: Color | None
    width: float
    dash: tuple[float, ...]
    opacity: float
    clip: "Path | None"  # the innermost one; its box is cut by those around it
    order: int  # later paint covers earlier
    hatch: tuple[float, ...] = ()

    @property
    def visible(self) -> bool:
        """A pattern's tile is reported once, at its origin, which may lie outside the shape it fills."""
        return self.box.width >= 0 and self.box.height >= 0

    @property
    def extent(self) -> Box:
        """Its box without the clip."""
        return Box.around(point for outline in self.outlines for point in outline.points)


@dataclass(slots=True)
class Glyph:
    char: str  # several letters for a ligature
    origin: XY  # on the baseline
    advance: float
    size: float
    angle: float  # degrees, anticlockwise
    font: str
    color: Color
    order: int
    hollow: bool = False  # stroked, not filled


@dataclass(slots=True)
class Drawing:
    box: Box
    paths: list[Path]
    glyphs: list[Glyph]
    images: list[Box]

    def within(self, box: Box) -> "Drawing":
        """What is painted in a figure's box, without the backgrounds and rules that only pass through it."""
        roomy = box.grown(0.1 * box.width + 5, 0.1 * box.height + 5)
        near = box.grown(2)

        def belongs(path: Path) -> bool:
            shown = path
            while not shown.visible and shown.clip:
                shown = shown.clip
            return near.touches(shown.box) and (roomy.contains(shown.box) or len(path.outlines) > 1)

        return Drawing(
            box,
            list(filter(belongs, self.paths)),
            [glyph for glyph in self.glyphs if near.holds(glyph.origin)],
            [image.intersection(box) for image in self.images if image.intersection(box).area > 0],
        )
