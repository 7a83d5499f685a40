"""The corrected figures of a library as a zipped labelled folder."""

import io
import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePath
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from PIL import Image

from figseek.documents.files import ENDINGS
from figseek.geometry import Box
from figseek.library import Filters, Library
from figseek.model import BBox, Figure
from figseek.truth.gold import GOLD_FILE, Json, gold_line, gold_records

FOLDER = "ground-truth"
TAGS = ("corrected",)
AT_ONCE = 500  # hits


def write_archive(library: Library, file: IO[bytes]) -> None:
    """Each figure goes with its paper's file, or with its own picture where that file is gone."""
    with ZipFile(file, "w") as archive:
        records = [
            record
            for document_id, figure_ids in _corrected(library).items()
            for record in _add_paper(archive, library, document_id, figure_ids)
        ]
        archive.writestr(f"{FOLDER}/{GOLD_FILE}", "".join(map(gold_line, records)), ZIP_DEFLATED)


def _corrected(library: Library) -> dict[str, list[str]]:
    by_document: dict[str, list[str]] = defaultdict(list)
    offset = 0
    while hits := library.search(filters=Filters(corrected=True), offset=offset, limit=AT_ONCE).hits:
        for hit in hits:
            by_document[hit.document].append(hit.id)
        offset += AT_ONCE
    return by_document


def _add_paper(archive: ZipFile, library: Library, document_id: str, figure_ids: list[str]) -> Iterator[Json]:
    figures = map(library.figure, figure_ids)
    if source := library.open_source(document_id):
        ending = PurePath(library.paper(document_id).source).suffix.lower()
        name = _name(document_id, ending if ending in ENDINGS else "")
        with source, archive.open(f"{FOLDER}/{name}", "w", force_zip64=True) as copy:
            shutil.copyfileobj(source, copy)
        for figure in figures:
            yield from gold_records(figure, file=name, tags=TAGS)
        return
    for figure in figures:
        if picture := library.picture(figure.id):
            with Image.open(io.BytesIO(picture)) as image:
                name, size = _name(figure.id, ".png" if image.format == "PNG" else ".jpg"), image.size
            archive.writestr(f"{FOLDER}/{name}", picture)
            yield from gold_records(_in_pixels(figure, *size), file=name, tags=TAGS)


def _name(id: str, ending: str) -> str:
    return f"files/{re.sub(r'[^0-9A-Za-z-]', '_', id)}{ending}"


def _in_pixels(figure: Figure, width: int, height: int) -> Figure:
    """As a file of its own, which has no caption."""
    frame = Box(*figure.bbox)

    def moved(box: BBox) -> BBox:
        xs = [(x - frame.x0) * width / frame.width for x in box[::2]]
        ys = [(y - frame.y0) * height / frame.height for y in box[1::2]]
        return Box(xs[0], ys[0], xs[1], ys[1]).rounded()

    texts = [text.model_copy(update={"bbox": moved(text.bbox)}) for text in figure.texts]
    place = {"page": 1, "number": None, "caption": None, "bbox": moved(frame)}
    return figure.model_copy(update=place | {"texts": texts})
