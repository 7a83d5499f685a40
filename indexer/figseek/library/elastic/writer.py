"""Changes an Elasticsearch library.

There are no transactions, so a document's own record is first replaced by a note that it is unfinished,
which names its figures. Then its parts are written or deleted, and last the note. Nothing is shown of an
unfinished document, and the next writer of it clears away whatever the note names.
"""

import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from elasticsearch import ConflictError, Elasticsearch

from figseek.library import codec
from figseek.library.elastic import records
from figseek.library.elastic.bulk import Action, send
from figseek.library.elastic.connection import Connection, Json
from figseek.library.elastic.indexes import Indexes
from figseek.library.elastic.records import blob_id
from figseek.library.store import Entry, PaperEntry, Record, StoredRevision, Vocabulary, merged

REMEMBERED_WORDS = 200_000  # that the server is known to have


class Writer:
    def __init__(self, connection: Connection, indexes: Indexes) -> None:
        self._connection, self._indexes = connection, indexes
        self._known_words: Vocabulary = {}
        self._unrefreshed: set[str] = set()
        self._refreshing = threading.Lock()
        self._last_added = 0

    def send(self, actions: Iterable[Action]) -> None:
        touched = set()

        def noted() -> Iterator[Action]:
            for action in actions:
                touched.add(action.index)
                yield action

        try:
            send(self._connection, noted())
        finally:
            with self._refreshing:
                self._unrefreshed |= touched

    def refresh(self) -> None:
        """Lets searches see this process's writes now. Otherwise they show within a second."""
        with self._refreshing:
            if searched := sorted(self._unrefreshed.intersection(self._indexes.searched)):
                self._connection.call(lambda client: client.indices.refresh(index=searched))
            self._unrefreshed.clear()

    def write(self, batch: Sequence[Record]) -> None:
        indexes = self._indexes
        before = self._begin({record.about.paper.id: list(record.figures) for record in batch})
        with self._refreshing:
            first = max(time.time_ns(), self._last_added + 1)  # orders the documents, so no two may share it
            self._last_added = first + len(batch)
        parts: list[Iterable[Action]] = []
        finished = []
        for added, record in enumerate(batch, start=first):
            id = record.about.paper.id
            parts += [records.contents(indexes, record), records.entries(indexes, record, added)]
            if record.histories != record.histories_before:
                revisions = records.revisions_record(record.histories)
                parts.append([Action("index", indexes.revisions, id, revisions)])
            parts.append(self._stale(record, before[id]))
            finished.append(
                Action("index", indexes.documents, id, records.document_record(record.about, added))
            )
        self._send_with_words(chain(*parts), merged([record.vocabulary for record in batch]))
        self.send(finished)

    def _begin(self, coming: dict[str, list[str]]) -> dict[str, list[str]]:
        """Marks the documents unfinished, and returns the ids of the figures that each may have had."""
        index = self._indexes.documents
        before: dict[str, list[str]] = {id: [] for id in coming}
        for id, stored in self._connection.get(index, list(coming)).items():
            before[id] = stored["_source"]["paper"]["figure_ids"]
        self.send(
            Action("index", index, id, records.unfinished_record(id, [*before[id], *coming[id]]))
            for id in coming
        )
        return before

    def _stale(self, record: Record, old_ids: list[str]) -> Iterator[Action]:
        for id in old_ids:
            if id not in record.figures:
                yield from self._without_figure(id)
            elif id not in record.pictures:
                yield Action("delete", self._indexes.blobs, blob_id("picture", id))

    def _without_figure(self, id: str) -> Iterator[Action]:
        yield Action("delete", self._indexes.entries, id)
        yield Action("delete", self._indexes.figures, id)
        yield Action("delete", self._indexes.blobs, blob_id("picture", id))

    def _send_with_words(self, actions: Iterable[Action], words: Vocabulary) -> None:
        new = {word: written for word, written in words.items() if self._known_words.get(word, -1) < written}
        index = self._indexes.vocabulary
        learning = (  # a word that was once seen in prose stays so
            Action("index" if written else "create", index, word, records.word_record(word, written))
            for word, written in sorted(new.items())
        )
        self.send(chain(actions, learning))
        if len(self._known_words) > REMEMBERED_WORDS:
            self._known_words = {}
        self._known_words |= new

    def delete(self, document_id: str, file_parts: int, *, keep_histories: bool) -> None:
        figure_ids = self._begin({document_id: []})[document_id]
        indexes = self._indexes
        blobs = [
            blob_id("body", document_id),
            *(blob_id("file", document_id, n) for n in reversed(range(file_parts))),
        ]
        actions = [action for id in figure_ids for action in self._without_figure(id)]
        actions += [Action("delete", indexes.blobs, id) for id in blobs]
        if not keep_histories:
            actions.append(Action("delete", indexes.revisions, document_id))
        self.send(actions)
        self.send([Action("delete", indexes.documents, document_id)])

    def write_history(
        self, about: PaperEntry, entry: Entry, old: list[StoredRevision], new: list[StoredRevision]
    ) -> bool:
        indexes, id = self._indexes, about.paper.id
        while True:  # until no other figure of the document is corrected at the same moment
            stored, histories = self._histories(id)
            if histories.get(entry.id, []) != old:
                return False
            if self._swap(
                indexes.revisions, id, stored, records.revisions_record({**histories, entry.id: new})
            ):
                break
        # A later correction may overtake this one, and its entry must be the one that stays.
        while stored := self._connection.get(indexes.entries, [entry.id]).get(entry.id):
            if self._histories(id)[1].get(entry.id, []) != new:
                break
            record = records.entry_record(
                about, entry, stored["_source"]["added"], stored["_source"]["pages"]
            )
            if self._swap(indexes.entries, entry.id, stored, record):
                break
        self._send_with_words([], entry.vocabulary)
        with self._refreshing:
            self._unrefreshed.add(indexes.entries)
        self.refresh()
        return True

    def _histories(self, document_id: str) -> tuple[Json | None, dict[str, list[StoredRevision]]]:
        stored = self._connection.get(self._indexes.revisions, [document_id]).get(document_id)
        return stored, records.histories_in(stored["_source"]) if stored else {}

    def _swap(self, index: str, id: str, stored: Json | None, record: Json) -> bool:
        """False where the record is no longer as `stored`."""
        guard: Json = {"op_type": "create"}
        if stored:
            guard = {"if_seq_no": stored["_seq_no"], "if_primary_term": stored["_primary_term"]}

        body: Any = codec.to_strict_json(record)

        def request(client: Elasticsearch) -> bool:
            try:
                client.index(index=index, id=id, body=body, require_alias=True, **guard)
            except ConflictError:
                return False
            return True

        return self._connection.call(request)
