"""Options that several commands share."""

from typing import Annotated, Literal

import typer

DEFAULT_LIBRARY = "figseek-library"

LibraryOption = Annotated[
    str,
    typer.Option(
        "--library",
        envvar="FIGSEEK_LIBRARY",
        metavar="DIR|URL",
        help="A folder for SQLite, or an http(s) URL for Elasticsearch.",
    ),
]
JobsOption = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", envvar="FIGSEEK_JOBS", min=1, help="Worker processes; one per core if unset."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, one record a line.")]
OcrOption = Annotated[
    Literal["rapidocr", "tesseract"],
    typer.Option("--ocr-engine", envvar="FIGSEEK_OCR_ENGINE", help="Reads the text inside raster figures."),
]
OcrModelsOption = Annotated[
    str | None,
    typer.Option(
        "--ocr-models", envvar="FIGSEEK_OCR_MODELS", metavar="DIR", help="A folder of other RapidOCR models."
    ),
]
LanguageOption = Annotated[
    str,
    typer.Option("--language", envvar="FIGSEEK_LANGUAGE", help="Languages of scanned pages, as in eng+deu."),
]
