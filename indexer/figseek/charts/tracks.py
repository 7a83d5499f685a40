"""Series as they lie in the picture, before positions become values."""

from dataclasses import dataclass, field

from figseek.charts.labelling.numbers import Number
from figseek.geometry import XY, Box
from figseek.model import ChartType
from figseek.scene import Marker, Style

Span = tuple[float, float]


@dataclass(eq=False, slots=True)
class Spot:
    at: XY
    box: Box | None = None  # of its bar, box or marker
    base: float | None = None  # where a stacked segment starts, along the value axis
    style: Style | None = None  # where it differs from its track's
    errors: tuple[Span | None, Span | None] = (None, None)  # along x and y
    quartiles: tuple[float, float, float, float] | None = None
    printed: Number | None = None
    label: str | None = None
    category: str | None = None  # where the legend names it, not the axis


@dataclass(eq=False)
class Track:
    type: ChartType
    spots: list[Spot]
    fill: Style | None = None
    line: Style | None = None
    marker: Marker | None = None
    name: str | None = None
    on_second: bool = False
    sampled: bool = False  # its spots lie along a line, and need not be the data's own points
    course: list[XY] = field(default_factory=list)  # the traced line, where its markers are the spots
    name_box: Box | None = None


@dataclass
class Plotted:
    """All that was read in one panel."""

    tracks: list[Track] = field(default_factory=list)
    guides: list[Track] = field(default_factory=list)
    value_axis: int = 1
    stacked: bool = False
    baseline: float | None = None  # where bars stand

    @property
    def type(self) -> ChartType:
        return self.tracks[0].type


def place(axis: int, along: float, across: float) -> XY:
    return (along, across) if axis == 0 else (across, along)
