"""figseek ask"""

from contextlib import ExitStack
from functools import cache
from typing import TYPE_CHECKING, Annotated

import typer

from figseek.errors import UsageError
from figseek_cli.options import (
    DEFAULT_LIBRARY,
    JsonOption,
    LanguageOption,
    LibraryOption,
    OcrModelsOption,
    OcrOption,
)
from figseek_cli.terminal import show, tell

if TYPE_CHECKING:
    from figseek.library import Library
    from figseek.model import Chart, Document
    from figseek.settings import Settings
    from figseek_qa import Answer, Evidence


def command(
    question: Annotated[
        list[str] | None, typer.Argument(metavar="QUESTION", help="In English, or in the query language.")
    ] = None,
    figure: Annotated[str | None, typer.Option(metavar="ID", help="Ask this figure and its paper.")] = None,
    file: Annotated[
        str | None, typer.Option(metavar="PATH", help="Ask this PDF or image, and store nothing.")
    ] = None,
    batch: Annotated[
        str | None,
        typer.Option(metavar="FILE", help='Answer one JSON question a line, in JSON; "-" is standard input.'),
    ] = None,
    library: LibraryOption = DEFAULT_LIBRARY,
    as_json: JsonOption = False,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Answer a question from a figure, a file or the whole library."""
    from figseek.library import open_library
    from figseek.settings import Settings
    from figseek_qa import ask
    from figseek_qa.asking import checked_question
    from figseek_qa.batch import answer_lines

    if bool(question) == (batch is not None):
        raise UsageError("give either a question or --batch")
    text = checked_question(" ".join(question)) if question else ""
    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    document = None if file is None else _read(file, settings)
    with ExitStack() as stack:

        @cache
        def opened() -> "Library":
            return stack.enter_context(open_library(library, read_only=True))

        def answer(asked: str, own_figure: str | None = None, chart: "Chart | None" = None) -> "Answer":
            if chart or document:
                return ask(asked, chart=chart, document=document, figure=own_figure or figure)
            return ask(asked, library=opened(), figure=own_figure or figure)

        if batch is None:
            (_print_json if as_json else _show)(answer(text))
            return
        failed = False
        for result, fault in answer_lines(batch, answer):
            _print_json(result)
            if fault:
                tell(fault)
                failed = True
        raise typer.Exit(int(failed))


def _read(path: str, settings: "Settings") -> "Document":
    from figseek import extract

    document = extract(path, settings=settings)
    for warning in document.warnings:
        tell(f"{document.source}: {warning}")
    return document


def _print_json(answer: "Answer") -> None:
    print(answer.model_dump_json(ensure_ascii=True), flush=True)


def _show(answer: "Answer") -> None:
    if answer.answer is not None and answer.query is None and answer.answer != answer.text:
        show(" ".join(filter(None, [str(answer.answer), answer.unit])))
        show(f"  “{answer.text}”")
    else:
        show(answer.text)
    for evidence in answer.evidence:
        show(f"  {'nearest' if answer.answer is None else 'source'}: {_source(evidence)}")
    if answer.query:
        show(f"  query: {answer.query}")
    for warning in answer.warnings:
        if warning not in answer.text:
            show(f"  note: {warning}")
    for other in answer.alternatives:
        show(f"  also: {other.text} ({_source(other.evidence[0])})")
    for suggestion in answer.suggestions:
        show(f"  try: {suggestion}")


def _source(evidence: "Evidence") -> str:
    parts = [
        evidence.source,
        evidence.figure_number and f"figure {evidence.figure_number}",
        evidence.panel and f"panel {evidence.panel}",
        evidence.page and f"page {evidence.page}",
        evidence.figure_id and f"id {evidence.figure_id}",
    ]
    return ", ".join(str(part) for part in parts if part).replace("\n", " ")
