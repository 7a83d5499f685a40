"""Brings a library up to date with files: reads what is new or changed, and skips the rest."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from figseek.documents.files import ENDINGS, AnyPath, find_files, shown_path
from figseek.documents.identity import document_id
from figseek.errors import UnreadableFile
from figseek.library import Library, Paper, sources
from figseek.library.interface import store_of
from figseek.library.store import Source, Store
from figseek.settings import Settings

if TYPE_CHECKING:
    from figseek.model import Document, Extraction

CHECKED_AT_ONCE = 200  # files that are looked up in the library together


@dataclass
class Summary:
    """How a run stands. `figures` and the chart counts are those of the files read in this run."""

    files: int = 0
    added: int = 0
    unchanged: int = 0  # or copies of other files
    refused: list[UnreadableFile] = field(default_factory=list)
    figures: int = 0
    charts: int = 0
    trusted_charts: int = 0

    @property
    def done(self) -> int:
        return self.added + self.unchanged + len(self.refused)


def _count(summary: Summary, document: "Document") -> None:
    from figseek.model import TRUSTED

    charts = [chart for figure in document.figures for chart in figure.charts if chart.series]
    summary.added += 1
    summary.figures += len(document.figures)
    summary.charts += len(charts)
    summary.trusted_charts += sum(chart.confidence >= TRUSTED for chart in charts)


Progress = Callable[[Summary], None]


def index(
    paths: AnyPath | Iterable[AnyPath],
    library: Library,
    *,
    settings: Settings | None = None,
    jobs: int | None = None,
    force: bool = False,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Summary:
    """Indexes files and folders in worker processes, or on the Dask cluster at `scheduler`.

    `force` reads unchanged files again. `progress` is called at the start and after each file; an
    exception from it ends the run, and what was indexed until then stays.
    """
    store = store_of(library, writing=True)
    files = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    run = _Run(store, Summary(files=len(files)), force, progress or (lambda summary: None))
    run.progress(run.summary)
    with store.patient():
        while files:
            with closing(_read_files(run.unread(files), settings, jobs, scheduler)) as results:
                for result in results:
                    run.finish(result)
            files, run.namesakes = run.namesakes, []
    store.compact(run.summary.added)
    return run.summary


def index_upload(name: str, content: bytes, library: Library, *, settings: Settings | None = None) -> Paper:
    """Indexes a file that is on no disk, and keeps it in the library. Raises UnreadableFile."""
    store_of(library, writing=True)
    extraction = read_content(name, content, settings or Settings())
    library.add(extraction, content=content)
    return library.paper(extraction.document.id)


def _read_alone(path: str, settings: Settings) -> "Extraction | UnreadableFile":
    from figseek.batch import read_documents

    (result,) = read_documents([path], settings, jobs=1, pictures=True)
    return result


def read_content(
    name: str,
    content: bytes,
    settings: Settings,
    *,
    read: Callable[[str, Settings], "Extraction | UnreadableFile"] = _read_alone,
) -> "Extraction":
    """Reads in a worker process, like any file, so that a hang or a crash costs only this one."""
    with TemporaryDirectory(prefix="figseek-") as folder:
        path = Path(folder, "file" + next((end for end in ENDINGS if name.lower().endswith(end)), ""))
        path.write_bytes(content)
        result = read(str(path), settings)
    if isinstance(result, UnreadableFile):
        raise UnreadableFile(name, result.cause)
    result.document.source = name
    return result


def _read_files(
    files: Iterator[str], settings: Settings | None, jobs: int | None, scheduler: str | None
) -> Generator["Extraction | UnreadableFile", None, None]:
    """Starts no worker, and imports no reader, where there is nothing to read."""
    if (first := next(files, None)) is None:
        return
    files, settings = chain([first], files), settings or Settings()
    if scheduler:
        from figseek.cluster import read_on_cluster

        yield from read_on_cluster(files, settings, scheduler)
    else:
        from figseek.batch import read_documents

        yield from read_documents(files, settings, jobs=jobs, pictures=True, ordered=False)


class _File(NamedTuple):
    shown: str
    source: Source


class _Run:
    def __init__(self, store: Store, summary: Summary, force: bool, progress: Progress) -> None:
        self.store, self.summary, self.force, self.progress = store, summary, force, progress
        self.reading: dict[str, _File] = {}  # by the path as shown
        self.copies: dict[str, list[_File]] = {}  # that wait for the reading of the same content
        self.namesakes: list[str] = []  # that wait for a file whose path is shown like theirs
        self.forced: set[str] = set()

    def unread(self, files: list[str]) -> Iterator[str]:
        for start in range(0, len(files), CHECKED_AT_ONCE):
            uris = {path: sources.uri_of(path) for path in files[start : start + CHECKED_AT_ONCE]}
            known = self.store.sources(list(uris.values()))
            held = {} if self.force else self.store.papers([source.document for source in known.values()])
            for path, uri in uris.items():
                before = known.get(uri)
                try:
                    file = _File(shown_path(path), _identify(path, uri, before))
                except UnreadableFile as refusal:
                    self._refuse(refusal)
                    continue
                if file.source == before and before.document in held:
                    self._skip()
                elif file.shown in self.reading:
                    self.namesakes.append(path)
                elif self._needs_reading(file):
                    yield path

    def _needs_reading(self, file: _File) -> bool:
        id = file.source.document
        if id in self.copies:
            self.copies[id].append(file)
            return False
        if (not self.force or id in self.forced) and self._link(file):
            return False
        self.reading[file.shown], self.copies[id] = file, []
        return True

    def _link(self, file: _File) -> bool:
        """False where the library lacks the file's content."""
        with self.store.writing():
            if not self.store.papers([file.source.document]):
                return False
            sources.link(self.store, file.source, file.shown)
        self._skip()
        return True

    def finish(self, result: "Extraction | UnreadableFile") -> None:
        from figseek.library import writing

        file = self.reading.pop(
            shown_path(result.path) if isinstance(result, UnreadableFile) else result.document.source
        )
        copies = self.copies.pop(file.source.document)
        if isinstance(result, UnreadableFile):
            for each in (file, *copies):
                self._refuse(UnreadableFile(each.shown, result.cause))
            return
        writing.add(self.store, result, file.source._replace(document=result.document.id), None)
        if self.force:
            self.forced.add(result.document.id)
        _count(self.summary, result.document)
        self.progress(self.summary)
        for copy in copies:
            if not self._link(copy):
                self._refuse(UnreadableFile(copy.shown, f"its twin {file.shown} changed while it was read"))

    def _skip(self) -> None:
        self.summary.unchanged += 1
        self.progress(self.summary)

    def _refuse(self, refusal: UnreadableFile) -> None:
        self.summary.refused.append(refusal)
        self.progress(self.summary)


def _identify(path: str, uri: str, before: Source | None) -> Source:
    """The stamp is taken before the content, so that a change in between shows at the next run."""
    stamp = ""
    with suppress(OSError):  # `document_id` words the cause
        stamp = sources.stamp_of(path)
    return before if before and stamp and before.stamp == stamp else Source(uri, document_id(path), stamp)
