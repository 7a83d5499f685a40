"""What figseek knows about a document. The JSON of these classes is a contract: add, never rename.

Every box and position is in the coordinates of the page as a viewer shows it, from the top left:
points for a PDF, pixels for an image file.
"""

from typing import Any, Literal

from pydantic import BaseModel, Field

FORMAT = 1
TRUSTED = 0.8  # the confidence from which a table can be relied on

BBox = tuple[float, float, float, float]
Kind = Literal["chart", "photo", "diagram", "plot3d", "other"]
ChartType = Literal["bar", "line", "scatter", "pie", "area", "box", "histogram", "heatmap"]
ScaleKind = Literal["category", "linear", "log", "time"]
Role = Literal[
    "title",
    "x_title",
    "x_label",
    "x_unit",
    "y_title",
    "y_label",
    "y_unit",
    "data_value",
    "data_label",
    "legend",
    "other",
]


def _omitted_when(default: Any) -> Any:
    """A field that most records lack stays out of their JSON."""
    return Field(default=default, exclude_if=lambda value: value == default)


class Text(BaseModel):
    """A piece of text in a figure. Roles go by place in the picture: `x_*` is the horizontal axis."""

    text: str
    bbox: BBox
    angle: float = 0  # degrees, anticlockwise
    role: Role = "other"


class Quartiles(BaseModel):
    """A box's edges and whisker ends. Its median is the point's `y`."""

    low: float
    q1: float
    q3: float
    high: float


class Point(BaseModel):
    """`x` is the category or independent variable and `y` the value, also for horizontal bars and pies."""

    x: str | float
    y: float | None
    position: tuple[float, float] | None = _omitted_when(None)
    label: str | None = _omitted_when(None)  # text printed beside a scatter point
    printed: bool = _omitted_when(False)  # `y` is printed in the picture, not measured
    color: str | None = _omitted_when(None)  # where it differs from the series' colour
    error: tuple[float, float] | None = _omitted_when(None)  # the values at the error bar's ends
    x_error: tuple[float, float] | None = _omitted_when(None)
    bin: tuple[float, float] | None = _omitted_when(None)  # a histogram bin's edges
    quartiles: Quartiles | None = _omitted_when(None)


class Series(BaseModel):
    name: str | None = None
    color: str | None = None  # "#rrggbb"
    points: list[Point]
    axis: Literal["y", "y2"] = _omitted_when("y")
    type: ChartType | None = _omitted_when(None)  # where it differs from the chart's: a line over bars
    marker: str | None = _omitted_when(None)
    dashed: bool = _omitted_when(False)


class Tick(BaseModel):
    label: str
    value: float | None = None  # None on a category axis
    position: tuple[float, float] | None = None


class Axis(BaseModel):
    title: str | None = None  # as printed, unit included
    unit: str | None = None
    scale: ScaleKind | None = None
    ticks: list[Tick] = []
    # The smallest difference that the picture can show: in the axis' unit, or in decades on a log scale.
    resolution: float | None = None


class Chart(BaseModel):
    """One panel. The axes go by meaning: `x_axis` holds the categories of horizontal bars too."""

    type: ChartType = "bar"
    title: str | None = None
    panel: str | None = None  # its letter in a compound figure
    bbox: BBox | None = None
    confidence: float = 1.0
    warnings: list[str] = []
    horizontal: bool = False
    stacked: bool = False
    variant: Literal["doughnut", "3d"] | None = None
    x_axis: Axis = Axis()
    y_axis: Axis = Axis()
    y2_axis: Axis | None = None
    series: list[Series]
    guides: list[Series] = Field(default=[], exclude_if=lambda guides: not guides)  # fitted lines: not data


class Figure(BaseModel):
    id: str
    page: int  # from 1
    number: str | None = None
    caption: str | None = None
    mentions: list[str] = []
    bbox: BBox  # without the caption
    kind: Kind = "other"
    texts: list[Text] = []
    description: str = ""
    warnings: list[str] = []  # why the figure, or a part of it, was not read
    charts: list[Chart] = []


class Paragraph(BaseModel):
    page: int
    text: str
    bbox: BBox | None = None
    heading: bool = _omitted_when(False)


class Document(BaseModel):
    format: int = FORMAT
    id: str  # from the file's content
    source: str
    pages: int
    title: str | None = None
    authors: list[str] = []
    year: int | None = None
    doi: str | None = None
    venue: str | None = None
    abstract: str | None = None
    keywords: list[str] = []
    warnings: list[str] = []  # what in the file could not be read
    figures: list[Figure] = []
    body: list[Paragraph] = []  # in reading order, without the figures' words and captions


class Extraction(BaseModel):
    """A document with a PNG or JPEG of each figure, by figure id. A picture covers exactly `bbox`."""

    document: Document
    pictures: dict[str, bytes] = {}
