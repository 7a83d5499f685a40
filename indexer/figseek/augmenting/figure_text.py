"""A figure's words and description as lines with places on its page."""

import math
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from figseek.augmenting.transcript import LETTER_WIDTH, Line, Word
from figseek.describe.marking import marked
from figseek.geometry import Box
from figseek.model import Figure, Text

_GRID = 40  # cells along each side, in the search for free room
_LEADING = 1.25
_GAP = 2  # heights of a label
_LARGEST_TYPE = 1 / 50  # of the figure's longer side: under its labels, so that extractors keep them apart
_OPENING = 40  # letters by which a description is known


def _spread(text: str, box: Box, angle: float) -> Line:
    """Gives each word its share of the box, by the count of its letters."""
    whole = Word(" ".join(text.split()), box)
    line = Line([], angle)
    (dx, dy), (length, height), (x, y) = line.direction, line.extent(whole), box.center
    start = 0
    for word in whole.text.split():
        ends = [(position / len(whole.text) - 0.5) * length for position in (start, start + len(word))]
        corners = [
            (x + end * dx - side * dy, y + end * dy + side * dx)
            for end in ends
            for side in (-height / 2, height / 2)
        ]
        line.words.append(Word(word, Box.around(corners)))
        start += len(word) + 1
    return line


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


def _is_present(text: Text, known: Sequence[Word]) -> bool:
    box = Box(*text.bbox)
    there = _letters("".join(word.text for word in known if word.box.touches(box)))
    return all(_letters(word) in there for word in text.text.split())


def _within(figure: Figure, words: Sequence[Word]) -> list[Word]:
    box = Box(*figure.bbox)
    return [word for word in words if word.box.touches(box)]


def word_lines(figure: Figure, known: Sequence[Word] = ()) -> list[Line]:
    """The figure's texts, but for those that the page's `known` words spell out already."""
    near = _within(figure, known)
    missing = [text for text in figure.texts if text.text.strip() and not (near and _is_present(text, near))]
    return [_spread(text.text, Box(*text.bbox), text.angle) for text in missing]


def _free_rectangles(taken: set[tuple[int, int]]) -> Iterator[Box]:
    depths = [0] * _GRID
    for row in range(_GRID):
        depths = [0 if (column, row) in taken else depth + 1 for column, depth in enumerate(depths)]
        rising: list[tuple[int, int]] = []  # first column and depth
        for column, depth in enumerate([*depths, 0]):
            first = column
            while rising and rising[-1][1] > depth:
                first, deeper = rising.pop()
                yield Box(first, row + 1 - deeper, column, row + 1)
            rising.append((first, depth))


def _free_room(figure: Box, occupied: list[Box]) -> Box:
    """The largest part without words. Text laid over other text comes out of extractors shuffled."""
    x, y = figure.width / _GRID, figure.height / _GRID

    def cells(box: Box, axis: int, size: float) -> range:
        low, high = ((edge - figure[axis]) / size for edge in box.span(axis))
        return range(max(math.floor(low - 0.5), 0), min(math.ceil(high + 0.5), _GRID))

    taken = {(column, row) for box in occupied for column in cells(box, 0, x) for row in cells(box, 1, y)}
    best = max(_free_rectangles(taken), key=lambda box: box.area, default=Box(0, 0, _GRID, _GRID))
    return Box(
        figure.x0 + best.x0 * x, figure.y0 + best.y0 * y, figure.x0 + best.x1 * x, figure.y0 + best.y1 * y
    )


def _with_gap(word: Box) -> Box:
    """Extractors take a label for a part of any line that starts close beside it."""
    return word.grown(_GAP * min(word.width, word.height), 0)


def _turned(box: Box, quarters: int) -> Box:
    """Clockwise about the origin."""
    for _ in range(quarters % 4):
        box = Box(-box.y1, box.x0, -box.y0, box.x1)
    return box


def description_lines(figure: Figure, angle: float, known: Sequence[Word] = ()) -> list[Line]:
    """The description, sized to fit the figure and turned like its page. Nothing if `known` has it."""
    near, quarters = _within(figure, known), round(angle / 90)
    box = _turned(Box(*figure.bbox), quarters)
    opening = _letters(figure.description)[:_OPENING]
    if not box.area or opening in _letters("".join(word.text for word in near)):
        return []
    occupied = [*(Box(*text.bbox) for text in figure.texts), *(word.box for word in near)]
    room = _free_room(box, [_with_gap(_turned(one, quarters)) for one in occupied])
    size = _LARGEST_TYPE * max(box.width, box.height)
    while True:
        columns = max(int(room.width / (size * LETTER_WIDTH)), 1)
        rows = textwrap.wrap(
            marked(figure.description), columns, break_long_words=False, break_on_hyphens=False
        )
        if len(rows) * size * _LEADING <= room.height and max(map(len, rows)) <= columns:
            break
        size *= 0.9
    lines = []
    for number, row in enumerate(rows):
        top = room.y0 + number * size * _LEADING
        level = Box(room.x0, top, room.x0 + len(row) * size * LETTER_WIDTH, top + size)
        lines.append(_spread(row, _turned(level, -quarters), 90 * quarters))
    return lines
