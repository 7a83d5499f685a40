"""Responses that are files."""

import io
import re
import zlib
from typing import IO

from flask import Response, request, send_file

from figseek.export.markup import clean

OPAQUE = "application/octet-stream"
_SIGNATURES = {
    rb"\x89PNG": "image/png",
    rb"\xff\xd8\xff": "image/jpeg",
    rb"GIF8": "image/gif",
    rb"II[*+]\0|MM\0[*+]": "image/tiff",
    rb"BM.{4}\0\0\0\0": "image/bmp",
    rb"RIFF.{4}WEBP": "image/webp",
    rb".*%PDF-": "application/pdf",
}
SOURCE_TYPES = (*_SIGNATURES.values(), OPAQUE)


def media_type(start: bytes) -> str:
    """By the content and never by the name, so that nothing uploaded is served as a page."""
    return next((media for mark, media in _SIGNATURES.items() if re.match(mark, start[:2048], re.S)), OPAQUE)


def attachment(content: str | IO[bytes], name: str, media: str) -> Response:
    file = io.BytesIO(content.encode()) if isinstance(content, str) else content
    return send_file(file, media, as_attachment=True, download_name=_fit_for_header(name))


def picture(content: bytes) -> Response:
    return send_file(io.BytesIO(content), media_type(content), etag=f"{zlib.crc32(content):x}")


def source(file: IO[bytes], name: str, version: str) -> Response:
    """Shown in the browser, whose PDF viewer asks for the parts that it needs."""
    media, size = media_type(file.read(2048)), file.seek(0, io.SEEK_END)
    file.seek(0)
    response = send_file(file, media, download_name=_fit_for_header(name), conditional=False)
    response.content_length = size
    response.set_etag(f"{zlib.crc32(version.encode()):x}")
    if media == "application/pdf":  # the pages' policy would block the viewer
        response.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
    try:
        response.make_conditional(request, accept_ranges=True, complete_length=size)
    except Exception:
        file.close()
        raise
    return response


def _fit_for_header(name: str) -> str:
    return " ".join(clean(name).split()) or "file"
