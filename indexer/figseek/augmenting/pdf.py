"""The same pages, with invisible text in the figures and the tables attached."""

from collections.abc import Iterable

from figseek.augmenting.figure_text import description_lines, word_lines
from figseek.augmenting.runs import paragraph_runs
from figseek.augmenting.transcript import Line, Sheet, Transcript, Word
from figseek.batch.heartbeat import beat
from figseek.documents.files import AnyPath
from figseek.documents.formats import file_format
from figseek.export.csv import figure_csv
from figseek.export.markup import clean
from figseek.pdf.write import PdfWriter, extend_pdf
from figseek.pdf.write_font import FIGURE_FONT, PAGE_FONT
from figseek.pdf.write_images import write_image_pdf


def _known_words(writer: PdfWriter, sheet: Sheet) -> list[Word]:
    width, height = writer.size(sheet.number)
    words = [Word(*word) for word in writer.words(sheet.number)]
    return Line(words).scaled(sheet.width / width, sheet.height / height).words


def _add_lines(writer: PdfWriter, sheet: Sheet, font: str, paragraphs: Iterable[list[Line]]) -> None:
    width, height = writer.size(sheet.number)
    x, y = width / sheet.width, height / sheet.height
    fitted = ([line.scaled(x, y) for line in lines if line.words] for lines in paragraphs)
    writer.add_text(sheet.number, font, [run for lines in fitted for run in paragraph_runs(lines)])


def _add_text_layer(writer: PdfWriter, sheet: Sheet) -> None:
    """Only where the page has no words: an archive's stamp or an earlier OCR is not doubled."""
    taken = [word.box.center for word in _known_words(writer, sheet)]

    def is_new(line: Line) -> bool:
        return not any(map(line.box.holds, taken))

    _add_lines(writer, sheet, PAGE_FONT, (list(filter(is_new, passage.lines)) for passage in sheet.passages))


def _add_figure_text(writer: PdfWriter, sheet: Sheet) -> None:
    known = _known_words(writer, sheet) if sheet.figures else []
    for figure in sheet.figures:
        lines = [*word_lines(figure, known), *description_lines(figure, sheet.angle, known)]
        _add_lines(writer, sheet, FIGURE_FONT, ([line] for line in lines))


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
