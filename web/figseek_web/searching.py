"""The parameters of a search, which the pages and the API share."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from figseek.library import FIELDS, Filters, Results
from figseek.model import ChartType, Kind
from figseek_web.site import library

MOST_VALUES = 50  # of one repeated parameter

Year = Annotated[int, Field(ge=0, le=9999)]


class Search(BaseModel):
    q: str = Field("", description="Words, phrases and operators. Without any, all figures, newest first.")
    field: list[str] = Field([], description=f"Search only here. One of: {', '.join(FIELDS)}.")
    match: Literal["all", "any"] = Field("all", description="Whether every term must match.")
    model: str | None = Field(None, description="A retrieval model that /health lists.")
    kind: list[Kind] = []
    type: list[ChartType] = []
    year_from: Year | None = None
    year_to: Year | None = None
    author: list[str] = Field([], max_length=MOST_VALUES)
    document: list[str] = Field([], max_length=MOST_VALUES, description="Only the figures of these papers.")
    corrected: bool | None = None

    @property
    def filters(self) -> Filters:
        return Filters(
            kinds=tuple(self.kind),
            chart_types=tuple(self.type),
            year_from=self.year_from,
            year_to=self.year_to,
            authors=tuple(self.author),
            documents=tuple(self.document),
            corrected=self.corrected,
        )

    def run(self, *, offset: int, limit: int, facets: bool) -> Results:
        return library().search(
            self.q,
            fields=self.field or None,
            match=self.match,
            filters=self.filters,
            model=self.model,
            facets=facets,
            offset=offset,
            limit=limit,
        )
