"""Reads a document for augmenting, with the words of an earlier OCR where there is one."""

from figseek import ocr as engines
from figseek.augmenting.ocr_file import OcrFile
from figseek.augmenting.transcript import Line, Passage, Sheet, Transcript, Word
from figseek.documents.files import shown_path
from figseek.documents.formats import file_format
from figseek.documents.images import open_image
from figseek.documents.source import KnownWords
from figseek.documents.transcript import PageText
from figseek.geometry import XY
from figseek.model import Figure
from figseek.pdf.write import page_sizes
from figseek.pipeline import transcribe_document
from figseek.settings import Settings


def transcribe(
    source: str, settings: Settings, *, ocr: OcrFile | None = None, pictures: bool = False
) -> Transcript:
    known = _known_words(source, ocr) if ocr else None
    extraction, pages = transcribe_document(source, settings, known=known, pictures=pictures)
    figures = {figure.id: figure for figure in extraction.document.figures}
    sheets = [_sheet(page, figures, from_ocr=page.recognised or bool(ocr)) for page in pages]
    return Transcript(extraction.document, sheets, extraction.pictures)


def _sizes(source: str) -> list[XY]:
    if file_format(source) == "pdf":
        return page_sizes(source)
    with open_image(source) as file:
        pictures = map(file.picture, range(file.pages))
        return [picture.page_box(picture.box)[2:] for picture in pictures]


def _known_words(source: str, ocr: OcrFile) -> KnownWords:
    sizes = _sizes(source)
    ocr.check_pages(sizes, shown_path(source))
    return {
        number: [
            [engines.Word(word.text, word.box, 1) for word in line.words] for line in page.own_lines(*size)
        ]
        for number, (page, size) in enumerate(zip(ocr.pages, sizes, strict=True), 1)
    }


def _sheet(page: PageText, figures: dict[str, Figure], from_ocr: bool) -> Sheet:
    sheet = Sheet(page.number, page.width, page.height, page.angle, from_ocr)
    for read in page.passages:
        if read.part == "figure":
            sheet.flow.append(figures[read.figure or ""])
            continue
        lines = [Line([Word(word.text, word.box) for word in row], page.angle) for row in read.lines]
        passage = Passage(read.text, read.box, lines, read.part)
        if read.part == "caption":  # it comes right after its figure, which is to follow it
            sheet.flow.insert(-1, passage)
            if lines:
                sheet.captions[read.figure or ""] = read.box
        else:
            sheet.flow.append(passage)
    return sheet
