"""Adds the figures of indexed files to the records that a site's own Elasticsearch index has of them."""

import os
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import PurePath
from urllib.parse import urlsplit

from figseek.documents.files import AnyPath, find_files, shown_path
from figseek.errors import UsageError
from figseek.library import Library, Paper, sources
from figseek.library.elastic.site_index import Place, SiteIndex
from figseek.library.elastic.site_records import figures_field
from figseek.library.interface import store_of

FILES_AT_ONCE = 50
# What a file can be known by, with the field that holds it unless the user names another.
DEFAULT_FIELDS = {"doi": "doi", "path": "path", "name": "name", "id": "_id"}
_DOI_PREFIXES = (
    "",
    "doi:",
    "https://doi.org/",
    "http://doi.org/",
    "https://dx.doi.org/",
    "http://dx.doi.org/",
)


@dataclass
class Enrichment:
    records: int = 0
    unmatched: list[str] = field(default_factory=list)  # a line for each file, with the reason


def enrich(
    paths: AnyPath | Iterable[AnyPath], library: Library, index: str, *, match: str = "doi"
) -> Enrichment:
    """Sets `figures`, as last corrected, in the record of each of these files that the library holds.

    `index` is the URL of an index. `match` is doi, path, name or id, and may name the field after a `=`.
    """
    key, _ = _key_and_field(match)
    store, outcome = store_of(library), Enrichment()
    files = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    given: dict[Place, list[str]] = {}  # a paper and its supplement share a record
    with closing(open_site(index, match)) as site, site.patient(), store.patient():
        site.prepare()
        for start in range(0, len(files), FILES_AT_ONCE):
            papers = _papers(library, files[start : start + FILES_AT_ONCE])
            values = {path: _values(key, path, paper) for path, paper in papers.items()}
            touched = {}
            for path, places in zip(values, site.find(list(values.values())), strict=True):
                if not places:
                    reason = (
                        f"no record has the {key} {values[path][0]}" if values[path] else "no DOI was found"
                    )
                    outcome.unmatched.append(f"{shown_path(path)}: {reason}")
                for place in places:
                    touched[place] = given[place] = list(
                        dict.fromkeys([*given.get(place, []), papers[path].id])
                    )
            site.set_figures(
                (place, [figure for id in ids for figure in figures_field(library.document(id))])
                for place, ids in touched.items()
            )
    outcome.records = len(given)
    return outcome


def open_site(index: str, match: str) -> SiteIndex:
    """Changes nothing, and raises if the index cannot be enriched on this match."""
    key, field = _key_and_field(match)
    return SiteIndex(index, field, ignore_case=key == "doi")


def on_same_server(library_url: str, name: str) -> str:
    parts = urlsplit(library_url)
    return parts._replace(path=f"{parts.path.rstrip('/').rpartition('/')[0]}/{name}").geturl()


def _key_and_field(match: str) -> tuple[str, str]:
    key, _, field = match.partition("=")
    if key.lower() not in DEFAULT_FIELDS:
        raise UsageError(f"a match is doi, path, name or id, with an optional =FIELD, not {match!r}")
    return key.lower(), field or DEFAULT_FIELDS[key.lower()]


def _papers(library: Library, files: list[str]) -> dict[str, Paper]:
    store = store_of(library)
    uris = {path: sources.uri_of(path) for path in files}
    known = store.sources(list(uris.values()))
    held = store.papers([source.document for source in known.values()])
    ids = {path: known[uri].document for path, uri in uris.items() if uri in known}
    return {path: held[id] for path, id in ids.items() if id in held}


def _values(key: str, path: str, paper: Paper) -> list[str]:
    """The ways in which a record may spell the key."""
    if key == "doi":
        return [prefix + paper.doi for prefix in _DOI_PREFIXES] if paper.doi else []
    if key == "id":
        return [paper.id]
    if key == "name":
        spellings = [PurePath(path).name, PurePath(path).stem]
    else:
        spellings = [path, os.path.normpath(path), os.path.abspath(path), os.path.realpath(path)]
    return list(dict.fromkeys(map(shown_path, spellings)))
