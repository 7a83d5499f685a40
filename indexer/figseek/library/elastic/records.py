"""A document as the records that mappings/ defines."""

import base64
from bisect import bisect_left
from collections.abc import Iterator, Mapping

from figseek.library import codec, spelling
from figseek.library.elastic.bulk import Action
from figseek.library.elastic.connection import Json
from figseek.library.elastic.indexes import Indexes
from figseek.library.fields import DOUBTFUL, FIGURE_FIELDS, FIGURE_WEIGHTS, PAPER_WEIGHTS
from figseek.library.store import FILE_PART, Entry, PaperEntry, Record, StoredRevision

# Elasticsearch cannot join, so each figure carries its paper's text: all of an article, but of a book only
# so many characters around it, or the index would grow with the square of the book.
SURROUNDING_TEXT = 80_000
MOST_MEASURES = 5000  # of one figure; the server allows 10,000 nested records


def to_text(content: bytes) -> str:
    return base64.b64encode(content).decode()


def blob_id(kind: str, id: str, part: int | None = None) -> str:
    return f"{kind}:{id}" if part is None else f"{kind}:{id}:{part}"


def contents(indexes: Indexes, record: Record) -> Iterator[Action]:
    """The figures, pictures and text."""
    id = record.about.paper.id
    yield Action("index", indexes.blobs, blob_id("body", id), {"content": to_text(record.body)})
    for figure_id, packed in record.figures.items():
        yield Action("index", indexes.figures, figure_id, {"document": id, "figure": codec.unpack(packed)})
    for figure_id, picture in record.pictures.items():
        yield Action("index", indexes.blobs, blob_id("picture", figure_id), {"content": to_text(picture)})
    if record.content is not None:
        starts = range(0, len(record.content) or 1, FILE_PART)
        for part, start in reversed(list(enumerate(starts))):  # the first part tells that the file is there
            blob = {"content": to_text(record.content[start : start + FILE_PART]), "parts": len(starts)}
            yield Action("index", indexes.blobs, blob_id("file", id, part), blob)


def entries(indexes: Indexes, record: Record, added: int) -> Iterator[Action]:
    pages = _surroundings(record.about, [entry.card["page"] for entry in record.entries])
    for entry, around in zip(record.entries, pages, strict=True):
        yield Action("index", indexes.entries, entry.id, entry_record(record.about, entry, added, around))


def entry_record(about: PaperEntry, entry: Entry, added: int, pages: tuple[int, int]) -> Json:
    card = entry.card
    first, last = (bisect_left(about.pages, (page, "")) for page in (pages[0], pages[1] + 1))
    return {
        "figure": entry.id,
        "document": about.paper.id,
        "added": added,
        "ordinal": entry.ordinal,
        "kind": card["kind"],
        "chart_type": card["chart_types"],
        "number": card["number"] and card["number"].lower(),
        "corrected": "yes" if card["corrected"] else None,
        "year": about.paper.year,
        "author": about.paper.authors,
        "pages": pages,
        "card": to_text(codec.pack(card)),
        "has_table": bool(entry.measures),
        **dict(zip(("lowest", "highest"), entry.extremes, strict=True)),
        "measures": [
            {**m._asdict(), "x": m.x.split(), "y": m.y.split()} for m in entry.measures[:MOST_MEASURES]
        ],
        "words": {
            **{field: entry.tokens[field] for field in FIGURE_FIELDS},
            "own": _weighted(entry.tokens, {**FIGURE_WEIGHTS, DOUBTFUL: 1}),
            **_paper_words(about, about.pages[first:last]),
        },
    }


def document_record(about: PaperEntry, added: int) -> Json:
    paper = about.paper
    return {
        "added": added,
        "year": paper.year,
        "paper": vars(paper),
        "words": _paper_words(about, about.pages),
    }


def unfinished_record(document_id: str, figure_ids: list[str]) -> Json:
    return {"unfinished": True, "paper": {"id": document_id, "figure_ids": sorted(set(figure_ids))}}


def word_record(word: str, written: bool) -> Json:
    return {"word": word, "written": written, "keys": spelling.keys(word), "grams": spelling.grams(word)}


def revisions_record(histories: Mapping[str, list[StoredRevision]]) -> Json:
    return {
        "revisions": [
            {"figure": figure, "created": created, "corrected": to_text(packed)}
            for figure, history in histories.items()
            for created, packed in history
        ]
    }


def histories_in(record: Json) -> dict[str, list[StoredRevision]]:
    histories: dict[str, list[StoredRevision]] = {}
    for revision in record["revisions"]:
        stored = StoredRevision(revision["created"], base64.b64decode(revision["corrected"]))
        histories.setdefault(revision["figure"], []).append(stored)
    return histories


def _paper_words(about: PaperEntry, pages: list[tuple[int, str]]) -> Json:
    header = _weighted(about.tokens, PAPER_WEIGHTS)
    return {**about.tokens, "header": header, "body": " ".join(text for _, text in pages)}


def _weighted(tokens: Mapping[str, str], weights: Mapping[str, int]) -> str:
    """One field for many, so that every retrieval model weighs them alike."""
    return " ".join(text for field, text in tokens.items() if text for _ in range(weights[field]))


def _surroundings(about: PaperEntry, figure_pages: list[int]) -> list[tuple[int, int]]:
    """The first and last page whose text each figure carries. No page is left to none."""
    numbers = [page for page, _ in about.pages]
    sizes = [len(text) for _, text in about.pages]
    if not numbers:
        return [(page, page) for page in figure_pages]
    spans = []
    for page in figure_pages:
        first = last = min(bisect_left(numbers, page), len(numbers) - 1)
        size = sizes[first]
        while size < SURROUNDING_TEXT and (first > 0 or last < len(numbers) - 1):
            if first > 0 and (last == len(numbers) - 1 or page - numbers[first] <= numbers[last] - page):
                first -= 1
                size += sizes[first]
            else:
                last += 1
                size += sizes[last]
        spans.append((numbers[first], numbers[last]))
    covered = 0
    order = sorted(range(len(spans)), key=figure_pages.__getitem__)
    for at in order:
        end = numbers[-1] if at == order[-1] else spans[at][1]
        spans[at] = (min(spans[at][0], covered + 1), end)
        covered = max(covered, end)
    return spans
