"""Mends printed lines that a PDF hands over in pieces, and finds the numbers that count them."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

from figseek.documents.labels import read_label
from figseek.documents.page import Line, Run

# In font sizes.
WORD_GAP = 0.9  # the widest space within any line
MARKER_GAP = 1.7  # the widest after a section's number or a bullet
WIDEST_GAP = 4.0  # after a caption's label, or in a justified line
NEXT_ROW = 2.1
LONG_LINE = 30  # characters
FEWEST_NUMBERS = 5

_SECTION_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*\.?|[A-Z](?:\.\d+)*\.?|[IVX]{1,5}\.")
_LIST_MARKER = re.compile(r"[•◦▪■–\uf0b7]|\[\d{1,3}\]|\d{1,3}\.")


def mend_lines(lines: list[Line]) -> list[Line]:
    """`lines` come in the order of painting, and so does the result."""
    lines = _joined(lines, _follows)
    long: dict[int, list[Line]] = defaultdict(list)
    for line in lines:
        if line.level and len(line.text) > LONG_LINE:
            long[round(line.baseline / line.size)].append(line)

    def is_in_paragraph(last: Line, line: Line) -> bool:
        if not _is_abreast(last, line, WIDEST_GAP) or read_label(line.text):
            return False
        row = round(line.baseline / line.size)
        near = [other for step in (1, -1, 2, -2) for other in long.get(row + step, ())]
        return line.text[0] == "," or _opens_with_note_mark(line) or is_bridged(last, line, near)

    return _joined(lines, is_in_paragraph)


def is_bridged(last: Line, line: Line, others: list[Line]) -> bool:
    """A space that the line above or below runs across parts no columns."""
    return any(
        other.box.x0 < last.box.x1 < line.box.x0 < other.box.x1
        and other.font in (last.font, line.font)
        and abs(other.baseline - line.baseline) < NEXT_ROW * line.size
        for other in others
    )


def _opens_with_note_mark(line: Line) -> bool:
    """As where an icon stands between an author's name and its note mark."""
    return bool(re.match(r"\d\d?, [^\W\d]", line.text))


def without_overprints(lines: list[Line]) -> list[Line]:
    """Some programs make text bold, or give it a shadow, by printing it twice."""
    seen: dict[str, Line] = {}
    kept = []
    for line in lines:
        twin = seen.get(line.text)
        if not twin or abs(twin.box.x0 - line.box.x0) + abs(twin.baseline - line.baseline) > 0.2 * line.size:
            seen[line.text] = line
            kept.append(line)
    return kept


def line_numbers(lines: list[Line]) -> list[Line]:
    """Those of a manuscript: they count evenly down the page, clear of its text."""
    numbers = [line for line in lines if line.level and len(line.text) <= 4 and line.text.isdecimal()]
    if len(numbers) < FEWEST_NUMBERS:
        return []
    long = [line.box for line in lines if line.level and len(line.text) > LONG_LINE]
    columns: list[list[Line]] = []
    for number in sorted(numbers, key=lambda line: line.box.x0):
        if not columns or number.box.x0 > columns[-1][0].box.x1 + 0.5 * number.size:
            columns.append([])
        columns[-1].append(number)
    found = []
    for column in columns if long else ():
        column.sort(key=lambda line: line.baseline)
        even = sum(int(b.text) - int(a.text) in (1, 5) for a, b in pairwise(column))
        if even >= max(FEWEST_NUMBERS - 1, 0.7 * len(column)):
            box = column[len(column) // 2].box
            crossing = sum(box.overlap(other, 0) > 0 for other in long)
            if crossing <= 0.15 * len(long) and len(long) - crossing >= FEWEST_NUMBERS:
                found += column
    return found


def _joined(lines: list[Line], belongs: Callable[[Line, Line], bool]) -> list[Line]:
    joined = lines[:1]
    for line in lines[1:]:
        if belongs(joined[-1], line):
            joined[-1] = _join(joined[-1], line)
        else:
            joined.append(line)
    return joined


def _is_abreast(last: Line, line: Line, widest: float) -> bool:
    return (
        abs(line.baseline - last.baseline) < 0.2 * line.size
        and 0 < line.box.x0 - last.box.x1 < widest * line.size
        and last.level
        and line.level
        and 0.8 < last.size / line.size < 1.25
    )


def _follows(last: Line, line: Line) -> bool:
    em = max(last.size, line.size)
    gap = (line.box.x0 - last.box.x1) / em
    if gap < -2 or line.box.x0 < last.box.x0 or not (last.level and line.level):
        return False
    if _is_drop_capital(last, line):
        return True
    if abs(line.baseline - last.baseline) > 0.75 * em or em > 2.5 * min(last.size, line.size):
        return False
    if gap > 0.6 and read_label(line.text):
        return False
    if gap <= WORD_GAP or _is_marker(last, line):
        return True
    label = read_label(last.text)
    return gap < WIDEST_GAP and label is not None and len(label.rest) <= 1


def _is_marker(last: Line, line: Line) -> bool:
    if len(last.text) > 9 or not _is_abreast(last, line, MARKER_GAP):
        return False
    if _LIST_MARKER.fullmatch(last.text):
        return len(line.text) > 10
    return last.font == line.font and line.text[0].isupper() and bool(_SECTION_NUMBER.fullmatch(last.text))


def _is_drop_capital(last: Line, line: Line) -> bool:
    return (
        len(last.text) == 1
        and last.text.isupper()
        and last.size > 1.8 * line.size
        and len(line.text) > 20
        and abs(line.box.x0 - last.box.x1) < line.size
        and last.box.y0 < line.baseline < last.baseline - 0.5 * line.size
    )


def _join(last: Line, line: Line) -> Line:
    dropped = _is_drop_capital(last, line)
    main = line if dropped else max(last, line, key=lambda part: len(part.text) * part.size**2)
    space = " " if line.box.x0 - last.box.x1 > 0.1 * main.size and not dropped else ""
    box = main.box._replace(x0=last.box.x0, x1=max(last.box.x1, line.box.x1))
    raised = line.size < 0.85 * last.size and line.baseline < last.baseline - 1 and not dropped
    following = [Run(run.text, run.bold, True) for run in line.runs] if raised else line.runs
    runs = (*last.runs, Run(space), *following) if last.runs else ()
    return Line(last.text + space + line.text, box, main.size, main.baseline, main.font, True, runs)
