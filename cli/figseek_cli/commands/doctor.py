"""figseek doctor"""

import json

import typer

from figseek_cli.options import (
    DEFAULT_LIBRARY,
    JsonOption,
    LanguageOption,
    LibraryOption,
    OcrModelsOption,
    OcrOption,
)
from figseek_cli.terminal import show


def command(
    library: LibraryOption = DEFAULT_LIBRARY,
    as_json: JsonOption = False,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Say what is installed, what is missing and how to get it."""
    from figseek import Settings
    from figseek_cli.checkup import check_all

    failed = False
    for check in check_all(library, Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)):
        failed |= check.state == "failed"
        if as_json:
            print(json.dumps(check._asdict()))
            continue
        show(f"{check.state:8}{check.name:13}{check.detail}")
        if check.remedy:
            show(f"{'':21}-> {check.remedy}")
    raise typer.Exit(1 if failed else 0)
