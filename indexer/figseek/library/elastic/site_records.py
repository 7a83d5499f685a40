"""Figures as a site's own search index takes them: one `figures` field in the record of each paper."""

import math
from collections.abc import Iterator
from typing import Any

from figseek.library.codec import to_strict_json
from figseek.model import Chart, Document, Figure, Series


def bulk_lines(document: Document, *, index: str | None = None) -> Iterator[str]:
    """Two lines for Elasticsearch's bulk API, which add or update the record with the document's id.

    Without `index` they go to the index that the request names.
    """
    metadata = document.model_dump(exclude={"figures", "body"})
    yield to_strict_json({"update": {**({"_index": index} if index else {}), "_id": document.id}})
    yield to_strict_json({"doc": {**metadata, "figures": figures_field(document)}, "doc_as_upsert": True})


def figures_field(document: Document) -> list[dict[str, Any]]:
    """As mappings/site.json defines it."""
    return [{"document": document.id, **_figure(figure)} for figure in document.figures]


def _figure(figure: Figure) -> dict[str, Any]:
    shown = {"id", "page", "number", "caption", "mentions", "bbox", "kind", "description"}
    return {
        **figure.model_dump(include=shown),
        "texts": [text.model_dump(include={"text", "bbox", "angle", "role"}) for text in figure.texts],
        "tables": [_table(chart) for chart in figure.charts],
    }


def _table(chart: Chart) -> dict[str, Any]:
    return {
        **chart.model_dump(include={"type", "title", "panel", "confidence", "warnings"}),
        "x_title": chart.x_axis.title,
        "x_unit": chart.x_axis.unit,
        "series": [_series(chart, series) for series in chart.series],
    }


def _series(chart: Chart, series: Series) -> dict[str, Any]:
    """A field has one type in an index, so categories and numbers along x go by different names."""
    axis = chart.y2_axis if series.axis == "y2" and chart.y2_axis else chart.y_axis
    places = [point.x for point in series.points]
    numeric = all(not isinstance(x, str) and math.isfinite(x) for x in places)
    return {
        "name": series.name,
        "y_title": axis.title,
        "y_unit": axis.unit,
        **({"x": places} if numeric else {"labels": list(map(str, places))}),
        "y": [p.y if p.y is not None and math.isfinite(p.y) else None for p in series.points],
    }
