"""OCR engines behind one interface."""

import shutil
from collections.abc import Sequence
from functools import lru_cache

from figseek.ocr.engine import Area, Engine, Letter, Line, Word, certainty, spelling
from figseek.picture import Pixels
from figseek.settings import Settings

__all__ = [
    "Area",
    "Engine",
    "Letter",
    "Line",
    "Word",
    "figure_engine",
    "page_engine",
    "read_lines",
    "read_page",
]


def figure_engine(settings: Settings) -> Engine:
    """The engine for the text inside figures."""
    return _engine(settings.ocr, settings)


def page_engine(settings: Settings) -> Engine:
    """The engine for scanned pages: Tesseract, which knows languages and columns, where it is installed."""
    return _engine("tesseract" if shutil.which("tesseract") else settings.ocr, settings)


def read_page(pixels: Pixels, settings: Settings, *, dpi: float = 300) -> list[Line]:
    """The lines of an upright page, given in RGB or grey."""
    return page_engine(settings).read_page(pixels, dpi)


def read_lines(crops: Sequence[Pixels], settings: Settings) -> list[tuple[str, float]]:
    """The text and confidence of each picture of one level line."""
    return [(spelling(line), certainty(line)) for line in figure_engine(settings).read_strips(crops)]


@lru_cache(maxsize=4)
def _engine(name: str, settings: Settings) -> Engine:
    if name == "tesseract":
        from figseek.ocr.tesseract import Tesseract

        return Tesseract(settings.language)
    from figseek.ocr.rapid import RapidOcr

    return RapidOcr(settings.ocr_models)
