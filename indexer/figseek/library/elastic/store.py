"""The store of a library in Elasticsearch."""

import base64
import hashlib
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress

from figseek.errors import LibraryError
from figseek.library import codec
from figseek.library.elastic import queries, records
from figseek.library.elastic.bulk import Action
from figseek.library.elastic.connection import Address, Connection, Json
from figseek.library.elastic.indexes import Indexes
from figseek.library.elastic.records import blob_id
from figseek.library.elastic.search import Searcher
from figseek.library.elastic.writer import Writer
from figseek.library.results import Counts, Paper
from figseek.library.spelling import Probe
from figseek.library.store import Entry, Found, PaperEntry, Record, Source, Store, StoredRevision, Vocabulary
from figseek.library.tree import Node

DEFAULT_NAME = "figseek"
BLOBS_AT_ONCE = 50


def _source_id(uri: str) -> str:
    return hashlib.sha256(uri.encode()).hexdigest()  # an id has at most 512 bytes


class ElasticStore(Store):
    models = queries.MODELS

    def __init__(self, url: str, *, read_only: bool, create: bool) -> None:
        self._read_only = read_only
        address = Address.parse(url)
        name = address.name or DEFAULT_NAME
        self.location = f"{address.server}/{name}"
        self._connection = Connection(address, self.location)
        self._indexes = Indexes(name)
        self._writer = Writer(self._connection, self._indexes)
        self._searcher = Searcher(self._connection, self._indexes)
        try:
            self.identity = self._indexes.open(self._connection, create=create)
        except BaseException:
            self._connection.close()
            raise

    def close(self) -> None:
        with suppress(LibraryError):  # all is written, and will show without it
            self._writer.refresh()
        self._connection.close()

    def reading(self) -> AbstractContextManager[object]:
        return nullcontext()

    writing = reading

    def patient(self) -> AbstractContextManager[object]:
        return self._connection.patient()

    def write(self, records: Sequence[Record]) -> None:
        self._writer.write(records)

    def write_paper(self, paper: Paper) -> None:
        from figseek.library.entries import stored_paper_entry  # imports the model, which a search spares

        stored = self._get(self._indexes.documents, [paper.id]).get(paper.id, {})
        if "added" in stored and (body := self.bodies([paper.id]).get(paper.id)):
            record = records.document_record(stored_paper_entry(paper, body), stored["added"])
            self._writer.send([Action("index", self._indexes.documents, paper.id, record)])

    def write_history(
        self, about: PaperEntry, entry: Entry, old: list[StoredRevision], new: list[StoredRevision]
    ) -> bool:
        return self._writer.write_history(about, entry, old, new)

    def delete(self, document_id: str, *, keep_histories: bool = False) -> None:
        files = self.sources_of(document_id)
        self._writer.delete(document_id, self._file_parts(document_id), keep_histories=keep_histories)
        self._writer.send(Action("delete", self._indexes.sources, _source_id(file.uri)) for file in files)

    def write_sources(self, sources: Sequence[Source]) -> None:
        self._writer.send(
            Action("index", self._indexes.sources, _source_id(s.uri), s._asdict()) for s in sources
        )

    def delete_source(self, uri: str) -> None:
        self._writer.send([Action("delete", self._indexes.sources, _source_id(uri))])

    def _get(self, index: str, ids: Sequence[str]) -> dict[str, Json]:
        return {id: doc["_source"] for id, doc in self._connection.get(index, ids).items()}

    def sources(self, uris: Sequence[str]) -> dict[str, Source]:
        found = self._get(self._indexes.sources, list(map(_source_id, uris)))
        return {record["uri"]: Source(**record) for record in found.values()}

    def _sources(self, query: Json) -> Iterator[Source]:
        # Another process may have written one a moment ago, and a document is deleted if none is found.
        if not self._read_only:
            self._connection.call(lambda client: client.indices.refresh(index=self._indexes.sources))
        hits = self._connection.walk(self._indexes.sources, {"query": query, "sort": ["uri"]})
        return (Source(**hit["_source"]) for hit in hits)

    def sources_of(self, document_id: str) -> list[Source]:
        return list(self._sources({"term": {"document": document_id}}))

    def sources_under(self, prefix: str) -> Iterator[Source]:
        return self._sources({"range": {"uri": {"gt": prefix, "lt": prefix + "\x7f"}}})

    def counts(self) -> Counts:
        return self._refreshed().counts()

    def document_ids(self) -> Iterator[str]:
        self._writer.refresh()
        body = {"query": queries.FINISHED, "sort": ["added", "paper.id"], "_source": False}
        return (hit["_id"] for hit in self._connection.walk(self._indexes.documents, body))

    def papers(self, ids: Sequence[str]) -> dict[str, Paper]:
        found = self._get(self._indexes.documents, ids).items()
        return {id: codec.paper_from(record["paper"]) for id, record in found if "unfinished" not in record}

    def _blobs(self, kind: str, ids: Sequence[str]) -> dict[str, bytes]:
        blobs: dict[str, bytes] = {}
        for start in range(0, len(ids), BLOBS_AT_ONCE):
            names = {blob_id(kind, id): id for id in ids[start : start + BLOBS_AT_ONCE]}
            found = self._get(self._indexes.blobs, list(names))
            blobs |= {names[name]: base64.b64decode(record["content"]) for name, record in found.items()}
        return blobs

    def bodies(self, ids: Sequence[str]) -> dict[str, bytes]:
        return self._blobs("body", ids)

    def pictures(self, ids: Sequence[str]) -> dict[str, bytes]:
        return self._blobs("picture", ids)

    def owner(self, figure_id: str) -> str | None:
        found = self._connection.get(self._indexes.figures, [figure_id], source_includes="document")
        return next((doc["_source"]["document"] for doc in found.values()), None)

    def figures(self, ids: Sequence[str]) -> dict[str, bytes]:
        return {
            id: codec.pack(record["figure"]) for id, record in self._get(self._indexes.figures, ids).items()
        }

    def histories(self, document_ids: Sequence[str]) -> dict[str, dict[str, list[StoredRevision]]]:
        found = self._get(self._indexes.revisions, document_ids)
        return {id: records.histories_in(record) for id, record in found.items() if record["revisions"]}

    def _file_parts(self, document_id: str) -> int:
        found = self._connection.get(
            self._indexes.blobs, [blob_id("file", document_id, 0)], source_includes="parts"
        )
        return next((doc["_source"]["parts"] for doc in found.values()), 0)

    def keeps_content(self, document_id: str) -> bool:
        return self._file_parts(document_id) > 0

    def content(self, document_id: str) -> bytes | None:
        names = [f"{document_id}:{part}" for part in range(self._file_parts(document_id))]
        parts = [part for name in names for part in self._blobs("file", [name]).values()]
        return b"".join(parts) if parts and len(parts) == len(names) else None

    def _refreshed(self) -> Searcher:
        self._writer.refresh()
        return self._searcher

    def look_up(self, probes: Sequence[Probe]) -> list[Vocabulary]:
        return self._refreshed().look_up(probes)

    def held(self, tokens: Sequence[str]) -> set[str]:
        return self._refreshed().held(tokens)

    def in_prose(self, tokens: Sequence[str]) -> set[str]:
        return self._refreshed().in_prose(tokens)

    def frequencies(self, tokens: Sequence[str]) -> dict[str, int]:
        return self._refreshed().frequencies(tokens)

    def search(self, query: Node, *, model: str, facets: bool, offset: int, limit: int) -> Found:
        return self._refreshed().figures(query, model=model, facets=facets, offset=offset, limit=limit)

    def search_papers(self, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
        return self._refreshed().papers(query, offset=offset, limit=limit)
