"""Reading order, by cutting the page along its white space."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from figseek.geometry import Box

OVERLAP = 2.0  # points by which neighbours may overlap and still be apart
DEEPEST = 12


class _Placed(Protocol):
    @property
    def box(self) -> Box: ...


Placed = TypeVar("Placed", bound=_Placed)


def reading_order(items: Sequence[Placed], depth: int = 0) -> list[Placed]:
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
    """Joins the bands that share a gutter: columns may happen to break at the same height."""
    sections: list[list[Placed]] = []
    for band in bands:
        if sections and len(_split(sections[-1] + band, 0)) > 1:
            sections[-1] = sections[-1] + band
        else:
            sections.append(band)
    return sections
