"""An index that belongs to someone else: finds its records, and changes nothing in them but `figures`."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple

from figseek.errors import LibraryError, UsageError
from figseek.library import is_url
from figseek.library.elastic.bulk import Action, send
from figseek.library.elastic.connection import Address, Connection, Json
from figseek.library.elastic.indexes import definition
from figseek.library.elastic.queries import any_clause

MOST_CANDIDATES = 100  # records for one file
_EXACT_TYPES = ("keyword", "wildcard")


class Place(NamedTuple):
    index_name: str
    id: str
    routing: str | None


class SiteIndex:
    def __init__(self, url: str, field: str, *, ignore_case: bool) -> None:
        address = Address.parse(url) if is_url(url) else None
        if not address or not address.name:
            raise UsageError("the index to enrich has the form https://host:9200/name")
        self._name, self._field, self._ignore_case = address.name, field, ignore_case
        self._location = f"{address.server}/{address.name}"
        self._connection = Connection(address, self._location)
        try:
            self._check_mappings()
            self._types = self._field_types()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._connection.close()

    def patient(self) -> AbstractContextManager[object]:
        return self._connection.patient()

    def prepare(self) -> None:
        properties = definition("site")["properties"]
        self._connection.call(
            lambda client: client.indices.put_mapping(index=self._name, properties=properties)
        )

    def find(self, wanted: Sequence[list[str]]) -> list[list[Place]]:
        """For each list of values, the records whose field holds exactly one of them."""
        answers = self._connection.search_all([(self._name, self._search(values)) for values in wanted])
        return [
            [
                Place(hit["_index"], hit["_id"], hit.get("_routing"))
                for hit in answer["hits"]["hits"]
                if self._holds(hit, values)
            ]
            for values, answer in zip(wanted, answers, strict=True)
        ]

    def set_figures(self, changes: Iterable[tuple[Place, list[Json]]]) -> None:
        send(
            self._connection,
            (
                Action("update", place.index_name, place.id, {"doc": {"figures": figures}}, place.routing)
                for place, figures in changes
            ),
        )

    def _search(self, values: list[str]) -> Json:
        field = self._field
        clauses: list[Json]
        if field == "_id":
            cased = [case(value) for value in values for case in (str.lower, str.upper) if self._ignore_case]
            clauses = [{"ids": {"values": values + cased}}]
        elif self._ignore_case and self._types.issubset(_EXACT_TYPES):
            clauses = [{"term": {field: {"value": value, "case_insensitive": True}}} for value in values]
        else:
            # Lenient, because a number field refuses a file's name with its ending.
            match = {"type": "phrase", "fields": [field], "lenient": True}
            clauses = [{"multi_match": {"query": value, **match}} for value in values]
        return {"query": any_clause(clauses), "size": MOST_CANDIDATES, "_source": False, "fields": [field]}

    def _holds(self, hit: Json, values: list[str]) -> bool:
        """A text field also finds 10.1/a.2 for 10.1/a."""
        fold = str.lower if self._ignore_case else str
        held = [hit["_id"]] if self._field == "_id" else hit.get("fields", {}).get(self._field, [])
        return not set(map(fold, values)).isdisjoint(fold(str(value).strip()) for value in held)

    def _check_mappings(self) -> None:
        answer = self._connection.call(
            lambda client: client.indices.get_mapping(index=self._name, ignore_unavailable=True)
        )
        mappings = [about["mappings"] for about in answer.values()]
        if not mappings:
            raise LibraryError(f"{self._location}: there is no such index")
        for mapping in mappings:
            source = mapping.get("_source", {})
            if source.get("enabled") is False or source.get("includes") or source.get("excludes"):
                raise LibraryError(
                    f"{self._location}: the index does not keep whole records, so an update would lose fields"
                )
            figures = mapping.get("properties", {}).get("figures")
            if figures is not None and not {"document", "bbox"} <= set(figures.get("properties", ())):
                raise LibraryError(f"{self._location}: the index has a field `figures` of its own")

    def _field_types(self) -> set[str]:
        if self._field == "_id":
            return set()
        # `client.field_caps` puts the field in the body, where OpenSearch does not look.
        path, params = f"/{self._name}/_field_caps", {"fields": self._field}
        answer = self._connection.call(lambda client: client.perform_request("GET", path, params=params))
        types = answer["fields"].get(self._field, {})
        if not any(about["searchable"] for about in types.values()):
            raise UsageError(f"{self._location}: the index has no field {self._field!r} that can be searched")
        return set(types)
