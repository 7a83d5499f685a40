"""A plugin for OCRmyPDF: `ocrmypdf --plugin figseek.ocrmypdf in.pdf out.pdf`.

It wraps the OCR engine, and adds each figure's words and description to what that engine makes of a page.
"""

import logging
from collections.abc import Generator
from functools import partial
from pathlib import Path
from typing import Any

from ocrmypdf import BadArgsError, OcrEngine, hookimpl

from figseek.batch.pool import run_on_file
from figseek.errors import FigseekError
from figseek.settings import Settings

__all__: list[str] = []

_log = logging.getLogger("ocrmypdf.figseek")


class _EngineWithFigures:
    def __init__(self, engine: OcrEngine) -> None:
        self._engine = engine

    def __getattr__(self, name: str) -> Any:
        return getattr(self._engine, name)

    def __str__(self) -> str:
        return f"{self._engine} with figseek"

    def creator_tag(self, options: Any) -> str:
        return f"{self._engine.creator_tag(options)} + figseek"

    def supports_generate_ocr(self) -> bool:
        return False  # so that every engine's words come as hOCR

    def generate_hocr(self, input_file: Path, output_hocr: Path, output_text: Path, options: Any) -> None:
        self._engine.generate_hocr(input_file, output_hocr, output_text, options)
        if not output_hocr.stat().st_size:  # the engine gave the page up
            return
        try:
            extended = run_on_file(partial(_extend, hocr=output_hocr), str(input_file))
        except FigseekError as error:
            _log.warning("figseek added nothing to this page: %s", getattr(error, "cause", error))
            return
        if extended:
            output_hocr.write_bytes(extended[0])
            output_text.write_text(extended[1], encoding="utf-8")


def _extend(image: str, *, hocr: Path) -> tuple[bytes, str] | None:
    """The hOCR and the text of a page with figures. Runs in a worker: OCRmyPDF calls from many threads."""
    from figseek.augmenting.ocr_file import OcrFile
    from figseek.augmenting.transcribing import transcribe

    file = OcrFile.read(hocr)
    transcript = transcribe(image, Settings(), ocr=file)
    if not transcript.document.figures:
        return None
    file.add_figures(transcript)
    return file.to_bytes(), file.pages[0].text()


@hookimpl
def check_options(options: Any) -> None:
    """The sandwich renderer takes a finished PDF from the engine, and keeps only one font of it."""
    if options.pdf_renderer == "sandwich":
        raise BadArgsError(
            "The figseek plugin needs the default renderer: leave out --pdf-renderer sandwich."
        )


@hookimpl(wrapper=True)
def get_ocr_engine() -> Generator[None, OcrEngine | None, _EngineWithFigures | None]:
    engine = yield
    return _EngineWithFigures(engine) if engine else None
