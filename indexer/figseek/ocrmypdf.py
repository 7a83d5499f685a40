"""A plugin for OCRmyPDF: `ocrmypdf --plugin figseek.ocrmypdf in.pdf out.pdf`.

It wraps the OCR engine, and adds each figure's words and description to what that engine makes of a page.
"""

import logging
import shutil
from collections.abc import Generator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ocrmypdf import OcrEngine, hookimpl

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
        _add_figures(input_file, output_hocr, output_hocr, output_text)

    def generate_pdf(self, input_file: Path, output_pdf: Path, output_text: Path, options: Any) -> None:
        self._engine.generate_pdf(input_file, output_pdf, output_text, options)
        if output_pdf.stat().st_size:
            hocr = output_pdf.with_name(f"{output_pdf.stem}_figseek.hocr")
            self._engine.generate_hocr(input_file, hocr, hocr.with_suffix(".txt"), options)
            _add_figures(input_file, hocr, output_pdf, output_text)


def _add_figures(image: Path, hocr: Path, layer: Path, sidecar: Path) -> None:
    """A page whose figures cannot be read keeps its plain OCR."""
    if not hocr.stat().st_size:  # the engine gave the page up
        return
    with TemporaryDirectory(dir=layer.parent) as folder:
        draft = Path(shutil.copy(layer, folder))
        try:
            text = run_on_file(partial(_extend, hocr=hocr, layer=draft), str(image))
        except FigseekError as error:
            _log.warning("figseek added nothing to this page: %s", getattr(error, "cause", error))
            return
        if text:
            draft.replace(layer)
            sidecar.write_text(text, encoding="utf-8")


def _extend(image: str, *, hocr: Path, layer: Path) -> str | None:
    """Runs in a worker, as OCRmyPDF calls from many threads. Returns the page's text if it has figures."""
    from figseek.augmenting.ocr_file import OcrFile
    from figseek.augmenting.pdf import add_figure_text
    from figseek.augmenting.transcribing import transcribe
    from figseek.pdf.write import extend_pdf

    file = OcrFile.read(hocr)
    transcript = transcribe(image, Settings(), ocr=file)
    if not transcript.document.figures:
        return None
    file.add_figures(transcript)
    if layer.suffix == ".pdf":
        with extend_pdf(layer, layer) as writer:
            add_figure_text(writer, transcript.sheets[0])
    else:
        layer.write_bytes(file.to_bytes())
    return file.pages[0].text()


@hookimpl(wrapper=True)
def get_ocr_engine() -> Generator[None, OcrEngine | None, _EngineWithFigures | None]:
    engine = yield
    return _EngineWithFigures(engine) if engine else None
