"""Reading order, by cutting the page along its white space."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from figseek.geometry import Box

OVERLAP = 2.0  # points by which neighbours may overlap and still be apart
DEEPEST = 12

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
    spans = [_merged([item.box.span(0) for item in band]) for band in bands]
    tallest, start, end, reached = 0.0, 0, 0, 0
    for seed, columns in enumerate(spans):
        if len(columns) < 2 or seed < reached:
            continue
        first, reached = seed, seed + 1
        while reached < len(bands) and len(wider := _merged(columns + spans[reached])) > 1:
            columns, reached = wider, reached + 1
        while first > 0 and len(wider := _merged(columns + spans[first - 1])) > 1:
            columns, first = wider, first - 1
        height = max(item.box.y1 for item in bands[reached - 1]) - bands[first][0].box.y0
        if reached - first > 1 and height > tallest:
            tallest, start, end = height, first, reached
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
