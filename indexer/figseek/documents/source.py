"""A file as a sequence of pages. Whether a page is digital, scanned or one figure is decided page by page."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from figseek.documents.files import AnyPath
from figseek.documents.formats import file_format
from figseek.documents.images import ImageFile, WholeImage, open_image
from figseek.documents.page import Page
from figseek.documents.scan.page import ScanPage
from figseek.documents.scan.straightening import level_sheet, right_way_up
from figseek.documents.scan.telling import has_rows_of_text, is_portrait, may_be_page, reads_as_page
from figseek.ocr import Word
from figseek.pdf.file import declared_metadata, open_pdf
from figseek.pdf.page import OCR_SCALE, PdfPage
from figseek.pdf.scan import find_scan
from figseek.settings import Settings

FEWEST_OUTLINES = 20
OUTLINED_SIDE = 2400  # pixels

# For page numbers, the lines of words that an earlier OCR found, in the coordinates of the page as shown.
KnownWords = Mapping[int, list[list[Word]]]


@dataclass(frozen=True)
class Source:
    pages: int
    load: Callable[[int], Page | WholeImage]  # by number, from 1
    declared: dict[str, str] = field(default_factory=dict)  # what the file says of itself


@contextmanager
def open_source(path: AnyPath, settings: Settings, known: KnownWords | None = None) -> Iterator[Source]:
    """An image with `known` words is a page, whatever it looks like."""
    words = known or {}
    if file_format(path) == "pdf":
        with open_pdf(path) as pdf:
            yield Source(
                pdf.page_count,
                lambda number: _pdf_page(PdfPage(pdf[number - 1]), settings, words.get(number)),
                declared_metadata(pdf),
            )
    else:
        with open_image(path) as file:
            yield Source(file.pages, lambda n: _image_page(file, n, settings, words.get(n)))


def _pdf_page(page: PdfPage, settings: Settings, known: list[list[Word]] | None) -> Page:
    scan = find_scan(page)
    if scan is None:
        return _lettered_page(page, settings) if not page.lines and page.paths > FEWEST_OUTLINES else page
    picture = page.render(page.shown, scan.scale)
    words = known or scan.layer
    if not (words or (scan.fills_page and is_portrait(page.shown)) or may_be_page(picture)):
        return page
    turns = page.turns if words is scan.layer and words else None
    sheet = level_sheet(picture, turns)
    sheet = sheet if turns is not None else right_way_up(sheet, settings)
    scanned = ScanPage(
        page.number, sheet, page.shown, lambda box: page.render(box, min(scan.scale, OCR_SCALE))
    )
    _read(scanned, words, settings)
    return scanned


def _lettered_page(page: PdfPage, settings: Settings) -> Page:
    """A page without text may have its letters drawn as outlines. If they make paragraphs, it is OCR's."""
    picture = page.render(page.shown, OUTLINED_SIDE / max(page.shown.width, page.shown.height))
    if not has_rows_of_text(picture):
        return page
    sheet = right_way_up(level_sheet(picture), settings)
    scanned = ScanPage(page.number, sheet, page.shown, lambda box: page.render(box, OCR_SCALE))
    _read(scanned, None, settings)
    return scanned if reads_as_page(scanned) else page


def _image_page(
    file: ImageFile, number: int, settings: Settings, known: list[list[Word]] | None
) -> Page | WholeImage:
    whole = WholeImage(number, file.picture(number - 1))
    is_page = known is not None
    if not (is_page or may_be_page(whole.content)):
        return whole
    sheet = right_way_up(level_sheet(whole.content), settings)
    scanned = ScanPage(number, sheet, whole.box, whole.part)
    _read(scanned, known, settings)
    return scanned if is_page or reads_as_page(scanned) else whole


def _read(page: ScanPage, words: list[list[Word]] | None, settings: Settings) -> None:
    if words:
        page.adopt(words)
    else:
        page.recognise(settings)
    page.read_missed_rows(settings)
