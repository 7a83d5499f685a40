"""Ids come from a file's content, so they survive renaming and moving."""

import hashlib

from figseek.documents.files import AnyPath, open_file

ID_LENGTH = 16  # hexadecimal digits: among ten million documents, one chance in 400,000 of a clash


def document_id(path: AnyPath) -> str:
    """Raises UnreadableFile for a file that is missing, empty or too large."""
    with open_file(path) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:ID_LENGTH]


def figure_id(document: str, page: int, rank: int) -> str:
    """`rank` counts the figures of the page from 1."""
    return f"{document}-{page}-{rank}"
