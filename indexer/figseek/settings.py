"""The choices that a user makes about reading."""

from dataclasses import dataclass
from typing import Literal

from figseek.errors import UsageError


@dataclass(frozen=True, kw_only=True)
class Settings:
    ocr: Literal["rapidocr", "tesseract"] = "rapidocr"  # reads the text inside raster figures
    ocr_models: str | None = None  # a folder with other RapidOCR models than those in its wheel
    language: str = "eng"  # Tesseract's languages for scanned pages, such as "eng+deu"

    def __post_init__(self) -> None:
        if self.ocr not in ("rapidocr", "tesseract"):
            raise UsageError(f"the OCR engine is 'rapidocr' or 'tesseract', not {self.ocr!r}")
