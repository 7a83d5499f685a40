"""The same pages, with invisible text in the figures and the tables attached."""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from figseek.augment.figure_text import description_lines, word_lines
from figseek.augment.transcript import Line, Sheet, Transcript, Word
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
    spans = [(middle - length / 2, middle + length / 2) for middle, (length, _) in zip(middles, extents, strict=True)]

    def run(text: str, start: float, end: float) -> Run:
        return Run(clean(text), (x + start * dx - drop * dy, y + start * dy + drop * dx), (dx, dy), end - start, height)

    for word, (start, end), following in zip_longest(line.words, spans, spans[1:]):
        yield run(word.text, start, end)
        gap = following[0] - end if following else 0
        yield run(" ", end, end + (gap if gap > 0 else 0.2 * height * ADVANCE / EM))


def add_sheet(writer: PdfWriter, number: int, sheet: Sheet) -> None:
    width, height = writer.size(number)
    x, y = width / sheet.width, height / sheet.height

    def runs(lines: Iterable[Line]) -> list[Run]:
        return [run for line in lines if line.words for run in _line_runs(line.scaled(x, y))]

    known = Line([Word(*word) for word in writer.words(number)]).scaled(1 / x, 1 / y).words
    if sheet.recognised:
        writer.add_text(number, PAGE_FONT, runs(line for passage in sheet.passages for line in passage.lines))
    for figure in sheet.figures:
        writer.add_text(number, FIGURE_FONT, runs([*word_lines(figure, known), *description_lines(figure, known)]))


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
            if (sheet.figures or sheet.recognised) and not writer.is_done(sheet.number):
                add_sheet(writer, sheet.number, sheet)
                _attach_tables(writer, sheet)
            beat()
