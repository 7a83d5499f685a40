"""Stores documents with their figures and searches them: in a folder with SQLite, or in Elasticsearch."""

import os

from figseek.library.fields import FIELDS
from figseek.library.interface import Library
from figseek.library.results import (
    Conflict,
    Counts,
    FacetValue,
    Filters,
    Highlight,
    Hit,
    NotFound,
    Paper,
    Papers,
    Removal,
    Results,
    Revision,
)

__all__ = [
    "FIELDS",
    "Conflict",
    "Counts",
    "FacetValue",
    "Filters",
    "Highlight",
    "Hit",
    "Library",
    "NotFound",
    "Paper",
    "Papers",
    "Removal",
    "Results",
    "Revision",
    "open_library",
]


def is_url(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))


def open_library(
    location: str | os.PathLike[str], *, read_only: bool = False, create: bool = True
) -> Library:
    """Opens the library in a folder or at an Elasticsearch URL such as `https://host:9200/name`.

    One that does not exist is made, unless `create` is off or it is opened for reading only.
    """
    location = os.fspath(location)
    create = create and not read_only
    if is_url(location):
        from figseek.library.elastic.store import ElasticStore

        return Library(ElasticStore(location, read_only=read_only, create=create), read_only=read_only)
    from figseek.library.sqlite.store import SqliteStore

    return Library(SqliteStore(location, read_only=read_only, create=create), read_only=read_only)
