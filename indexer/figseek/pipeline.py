"""From a file to its Document: pages and their layout, then each figure's reading and description."""

from collections.abc import Iterator

from figseek.batch.heartbeat import beat
from figseek.collector import collector_paused
from figseek.describe import describe_figure
from figseek.documents.files import AnyPath, shown_path
from figseek.documents.identity import document_id, figure_id
from figseek.documents.images import encode_picture
from figseek.documents.leaves import Leaf, cause_of, read_leaves
from figseek.documents.mentions import add_mentions
from figseek.documents.metadata import FrontMatter
from figseek.documents.page import Cutout
from figseek.documents.source import KnownWords, Source, open_source
from figseek.documents.transcript import PageText, transcribe_leaf
from figseek.errors import UnreadableFile, UsageError
from figseek.model import Document, Extraction, Figure
from figseek.reading import read_figure
from figseek.settings import Settings


def read_document(path: AnyPath, settings: Settings, *, pictures: bool = False) -> Extraction:
    """Raises UnreadableFile. With `pictures`, the result holds a picture of each figure."""
    extraction = _empty_extraction(path)
    with open_source(path, settings) as source:
        for _ in _read_pages(source, extraction, settings, pictures):
            pass
    return extraction


def transcribe_document(
    path: AnyPath, settings: Settings, *, known: KnownWords | None = None, pictures: bool = False
) -> tuple[Extraction, list[PageText]]:
    """Also gives all the words of each page in their places. `known` words take the place of our OCR."""
    extraction = _empty_extraction(path)
    with open_source(path, settings, known) as source:
        pages = [
            transcribe_leaf(leaf, [figure.id for figure in figures])
            for leaf, figures in _read_pages(source, extraction, settings, pictures)
        ]
    return extraction, pages


def _empty_extraction(path: AnyPath) -> Extraction:
    return Extraction(document=Document(id=document_id(path), source=shown_path(path), pages=0))


def _read_pages(
    source: Source, extraction: Extraction, settings: Settings, pictures: bool
) -> Iterator[tuple[Leaf, list[Figure]]]:
    """Fills the extraction, which is complete when the last page has been taken."""
    document = extraction.document
    document.pages = source.pages
    front = FrontMatter(source.declared)
    for leaf in read_leaves(source, document.warnings):
        front.add(leaf)
        document.body += leaf.paragraphs()
        figures = []
        for rank, (cutout, number) in enumerate(leaf.cutouts(), 1):
            identity, page = figure_id(document.id, leaf.page.number, rank), leaf.page.number
            figure = Figure(
                id=identity, page=page, number=number, caption=cutout.caption, bbox=cutout.box.rounded()
            )
            _read_content(figure, cutout, settings, extraction.pictures if pictures else None)
            figures.append(figure)
            beat()
        document.figures += figures
        yield leaf, figures
        beat()
    if not front.pages:
        raise UnreadableFile(document.source, f"no page can be read ({document.warnings[0]})")
    front.fill(document)
    add_mentions(document.figures, document.body)


@collector_paused()
def _read_content(
    figure: Figure, cutout: Cutout, settings: Settings, pictures: dict[str, bytes] | None
) -> None:
    """A figure that fails keeps its place and caption, and costs its paper nothing."""
    try:
        if pictures is not None:
            pictures[figure.id] = encode_picture(cutout.snapshot())
        reading = read_figure(cutout, settings)
        figure.kind, figure.texts, figure.charts = reading.kind, reading.texts, reading.charts
        figure.warnings = reading.warnings
        figure.description = describe_figure(figure)
    except UsageError:
        raise
    except Exception as error:
        figure.warnings = [*figure.warnings, f"The figure could not be read: {cause_of(error)}"]
