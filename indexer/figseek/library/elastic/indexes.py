"""Makes a library's indexes from mappings/, each behind an alias, and checks their stamps."""

import json
from importlib import resources
from pathlib import Path

from elasticsearch import BadRequestError, Elasticsearch

from figseek.errors import LibraryError
from figseek.library.elastic.connection import Connection, Json, number_setting
from figseek.library.store import LIBRARY_FORMAT
from figseek.library.words import ANALYSIS

# `documents` is made last, so a library that has it has them all.
KINDS = ("blobs", "figures", "entries", "vocabulary", "revisions", "sources", "documents")
_LARGE = ("blobs", "figures", "entries", "documents")


def definition(name: str) -> Json:
    # An editable install holds only the copy of the day on which it was installed.
    checkout = Path(__file__).parents[4] / "mappings"
    folder = checkout if (checkout / "entries.json").is_file() else resources.files("figseek_mappings")
    return dict(json.loads(folder.joinpath(f"{name}.json").read_text(encoding="utf-8")))


class Indexes:
    """The names of a library's aliases."""

    def __init__(self, name: str) -> None:
        self.all = [f"{name}-{kind}" for kind in KINDS]
        (
            self.blobs,
            self.figures,
            self.entries,
            self.vocabulary,
            self.revisions,
            self.sources,
            self.documents,
        ) = self.all
        self.searched = (self.entries, self.vocabulary, self.sources, self.documents)

    def open(self, connection: Connection, *, create: bool) -> str:
        """Returns the server's id for the library."""
        found = self._stamps(connection)
        if self.documents not in found:
            if not create:
                raise LibraryError(
                    f"{connection.location}: there is no library here; `figseek index` makes one"
                )
            for kind, alias in zip(KINDS, self.all, strict=True):
                if alias not in found:
                    _create(connection, kind, alias)
            found = self._stamps(connection)
        if missing := [alias for alias in self.all if alias not in found]:
            raise LibraryError(f"{connection.location}: the library has lost its index {missing[0]}")
        return found[self.documents]

    def _stamps(self, connection: Connection) -> dict[str, str]:
        """The aliases that exist, with the ids of their indexes. Raises for one of another format."""
        shown = "*.aliases,*.mappings._meta,*.settings.index.uuid"
        answer = connection.call(
            lambda client: client.indices.get(index=self.all, ignore_unavailable=True, filter_path=shown)
        )
        found: dict[str, str] = {}
        for index, about in answer.items():
            stamp = about.get("mappings", {}).get("_meta", {})
            if "figseek_format" not in stamp:
                raise LibraryError(
                    f"{connection.location}: the index {index} is not figseek's; take another name"
                )
            if stamp["figseek_format"] != LIBRARY_FORMAT:
                raise LibraryError(
                    f"{connection.location}: the library has format {stamp['figseek_format']}, and this "
                    f"figseek knows format {LIBRARY_FORMAT}; upgrade figseek"
                )
            if stamp.get("figseek_analysis") != ANALYSIS:
                raise LibraryError(
                    f"{connection.location}: a later figseek made this library's index; upgrade figseek"
                )
            found |= dict.fromkeys(about.get("aliases", ()), about["settings"]["index"]["uuid"])
        return found


def _create(connection: Connection, kind: str, alias: str) -> None:
    body = {**definition(kind), "aliases": {alias: {}}}
    body["settings"]["number_of_shards"] = number_setting("SHARDS", 1) if kind in _LARGE else 1

    def request(client: Elasticsearch) -> None:
        try:
            client.indices.create(index=f"{alias}-v{LIBRARY_FORMAT}", body=body)
        except BadRequestError as error:
            if error.error != "resource_already_exists_exception":  # another process was quicker
                raise

    connection.call(request)
