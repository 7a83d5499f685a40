"""The same pages, with invisible text in the figures and the tables attached."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from figseek.augmenting.figure_text import description_lines, word_lines
from figseek.augmenting.transcript import Line, Sheet, Transcript, Word
from figseek.batch.heartbeat import beat
from figseek.documents.files import AnyPath
from figseek.documents.formats import file_format
from figseek.export.csv import figure_csv
from figseek.export.markup import clean
from figseek.pdf.write import PdfWriter, Run, extend_pdf
from figseek.pdf.write_font import ADVANCE, DESCENT, EM, FIGURE_FONT, PAGE_FONT
from figseek.pdf.write_images import write_image_pdf


def _line_runs(line: Line) -> Iterator[Run]:
    """Words on one baseline and in one size, with spaces between them, as extractors need them."""
    (dx, dy), (x, y) = line.direction, line.box.center
    extents = [line.extent(word) for word in line.words]
    height = max(depth for _, depth in extents)
    drop = height * (0.5 - DESCENT / EM)
    middles = [(word.box.center[0] - x) * dx + (word.box.center[1] - y) * dy for word in line.words]
    spans = [
        (middle - length / 2, middle + length / 2)
        for middle, (length, _) in zip(middles, extents, strict=True)
    ]

    def run(text: str, start: float, end: float) -> Run:
        return Run(
            clean(text),
            (x + start * dx - drop * dy, y + start * dy + drop * dx),
            (dx, dy),
            end - start,
            height,
        )

    for word, (start, end), following in zip_longest(line.words, spans, spans[1:]):
        yield run(word.text, start, end)
        gap = following[0] - end if following else 0
        yield run(" ", end, end + (gap if gap > 0 else 0.2 * height * ADVANCE / EM))


def _known_words(writer: PdfWriter, sheet: Sheet) -> list[Word]:
    width, height = writer.size(sheet.number)
    words = [Word(*word) for word in writer.words(sheet.number)]
    return Line(words).scaled(sheet.width / width, sheet.height / height).words


def _add_lines(writer: PdfWriter, sheet: Sheet, font: str, lines: Iterable[Line]) -> None:
    width, height = writer.size(sheet.number)
    fitted = (line.scaled(width / sheet.width, height / sheet.height) for line in lines if line.words)
    writer.add_text(sheet.number, font, [run for line in fitted for run in _line_runs(line)])


def _add_text_layer(writer: PdfWriter, sheet: Sheet) -> None:
    """Only where the page has no words: an archive's stamp or an earlier OCR is not doubled."""
    taken = [word.box.center for word in _known_words(writer, sheet)]
    lines = (line for passage in sheet.passages for line in passage.lines)
    _add_lines(writer, sheet, PAGE_FONT, (line for line in lines if not any(map(line.box.holds, taken))))


def _add_figure_text(writer: PdfWriter, sheet: Sheet) -> None:
    known = _known_words(writer, sheet) if sheet.figures else []
    for figure in sheet.figures:
        lines = [*word_lines(figure, known), *description_lines(figure, sheet.angle, known)]
        _add_lines(writer, sheet, FIGURE_FONT, lines)


def _attach_tables(writer: PdfWriter, sheet: Sheet) -> None:
    for rank, figure in enumerate(sheet.figures, 1):
        if any(series.points for chart in figure.charts for series in chart.series):
            name = f"page-{sheet.number}-figure-{rank}.csv"
            about = clean(figure.caption or f"A chart on page {sheet.number}.")
            writer.attach(name, figure_csv(figure).encode(), about)


def write_pdf(transcript: Transcript, source: AnyPath, target: AnyPath) -> None:
    if file_format(source) == "image":
        write_image_pdf(source, transcript.document.pages, target)
        source = target
    with extend_pdf(source, target) as writer:
        for sheet in transcript.sheets:
            if not writer.is_done(sheet.number):
                if sheet.from_ocr:
                    _add_text_layer(writer, sheet)
                _add_figure_text(writer, sheet)
                _attach_tables(writer, sheet)
            beat()
