"""Reads many files on all cores."""

import os
from collections.abc import Generator, Iterable
from functools import partial

from figseek.batch.pool import map_files
from figseek.errors import UnreadableFile
from figseek.model import Extraction
from figseek.settings import Settings

__all__ = ["read_documents"]


def read_documents(
    paths: Iterable[str | os.PathLike[str] | UnreadableFile],
    settings: Settings,
    *,
    jobs: int | None = None,
    pictures: bool = False,
    ordered: bool = True,
) -> Generator[Extraction | UnreadableFile, None, None]:
    """One result for each file, as `find_files` lists them. Closing the iterator ends the workers.

    With `ordered=False` results come as they are ready, and a long file holds up no others.
    """
    files = (path if isinstance(path, UnreadableFile) else os.fspath(path) for path in paths)
    return map_files(
        partial(read_file, settings=settings, pictures=pictures), files, jobs=jobs, ordered=ordered
    )


def read_file(path: str, *, settings: Settings, pictures: bool) -> Extraction:
    from figseek.pipeline import read_document  # slow, and only workers need it

    return read_document(path, settings, pictures=pictures)
