"""The Tesseract program."""

import os
import shlex
import shutil
from collections.abc import Sequence
from itertools import groupby

import cv2
import numpy as np
import pytesseract
from PIL import Image

from figseek.errors import FigseekError, UsageError
from figseek.geometry import Box
from figseek.ocr.engine import Area, Letter, Line, Word
from figseek.picture import Pixels

WHOLE_PAGE, ONE_COLUMN, SCATTERED = "--psm 3", "--psm 6", "--psm 11"
PATIENCE = 300  # seconds for one picture
ENLARGEMENT = 2  # the text of figures is smaller than Tesseract can find
STRIP_HEIGHT = 48
LONGEST_STRIP = 6000
STRIPS_PER_SHEET = 200


class Tesseract:
    def __init__(self, language: str = "eng") -> None:
        if not shutil.which("tesseract"):
            raise UsageError("Tesseract is not installed: install the package tesseract-ocr, or use RapidOCR")
        installed = set(pytesseract.get_languages())
        if missing := set(language.split("+")) - installed:
            have = ", ".join(sorted(installed - {"osd"})) or "none"
            raise UsageError(f"Tesseract lacks the language {', '.join(sorted(missing))}; it has {have}")
        os.environ.setdefault("OMP_THREAD_LIMIT", "1")  # documents run in parallel instead
        self._language = language

    def find_text(self, pixels: Pixels) -> list[Area]:
        large = np.asarray(cv2.resize(pixels, None, fx=ENLARGEMENT, fy=ENLARGEMENT), np.uint8)
        level = [_box(line) for line in self._lines(large, SCATTERED)]
        turned = [_box(line) for line in self._lines(np.rot90(large, -1), SCATTERED) if len(line[0].text) > 2]
        upright = [Box(y0, len(large) - x1, y1, len(large) - x0) for x0, y0, x1, y1 in turned]
        areas = [
            Area.of(Box(*(edge / ENLARGEMENT for edge in box)), angle)
            for boxes, angle in ((level, 0), (upright, 90))
            for box in boxes
        ]
        return [a.grown(a.height / 4, a.height / 4) for a in areas if a.angle == 0 or a.length > a.height]

    def read_strips(
        self, strips: Sequence[Pixels], alphabet: str | None = None, *, quickly: bool = False
    ) -> list[list[Letter]]:
        sheets = (strips[i : i + STRIPS_PER_SHEET] for i in range(0, len(strips), STRIPS_PER_SHEET))
        return [letters for sheet in sheets for letters in self._read_sheet(sheet, alphabet)]

    def read_page(self, pixels: Pixels, dpi: float) -> list[Line]:
        return self._lines(pixels, f"{WHOLE_PAGE} --dpi {round(dpi)}")

    def _read_sheet(self, strips: Sequence[Pixels], alphabet: str | None) -> list[list[Letter]]:
        """Starting the program is the main cost, so the strips are read together, one below the other."""
        widths = [min(max(s.shape[1] * STRIP_HEIGHT // s.shape[0], 1), LONGEST_STRIP) for s in strips]
        margin, pitch = STRIP_HEIGHT // 2, 2 * STRIP_HEIGHT
        sheet = np.full((pitch * len(strips), max(widths) + 2 * margin), 255, np.uint8)
        for row, (strip, width) in enumerate(zip(strips, widths, strict=True)):
            grey = strip if strip.ndim == 2 else cv2.cvtColor(strip, cv2.COLOR_RGB2GRAY)
            top = row * pitch + margin
            sheet[top : top + STRIP_HEIGHT, margin : margin + width] = cv2.resize(grey, (width, STRIP_HEIGHT))
        rows: list[list[Letter]] = [[] for _ in strips]
        for line in self._lines(sheet, ONE_COLUMN, alphabet):
            for word in line:
                row = int(word.box.center[1] // pitch)
                scale = strips[row].shape[1] / widths[row]
                rows[row] += _letters(word, (word.box.x0 - margin) * scale, word.box.width * scale)
        return [letters[1:] for letters in rows]

    def _lines(self, pixels: Pixels, config: str, alphabet: str | None = None) -> list[Line]:
        if alphabet:
            config += " -c " + shlex.quote(f"tessedit_char_whitelist={alphabet}")
        image = Image.fromarray(np.ascontiguousarray(pixels))
        image.format = "PPM"  # spares compressing the temporary file
        try:
            table = pytesseract.image_to_data(image, self._language, config, timeout=PATIENCE)
        except RuntimeError as error:
            raise FigseekError(f"Tesseract failed: {error}") from error
        rows = [row.split("\t") for row in table.splitlines()[1:]]
        rows = [row for row in rows if len(row) == 12 and row[11].strip()]
        lines = groupby(rows, lambda row: row[2:5])  # block, paragraph, line
        return [[_word(row) for row in line] for _, line in lines]


def _box(line: Line) -> Box:
    return Box.union(word.box for word in line)


def _word(row: list[str]) -> Word:
    x, y, width, height, percent = map(float, row[6:11])
    return Word(row[11].strip(), Box(x, y, x + width, y + height), max(percent, 0) / 100)


def _letters(word: Word, start: float, width: float) -> list[Letter]:
    """A space, and the word's letters evenly spread."""
    step = width / len(word.text)
    return [
        Letter(character, start + (i - 0.5) * step, word.confidence, spaced=0.99 if i == 1 else 0.01)
        for i, character in enumerate(" " + word.text)
    ]
