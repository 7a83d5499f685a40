"""What a file holds, told by its first bytes and not by its name."""

import re
from typing import Literal

from figseek.documents.files import AnyPath, open_file, shown_path
from figseek.errors import UnreadableFile

_IMAGE = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|BM.{4}\0\0\0\0|RIFF.{4}WEBP", re.S)
_OTHERS = {
    rb"(?is).*<(?:!doctype html|html|body)": "an HTML page",
    rb"(?is).*<svg": "an SVG drawing",
    rb"PK\x03\x04": "a ZIP archive or an office document",
    rb"\xd0\xcf\x11\xe0": "an office document",
    rb"\x1f\x8b": "a gzip archive",
    rb"%!PS": "PostScript",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb"[^\0-\x08\x0e-\x1f]*\Z": "plain text",
}


def file_format(path: AnyPath) -> Literal["pdf", "image"]:
    with open_file(path) as file:
        start = file.read(2048)
    if _IMAGE.match(start):
        return "image"
    if b"%PDF-" in start and not start.startswith(b"PK"):  # readers allow some bytes before the header
        return "pdf"
    content = next((f", but {name}" for pattern, name in _OTHERS.items() if re.match(pattern, start)), "")
    raise UnreadableFile(shown_path(path), f"not a PDF or a PNG, JPEG, TIFF, GIF, BMP or WebP image{content}")
