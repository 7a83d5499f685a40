"""Reading order, by cutting the page along its white space."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from figseek.geometry import Box

OVERLAP = 2.0  # points by which neighbours may overlap and still be apart
DEEPEST = 12
MOST_BANDS = 150  # a page with more is a list or a table

Span = tuple[float, float]


class _Placed(Protocol):
    @property
    def box(self) -> Box: ...


Placed = TypeVar("Placed", bound=_Placed)


def reading_order(items: Sequence[Placed], depth: int = 0) -> list[Placed]:
    if len(items) < 2:
        return list(items)
    parts = _split(items, 0)
    if len(parts) == 1:
        parts = _sections(_split(items, 1))
    if len(parts) <= 1 or depth == DEEPEST:
        return sorted(items, key=lambda item: (item.box.y0, item.box.x0))
    return [item for part in parts for item in reading_order(part, depth + 1)]


def _split(items: Sequence[Placed], axis: int) -> list[list[Placed]]:
    parts: list[list[Placed]] = []
    end = float("-inf")
    for item in sorted(items, key=lambda item: item.box[axis]):
        if item.box[axis] > end - OVERLAP:
            parts.append([])
        parts[-1].append(item)
        end = max(end, item.box[axis + 2])
    return parts


def _sections(bands: list[list[Placed]]) -> list[list[Placed]]:
    """Joins the bands that share a gutter, the tallest run first: columns may break at the same height."""
    if len(bands) < 2 or len(bands) > MOST_BANDS:
        return bands
    spans = [_merged([item.box.span(0) for item in band]) for band in bands]
    whole = (min(span[0][0] for span in spans), max(span[-1][1] for span in spans))
    tallest, start, end = 0.0, 0, 0
    for first in range(len(bands)):
        columns: list[Span] = []
        for last in range(first, len(bands)):
            columns = _merged(columns + spans[last])
            if columns == [whole]:
                break
            height = max(item.box.y1 for item in bands[last]) - bands[first][0].box.y0
            if len(columns) > 1 and last > first and height > tallest:
                tallest, start, end = height, first, last + 1
    if not tallest:
        return bands
    run = [item for band in bands[start:end] for item in band]
    return [*_sections(bands[:start]), run, *_sections(bands[end:])]


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] - OVERLAP:
            merged[-1] = (merged[-1][0], max(merged[-1][1], high))
        else:
            merged.append((low, high))
    return merged
