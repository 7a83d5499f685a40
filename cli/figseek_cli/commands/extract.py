"""figseek extract"""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated, Literal

import typer

from figseek_cli.options import JobsOption, LanguageOption, OcrModelsOption, OcrOption
from figseek_cli.terminal import tell


def _emit(text: str) -> None:
    """UTF-8 whatever the locale, and at once, so that a pipe sees each document when it is read."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files or folders.")],
    format: Annotated[
        Literal["jsonl", "csv", "xml", "text", "bulk"],
        typer.Option(help="jsonl: a document a line. csv: a point a row. bulk: for Elasticsearch's _bulk."),
    ] = "jsonl",
    overlay: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also save each figure there, with what was read drawn over it."),
    ] = None,
    jobs: JobsOption = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Print the figures and chart data of files, and store nothing."""
    from figseek import Settings, UnreadableFile, extract_all
    from figseek.export.overlay.folder import OverlayFolder
    from figseek.export.streams import STREAMS

    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    stream = STREAMS[format]
    overlays = OverlayFolder(overlay) if overlay else None
    read = refused = 0
    _emit(stream.opening)
    with closing(extract_all(paths, settings=settings, jobs=jobs, pictures=bool(overlay))) as results:
        for result in results:
            if isinstance(result, UnreadableFile):
                tell(str(result))
                refused += 1
                continue
            read += 1
            _emit(stream.write(result.document))
            for warning in result.document.warnings:
                tell(f"{result.document.source}: {warning}")
            if overlays:
                overlays.save(result)
    _emit(stream.closing)
    if not read and not refused:
        tell("No PDF or image files were found.")
    raise typer.Exit(1 if refused else 0)
