"""How a document is set: its body type, and the running heads that repeat from page to page."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice

from figseek.documents.blocks import WORDY, Block, same_size
from figseek.documents.labels import read_label
from figseek.documents.page import Line, Page
from figseek.documents.prose import count_words, ends_sentence
from figseek.geometry import Box

MARGIN = 0.13  # the share of a page's height, at its top and its foot, where running heads stand
LONG_OCR_SIZE_RATIO = 1.17  # over a whole line, OCR's estimate of the size is better
SAMPLE_LINES = 300
SMALLEST_SHEET = 550  # points
FULL_LINE = 0.75  # of the usual line's width
_PAGE_NUMBER = re.compile(r"\W*(?:page\s*)?(?:\d{1,5}|[ivx]{1,6})(?:\s*(?:of|/)\s*\d+)?\W*", re.I)
_MATH_FONT = re.compile(r"^(?:CM|LM|SF|MS[AB]M|MT|EU|r?[tp]x|n[te]|rsfs)|Math|Symbol|STIX")
_SECTION_NUMBER = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*\.?|[IVX]{1,5}\.|[A-Z](?:\.\d+)+\.?)\s+[A-ZÀ-Þ]\w")


@dataclass(frozen=True)
class Typography:
    size: float
    font: str
    measure: float  # the width of a full line
    running: frozenset[tuple[str, int]]
    logos: frozenset[Box]  # graphics that repeat in the margins, rounded
    margins: tuple[float, ...] = ()  # where its columns begin
    folios: frozenset[int] | None = None  # the heights of its page numbers, unless it is too short to tell

    def is_logo(self, box: Box) -> bool:
        return bool(self.logos) and _rounded(box) in self.logos

    def logos_on(self, page: Page) -> list[Box]:
        return list(filter(self.is_logo, page.graphics())) if self.logos else []

    def is_foreign(self, line: Line) -> bool:
        """Set in a family that neither the body nor its formulas use."""
        return line.font[:4] != self.font[:4] and not _MATH_FONT.search(line.font)

    def is_body_type(self, line: Line) -> bool:
        return line.level and line.font == self.font and same_size(line, self.size, LONG_OCR_SIZE_RATIO)

    def is_prose(self, block: Block) -> bool:
        """Running text, in any size: a paragraph, a footnote, a reference."""
        if not block.level:
            return False
        full = (
            line
            for line in block.lines
            if line.box.width > min(FULL_LINE * self.measure, 22 * line.size)
            and count_words(line.text) >= WORDY
        )
        if self.is_body_type(block.typical):
            return any(full) or (len(block.lines) >= 4 and block.words >= 4 * len(block.lines))
        least = 2 if block.size > 0.95 * self.size else 3
        return any(islice(full, least - 1, None)) and not block.text.startswith("(")

    def is_heading(self, block: Block) -> bool:
        line = block.typical
        if (
            not block.level
            or len(block.lines) > 3
            or line.size < 0.85 * self.size
            or not 1 <= block.words <= 20
        ):
            return False
        if _SECTION_NUMBER.match(block.text):
            return not self.is_body_type(line) or line.bold or not ends_sentence(block.text)
        larger = line.size > self.size and not same_size(line, self.size)
        return (larger or line.bold or block.text.isupper()) and len(block.text) > 3

    def running_heads(self, page: Page, lines: list[Line]) -> list[Line]:
        """Headers, footers, page numbers and stamps along the edge."""
        heads = [line for line in _in_margins(page) if _keys(line)[0] in self.running]
        for outermost in (min, max):
            heads += [line for line in self._numbered_row(page, lines, outermost) if line not in heads]
        return heads + [line for line in page.lines if _is_stamp(line, page)]

    def _numbered_row(
        self, page: Page, lines: list[Line], outermost: Callable[[list[float]], float]
    ) -> list[Line]:
        """The first or the last row, if it stands apart and holds the page's number."""
        if not lines:
            return []
        edge = outermost([line.baseline for line in lines])
        row = [line for line in lines if abs(line.baseline - edge) < 0.3 * self.size]
        if len(row) > 3 or not any(map(_is_page_number, row)):
            return []
        if _height(edge) not in (self.folios or ()) and _may_be_chart_labels(row, lines, page):
            return []
        nearest = min((abs(line.baseline - edge) for line in lines if line not in row), default=edge)
        if not self.font:  # a scanned leaf may lie anywhere on its sheet
            placed = abs(edge / page.box.height - 0.5) > 0.25
        else:
            usual = outermost is max or self.folios is None or _height(edge) in self.folios
            placed = usual and _is_marginal(edge, page)
        if not placed:
            return []
        if nearest > 1.35 * max(line.size for line in row):
            return [line for line in row if not read_label(line.text)]
        # The number may stand beside the first line of the text.
        return list(filter(_is_page_number, row)) if _height(edge) in (self.folios or ()) else []


