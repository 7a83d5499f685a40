"""The library: one interface over either store."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, BinaryIO, Literal, Self, TypeVar

from figseek.errors import LibraryError, UsageError
from figseek.library import codec, searching, sources
from figseek.library.results import (
    Conflict,
    Counts,
    Filters,
    Hit,
    NotFound,
    Paper,
    Papers,
    Removal,
    Results,
    Revision,
)
from figseek.library.store import Source, Store, StoredRevision

if TYPE_CHECKING:
    from figseek.model import Document, Extraction, Figure, Paragraph

Match = Literal["all", "any"]
T = TypeVar("T")


class Library:
    """Documents, their figures and the corrections to them. Get one from `open_library`.

    Threads may share one object, and processes one library. An unknown id raises `NotFound`.
    """

    def __init__(self, store: Store, *, read_only: bool) -> None:
        self._store = store
        self.read_only = read_only

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __contains__(self, document_id: str) -> bool:
        return bool(self._store.papers([codec.storable(document_id)]))

    def close(self) -> None:
        self._store.close()

    @property
    def location(self) -> str:
        """Its folder or URL, without credentials."""
        return self._store.location

    @property
    def models(self) -> tuple[str, ...]:
        """The retrieval models that `search` offers. The first is the default."""
        return self._store.models

    def counts(self) -> Counts:
        return self._store.counts()

    def add(
        self, extraction: Extraction, *, path: sources.AnyPath | None = None, content: bytes | None = None
    ) -> None:
        """Stores a document in place of an earlier reading of it, and keeps its corrections.

        `path` is the file that it was read from; what that file held before leaves the library.
        `content` is the file itself, for the library to keep.
        """
        from figseek.library import writing

        source = None if path is None else Source(sources.uri_of(path), extraction.document.id, "")
        writing.add(self._writable(), extraction, source, content)

    def remove(self, document_id: str) -> None:
        """With its pictures, its corrections and the library's copy of the file."""
        store = self._writable()
        with store.writing():
            store.delete(self.paper(document_id).id)

    def remove_files(self, path: sources.AnyPath, *, only_missing: bool = False) -> Removal:
        """Removes what was indexed from a file, or from under a folder, which need no longer exist.

        A document stays as long as another indexed file, or an upload, has the same content.
        """
        return sources.unlink_all(self._writable(), path, only_missing=only_missing)

    def paper(self, document_id: str) -> Paper:
        return _one(self._store.papers([codec.storable(document_id)]), "document", document_id)

    def paper_of(self, figure_id: str) -> Paper:
        with self._store.reading():
            owner = self._store.owner(codec.storable(figure_id))
            papers = self._store.papers([owner]) if owner else {}
        return _one({id: p for id, p in papers.items() if figure_id in p.figure_ids}, "figure", figure_id)

    def papers(self, query: str = "", *, match: Match = "all", offset: int = 0, limit: int = 20) -> Papers:
        """Those whose metadata or text match, best first. Without a query all, newest first."""
        with self._store.reading():
            return searching.search_papers(self._store, query, match=match, offset=offset, limit=limit)

    def document(self, document_id: str, *, body: bool = False, original: bool = False) -> Document:
        """With its figures as last corrected, or with `original` as they were read."""
        from figseek.model import Document

        with self._store.reading():
            paper = self.paper(document_id)
            packed = self._store.figures(paper.figure_ids)
            if not original:
                histories = self._store.histories([paper.id]).get(paper.id, {})
                packed |= {id: history[-1].figure for id, history in histories.items()}
            figures = [codec.unpack_figure(packed[id]) for id in paper.figure_ids if id in packed]
            paragraphs = self.body(document_id) if body else []
        return Document.model_validate({**vars(paper), "figures": figures, "body": paragraphs})

    def body(self, document_id: str) -> list[Paragraph]:
        from figseek.model import Paragraph

        with self._store.reading():
            packed = _one(self._store.bodies([self.paper(document_id).id]), "document", document_id)
        return [Paragraph.model_validate(paragraph) for paragraph in codec.unpack(packed)]

    def figure(self, figure_id: str, *, original: bool = False) -> Figure:
        """As last corrected, or with `original` as it was read."""
        with self._store.reading():
            paper = self.paper_of(figure_id)
            if not original and (history := self._history(paper, figure_id)):
                return codec.unpack_figure(history[-1].figure)
            return codec.unpack_figure(_one(self._store.figures([figure_id]), "figure", figure_id))

    def picture(self, figure_id: str) -> bytes | None:
        """A PNG or JPEG that covers the figure's `bbox`. None where it was added without one."""
        picture = self._store.pictures([codec.storable(figure_id)]).get(figure_id)
        if picture is None:
            self.paper_of(figure_id)
        return picture

    def open_source(self, document_id: str) -> BinaryIO | None:
        """The library's copy of the file, or an indexed file that still has this content."""
        paper = self.paper(document_id)
        if (content := self._store.content(paper.id)) is not None:
            return io.BytesIO(content)
        for source in filter(sources.still_holds, self._store.sources_of(paper.id)):
            try:
                return open(sources.path_of(source.uri), "rb")
            except OSError:
                continue
        return None

    def search(
        self,
        query: str = "",
        *,
        fields: Sequence[str] | None = None,
        match: Match = "all",
        filters: Filters | None = None,
        model: str | None = None,
        facets: bool = False,
        offset: int = 0,
        limit: int = 10,
    ) -> Results:
        """Figures, best first. An empty query lists them all, newest first."""
        with self._store.reading():
            return searching.search(
                self._store,
                query,
                fields=fields,
                match=match,
                filters=filters,
                model=model,
                facets=facets,
                offset=offset,
                limit=limit,
            )

    def charts_for(self, question: str, *, filters: Filters | None = None, limit: int = 10) -> list[Hit]:
        """The figures with a table that are likeliest to answer a question in plain words."""
        with self._store.reading():
            return searching.charts_for(self._store, question, filters=filters, limit=limit)

    def similar(self, figure_id: str, *, limit: int = 6) -> list[Hit]:
        """Other figures that share its most telling words."""
        with self._store.reading():
            return searching.similar(self._store, self.figure(figure_id), limit=limit)

    def revisions(self, figure_id: str) -> list[Revision]:
        """The figure's corrections, oldest first."""
        with self._store.reading():
            history = enumerate(self._history(self.paper_of(figure_id), figure_id), start=1)
        return [
            Revision(number, created, codec.unpack_figure(packed)) for number, (created, packed) in history
        ]

    def correct(self, figure: Figure, *, after: int | None = None) -> Revision:
        """Makes this the current state of the figure with its id, whose page and box stay.

        With `after`, raises `Conflict` unless the figure has exactly so many revisions.
        """
        from figseek.library import writing

        store = self._writable()
        with store.writing():
            paper = self.paper_of(figure.id)
            history = self._history(paper, figure.id, after)
            return writing.correct(store, paper, self.figure(figure.id, original=True), history, figure)

    def undo(self, figure_id: str, *, after: int | None = None) -> Figure:
        """Drops the figure's last revision, and returns the figure as it then stands.

        With `after`, raises `Conflict` unless the figure has exactly so many revisions.
        """
        from figseek.library import writing

        store = self._writable()
        with store.writing():
            paper = self.paper_of(figure_id)
            if not (history := self._history(paper, figure_id, after)):
                raise UsageError(f"figure {figure_id} has no correction to undo")
            rest = history[:-1]
            figure = codec.unpack_figure(rest[-1].figure) if rest else self.figure(figure_id, original=True)
            writing.revise(store, paper, figure, history, rest)
            return figure

    def _history(self, paper: Paper, figure_id: str, length: int | None = None) -> list[StoredRevision]:
        history = self._store.histories([paper.id]).get(paper.id, {}).get(figure_id, [])
        if length not in (None, len(history)):
            raise Conflict(f"figure {figure_id} is at revision {len(history)}, not {length}")
        return history

    def _writable(self) -> Store:
        if self.read_only:
            raise LibraryError(f"{self.location}: the library is open for reading only")
        return self._store


def store_of(library: Library, *, writing: bool = False) -> Store:
    """For the parts of figseek that work below the public interface."""
    return library._writable() if writing else library._store


def _one(found: dict[str, T], what: str, id: str) -> T:
    if not found:
        raise NotFound(f"the library has no {what} {id!r}")
    return next(iter(found.values()))
