"""Tries each thing that figseek needs or can use, and says how to get what is missing."""

import os
import platform
import re
import shutil
import sqlite3
import subprocess
from collections.abc import Iterator
from contextlib import closing
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

import figseek
from figseek import Settings
from figseek.counting import counted

_REINSTALL = "in the checkout, run: pip install ."
_GET_TESSERACT = "apt install tesseract-ocr, or brew install tesseract"
_EXTRAS = {
    "synth": ("matplotlib", "figseek synth"),
    "cluster": ("distributed", "figseek index --scheduler"),
    "ocrmypdf": ("ocrmypdf", "the OCRmyPDF plugin"),
}
_TEST_WORD = "Harvest"


class Check(NamedTuple):
    name: str
    state: Literal["ok", "absent", "failed"]  # figseek works without what is absent
    detail: str
    remedy: str | None = None


def check_all(library: str, settings: Settings) -> Iterator[Check]:
    yield Check("figseek", "ok", f"{_version('figseek')} on Python {platform.python_version()}")
    yield _packages()
    yield _sqlite()
    yield _reader(settings)
    yield _tesseract(settings)
    for extra, (package, use) in _EXTRAS.items():
        if version := _version(package):
            yield Check(package, "ok", f"{version}, for {use}")
        else:
            yield Check(
                package, "absent", f"only for {use}", f'in the checkout, run: pip install ".[{extra}]"'
            )
    yield _library(library)


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def _packages() -> Check:
    needed = [re.split(r"[^\w.-]", line)[0] for line in metadata.requires("figseek") or [] if ";" not in line]
    if missing := [name for name in needed if not _version(name)]:
        return Check("packages", "failed", f"missing: {', '.join(missing)}", _REINSTALL)
    main = ", ".join(f"{name} {_version(name)}" for name in ("PyMuPDF", "RapidOCR", "spaCy"))
    return Check("packages", "ok", f"all {len(needed)} installed; {main}")


def _sqlite() -> Check:
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.execute("CREATE VIRTUAL TABLE trial USING fts5(words)")
    except sqlite3.Error:
        remedy = "use a Python whose SQLite has FTS5, such as the one from python.org"
        return Check("SQLite", "failed", f"{sqlite3.sqlite_version} lacks full-text search", remedy)
    return Check("SQLite", "ok", f"{sqlite3.sqlite_version} with full-text search")


def _reader(settings: Settings) -> Check:
    """Reads a picture in a worker, which loads the libraries and the models."""
    try:
        from PIL import Image, ImageDraw

        picture = Image.new("RGB", (320, 120), "white")
        ImageDraw.Draw(picture).text((60, 40), _TEST_WORD, "black", font_size=28)
        with TemporaryDirectory(prefix="figseek-") as folder:
            picture.save(path := Path(folder, "trial.png"))
            (figure,) = figseek.extract(path, settings=settings).figures
    except figseek.UsageError as error:
        return Check("reader", "failed", str(error))
    except (figseek.FigseekError, ImportError, OSError) as error:
        cause = str(getattr(error, "cause", error))
    else:
        if any(_TEST_WORD in text.text for text in figure.texts):
            return Check("reader", "ok", f"a worker read a test picture with {settings.ocr}")
        cause = " ".join(figure.warnings) or "the text of a test picture was misread"
    # RapidOCR may bring the OpenCV that wants a desktop's libraries.
    remedy = "apt install libgl1 libglib2.0-0" if re.search("libGL|libgthread", cause) else _REINSTALL
    return Check("reader", "failed", cause, remedy)


def _tesseract(settings: Settings) -> Check:
    if not (program := shutil.which("tesseract")):
        return Check("Tesseract", "absent", "RapidOCR reads scanned pages instead", _GET_TESSERACT)
    try:
        version, listing = (
            subprocess.run([program, flag], capture_output=True, text=True, timeout=60, check=True).stdout
            for flag in ("--version", "--list-langs")
        )
    except (OSError, subprocess.SubprocessError) as error:
        return Check("Tesseract", "failed", f"{program} does not run: {error}", _GET_TESSERACT)
    languages = [name for name in listing.splitlines()[1:] if name != "osd"]
    if missing := [name for name in settings.language.split("+") if name not in languages]:
        packages = " ".join(f"tesseract-ocr-{name.replace('_', '-')}" for name in missing)
        return Check("Tesseract", "failed", f"it lacks {', '.join(missing)}", f"apt install {packages}")
    number = version.removeprefix("tesseract ").partition("\n")[0]
    return Check("Tesseract", "ok", f"{number} with {', '.join(languages)}")


def _library(location: str) -> Check:
    if "://" not in location and not os.path.exists(location):
        return Check("library", "absent", f"none at {location} yet", "figseek index PATH makes it")
    try:
        with figseek.open_library(location, read_only=True) as library:
            counts = library.counts()
            held = f"{counted(counts.documents, 'document')}, {counted(counts.figures, 'figure')}"
            return Check("library", "ok", f"{library.location}: {held}")
    except (figseek.FigseekError, ImportError) as error:
        return Check("library", "failed", str(error))
