"""Reads files and stores nothing."""

import os
from collections.abc import Generator, Iterable

from figseek.batch import read_documents
from figseek.documents.files import AnyPath, find_files
from figseek.errors import UnreadableFile
from figseek.model import Document, Extraction
from figseek.settings import Settings


def extract(path: AnyPath, *, settings: Settings | None = None) -> Document:
    """Reads one PDF or image, in a worker process. Raises UnreadableFile."""
    (result,) = read_documents([path], settings or Settings(), jobs=1)
    if isinstance(result, UnreadableFile):
        raise result
    return result.document


def extract_all(
    paths: AnyPath | Iterable[AnyPath],
    *,
    settings: Settings | None = None,
    jobs: int | None = None,
    pictures: bool = False,
) -> Generator[Extraction | UnreadableFile, None, None]:
    """Reads files and folders on all cores, and yields a result or a refusal for each file, in order.

    Closing the generator ends the workers.
    """
    files = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    return read_documents(files, settings or Settings(), jobs=jobs, pictures=pictures)
