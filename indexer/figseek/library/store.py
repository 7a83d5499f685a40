"""What a database must do to hold a library. Everything else is done once, in `Library`."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Any, NamedTuple

from figseek.library.results import Counts, FacetValue, Paper
from figseek.library.spelling import Probe
from figseek.library.tree import Node

LIBRARY_FORMAT = 1
FILE_PART = 4 << 20  # a kept file is stored in parts of so many bytes
FACETS = {"kind": 10, "chart_type": 10, "year": 200, "author": 20}  # with the most values shown

Card = dict[str, Any]  # what a hit shows and highlights: a figure without its tables
Tokens = dict[str, str]  # by field, separated by spaces
Vocabulary = dict[str, bool]  # words, and whether an author is known to have written each in prose


class Measure(NamedTuple):
    """What a search by data knows of a series."""

    x: str  # tokens of the axis titles
    y: str
    low: float
    high: float
    trend: str | None


@dataclass(frozen=True, kw_only=True)
class Entry:
    """All that search knows of a figure. It is derived from the figure as last corrected."""

    id: str
    ordinal: int  # its place in the document
    card: Card
    tokens: Tokens
    measures: list[Measure]
    vocabulary: Vocabulary

    @property
    def extremes(self) -> tuple[float | None, float | None]:
        """The lowest and highest value of any series."""
        lows, highs = [each.low for each in self.measures], [each.high for each in self.measures]
        return min(lows, default=None), max(highs, default=None)


class StoredRevision(NamedTuple):
    created: str
    figure: bytes


@dataclass(frozen=True, kw_only=True)
class PaperEntry:
    """All that search knows of a document."""

    paper: Paper
    tokens: Tokens  # but for the body
    pages: list[tuple[int, str]]  # the body's tokens, page by page
    vocabulary: Vocabulary


@dataclass(frozen=True, kw_only=True)
class Record:
    """One document, to be stored whole. Figures and the body are packed by `codec`."""

    about: PaperEntry
    entries: list[Entry]
    body: bytes
    figures: dict[str, bytes]  # as they were read
    pictures: dict[str, bytes]
    histories: dict[str, list[StoredRevision]]  # of the figures that have one
    histories_before: dict[str, list[StoredRevision]]  # what the library held when the record was made
    content: bytes | None  # None leaves a file that is kept already

    @property
    def vocabulary(self) -> Vocabulary:
        return merged([self.about.vocabulary, *(entry.vocabulary for entry in self.entries)])


def merged(vocabularies: Sequence[Vocabulary]) -> Vocabulary:
    words = {word: False for each in vocabularies for word in each}
    return words | {word: True for each in vocabularies for word, written in each.items() if written}


class Source(NamedTuple):
    """A file that was indexed."""

    uri: str
    document: str
    stamp: str  # changes when the file may have


class Ranked(NamedTuple):
    document: str
    card: Card
    score: float
    whole: bool  # the figure itself holds every term


class Found(NamedTuple):
    total: int
    ranked: list[Ranked]
    facets: dict[str, list[FacetValue]]


class Store(ABC):
    """Lookups leave out the ids that they do not find."""

    location: str  # for messages, so without credentials
    identity: str  # the same however the location is spelled
    models: tuple[str, ...]

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def reading(self) -> AbstractContextManager[object]:
        """The calls inside see one state of the library, where the database can do that."""

    @abstractmethod
    def writing(self) -> AbstractContextManager[object]:
        """The calls inside are one transaction, where the database has them."""

    def patient(self) -> AbstractContextManager[object]:
        """For a long run: the calls inside wait for a server that is away, where there is one."""
        return nullcontext()

    def compact(self, written: int) -> None:  # noqa: B027
        """Speeds up searches after a run that wrote so many documents. A server does that itself."""

    @abstractmethod
    def write(self, records: Sequence[Record]) -> None:
        """Replaces what is stored under the same ids."""

    @abstractmethod
    def write_paper(self, paper: Paper) -> None:
        """For a change that search does not see."""

    @abstractmethod
    def write_history(
        self, about: PaperEntry, entry: Entry, old: list[StoredRevision], new: list[StoredRevision]
    ) -> bool:
        """False, with nothing changed, where the history is no longer `old`."""

    @abstractmethod
    def delete(self, document_id: str, *, keep_histories: bool = False) -> None: ...

    @abstractmethod
    def write_sources(self, sources: Sequence[Source]) -> None: ...

    @abstractmethod
    def delete_source(self, uri: str) -> None: ...

    @abstractmethod
    def sources(self, uris: Sequence[str]) -> dict[str, Source]: ...

    @abstractmethod
    def sources_of(self, document_id: str) -> list[Source]: ...

    @abstractmethod
    def sources_under(self, prefix: str) -> Iterator[Source]: ...

    @abstractmethod
    def counts(self) -> Counts: ...

    @abstractmethod
    def document_ids(self) -> Iterator[str]:
        """All of them, oldest first."""

    @abstractmethod
    def papers(self, ids: Sequence[str]) -> dict[str, Paper]: ...

    @abstractmethod
    def bodies(self, ids: Sequence[str]) -> dict[str, bytes]: ...

    @abstractmethod
    def owner(self, figure_id: str) -> str | None:
        """The id of the figure's document."""

    @abstractmethod
    def figures(self, ids: Sequence[str]) -> dict[str, bytes]: ...

    @abstractmethod
    def pictures(self, ids: Sequence[str]) -> dict[str, bytes]: ...

    @abstractmethod
    def histories(self, document_ids: Sequence[str]) -> dict[str, dict[str, list[StoredRevision]]]:
        """By document and figure. They may be left from a document that was replaced."""

    @abstractmethod
    def keeps_content(self, document_id: str) -> bool: ...

    @abstractmethod
    def content(self, document_id: str) -> bytes | None: ...

    @abstractmethod
    def look_up(self, probes: Sequence[Probe]) -> list[Vocabulary]:
        """The words that answer each probe. A word stays when its document is removed."""

    @abstractmethod
    def held(self, tokens: Sequence[str]) -> set[str]:
        """The tokens that some field holds."""

    @abstractmethod
    def in_prose(self, tokens: Sequence[str]) -> set[str]:
        """The tokens that some paper or caption holds."""

    @abstractmethod
    def frequencies(self, tokens: Sequence[str]) -> dict[str, int]:
        """How many figures hold each token themselves."""

    @abstractmethod
    def search(self, query: Node, *, model: str, facets: bool, offset: int, limit: int) -> Found:
        """Ranks in two tiers.

        First come the figures that hold every term themselves, by their own score; then the others, by
        their own score and a share of their paper's. Ties go to the older document. Without a term to
        score, the newest document comes first.
        """

    @abstractmethod
    def search_papers(self, query: Node, *, offset: int, limit: int) -> tuple[int, list[str]]:
        """The number of matching documents, and the ids of those asked for."""
