"""Gold records: what is true of a file, one JSON object a line in a labelled folder's gold.jsonl."""

import json
from collections.abc import Iterable
from typing import Any

from figseek.model import Chart, Figure

Json = dict[str, Any]

GOLD_FILE = "gold.jsonl"


def gold_records(figure: Figure, *, file: str, tags: Iterable[str] = ()) -> list[Json]:
    """One record per chart of the figure, or a single one if it has no chart.

    `file` is relative to the labelled folder, and the figure's page and boxes must be those of that
    file. What holds for the whole figure (its kind and texts) is in the first record only.
    """
    place: Json = {"id": figure.id, "file": file, "page": figure.page, "tags": list(tags)}
    if figure.caption:
        place |= {"number": figure.number, "caption": figure.caption, "bbox": list(figure.bbox)}
    records = [place | _chart_fields(chart, place["tags"]) for chart in figure.charts] or [place]
    if len(records) > 1:
        for panel, record in enumerate(records, 1):
            record |= {"id": f"{figure.id}-{panel}", "panel": panel}
    records[0]["kind"] = figure.kind
    if figure.texts:
        records[0]["texts"] = [text.model_dump(mode="json") for text in figure.texts]
    return records


def gold_line(record: Json) -> str:
    return json.dumps(record, ensure_ascii=False) + "\n"


def _chart_fields(chart: Chart, tags: list[str]) -> Json:
    series = [
        {"name": s.name, "points": [[p.x, p.y] for p in s.points if p.y is not None]}
        | ({"axis": "y2"} if s.axis == "y2" else {})
        for s in chart.series
    ]
    fields = {
        "type": chart.type,
        "tags": list(dict.fromkeys([*tags, *_chart_tags(chart)])),
        "title": chart.title,
        "x_title": chart.x_axis.title,
        "y_title": chart.y_axis.title,
        "series": [s for s in series if s["points"]],
    }
    return fields | ({"y2_title": chart.y2_axis.title} if chart.y2_axis else {})


def _chart_tags(chart: Chart) -> list[str]:
    points = [point for series in chart.series for point in series.points]
    holds = {
        "horizontal": chart.horizontal,
        "stacked": chart.stacked,
        "3d": chart.variant == "3d",
        "doughnut": chart.variant == "doughnut",
        "log-x": chart.x_axis.scale == "log",
        "log-y": chart.y_axis.scale == "log",
        "second-y-axis": chart.y2_axis is not None,
        "multi-series": len(chart.series) > 1,
        "markers": any(series.marker for series in chart.series),
        "dashed": any(series.dashed for series in chart.series),
        "error-bars": any(point.error for point in points),
        "printed-values": any(point.printed for point in points),
        "negative": any((point.y or 0) < 0 for point in points),
    }
    return [tag for tag, held in holds.items() if held]
