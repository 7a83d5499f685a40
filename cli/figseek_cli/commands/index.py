"""figseek index"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from figseek_cli.counting import counted
from figseek_cli.options import (
    DEFAULT_LIBRARY,
    JobsOption,
    LanguageOption,
    LibraryOption,
    OcrModelsOption,
    OcrOption,
)
from figseek_cli.terminal import tell

if TYPE_CHECKING:
    from figseek.indexing import Summary


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files or folders.")],
    library: LibraryOption = DEFAULT_LIBRARY,
    jobs: JobsOption = None,
    force: Annotated[bool, typer.Option("--force", help="Read unchanged files again.")] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(envvar="FIGSEEK_SCHEDULER", metavar="ADDRESS", help="Read on this Dask cluster."),
    ] = None,
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Read files into a library. Unchanged files are skipped, changed ones replaced."""
    from figseek.indexing import index
    from figseek.library import open_library
    from figseek.settings import Settings

    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    with open_library(library) as opened, _progress() as progress:
        summary = index(
            paths, opened, settings=settings, jobs=jobs, force=force, scheduler=scheduler, progress=progress
        )
    tell(_summed_up(summary))
    raise typer.Exit(1 if summary.refused else 0)


@contextmanager
def _progress() -> Iterator[Callable[["Summary"], None]]:
    """Tells of each refusal as it comes, above a bar where there is a terminal to show one."""
    told = 0
    with _bar() as advance:

        def report(summary: "Summary") -> None:
            nonlocal told
            for refusal in summary.refused[told:]:
                tell(str(refusal))
            told = len(summary.refused)
            advance(summary)

        yield report


@contextmanager
def _bar() -> Iterator[Callable[["Summary"], None]]:
    if not sys.stderr.isatty():
        yield lambda summary: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("Indexing", BarColumn(), MofNCompleteColumn(), "{task.description}", TimeRemainingColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("files", total=None)
        yield lambda summary: bar.update(
            task, total=summary.files, completed=summary.done, description=f"files, {summary.figures} figures"
        )


def _summed_up(summary: "Summary") -> str:
    if not summary.files:
        return "Found no PDF or image to index."
    parts = [f"Indexed {counted(summary.added, 'file')}"]
    if summary.added:
        parts[0] += f": {counted(summary.figures, 'figure')} found, {counted(summary.charts, 'chart')} read"
    if summary.charts:
        parts[0] += f" ({summary.trusted_charts} reliably)"
    if summary.unchanged:
        parts.append(f"{counted(summary.unchanged, 'file')} already in the library")
    if summary.refused:
        parts.append(f"{counted(len(summary.refused), 'file')} refused")
    return "; ".join(parts) + "."
