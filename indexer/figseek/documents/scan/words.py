"""OCR's words as lines with a size and a baseline."""

import re
from collections.abc import Iterator
from statistics import fmean, median

from figseek.documents.labels import read_label
from figseek.documents.page import Line
from figseek.geometry import Box
from figseek.ocr import Word

# In font sizes.
X_HEIGHT, CAP_HEIGHT, DEPTH = 0.48, 0.70, 0.21
WORD_GAP = 1.9  # a wider space parts two columns or two labels
LABEL_GAP = 4.0
DOUBTFUL = 0.45  # the confidence under which a line is the hatching or the markers of a figure

_TALL = re.compile(r"[^acegmnopqrsuvwxyz.,:;\-]")
_DEEP = re.compile(r"[gjpqyQ()\[\]{}|,;]")


def lines_of(rows: list[list[Word]]) -> dict[Line, list[Word]]:
    """Only what reads as text; the rest stays ink."""
    parts = [part for row in rows if row for part in _split(row)]
    return {_line(words): words for words in parts if _is_text(words)}


def _split(row: list[Word]) -> Iterator[list[Word]]:
    em = _size(row)
    part = [row[0]]
    for word in row[1:]:
        gap = (word.box.x0 - part[-1].box.x1) / em
        if gap > WORD_GAP and not (gap < LABEL_GAP and _is_bare_label(part)):
            yield part
            part = []
        part.append(word)
    yield part


def _is_bare_label(words: list[Word]) -> bool:
    label = read_label(" ".join(word.text for word in words))
    return label is not None and len(label.rest) <= 1


def _is_text(words: list[Word]) -> bool:
    letters = sum(character.isalnum() for word in words for character in word.text)
    box = Box.union(word.box for word in words)
    stretched = box.width > 1.5 * _size(words) * (letters + len(words))
    return letters > 0 and not stretched and fmean(word.confidence for word in words) > DOUBTFUL


def _size(words: list[Word]) -> float:
    telling = [word for word in words if sum(map(str.isalnum, word.text)) > 1] or words
    heights = (
        word.box.height / ((CAP_HEIGHT if _TALL.search(word.text) else X_HEIGHT) + DEPTH * _is_deep(word))
        for word in telling
    )
    # Some engines give every word the height of its line.
    return max(min(median(heights), 1.4 * max(word.box.height for word in words)), 1)


def _is_deep(word: Word) -> bool:
    return bool(_DEEP.search(word.text))


def _line(words: list[Word]) -> Line:
    size = _size(words)
    baseline = median(word.box.y1 - DEPTH * size * _is_deep(word) for word in words)
    box = Box(words[0].box.x0, baseline - 0.78 * size, words[-1].box.x1, baseline + 0.22 * size)
    level = len(words) > 1 or len(words[0].text) < 4 or words[0].box.width > words[0].box.height
    if not level or box.width <= 0:
        box = Box.union(word.box for word in words)
    return Line(" ".join(word.text for word in words), box, size, baseline, level=level)
