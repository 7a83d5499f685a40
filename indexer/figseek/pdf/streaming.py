"""PyMuPDF's records of a page's paths, one at a time: all together they can take a gigabyte."""

from collections.abc import Callable
from typing import Any

import pymupdf

Record = dict[str, Any]


def stream_paths(page: pymupdf.Page, take: Callable[[Record], None]) -> None:
    """The records are those of `get_cdrawings(extended=True)`, where a fill and its stroke are one."""
    held: list[Record] = []  # until the next shows whether it is stroked too
    errors: list[BaseException] = []

    def receive(record: Record) -> None:
        try:
            if errors:
                return
            if held and _strokes(record, held[0]):
                held[0] = record | held[0] | {"type": "fs"}
                return
            if held:
                take(held.pop())
            held.append(record)
        except BaseException as error:  # PyMuPDF would print it and go on
            errors.append(error)

    page.get_cdrawings(extended=True, callback=receive)
    if errors:
        raise errors[0]
    if held:
        take(held[0])


def _strokes(record: Record, before: Record) -> bool:
    return (before["type"], record["type"]) == ("f", "s") and before["items"] == record["items"]
