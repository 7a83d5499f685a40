"""Finding figures."""

from dataclasses import asdict
from typing import Annotated

from pydantic import BaseModel, Field

from figseek import library as libraries
from figseek.model import BBox, ChartType, Kind
from figseek_web.routing import api
from figseek_web.searching import Search
from figseek_web.site import library

Offset = Annotated[int, Field(ge=0, le=1_000_000)]
Limit = Annotated[int, Field(ge=0, le=100)]


class SearchQuery(Search):
    facets: bool = Field(False, description="Count the hits by kind, chart type, year and author.")
    offset: Offset = 0
    limit: Limit = 10


class SimilarQuery(BaseModel):
    limit: Limit = 6


class Highlight(BaseModel):
    """An excerpt. Each span is the start and end of a matched word, in code points."""

    text: str
    spans: list[tuple[int, int]]


class Hit(BaseModel):
    """A figure as a list shows it, like a line of `figseek search --json`."""

    id: str
    document: str
    source: str
    page: int
    score: float
    number: str | None
    caption: str | None
    description: str
    kind: Kind
    chart_types: list[ChartType]
    confidence: float | None = Field(description="Of its least certain chart.")
    corrected: bool
    bbox: BBox
    title: str | None
    authors: list[str]
    year: int | None
    highlights: dict[str, Highlight] = Field(description="By field.")
    boxes: list[BBox] = Field(description="Of the matched words in the picture, on the page like `bbox`.")


class FacetValue(BaseModel):
    value: str
    figures: int


class Hits(BaseModel):
    hits: list[Hit]


class Results(Hits):
    total: int
    facets: dict[str, list[FacetValue]]
    respelled: dict[str, list[str]] = Field(description="Words that the library lacks, and what stood in.")


@api.get("/search")
def search(query: SearchQuery) -> Results:
    """Figures that match, best first."""
    found = query.run(offset=query.offset, limit=query.limit, facets=query.facets)
    facets = {
        name: [FacetValue(value=each.value, figures=each.figures) for each in values]
        for name, values in found.facets.items()
    }
    return Results(total=found.total, hits=_hits(found.hits), facets=facets, respelled=found.respelled)


@api.get("/figures/<figure_id>/similar")
def similar_figures(figure_id: str, query: SimilarQuery) -> Hits:
    """Other figures that share this one's most telling words."""
    return Hits(hits=_hits(library().similar(figure_id, limit=query.limit)))


def _hits(hits: list[libraries.Hit]) -> list[Hit]:
    return [Hit(**asdict(hit)) for hit in hits]
