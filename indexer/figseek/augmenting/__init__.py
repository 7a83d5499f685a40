"""Writes a document out again with the text and data of its charts."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from figseek.batch.pool import run_on_file
from figseek.documents.files import AnyPath, shown_path
from figseek.errors import FigseekError, UsageError
from figseek.model import Document
from figseek.settings import Settings

_ENDINGS = (".pdf", ".txt", ".md", ".html", ".htm", ".hocr")
_OCR_ENDINGS = (".xml", ".alto", ".xhtml")


def augment(
    source: AnyPath, target: AnyPath, *, ocr: AnyPath | None = None, settings: Settings | None = None
) -> Document:
    """Writes `target`, in the format that its ending names, whole or not at all. Returns what was read.

    `ocr` is an hOCR or ALTO file for the pages of `source`.
    """
    ending = Path(target).suffix.lower()
    if ending not in _ENDINGS + (_OCR_ENDINGS if ocr else ()):
        choice = ".pdf, .txt, .md, .html or .hocr, or in .xml to extend an ALTO file given with --ocr"
        raise UsageError(f"{shown_path(target)}: the output must end in {choice}")
    if any(_is_same(target, given) for given in (source, ocr) if given):
        raise UsageError(f"{shown_path(target)}: the output would replace an input; choose another name")
    with _whole_or_nothing(target, ending) as draft:
        job = partial(
            _write, target=draft, ocr=os.fspath(ocr) if ocr else None, settings=settings or Settings()
        )
        return run_on_file(job, os.fspath(source))


def _is_same(one: AnyPath, other: AnyPath) -> bool:
    with suppress(OSError):
        return os.path.samefile(one, other)
    return False


@contextmanager
def _whole_or_nothing(target: AnyPath, ending: str) -> Iterator[Path]:
    final = Path(os.path.realpath(target))
    if final.exists() and not final.is_file():
        raise UsageError(f"{shown_path(target)}: it exists and is not a file")
    try:
        with TemporaryDirectory(prefix=".figseek-", dir=final.parent) as folder:
            draft = Path(folder, f"draft{ending}")
            yield draft
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if final.exists():
                shutil.copymode(final, draft)
            draft.replace(final)
    except (OSError, _WriteFailure) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise FigseekError(f"{shown_path(target)}: it cannot be written: {cause.lower()}") from error


class _WriteFailure(FigseekError):
    """An OSError, in a form that a worker hands on to its parent."""


def _write(source: str, *, target: Path, ocr: str | None, settings: Settings) -> Document:
    from figseek.augmenting.writing import write_augmented  # slow, and only the worker needs it

    try:
        return write_augmented(source, target, ocr, settings)
    except OSError as error:
        raise _WriteFailure(error.strerror or str(error)) from error
