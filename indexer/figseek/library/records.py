"""Turns a document and the corrections that belong to it into one record for a store."""

from collections import defaultdict
from dataclasses import dataclass, field

from figseek.errors import UsageError
from figseek.geometry import Box
from figseek.library import codec
from figseek.library.entries import figure_entry, paper_entry, paper_of, prose_of
from figseek.library.store import Record, Store, StoredRevision
from figseek.model import Extraction, Figure

MOST_FIGURES = 1 << 20  # in one document
SAME_PLACE = 0.5  # the overlap from which two readings of a page found the same figure

Histories = dict[str, list[StoredRevision]]


@dataclass
class Holding:
    """All that a library holds of one document. Its figures are as they were read."""

    extraction: Extraction
    histories: Histories = field(default_factory=dict)
    content: bytes | None = None
    histories_before: Histories = field(default_factory=dict)


def record_of(holding: Holding) -> Record:
    document = holding.extraction.document
    ids = {figure.id for figure in document.figures}
    if len(ids) < len(document.figures) or len(ids) >= MOST_FIGURES:
        raise UsageError(f"{document.source}: its figures need distinct ids, and fewer than {MOST_FIGURES}")
    about = paper_entry(paper_of(document), document.body)
    prose = prose_of(about)
    entries = []
    for ordinal, figure in enumerate(document.figures):
        history = holding.histories.get(figure.id)
        current = codec.unpack_figure(history[-1].figure) if history else figure
        entries.append(figure_entry(current, ordinal, prose, corrected=bool(history)))
    return Record(
        about=about,
        entries=entries,
        body=codec.pack([paragraph.model_dump() for paragraph in document.body]),
        figures={figure.id: codec.pack_figure(figure) for figure in document.figures},
        pictures={id: picture for id, picture in holding.extraction.pictures.items() if id in ids},
        histories=holding.histories,
        histories_before=holding.histories_before,
        content=holding.content,
    )


def placed_as(figure: Figure, place: Figure) -> Figure:
    """A correction changes what a figure says, not which it is: its picture covers `bbox`."""
    return figure.model_copy(update={"id": place.id, "page": place.page, "bbox": place.bbox})


def keep_corrections(holding: Holding, histories: Histories, store: Store) -> None:
    """Gives the corrections of an earlier reading of the same file to the figures of this one.

    They go by place, since another release may find other figures and number them differently. A corrected
    figure that was not found again is kept as it was.
    """
    document = holding.extraction.document
    holding.histories_before = histories
    free: dict[int, list[Figure]] = defaultdict(list)
    for figure in document.figures:
        free[figure.page].append(figure)
    taken = {figure.id for figure in document.figures}
    for old_id, history in histories.items():
        corrected = codec.unpack_figure(history[-1].figure)
        box = Box(*corrected.bbox)
        heir = max(free[corrected.page], key=lambda figure: box.iou(Box(*figure.bbox)), default=None)
        if heir is not None and box.iou(Box(*heir.bbox)) >= SAME_PLACE:
            free[corrected.page].remove(heir)
        else:
            heir = _revived(holding, old_id, history, taken, store)
        holding.histories[heir.id] = _merged(holding.histories.get(heir.id, []), _moved(history, heir))


def _merged(brought: list[StoredRevision], stored: list[StoredRevision]) -> list[StoredRevision]:
    """Where two libraries have corrected one figure, no revision is lost and the latest counts."""
    if not brought:
        return stored
    known = [(created, codec.unpack_figure(figure)) for created, figure in brought]
    others = [each for each in stored if (each.created, codec.unpack_figure(each.figure)) not in known]
    return sorted(brought + others, key=lambda revision: revision.created)


def _revived(
    holding: Holding, old_id: str, history: list[StoredRevision], taken: set[str], store: Store
) -> Figure:
    figure = codec.unpack_figure(store.figures([old_id]).get(old_id, history[0].figure))
    while figure.id in taken:
        figure.id += "c"
    taken.add(figure.id)
    holding.extraction.document.figures.append(figure)
    holding.extraction.document.figures.sort(key=lambda figure: figure.page)
    if picture := store.pictures([old_id]).get(old_id):
        holding.extraction.pictures[figure.id] = picture
    return figure


def inherit_corrections(holding: Holding, histories: Histories, store: Store) -> None:
    """Carries corrections over from the file's previous content, to figures that have not changed at all."""
    pictures = store.pictures(list(histories))
    unchanged = {
        (_content(codec.unpack_figure(packed)), pictures.get(id)): histories[id]
        for id, packed in store.figures(list(histories)).items()
    }
    for figure in holding.extraction.document.figures:
        history = unchanged.get((_content(figure), holding.extraction.pictures.get(figure.id)))
        if history and figure.id not in holding.histories:
            holding.histories[figure.id] = _moved(history, figure)


def _content(figure: Figure) -> str:
    return codec.to_json(figure.model_dump(include={"bbox", "caption", "texts", "charts"}))


def _moved(history: list[StoredRevision], place: Figure) -> list[StoredRevision]:
    return [
        StoredRevision(created, codec.pack_figure(placed_as(codec.unpack_figure(figure), place)))
        for created, figure in history
    ]
