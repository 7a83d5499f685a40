"""Texts and marks with their geometry and style: what both readers find and the interpreter reads."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from figseek.drawing import Color
from figseek.geometry import XY, Box


@dataclass(slots=True, eq=False)
class Label:
    """One line of text. A raised exponent follows a caret: "10^-3"."""

    text: str
    box: Box  # upright, tight round the ink
    size: float  # the font size: about 1.4 times the height of a digit
    angle: float = 0  # degrees, anticlockwise; 90 reads upwards
    color: Color = (0, 0, 0)
    confidence: float = 1.0


@dataclass(frozen=True, slots=True)
class Style:
    fill: Color | None = None
    stroke: Color | None = None
    width: float = 0
    dash: tuple[float, ...] = ()  # lengths of dash and gap, in turn
    hatch: tuple[float, ...] = ()  # how much pattern runs level, rising, upright and falling, and as dots


@dataclass(slots=True, eq=False)
class Rule:
    """A level or upright stroke: an axis, a tick, a grid line, an error bar, a whisker."""

    box: Box  # of its centre line, so without width or without height
    style: Style


@dataclass(slots=True, eq=False)
class Block:
    """An upright rectangle: a bar, a box, a legend's swatch, a background."""

    box: Box
    style: Style


@dataclass(slots=True, eq=False)
class Marker:
    box: Box
    at: XY  # the point that it stands for
    shape: str  # circle, square, diamond, triangle-up, triangle-down, plus, cross, star, ...
    style: Style


@dataclass(slots=True, eq=False)
class Curve:
    box: Box
    points: list[XY]
    style: Style
    exact: bool = False  # its points are the data's own, not samples along a smooth or traced line


@dataclass(slots=True, eq=False)
class Patch:
    """A filled polygon: an area, a band."""

    box: Box
    points: list[XY]
    style: Style
    opaque: bool = True


@dataclass(slots=True, eq=False)
class Wedge:
    """Angles are degrees clockwise from twelve o'clock, on the circle that a tilted pie would be face on."""

    box: Box
    center: XY
    radius: float
    start: float
    sweep: float
    style: Style
    hole: float = 0  # a doughnut's inner radius
    tilt: float = 1  # height over width of the ellipse
    rough: bool = False  # measured on a pie whose rim was only partly found


@dataclass(slots=True)
class Marks:
    rules: list[Rule] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    wedges: list[Wedge] = field(default_factory=list)
    depth: float = 0  # the width of the side faces of 3-D bars
    doubts: dict[str, float] = field(default_factory=dict)  # warnings, each with the chance that all is right


@dataclass(slots=True, eq=False)
class Key:
    """The sample beside a legend's text. A small square is both a swatch and a marker."""

    box: Box
    swatch: Style | None = None
    line: Style | None = None
    marker: Marker | None = None


Side = Literal["left", "right"]


@dataclass(slots=True)
class Search:
    """Where to look for a panel's marks, and what is known about them."""

    plot: Box
    reach: Box  # marks may pass the last tick of a plot without a frame
    floors: dict[int, list[float]]  # for each axis that may carry values, where on it bars may stand
    keys: list[Key] = field(default_factory=list)  # a mark drawn like a key gets that key's style
    legends: list[Box] = field(default_factory=list)
    wants_lines: bool = False  # lines are expected over any bars
    ticks: tuple[tuple[float, ...], ...] = ((), ())  # their places along x and y


class Traced(NamedTuple):
    marks: Marks
    unexplained: float  # the share of the plot's ink that is left when the marks are drawn back


class Tracer(Protocol):
    """Finds in pixels what can only be found once the interpreter knows where to look."""

    def key_beside(self, label: Label, side: Side) -> Key | None: ...

    def trace(self, search: Search) -> Traced: ...

    def missed_bar(self, foot: Box, plot: Box, axis: int, color: Color) -> float:
        """The height of a bar that was not traced, given its place on the floor."""


@dataclass(slots=True)
class Scene:
    box: Box
    labels: list[Label]
    marks: Marks
    grain: float  # how far a position may be off: a pixel, or the rounding of a drawing's coordinates
    tracer: Tracer | None = None
    # Reads a label that OCR may have missed, given its place, its angle and whether it is a number.
    reread: Callable[[Box, float, bool], Label | None] | None = None
