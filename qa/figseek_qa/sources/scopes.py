"""What a question may be answered from: one document, or a library."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from figseek.library import Filters, Hit, Library, NotFound, Paper
from figseek.model import Document, Figure
from figseek_qa.answer import Evidence
from figseek_qa.intent import is_query, keywords
from figseek_qa.language.words import content_keys, other_names
from figseek_qa.prose.tokens import Sieve, keys_of
from figseek_qa.refusals import NoAnswer
from figseek_qa.sources.conditions import Conditions
from figseek_qa.sources.references import Reference

FIGURES_TRIED = 12
PAPERS_READ = 4
MOST_LISTED = 20
_MOST_KEYWORDS = 30
_WORDS_PER_SHARED = 3  # a figure that shares less than a third of a question's words is not loaded
_MOST_POINTS = 10_000  # past this many, less likely figures are not worth their time
_OWN_FIELDS = ("text", "caption", "description", "labels", "x", "y")  # what a figure shows, not its paper
_NOT_TITLE = {"paper", "articl", "studi", "et", "al", "document", "file"}


@dataclass(frozen=True)
class Placed:
    """A figure, and the evidence that says where it stands."""

    figure: Figure
    place: Evidence


def place_in(paper: Document | Paper) -> Evidence:
    return Evidence(document_id=paper.id, source=paper.source, title=paper.title)


def placed(figure: Figure, paper: Evidence) -> Placed:
    where = {"page": figure.page, "figure_id": figure.id, "figure_number": figure.number}
    return Placed(figure, paper.model_copy(update=where))


def panel_name(figure: Figure, index: int) -> str | None:
    """Its printed letter, or else its place among several."""
    return figure.charts[index].panel or (str(index + 1) if len(figure.charts) > 1 else None)


class Scope(ABC):
    chosen: bool  # the user has picked the figure, so the question need not say what it is about
    vast: bool  # a question must name something of a chart to be asked of it

    @abstractmethod
    def figures(self, reference: Reference) -> list[Placed]:
        """Those worth trying, the likeliest first."""

    @abstractmethod
    def documents(self, reference: Reference) -> Iterator[Document]:
        """Those whose prose is worth reading, the likeliest first."""

    @abstractmethod
    def search(self, conditions: Conditions) -> tuple[int, list[Evidence]]:
        """How many figures meet the conditions, and the first of them."""


class DocumentScope(Scope):
    vast = False

    def __init__(self, document: Document, figure_id: str | None = None) -> None:
        self.document = document
        self.within = [figure for figure in document.figures if figure_id in (None, figure.id)]
        if figure_id is not None and not self.within:
            raise NotFound(f"{document.source} has no figure {figure_id!r}")
        self.by_id = figure_id is not None
        self.chosen = self.by_id or sum(bool(figure.charts) for figure in self.within) == 1

    def figures(self, reference: Reference) -> list[Placed]:
        figures = self.within
        # A lone picture without a caption is whichever figure the user says it is.
        if reference.number and (len(figures) > 1 or any(figure.number for figure in figures)):
            figures = [f for f in figures if (f.number or "").casefold() == reference.number.casefold()]
            if not figures:
                whose = "This is not" if self.by_id else "The document has no"
                raise NoAnswer(f"{whose} Figure {reference.number}.")
        return [placed(figure, place_in(self.document)) for figure in figures]

    def documents(self, reference: Reference) -> Iterator[Document]:
        yield self.document

    def search(self, conditions: Conditions) -> tuple[int, list[Evidence]]:
        found = [placed(f, place_in(self.document)).place for f in self.within if conditions.hold_in(f)]
        return len(found), found[:MOST_LISTED]


class LibraryScope(Scope):
    chosen, vast = False, True

    def __init__(self, library: Library) -> None:
        self.library = library
        self.loaded: dict[str, Figure] = {}

    def figures(self, reference: Reference) -> list[Placed]:
        if is_query(reference.question) and not reference.number:
            raise NoAnswer("A query runs on one chart: name its figure.")
        filters = Filters(number=reference.number, documents=self._titled(reference.title))
        words = _search_words(f"{reference.question} {reference.hint}")
        hits = self.library.charts_for(words, filters=filters, limit=FIGURES_TRIED) if words else []
        if not hits and reference.number:
            hits = self.library.search(filters=filters, limit=FIGURES_TRIED).hits
        keys = set(keys_of(keywords(reference.question)))
        if len(keys) > _WORDS_PER_SHARED and not reference.number:
            sieve = Sieve(keys)
            shared = (set(sieve.found_in(f"{hit.caption} {hit.description}")) for hit in hits)
            hits = [
                hit
                for hit, own in zip(hits, shared, strict=True)
                if len(own) * _WORDS_PER_SHARED >= len(keys) or not hit.description
            ]
        return list(self._loaded(hits))

    def _loaded(self, hits: list[Hit]) -> Iterator[Placed]:
        points = 0
        for hit in hits:
            try:
                figure = self.loaded[hit.id] = self.library.figure(hit.id)
            except NotFound:  # removed since the search
                continue
            yield Placed(figure, _place_of(hit))
            points += sum(len(series.points) for chart in figure.charts for series in chart.series)
            if points > _MOST_POINTS:
                return

    def _titled(self, title: str) -> tuple[str, ...]:
        words = " ".join(w for w in keywords(title).split() if not set(content_keys(w)) <= _NOT_TITLE)
        if not words:
            return ()
        words = " ".join(words.lower().split()[: _MOST_KEYWORDS // 2])
        papers = self.library.papers(f"title:({words}) OR authors:({words})", limit=PAPERS_READ).papers
        if not papers:
            raise NoAnswer(f"The library has no paper with “{title}” in its title.")
        return tuple(paper.id for paper in papers)

    def documents(self, reference: Reference) -> Iterator[Document]:
        ids = self._titled(reference.title)
        words = " ".join(keywords(reference.question).lower().split()[:_MOST_KEYWORDS])
        if not ids and words:
            ids = tuple(p.id for p in self.library.papers(words, match="any", limit=PAPERS_READ).papers)
        if ids and words and not reference.number:
            self._load_captions(words, ids)
        for id in ids:
            try:
                yield self.library.document(id) if reference.number else self._text_of(id)
            except NotFound:
                continue

    def _load_captions(self, words: str, documents: tuple[str, ...]) -> None:
        """A hit holds its caption, which spares loading the figure's tables."""
        found = self.library.search(
            words, fields=["caption"], match="any", filters=Filters(documents=documents)
        )
        for hit in found.hits:
            bare = Figure(id=hit.id, page=hit.page, number=hit.number, caption=hit.caption, bbox=hit.bbox)
            self.loaded.setdefault(hit.id, bare)

    def _text_of(self, document_id: str) -> Document:
        """With only those figures that the question has found already."""
        paper = self.library.paper(document_id)
        figures = [self.loaded[id] for id in paper.figure_ids if id in self.loaded]
        return Document.model_validate(
            {**vars(paper), "figures": figures, "body": self.library.body(paper.id)}
        )

    def search(self, conditions: Conditions) -> tuple[int, list[Evidence]]:
        results = self.library.search(
            conditions.about, fields=_OWN_FIELDS, filters=conditions.filters(), limit=MOST_LISTED
        )
        return results.total, [_place_of(hit) for hit in results.hits]


def _place_of(hit: Hit) -> Evidence:
    return Evidence(
        document_id=hit.document,
        source=hit.source,
        title=hit.title,
        page=hit.page,
        figure_id=hit.id,
        figure_number=hit.number,
    )


def _search_words(question: str) -> str:
    """The library knows nothing of synonyms, so "rain" also looks for "rainfall"."""
    own = keywords(question).lower().split()[:_MOST_KEYWORDS]
    others = [name for key in content_keys(" ".join(own)) for name in other_names(key)]
    return " ".join(list(dict.fromkeys([*own, *others]))[: 2 * _MOST_KEYWORDS])
