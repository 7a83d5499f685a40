"""Reads a labelled folder's files, or takes their readings from a file, and scores each record."""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from figseek.batch import read_documents
from figseek.errors import UnreadableFile
from figseek.model import Document, Extraction
from figseek.settings import Settings
from figseek.truth.evaluate.case import Answerer, Case, score_reading
from figseek.truth.evaluate.records import Record, read_lines


@dataclass(frozen=True, kw_only=True)
class Examiner:
    settings: Settings
    refused: Callable[[UnreadableFile], None]  # told of each file that cannot be read, which scores 0
    answerer: Answerer | None = None
    jobs: int | None = None
    pictures: bool = False

    def read(self, folder: Path, records: list[Record]) -> Iterator[Case]:
        files = by_file(records)
        paths = (folder / file for file in files)
        with closing(read_documents(paths, self.settings, jobs=self.jobs, pictures=self.pictures)) as results:
            for its_records, result in zip(files.values(), results, strict=True):
                yield from self._score(its_records, result)

    def mark(self, results: Path, records: list[Record]) -> Iterator[Case]:
        """Scores the documents of a JSON Lines file. Each belongs to the file that its `source` ends in."""
        files = {PureWindowsPath(file).parts: group for file, group in by_file(records).items()}
        for document in read_lines(results, Document):
            parts = PureWindowsPath(document.source).parts  # splits at either slash
            if file := next((parts[i:] for i in range(len(parts)) if parts[i:] in files), None):
                yield from self._score(files.pop(file), Extraction(document=document))
        for group in files.values():
            yield from self._score(group, UnreadableFile(group[0].file, f"{results} has no document of it"))

    def _score(self, records: list[Record], result: Extraction | UnreadableFile) -> Iterator[Case]:
        if isinstance(result, UnreadableFile):
            self.refused(result)
        for record in records:
            yield score_reading(record, result if isinstance(result, Extraction) else None, self.answerer)


def by_file(records: list[Record]) -> dict[str, list[Record]]:
    files: dict[str, list[Record]] = {}
    for record in records:
        files.setdefault(record.file, []).append(record)
    return files
