"""What a library hands back. These are plain dataclasses, so that a search need not load the model."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from figseek.errors import UsageError

if TYPE_CHECKING:
    from figseek.model import BBox, ChartType, Figure, Kind

Trend = Literal["rising", "falling", "flat"]


class NotFound(UsageError):
    """The library holds no such document or figure."""


class Conflict(UsageError):
    """Someone else corrected the figure first."""


@dataclass(frozen=True, kw_only=True)
class Filters:
    """A figure must pass every filter that is set, with any one of its values."""

    kinds: tuple[str, ...] = ()
    chart_types: tuple[str, ...] = ()
    year_from: int | None = None
    year_to: int | None = None
    authors: tuple[str, ...] = ()  # whole names, or whole words of them
    documents: tuple[str, ...] = ()  # ids
    number: str | None = None  # the figure's, as in its caption
    corrected: bool | None = None
    # These five hold for one and the same series.
    x_axis: str | None = None  # words of the axis title
    y_axis: str | None = None  # words of the axis title, or of the chart's where the axis has none
    above: float | None = None  # some value is greater; with `below`, the series reaches into that range
    below: float | None = None
    trend: Trend | None = None


@dataclass(frozen=True, kw_only=True)
class Paper:
    """A document without its figures and text."""

    id: str
    source: str
    pages: int
    title: str | None
    authors: list[str]
    year: int | None
    doi: str | None
    venue: str | None
    abstract: str | None
    keywords: list[str]
    figure_ids: list[str]
    warnings: list[str] = field(default_factory=list)  # what in the file could not be read


@dataclass(frozen=True)
class Papers:
    total: int
    papers: list[Paper]


@dataclass(frozen=True)
class Highlight:
    """An excerpt of a field. `text[start:end]` is a matched word for each span."""

    text: str
    spans: list[tuple[int, int]]


@dataclass(frozen=True, kw_only=True)
class Hit:
    """A figure as a list shows it. `Library.figure(hit.id)` has its texts and tables."""

    id: str
    document: str  # the id of its paper
    source: str
    page: int
    score: float  # from 1 up where the figure itself holds every word of the query
    number: str | None
    caption: str | None
    description: str
    kind: Kind
    chart_types: list[ChartType]
    confidence: float | None  # of its least certain chart
    corrected: bool
    bbox: BBox
    title: str | None
    authors: list[str]
    year: int | None
    highlights: dict[str, Highlight] = field(default_factory=dict)  # by field
    boxes: list[BBox] = field(default_factory=list)  # of the matched words, on the page like `bbox`


@dataclass(frozen=True)
class FacetValue:
    value: str
    figures: int


@dataclass(frozen=True, kw_only=True)
class Results:
    total: int
    hits: list[Hit]
    facets: dict[str, list[FacetValue]] = field(default_factory=dict)  # kind, chart_type, year, author
    respelled: dict[str, list[str]] = field(default_factory=dict)  # unknown words, and what stood in


@dataclass(frozen=True)
class Revision:
    number: int  # from 1; the figure as it was read counts as 0
    created: str  # ISO 8601, in UTC
    figure: Figure


@dataclass(frozen=True)
class Removal:
    files: int
    documents: int  # fewer where a copy of a file stays in the library


@dataclass(frozen=True)
class Counts:
    documents: int
    figures: int
