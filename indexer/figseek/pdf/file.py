"""Opening a PDF, with a plain reason when that cannot be done."""

import html
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import pymupdf

from figseek import limits
from figseek.documents.files import AnyPath, open_file, shown_path
from figseek.errors import UnreadableFile

_TAIL = 1 << 16  # bytes in which to look for the end of the file
_PRISM = re.compile(r'prism\d?:(doi|publicationName|coverDate|publicationDate)(?:>|=")([^<"]+)')

# MuPDF reports each repair on the standard streams, where results go.
pymupdf.TOOLS.mupdf_display_errors(False)
pymupdf.TOOLS.mupdf_display_warnings(False)


@contextmanager
def open_pdf(path: AnyPath) -> Iterator[pymupdf.Document]:
    name = shown_path(path)
    try:
        document = _open(path)
    except (RuntimeError, ValueError, pymupdf.mupdf.FzErrorBase) as error:
        raise UnreadableFile(name, _damage(path)) from error
    try:
        if cause := _objection(document, path):
            raise UnreadableFile(name, cause)
        yield document
    finally:
        document.close()
        pymupdf.TOOLS.reset_mupdf_warnings()
        release_memory()


def declared_metadata(document: pymupdf.Document) -> dict[str, str]:
    """The Info dictionary, and the publisher's PRISM fields from the XMP packet."""
    fields = {key: value for key, value in (document.metadata or {}).items() if value}
    with suppress(RuntimeError, ValueError, pymupdf.mupdf.FzErrorBase):
        for name, value in _PRISM.findall(document.get_xml_metadata()):
            fields.setdefault(name, html.unescape(value))
    return fields


def release_memory() -> None:
    """Drops the fonts and decoded images that MuPDF keeps without limit."""
    pymupdf.TOOLS.store_shrink(100)


def _open(path: AnyPath) -> pymupdf.Document:
    if shown_path(path) == os.fspath(path):
        return pymupdf.open(os.fspath(path), filetype="pdf")
    with open_file(path) as file:  # MuPDF takes only names that are valid Unicode
        return pymupdf.open(stream=file.read(), filetype="pdf")


def _objection(document: pymupdf.Document, path: AnyPath) -> str | None:
    if document.needs_pass:
        return "the PDF is encrypted and needs a password"
    # MuPDF opens what is left of a cut file, and would pass it off as the whole.
    if not document.is_pdf or (document.is_repaired and _is_cut_short(path)):
        return _damage(path)
    try:
        pages = document.page_count
    except (RuntimeError, pymupdf.mupdf.FzErrorBase):
        return _damage(path)
    if pages > limits.MAX_PAGES:
        return f"the PDF has {pages:,} pages; the limit is {limits.MAX_PAGES:,}"
    return None if pages else "the PDF has no pages"


def _damage(path: AnyPath) -> str:
    return "the PDF is truncated" if _is_cut_short(path) else "the PDF is damaged"


def _is_cut_short(path: AnyPath) -> bool:
    with open_file(path) as file:
        file.seek(max(file.seek(0, os.SEEK_END) - _TAIL, 0))
        tail = file.read()
    end = max(tail.rfind(b"startxref"), tail.rfind(b"%%EOF"))
    return end < 0 or b" obj" in tail[end:]
