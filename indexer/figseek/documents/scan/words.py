"""OCR's words as lines with a size and a baseline."""

import re
from collections.abc import Iterator
from statistics import fmean, median

import numpy as np
from numpy.typing import NDArray

from figseek.documents.labels import read_label
from figseek.documents.page import Line
from figseek.documents.rows import LONG_LINE, is_bridged
from figseek.geometry import Box
from figseek.ocr import Word

# In font sizes.
X_HEIGHT, CAP_HEIGHT, DEPTH = 0.48, 0.70, 0.21
WORD_GAP = 1.9  # a wider space parts two columns or two labels
LABEL_GAP = 4.0
SPACE = 0.75  # a narrower one parts nothing
DOUBTFUL = 0.45  # the confidence under which a line is the hatching or the markers of a figure

_MISREAD_LABEL = re.compile(r"[^\w(\[]?(F[iIl1r]{1,2}[gGcCaeq6]((?i:ure)?[.,]?))")
_TALL = re.compile(r"[^acegmnopqrsuvwxyz.,:;\-]")
_DEEP = re.compile(r"[gjpqyQ()\[\]{}|,;]")


def lines_of(rows: list[list[Word]]) -> dict[Line, list[Word]]:
    """Only what reads as text; the rest stays ink."""
    rows = [[word for word in row if not _is_hatching(word)] for row in rows]
    parts = [part for row in rows if row for part in _split(sorted(row, key=lambda word: word.box.x0))]
    lines = (_with_label_mended(words) for words in _rejoined([part for part in parts if _is_text(part)]))
    return {_line(words): words for words in lines}


def fit_to_ink(rows: list[list[Word]], letters: NDArray[np.int32]) -> list[list[Word]]:
    """A text layer's boxes have the height of a font that was guessed; the letters' own is surer."""
    x, y = (letters[:, :2] + letters[:, 2:] / 2).T

    def fitted(word: Word) -> Word:
        box = word.box
        own = letters[(x > box.x0) & (x < box.x1) & (y > box.y0) & (y < box.y1)]
        own = own[own[:, 3] < 1.5 * box.height]
        if not len(own):
            return word
        return word._replace(box=box._replace(y0=int(own[:, 1].min()), y1=int((own[:, 1] + own[:, 3]).max())))

    return [[fitted(word) for word in row] for row in rows]


def _rejoined(parts: list[list[Word]]) -> list[list[Word]]:
    """OCR breaks a line where it changes its mind about the type, and at wide spaces."""
    lines = [_line(part) for part in parts]
    long = [line for line in lines if len(line.text) > LONG_LINE]
    rows: list[tuple[Line, list[Word]]] = []  # each with its last piece
    for line, part in sorted(zip(lines, parts, strict=True), key=lambda pair: pair[0].box.x0):
        index = next((i for i, (last, _) in enumerate(rows) if _continues(last, line, long)), None)
        if index is None:
            rows.append((line, part))
        else:
            rows[index] = (line, rows[index][1] + part)
    return [words for _, words in sorted(rows, key=lambda row: row[0].baseline)]


def _continues(last: Line, line: Line, long: list[Line]) -> bool:
    em = min(last.size, line.size)
    if abs(line.baseline - last.baseline) > 0.4 * em or not (last.level and line.level):
        return False
    gap = (line.box.x0 - last.box.x1) / em
    if not -1.5 < gap < LABEL_GAP or max(last.size, line.size) > 2 * em or read_label(line.text):
        return False
    return gap < SPACE or _is_bare_label(last.text) or is_bridged(last, line, long)


def _with_label_mended(words: list[Word]) -> list[Word]:
    """Small capitals, a lone 1 and a full stop are often misread, and dust read: "‘Fic. l,"."""
    if (
        len(words) > 2
        and not any(map(str.isalnum, words[0].text))
        and _MISREAD_LABEL.fullmatch(words[1].text)
    ):
        words = words[1:]
    if len(words) < 2 or not (label := _MISREAD_LABEL.fullmatch(words[0].text)):
        return words
    number = re.sub(r"^[lI|\]!](?=\d?[.,:]?$)", "1", words[1].text)
    if len(words) == 2 or words[2].text[0].isupper():
        number = re.sub(r"(?<=\d)[,;]$", ".", number)
    if not number[0].isdigit():
        return words
    text = label[1] if read_label(f"{label[1]} 1") else f"Fig{label[2].lower()}"
    return [words[0]._replace(text=text), words[1]._replace(text=number), *words[2:]]


def _split(row: list[Word]) -> Iterator[list[Word]]:
    em = _size(row)
    part = [row[0]]
    for word in row[1:]:
        gap = (word.box.x0 - part[-1].box.x1) / em
        if gap > WORD_GAP and not (gap < LABEL_GAP and _is_bare_label(_text(part))):
            yield part
            part = []
        part.append(word)
    yield part


def _text(words: list[Word]) -> str:
    return " ".join(word.text for word in words)


def _is_bare_label(text: str) -> bool:
    label = read_label(text)
    return label is not None and len(label.rest) <= 1


def _is_hatching(word: Word) -> bool:
    return word.confidence < DOUBTFUL and len(word.text) >= max(3, 2.5 * len(set(word.text)))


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
    return Line(_text(words), box, size, baseline, level=level)
