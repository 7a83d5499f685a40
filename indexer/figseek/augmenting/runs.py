"""Lines of words as runs of PDF text, set so that extractors give them back whole and in order."""

import math
from collections.abc import Iterator
from itertools import zip_longest

from figseek.augmenting.transcript import Line, Word
from figseek.export.markup import clean
from figseek.geometry import Box
from figseek.pdf.write import Run
from figseek.pdf.write_font import ADVANCE, DESCENT, EM

_MOST_SKEW = 5  # degrees: beyond this, text slopes on purpose
_LEAST_SPACE = 0.2  # of a letter's width


def paragraph_runs(lines: list[Line]) -> Iterator[Run]:
    for line in _levelled(lines) if lines else ():
        yield from _line_runs(line)


def _levelled(lines: list[Line]) -> list[Line]:
    """Poppler cuts sloping lines up and shuffles the pieces. No word is moved by more than its height."""
    quarters = round(lines[0].angle / 90)
    skew = lines[0].angle - 90 * quarters
    whole = Box.union(line.box for line in lines)
    cos, sin = math.cos(math.radians(skew)), math.sin(math.radians(skew))
    height = max(line.extent(word)[1] for line in lines for word in line.words)
    if abs(skew) > _MOST_SKEW or abs(sin) * max(whole.width, whole.height) / 2 > height:
        return lines

    def level(line: Line, word: Word) -> Word:
        dx, dy = (word.box.center[axis] - whole.center[axis] for axis in (0, 1))
        x, y = whole.center[0] + dx * cos - dy * sin, whole.center[1] + dx * sin + dy * cos
        across, down = line.extent(word)[:: -1 if quarters % 2 else 1]
        return Word(word.text, Box(x, y, x, y).grown(across / 2, down / 2))

    return [Line([level(line, word) for word in line.words], 90 * quarters) for line in lines]


def _line_runs(line: Line) -> Iterator[Run]:
    """Words on one baseline and in one size, with spaces between them."""
    (dx, dy), (x, y) = line.direction, line.box.center
    lengths, depths = zip(*map(line.extent, line.words), strict=True)
    height = max(depths)
    drop = height * (0.5 - DESCENT / EM)
    middles = [(word.box.center[0] - x) * dx + (word.box.center[1] - y) * dy for word in line.words]
    spans = [
        (middle - length / 2, middle + length / 2) for middle, length in zip(middles, lengths, strict=True)
    ]

    def run(text: str, start: float, end: float) -> Run:
        origin = x + start * dx - drop * dy, y + start * dy + drop * dx
        return Run(clean(text), origin, (dx, dy), end - start, height)

    for word, (start, end), following in zip_longest(line.words, spans, spans[1:]):
        yield run(word.text, start, end)
        gap = following[0] - end if following else 0
        yield run(" ", end, end + (gap if gap > 0 else _LEAST_SPACE * height * ADVANCE / EM))
