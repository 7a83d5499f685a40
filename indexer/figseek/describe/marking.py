"""The brackets by which people and figseek itself tell a description in an OCR layer from printed text."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Row = TypeVar("Row")
_OPENING, _CLOSING = "[Figure description:", ".]"


def marked(description: str) -> str:
    return f"{_OPENING} {description.removesuffix('.')}{_CLOSING}"


def without_descriptions(rows: Iterable[Row], text_of: Callable[[Row], str]) -> list[Row]:
    """Of a layer's lines, in the order in which they were written. An opening that never closes stays."""
    kept: list[Row] = []
    start = None
    for row in rows:
        text = text_of(row).strip()
        if text.startswith(_OPENING):
            start = len(kept)
        kept.append(row)
        if start is not None and text.endswith(_CLOSING):
            del kept[start:]
            start = None
    return kept
