"""Which files a document came from. A library knows a file by its URI, which can spell any name."""

import os
from dataclasses import replace
from itertools import chain
from pathlib import Path
from urllib.parse import unquote_to_bytes, urlsplit

from figseek.documents.files import AnyPath, shown_path
from figseek.documents.identity import document_id
from figseek.errors import UnreadableFile
from figseek.library.results import NotFound, Removal
from figseek.library.store import Source, Store


def uri_of(path: AnyPath) -> str:
    return Path(os.path.realpath(path)).as_uri()


def path_of(uri: str) -> str:
    parts = urlsplit(uri)
    path = os.fsdecode(unquote_to_bytes(parts.path))
    if parts.netloc:
        return f"//{parts.netloc}{path}"
    return path[1:] if os.name == "nt" else path


def stamp_of(path: AnyPath) -> str:
    """The change time is in it because copying and unpacking put the modification time back."""
    status = os.stat(path)
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"


def still_holds(source: Source) -> bool:
    path = path_of(source.uri)
    try:
        return stamp_of(path) == source.stamp or (
            os.path.isfile(path) and document_id(path) == source.document
        )
    except (OSError, UnreadableFile):
        return False


def link(store: Store, source: Source, shown_as: str, *, may_have_moved: bool = True) -> None:
    """Notes that the file holds this document, and lets go of the one that it held before."""
    before = store.sources([source.uri]).get(source.uri)
    if before and before.document != source.document:
        _release(store, before, keep_histories=True)  # for the day that the old content comes back
    store.write_sources([source])
    if may_have_moved and (not before or before.document != source.document):
        _follow_move(store, source, shown_as)


def unlink_all(store: Store, path: AnyPath, *, only_missing: bool) -> Removal:
    uri = uri_of(path)
    known = files = documents = 0
    for source in chain(store.sources([uri]).values(), store.sources_under(uri.removesuffix("/") + "/")):
        known += 1
        if not (only_missing and os.path.lexists(path_of(source.uri))):
            with store.writing():
                documents += _release(store, source, keep_histories=False)
                store.delete_source(source.uri)
            files += 1
    if not known:
        raise NotFound(f"the library has nothing from {shown_path(path)}")
    return Removal(files, documents)


def _release(store: Store, source: Source, *, keep_histories: bool) -> bool:
    """Deletes the file's document, unless something else holds it. True if it did."""
    if others := [other for other in store.sources_of(source.document) if other.uri != source.uri]:
        _show_as(store, source.document, shown_path(path_of(others[0].uri)))
    if others or store.keeps_content(source.document):
        return False
    store.delete(source.document, keep_histories=keep_histories)
    return True


def _follow_move(store: Store, source: Source, shown_as: str) -> None:
    others = [other for other in store.sources_of(source.document) if other.uri != source.uri]
    if others and not any(os.path.exists(path_of(other.uri)) for other in others):
        for other in others:
            store.delete_source(other.uri)
        _show_as(store, source.document, shown_as)


def _show_as(store: Store, document_id: str, shown_as: str) -> None:
    for paper in store.papers([document_id]).values():
        store.write_paper(replace(paper, source=shown_as))
