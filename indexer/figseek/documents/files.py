"""Finding and opening the files that a user names."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BufferedReader

from figseek import limits
from figseek.errors import UnreadableFile

AnyPath = str | os.PathLike[str]

ENDINGS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".gif", ".bmp", ".webp")


def find_files(paths: Iterable[AnyPath]) -> list[str]:
    """The named files, and the PDFs and images in the named folders at any depth, each once.

    Hidden entries of a folder are passed over. What is missing or cannot be listed stays in the result,
    so that reading it reports the cause.
    """
    seen: set[str] = set()
    return [file for path in paths for file in _walk(os.fspath(path), seen)]


def _walk(top: str, seen: set[str]) -> Iterator[str]:
    waiting = [top]
    while waiting:
        path = waiting.pop()
        real = os.path.realpath(path)
        if real in seen:
            continue
        seen.add(real)
        try:
            names = sorted(os.listdir(path), reverse=True)
        except OSError:
            yield path
            continue
        children = (os.path.join(path, name) for name in names if not name.startswith("."))
        waiting += [child for child in children if child.lower().endswith(ENDINGS) or os.path.isdir(child)]


def shown_path(path: AnyPath) -> str:
    """The path as valid Unicode, fit for JSON and databases: an undecodable byte becomes `\\xe9`."""
    return os.fsencode(path).decode("utf-8", "backslashreplace")


@contextmanager
def open_file(path: AnyPath) -> Iterator[BufferedReader]:
    """Opens a regular file of an acceptable size, or raises UnreadableFile."""
    try:
        if cause := _objection(path):
            raise UnreadableFile(shown_path(path), cause)
        with open(path, "rb") as file:
            yield file
    except OSError as error:
        raise UnreadableFile(shown_path(path), (error.strerror or str(error)).lower()) from error


def _objection(path: AnyPath) -> str | None:
    status = os.stat(path)
    if stat.S_ISDIR(status.st_mode):
        os.listdir(path)  # raises the better cause for a folder that may not be listed
        return "a folder, not a file"
    if not stat.S_ISREG(status.st_mode):
        return "not a regular file"
    if status.st_size == 0:
        return "the file is empty"
    if status.st_size > limits.MAX_FILE_BYTES:
        return f"the file is larger than the limit of {limits.MAX_FILE_BYTES / 1024**3:g} GiB"
    return None
