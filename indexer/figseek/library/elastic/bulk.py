"""Writes many records at once, and makes sure of each."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from elasticsearch import Elasticsearch

from figseek.errors import LibraryError
from figseek.library.codec import to_strict_json
from figseek.library.elastic.connection import BUSY, Busy, Connection, Json, reason_of

REQUEST_BYTES = 8 << 20
_DONE_BEFORE = {("create", 409), ("delete", 404)}


@dataclass(frozen=True)
class Action:
    verb: str  # index, create, update or delete
    index: str
    id: str
    record: Json | None = None
    routing: str | None = None

    def encoded(self) -> bytes:
        target: Json = {"_index": self.index, "_id": self.id}
        if self.routing:
            target["routing"] = self.routing
        if self.verb == "update":
            target["retry_on_conflict"] = 5
        elif self.verb != "delete":
            target["require_alias"] = True  # or a library that was deleted would come back without mappings
        lines = [{self.verb: target}] if self.record is None else [{self.verb: target}, self.record]
        return "".join(to_strict_json(line) + "\n" for line in lines).encode()


def send(connection: Connection, actions: Iterable[Action]) -> None:
    """Returns when all are done. Every action names its id, so doing one twice does no harm."""
    for batch in _batches(actions):
        connection.call(partial(_attempt, connection, batch))


def _batches(actions: Iterable[Action]) -> Iterator[list[bytes]]:
    batch: list[bytes] = []
    size = 0
    for encoded in map(Action.encoded, actions):
        if batch and size + len(encoded) > REQUEST_BYTES:
            yield batch
            batch, size = [], 0
        batch.append(encoded)
        size += len(encoded)
    if batch:
        yield batch


def _attempt(connection: Connection, batch: list[bytes], client: Elasticsearch) -> None:
    """Leaves in the batch what is still to do."""
    body: Any = b"".join(batch)
    answer = client.bulk(body=body, filter_path="items.*.status,items.*.error,items.*._id")
    waiting, cause = [], ""
    for encoded, item in zip(batch, answer["items"], strict=True):
        ((verb, outcome),) = item.items()
        if outcome["status"] in BUSY:
            waiting.append(encoded)
            cause = reason_of(outcome["error"])
        elif outcome["status"] >= 300 and (verb, outcome["status"]) not in _DONE_BEFORE:
            reason = reason_of(outcome["error"])
            raise LibraryError(
                f"{connection.location}: the server refused the record {outcome['_id']}: {reason}"
            )
    batch[:] = waiting
    if waiting:
        raise Busy(cause)
