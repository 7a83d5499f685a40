"""figseek extract"""

from typing import Annotated

import typer

from figseek_cli.options import JobsOption, LanguageOption, OcrModelsOption, OcrOption
from figseek_cli.terminal import tell


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files or folders.")],
    format: Annotated[str, typer.Option(help="What to print.")] = "jsonl",
    jobs: JobsOption = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Print the figures and chart data of files, and store nothing."""
    from figseek.documents.files import find_files

    from figseek.batch import read_documents
    from figseek.errors import UnreadableFile
    from figseek.settings import Settings

    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    refused = 0
    for result in read_documents(find_files(paths), settings, jobs=jobs):
        if isinstance(result, UnreadableFile):
            tell(str(result))
            refused += 1
        else:
            print(result.document.model_dump_json(), flush=True)
    raise typer.Exit(1 if refused else 0)
