"""How much a PDF page paints, counted before any of it is interpreted.

A few kilobytes can inflate to gigabytes of commands, or call one form from another a billion times.
"""

import re
from collections import Counter
from typing import Any, NamedTuple

import pymupdf
from pymupdf import mupdf

from figseek import limits
from figseek.errors import FigseekError

DEEPEST = 40  # forms within forms
_CALL = re.compile(rb"/([^\s/\[(<]+)\s+Do\b")
_ESCAPE = re.compile(rb"#([0-9A-Fa-f]{2})")
_ONE_SPACE = bytes.maketrans(b"\n\r\t\f\0FsSbB", b"     fffff")  # and one letter for every way to paint


class Weight(NamedTuple):
    paths: int = 0  # with images
    commands: int = 0  # bytes
    pixels: int = 0  # of the largest image


class PageTooHeavy(FigseekError):
    pass


def weigh_page(page: pymupdf.Page) -> Weight:
    """Raises PageTooHeavy past a limit."""
    source = mupdf.pdf_page_from_fz_page(page.this) if isinstance(page.this, mupdf.FzPage) else page.this
    contents, resources = mupdf.pdf_page_contents(source), mupdf.pdf_page_resources(source)
    return _Scales(source.doc()).weigh(contents, resources, 0)


class _Scales:
    def __init__(self, document: Any) -> None:
        self._document = document
        self._known: dict[int, Weight] = {}

    def weigh(self, contents: Any, resources: Any, depth: int) -> Weight:
        commands = self._read(contents)
        plain = commands.translate(_ONE_SPACE)
        total = Weight(plain.count(b" f ") + plain.count(b" f*"), len(commands))
        objects = mupdf.pdf_dict_gets(resources, "XObject")
        for name, calls in Counter(_CALL.findall(commands) if b"Do" in commands else ()).items():
            key = _ESCAPE.sub(lambda match: bytes.fromhex(match[1].decode()), name).decode(errors="replace")
            part = self._called(mupdf.pdf_dict_gets(objects, key), resources, depth + 1)
            total = Weight(
                total.paths + calls * part.paths,
                total.commands + calls * part.commands,
                max(total.pixels, part.pixels),
            )
            _check(total)
        _check(total)
        return total

    def _called(self, target: Any, resources: Any, depth: int) -> Weight:
        number = mupdf.pdf_to_num(target)
        if number not in self._known and depth < DEEPEST and mupdf.pdf_is_stream(target):
            self._known[number] = Weight()  # a form that calls itself is painted once
            width, height = (
                mupdf.pdf_to_int(mupdf.pdf_dict_gets(target, key)) for key in ("Width", "Height")
            )
            own = mupdf.pdf_dict_gets(target, "Resources")
            if mupdf.pdf_to_name(mupdf.pdf_dict_gets(target, "Subtype")) == "Form":
                self._known[number] = self.weigh(target, own if mupdf.pdf_is_dict(own) else resources, depth)
            else:
                self._known[number] = Weight(1, 0, width * height)
        return self._known.get(number, Weight())

    def _read(self, contents: Any) -> bytes:
        """Nothing of a broken stream: what can be saved of it shows when the page is interpreted."""
        try:
            size = mupdf.fz_skip(self._open(contents), limits.MAX_COMMAND_BYTES + 1)
            _check(Weight(commands=size))
            return bytes(mupdf.fz_buffer_extract(mupdf.fz_read_all(self._open(contents), size)))
        except mupdf.FzErrorBase:
            return b""

    def _open(self, contents: Any) -> Any:
        return mupdf.pdf_open_contents_stream(self._document, contents)


def _check(weight: Weight) -> None:
    if weight.paths > limits.MAX_PATHS:
        raise PageTooHeavy(f"it paints more than the limit of {limits.MAX_PATHS:,} paths")
    if weight.commands > limits.MAX_COMMAND_BYTES:
        limit = limits.MAX_COMMAND_BYTES // 1024**2
        raise PageTooHeavy(f"its drawing commands are larger than the limit of {limit} MiB")
    if weight.pixels > limits.MAX_PIXELS:
        raise PageTooHeavy(f"an image on it has more than the limit of {limits.MAX_PIXELS:,} pixels")
