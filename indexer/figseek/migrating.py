"""Copies one library into another without reading a file again."""

from collections.abc import Callable, Iterator
from itertools import islice

from figseek.documents.files import shown_path
from figseek.errors import UsageError
from figseek.library import Counts, Library, NotFound, sources, writing
from figseek.library.interface import store_of
from figseek.library.records import Holding
from figseek.library.store import Store
from figseek.model import Extraction

SOURCES_AT_ONCE = 500


def migrate(source: Library, target: Library, *, progress: Callable[[Counts], None] | None = None) -> Counts:
    """Copies every document with its pictures, corrections and kept file, and returns how many.

    What else `target` holds stays. A run that was cut short can be repeated.
    """
    origin, store = store_of(source), store_of(target, writing=True)
    if origin.identity == store.identity:
        raise UsageError(f"{source.location}: a library cannot be copied into itself")
    copied = Counts(0, 0)

    def holdings() -> Iterator[Holding]:
        nonlocal copied
        for id in origin.document_ids():
            try:
                holding = _holding(source, id)
            except NotFound:  # removed meanwhile
                continue
            yield holding
            copied = Counts(copied.documents + 1, copied.figures + len(holding.extraction.document.figures))
            if progress:
                progress(copied)

    with origin.patient(), store.patient():
        writing.add_all(store, holdings())
        _copy_sources(origin, store)
    store.compact(copied.documents)
    return copied


def _holding(library: Library, document_id: str) -> Holding:
    store = store_of(library)
    with store.reading():
        document = library.document(document_id, body=True, original=True)
        pictures = store.pictures([figure.id for figure in document.figures])
        histories = store.histories([document_id]).get(document_id, {})
        return Holding(
            Extraction(document=document, pictures=pictures), histories, store.content(document_id)
        )


def _copy_sources(origin: Store, store: Store) -> None:
    """So that indexing into the copy skips the same files."""
    waiting = origin.sources_under("file:")
    while batch := list(islice(waiting, SOURCES_AT_ONCE)):
        with store.writing():
            held = store.papers([file.document for file in batch])
            batch = [file for file in batch if file.document in held]
            known = store.sources([file.uri for file in batch])
            for file in batch:
                if known.get(file.uri, file).document != file.document:  # changed since an earlier copy
                    sources.link(store, file, shown_path(sources.path_of(file.uri)))
            store.write_sources(batch)
