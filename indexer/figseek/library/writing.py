"""The changes to a library. Apart from `Library` so that a search need not import the model."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

from figseek.library import codec, sources
from figseek.library.entries import figure_entry, prose_of, stored_paper_entry
from figseek.library.records import Holding, inherit_corrections, keep_corrections, placed_as, record_of
from figseek.library.results import Conflict, Paper, Revision
from figseek.library.store import Source, Store, StoredRevision
from figseek.model import Extraction, Figure

BATCH_BYTES = 8 << 20
BATCH_FIGURES = 500


def add(store: Store, extraction: Extraction, source: Source | None, content: bytes | None) -> None:
    with store.writing():
        holding = _own(Holding(extraction, content=content))
        _adopt_corrections(store, [holding])
        if source and (before := store.sources([source.uri]).get(source.uri)):
            inherited = store.histories([before.document]).get(before.document)
            if inherited and before.document != source.document:
                inherit_corrections(holding, inherited, store)
        is_new = not store.papers([extraction.document.id])
        store.write([record_of(holding)])
        if source:
            sources.link(store, source, extraction.document.source, may_have_moved=not is_new)


def add_all(store: Store, holdings: Iterable[Holding]) -> None:
    """Writes several documents at a time, which is quicker."""
    batch: dict[str, Holding] = {}
    size = figures = 0
    for holding in holdings:
        document = holding.extraction.document
        batch[document.id] = _own(holding)
        size += len(holding.content or b"") + sum(map(len, holding.extraction.pictures.values()))
        size += sum(len(paragraph.text) for paragraph in document.body)
        figures += len(document.figures) + 1
        if size >= BATCH_BYTES or figures >= BATCH_FIGURES:
            _add_batch(store, list(batch.values()))
            batch, size, figures = {}, 0, 0
    if batch:
        _add_batch(store, list(batch.values()))


def _add_batch(store: Store, holdings: list[Holding]) -> None:
    with store.writing():
        _adopt_corrections(store, holdings)
        store.write([record_of(holding) for holding in holdings])


def _own(holding: Holding) -> Holding:
    """A copy that corrected figures can be added to."""
    extraction = holding.extraction
    document = extraction.document.model_copy(update={"figures": list(extraction.document.figures)})
    copy = extraction.model_copy(update={"document": document, "pictures": dict(extraction.pictures)})
    return Holding(copy, dict(holding.histories), holding.content)


def _adopt_corrections(store: Store, holdings: Sequence[Holding]) -> None:
    stored = store.histories([holding.extraction.document.id for holding in holdings])
    for holding in holdings:
        if histories := stored.get(holding.extraction.document.id):
            keep_corrections(holding, histories, store)


def correct(
    store: Store, paper: Paper, original: Figure, history: list[StoredRevision], figure: Figure
) -> Revision:
    figure = placed_as(Figure.model_validate(figure.model_dump()), original)
    created = datetime.now(UTC).isoformat(timespec="seconds")
    revise(store, paper, figure, history, [*history, StoredRevision(created, codec.pack_figure(figure))])
    return Revision(len(history) + 1, created, figure)


def revise(
    store: Store, paper: Paper, current: Figure, old: list[StoredRevision], new: list[StoredRevision]
) -> None:
    about = stored_paper_entry(paper, store.bodies([paper.id])[paper.id])
    entry = figure_entry(current, paper.figure_ids.index(current.id), prose_of(about), corrected=bool(new))
    if not store.write_history(about, entry, old, new):
        raise Conflict(f"figure {current.id} was corrected by someone else meanwhile")
