"""figseek index"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from figseek.counting import counted
from figseek_cli.options import (
    DEFAULT_LIBRARY,
    JobsOption,
    LanguageOption,
    LibraryOption,
    OcrModelsOption,
    OcrOption,
)
from figseek_cli.progress import progress_bar
from figseek_cli.terminal import tell

if TYPE_CHECKING:
    from figseek.indexing import Summary
    from figseek.library import Library


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files or folders.")],
    library: LibraryOption = DEFAULT_LIBRARY,
    jobs: JobsOption = None,
    force: Annotated[bool, typer.Option("--force", help="Read unchanged files again.")] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(envvar="FIGSEEK_SCHEDULER", metavar="ADDRESS", help="Read on this Dask cluster."),
    ] = None,
    enrich: Annotated[
        str | None,
        typer.Option(
            metavar="INDEX", help="Also add `figures` to the records of this Elasticsearch index (a URL)."
        ),
    ] = None,
    match: Annotated[
        str,
        typer.Option(
            metavar="KEY[=FIELD]", help="How --enrich finds a file's record: by doi, path, name or id."
        ),
    ] = "doi",
    ocr_engine: OcrOption = "rapidocr",
    ocr_models: OcrModelsOption = None,
    language: LanguageOption = "eng",
) -> None:
    """Read files into a library. Unchanged files are skipped, changed ones replaced."""
    from figseek.indexing import index
    from figseek.library import is_url, open_library
    from figseek.settings import Settings

    settings = Settings(ocr=ocr_engine, ocr_models=ocr_models, language=language)
    if enrich is not None:
        from figseek.enriching import on_same_server, open_site

        if is_url(library) and "/" not in enrich:  # a bare name is on the library's server
            enrich = on_same_server(library, enrich)
        open_site(enrich, match).close()  # a mistake shows now, not after the reading
    with open_library(library) as opened:
        with _progress() as progress:
            summary = index(
                paths,
                opened,
                settings=settings,
                jobs=jobs,
                force=force,
                scheduler=scheduler,
                progress=progress,
            )
        tell(_summed_up(summary))
        all_matched = enrich is None or _enrich(paths, opened, enrich, match)
    raise typer.Exit(0 if all_matched and not summary.refused else 1)


@contextmanager
def _progress() -> Iterator[Callable[["Summary"], None]]:
    """Tells of each refusal as it comes, above a bar where there is a terminal to show one."""
    told = 0
    with progress_bar("Indexing") as advance:

        def report(summary: "Summary") -> None:
            nonlocal told
            for refusal in summary.refused[told:]:
                tell(str(refusal))
            told = len(summary.refused)
            advance(summary.done, summary.files, f"files, {counted(summary.figures, 'figure')}")

        yield report


def _enrich(paths: list[str], library: "Library", site: str, match: str) -> bool:
    from figseek.enriching import enrich

    outcome = enrich(paths, library, site, match=match)
    for line in outcome.unmatched:
        tell(line)
    unmatched = f"; {counted(len(outcome.unmatched), 'file')} matched none" if outcome.unmatched else ""
    tell(f"Enriched {counted(outcome.records, 'record')}{unmatched}.")
    return not outcome.unmatched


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
