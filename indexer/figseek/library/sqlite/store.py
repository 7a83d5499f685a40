"""The store of a library in a folder."""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, suppress
from typing import Any

from figseek.errors import LibraryError
from figseek.library import codec
from figseek.library.results import Counts, Paper
from figseek.library.spelling import MOST_CANDIDATES, Probe
from figseek.library.sqlite import ranking, rows
from figseek.library.sqlite.conditions import in_list, quoted
from figseek.library.sqlite.database import Database
from figseek.library.store import Entry, Found, PaperEntry, Record, Source, Store, StoredRevision, Vocabulary
from figseek.library.tree import Node

PAGE = 1000  # rows read in one transaction while walking a table
COMPACTED_FROM = 0.1  # of the library, written in one run; so compacting costs in proportion to writing
MERGED_AT_ONCE = 2000  # pages in one transaction, which other writers wait for


class SqliteStore(Store):
    models = ("bm25",)

    def __init__(self, folder: str, *, read_only: bool, create: bool) -> None:
        self.location = folder
        self._database = Database(folder, read_only=read_only, create=create)
        self.identity = os.path.realpath(folder)

    def _select(self, sql: str, *arguments: object) -> list[Any]:
        with self._database.transaction() as db:
            return db.execute(sql, arguments).fetchall()

    def _among(self, sql: str, ids: Sequence[str]) -> list[Any]:
        return self._select(sql.replace("IN ?", in_list("?")), codec.to_json(list(ids))) if ids else []

    def close(self) -> None:
        self._database.close()

    def reading(self) -> AbstractContextManager[object]:
        return self._database.transaction()

    def writing(self) -> AbstractContextManager[object]:
        return self._database.transaction(write=True)

    def write(self, records: Sequence[Record]) -> None:
        with self._database.transaction(write=True) as db:
            for record in records:
                rows.write_record(db, record)

    def compact(self, written: int) -> None:
        if not written or written < COMPACTED_FROM * self.counts().documents:
            return
        with suppress(LibraryError):  # on a full disk, say; every document is stored all the same
            for table in ("spellings", "figure_words", "paper_words"):
                pages = -MERGED_AT_ONCE  # FTS5's sign to start merging all segments
                while self._merge(table, pages):
                    pages = MERGED_AT_ONCE

    def _merge(self, table: str, pages: int) -> bool:
        """False where nothing was left to do."""
        with self._database.transaction(write=True) as db:
            before = db.total_changes
            db.execute(f"INSERT INTO {table} ({table}, rank) VALUES ('merge', ?)", (pages,))
            return db.total_changes - before > 1

    def write_paper(self, paper: Paper) -> None:
        with self._database.transaction(write=True) as db:
            db.execute("UPDATE documents SET paper = ? WHERE id = ?", (codec.paper_to_json(paper), paper.id))

    def write_history(
        self, about: PaperEntry, entry: Entry, old: list[StoredRevision], new: list[StoredRevision]
    ) -> bool:
        document_id = about.paper.id
        with self._database.transaction(write=True) as db:
            document = rows.document_key(db, document_id)
            if (
                document is None
                or self.histories([document_id]).get(document_id, {}).get(entry.id, []) != old
            ):
                return False
            rows.write_history(db, document_id, entry.id, new)
            key = document << rows.SHIFT | entry.ordinal
            rows.delete_entries(db, key, key)
            rows.write_entry(db, document, entry)
            rows.learn(db, entry.vocabulary)
            return True

    def delete(self, document_id: str, *, keep_histories: bool = False) -> None:
        with self._database.transaction(write=True) as db:
            rows.delete_reading(db, document_id)
            for table in ("files", "sources") if keep_histories else ("files", "sources", "revisions"):
                db.execute(f"DELETE FROM {table} WHERE document = ?", (document_id,))

    def write_sources(self, sources: Sequence[Source]) -> None:
        with self._database.transaction(write=True) as db:
            db.executemany("INSERT OR REPLACE INTO sources VALUES (?, ?, ?)", sources)

    def delete_source(self, uri: str) -> None:
        with self._database.transaction(write=True) as db:
            db.execute("DELETE FROM sources WHERE uri = ?", (uri,))

    def sources(self, uris: Sequence[str]) -> dict[str, Source]:
        return {row[0]: Source(*row) for row in self._among("SELECT * FROM sources WHERE uri IN ?", uris)}

    def sources_of(self, document_id: str) -> list[Source]:
        found = self._select("SELECT * FROM sources WHERE document = ? ORDER BY uri", document_id)
        return [Source(*row) for row in found]

    def sources_under(self, prefix: str) -> Iterator[Source]:
        last, sql = prefix, "SELECT * FROM sources WHERE uri > ? AND uri < ? ORDER BY uri LIMIT ?"
        while page := self._select(sql, last, prefix + "\x7f", PAGE):  # URIs are printable ASCII
            yield from (Source(*row) for row in page)
            last = page[-1][0]

    def counts(self) -> Counts:
        return Counts(
            *self._select("SELECT (SELECT count(*) FROM documents), (SELECT count(*) FROM entries)")[0]
        )

    def document_ids(self) -> Iterator[str]:
        last = 0
        while page := self._select(
            "SELECT key, id FROM documents WHERE key > ? ORDER BY key LIMIT ?", last, PAGE
        ):
            yield from (id for _, id in page)
            last = page[-1][0]

    def papers(self, ids: Sequence[str]) -> dict[str, Paper]:
        found = self._among("SELECT id, paper FROM documents WHERE id IN ?", ids)
        return {id: codec.paper_from(json.loads(paper)) for id, paper in found}

    def bodies(self, ids: Sequence[str]) -> dict[str, bytes]:
        return dict(self._among("SELECT document, paragraphs FROM bodies WHERE document IN ?", ids))

    def owner(self, figure_id: str) -> str | None:
        return next(
            (id for (id,) in self._select("SELECT document FROM figures WHERE id = ?", figure_id)), None
        )

    def figures(self, ids: Sequence[str]) -> dict[str, bytes]:
        return dict(self._among("SELECT id, figure FROM figures WHERE id IN ?", ids))

    def pictures(self, ids: Sequence[str]) -> dict[str, bytes]:
        return dict(self._among("SELECT figure, picture FROM pictures WHERE figure IN ?", ids))

    def histories(self, document_ids: Sequence[str]) -> dict[str, dict[str, list[StoredRevision]]]:
        found: dict[str, dict[str, list[StoredRevision]]] = {}
        sql = "SELECT document, figure, created, corrected FROM revisions WHERE document IN ? ORDER BY number"
        for document, figure, *revision in self._among(sql, document_ids):
            found.setdefault(document, {}).setdefault(figure, []).append(StoredRevision(*revision))
        return found

    def keeps_content(self, document_id: str) -> bool:
        return bool(self._select("SELECT 1 FROM files WHERE document = ? LIMIT 1", document_id))

    def content(self, document_id: str) -> bytes | None:
        parts = self._select("SELECT content FROM files WHERE document = ? ORDER BY part", document_id)
        return b"".join(part for (part,) in parts) if parts else None

    def look_up(self, probes: Sequence[Probe]) -> list[Vocabulary]:
        with self.reading():
            return [
                self._spelled("keys", " OR ", probe.keys) | self._spelled("grams", " AND ", probe.grams)
                for probe in probes
            ]

    def _spelled(self, column: str, joint: str, tokens: list[str]) -> Vocabulary:
        if not tokens:
            return {}
        sql = "SELECT word, written FROM spellings(?) CROSS JOIN vocabulary ON key = spellings.rowid LIMIT ?"
        found = self._select(sql, f"{column}: ({joint.join(map(quoted, tokens))})", MOST_CANDIDATES)
        return {word: bool(written) for word, written in found}

    def held(self, tokens: Sequence[str]) -> set[str]:
        return self._in_papers_or_figures(tokens, "")

    def in_prose(self, tokens: Sequence[str]) -> set[str]:
        return self._in_papers_or_figures(tokens, "caption:")

    def _in_papers_or_figures(self, tokens: Sequence[str], column: str) -> set[str]:
        sql = "SELECT 1 FROM paper_words(?) UNION ALL SELECT 1 FROM figure_words(?) LIMIT 1"
        with self.reading():
            return {token for token in tokens if self._select(sql, quoted(token), column + quoted(token))}

    def frequencies(self, tokens: Sequence[str]) -> dict[str, int]:
        with self.reading():
            return {t: self._select("SELECT count(*) FROM figure_words(?)", quoted(t))[0][0] for t in tokens}

    def search(self, query: Node, *, model: str, facets: bool, offset: int, limit: int) -> Found:
        with self._database.transaction() as db:
            return ranking.search(db, query, facets=facets, offset=offset, limit=limit)

    def search_papers(self, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
        with self._database.transaction() as db:
            return ranking.search_papers(db, query, offset=offset, limit=limit)