def learn_typography(pages: Sequence[Page]) -> Typography:
    lines = [line for page in pages for line in page.lines if line.level and line.text.count(" ") >= WORDY]
    lines = [line for line in lines[:: len(lines) // SAMPLE_LINES + 1] if count_words(line.text) > WORDY]
    marginal = [_in_margins(page) for page in pages]
    seen = Counter(key for heads in marginal for key in {key for line in heads for key in _keys(line)})
    # Two figures at the top of their pages may share a title.
    least = max(2, 0.3 * len(pages))
    running = frozenset(key for key, count in seen.items() if count >= least and len(key[0]) > 3)
    if not lines:
        return Typography(10, "none", 400, running, _logos(pages))
    styles: Counter[tuple[str, float]] = Counter()
    for line in lines:
        styles[line.font, round(line.size * 2) / 2] += len(line.text)
    font, size = styles.most_common(1)[0][0]
    body = [line.box for line in lines if line.font == font and abs(line.size - size) <= 0.5]
    measure = sorted(box.width for box in body)[len(body) // 2]
    starts = Counter(round(box.x0) for box in body)
    margins = tuple(start for start, count in starts.items() if count >= max(0.12 * len(body), 5))
    folios = _folios(marginal) if len(pages) > 3 else None
    return Typography(max(size, 1), font, measure, running, _logos(pages), margins, folios)


def _folios(marginal: list[list[Line]]) -> frozenset[int]:
    pages = ({_height(line.baseline) for line in heads if _is_page_number(line)} for heads in marginal)
    seen = Counter(height for heights in pages for height in heights)
    return frozenset(height + step for height, count in seen.items() if count >= 2 for step in (-1, 0, 1))


def _height(baseline: float) -> int:
    return round(baseline / 4)


def _logos(pages: Sequence[Page]) -> frozenset[Box]:
    seen: Counter[Box] = Counter()
    for page in pages:
        top, foot = 0.9 * MARGIN * page.box.height, (1 - 0.6 * MARGIN) * page.box.height
        seen.update({_rounded(box) for box in page.graphics() if box.y1 < top or box.y0 > foot})
    return frozenset(box for box, count in seen.items() if count >= max(2, 0.4 * len(pages)))


def _rounded(box: Box) -> Box:
    return Box(round(box[0]), round(box[1]), round(box[2]), round(box[3]))


def _in_margins(page: Page) -> list[Line]:
    return [
        line
        for line in page.lines
        if line.level and _is_marginal(line.baseline, page) and not read_label(line.text)
    ]


def _is_marginal(y: float, page: Page) -> bool:
    return not MARGIN < y / page.box.height < 1 - MARGIN


def _keys(line: Line) -> list[tuple[str, int]]:
    """Its letters with its height on the page, and with the heights just beside that."""
    letters = "".join(filter(str.isalpha, line.text)).lower()
    steps = (0, -1, 1) if line.font else (0, -1, 1, -2, 2, -3, 3)  # sheets shift in a scanner
    return [(letters, _height(line.baseline) + step) for step in steps]


def _is_page_number(line: Line) -> bool:
    return bool(_PAGE_NUMBER.fullmatch(line.text))


def _may_be_chart_labels(row: list[Line], lines: list[Line], page: Page) -> bool:
    """On a page that is cropped to its figure, or as the end of a column of numbers."""
    if page.box.height < SMALLEST_SHEET and sum(line.text.count(" ") > WORDY for line in lines) < 6:
        return True
    numbers = [line for line in lines if line not in row and _is_page_number(line)]
    return any(sum(abs(other.box.x1 - line.box.x1) < 1 for other in numbers) >= 2 for line in row)


def _is_stamp(line: Line, page: Page) -> bool:
    """An archive's or a publisher's note, set upright beside the text."""
    beside = not 0.07 < line.box.center[0] / page.box.width < 0.93
    return not line.level and beside and page.box.height > SMALLEST_SHEET and len(line.text) > 30
