"""A scanned page, and the figures cut from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from statistics import median

import cv2
import numpy as np

from figseek.documents.page import Line
from figseek.documents.scan.halftone import descreened
from figseek.documents.scan.letters import text_rows
from figseek.documents.scan.straightening import Sheet
from figseek.documents.scan.words import fit_to_ink, lines_of
from figseek.documents.turns import mapped, scaling
from figseek.geometry import Box
from figseek.ocr import Word, read_lines, read_page
from figseek.picture import Picture, Pixels
from figseek.settings import Settings

PAGE_LENGTH = 800  # layout units, about points: a scan's stated resolution is often wrong
INK_LEVEL = 222  # lighter pixels are the paper's grain or print showing through
FIGURE_MARGIN = 2  # layout units of paper round a figure, which OCR needs
SHORTEST_MISSED, SHORTEST_LABEL = 9, 2.5  # letter heights
MOST_MISSED = 30
SURE = 0.85


class ScanPage:
    def __init__(self, number: int, sheet: Sheet, shown: Box, original: Callable[[Box], Picture]) -> None:
        """`original` gives a box of the page as it is shown."""
        self.number = number
        self.shown = shown
        self.sheet = sheet
        self.original = original
        self.scale = max(sheet.pixels.shape[:2]) / PAGE_LENGTH
        self.box = Box(0, 0, sheet.pixels.shape[1] / self.scale, sheet.pixels.shape[0] / self.scale)
        self.to_page = sheet.to_page @ scaling(self.scale, self.scale)
        self.angle = round(math.degrees(math.atan2(-self.to_page[1, 0], self.to_page[0, 0])), 2)
        self.lines: list[Line] = []
        self.recognised = False
        self._words: dict[Line, list[Word]] = {}

    def recognise(self, settings: Settings) -> None:
        self.recognised = True
        self._add(read_page(self.sheet.grey, settings, dpi=72 * self.scale))

    def adopt(self, rows: list[list[Word]]) -> None:
        """Takes the words of an earlier OCR, given in the coordinates of the page as shown."""
        to_pixels = np.linalg.inv(self.sheet.to_page)
        moved = [[word._replace(box=_moved(word.box, to_pixels)) for word in row] for row in rows]
        self._add(fit_to_ink(moved, self.sheet.letters))

    def read_missed_rows(self, settings: Settings) -> None:
        """Page OCR tends to take a caption for a part of the picture beside it."""
        unread = self.sheet.mask.copy()
        for line in self.lines:
            x0, y0, x1, y1 = (max(round(edge * self.scale), 0) for edge in line.box.grown(1))
            unread[y0:y1, x0:x1] = 0
        rows = text_rows(unread, SHORTEST_MISSED)
        if long := [line for line in self.lines if line.text.count(" ") >= 2]:
            height = 0.6 * self.scale * median(line.size for line in long)
            rows += [
                r for r in text_rows(unread, SHORTEST_LABEL, height) if r not in rows and self._leads(r, long)
            ]
        rows = sorted(rows, key=lambda row: -row.width)[:MOST_MISSED]
        crops = [self.sheet.crop(row.grown(row.height / 5)).pixels for row in rows]
        readings = zip(rows, read_lines(crops, settings) if crops else [], strict=True)
        self._add([_spread(text, row, sure) for row, (text, sure) in readings if sure > SURE])

    def _leads(self, row: Box, lines: list[Line]) -> bool:
        """Whether a row of pixels is the start of one of these lines."""
        box = Box(*(edge / self.scale for edge in row))
        return any(
            -2 < line.box.x0 - box.x1 < 2 * line.size and line.box.overlap(box, 1) > 0.7 * box.height
            for line in lines
        )

    def _add(self, rows: list[list[Word]]) -> None:
        shrunk = [[w._replace(box=Box(*(edge / self.scale for edge in w.box))) for w in row] for row in rows]
        self._words = lines_of([*self._words.values(), *shrunk])
        self.lines = list(self._words)

    def words(self) -> dict[Line, list[Word]]:
        return self._words

    def graphics(self) -> list[Box]:
        return [self.box]

    def grey(self) -> Pixels:
        """Without the paper's grain, and without the dark edges that a scanner adds."""
        size = round(self.box.width), round(self.box.height)
        small = np.asarray(cv2.resize(self.sheet.grey, size, interpolation=cv2.INTER_AREA), np.uint8)
        small[small > INK_LEVEL] = 255
        _, labels, stats, _ = cv2.connectedComponentsWithStats((small < 255).astype(np.uint8))
        low, high = stats[:, :2], stats[:, :2] + stats[:, 2:4]
        rim = 0.03 * PAGE_LENGTH
        outlying = ((high < rim) | (low > np.array(size) - rim)).any(axis=1)
        at_edge = ((low <= 1) | (high >= np.array(size) - 1)).any(axis=1)
        slight = stats[:, 4] < 0.15 * small.size  # a photograph may run to the edge
        small[(outlying | (at_edge & slight))[labels]] = 255
        return small

    def place(self, box: Box) -> Box:
        return mapped(box, self.to_page).intersection(self.shown)

    def cut_out(self, box: Box, caption: str | None) -> "ScanCutout":
        return ScanCutout(self, box, caption)


@dataclass(frozen=True)
class ScanCutout:
    page: ScanPage
    upright: Box
    caption: str | None

    @property
    def box(self) -> Box:
        return self.page.place(self.upright)

    def drawing(self) -> None:
        return None

    def picture(self, scale: float | None = None) -> Picture:
        return self._picture

    @cached_property
    def _picture(self) -> Picture:
        page = self.page
        crop = page.sheet.crop(Box(*(edge * page.scale for edge in self.upright.grown(FIGURE_MARGIN))))
        return Picture(descreened(crop.pixels, page.scale * PAGE_LENGTH), crop.to_page)

    def snapshot(self) -> Picture:
        return self.page.original(self.box)


def _moved(box: Box, affine: np.ndarray) -> Box:
    """A word's box keeps its size through a slight turn, where the box round its corners would swell."""
    x, y = affine[:2] @ (*box.center, 1)
    linear = np.abs(affine[:2, :2])
    width, height = np.where(linear > linear.max() / 2, linear, 0) @ (box.width, box.height)
    return Box(*map(float, (x - width / 2, y - height / 2, x + width / 2, y + height / 2)))


def _spread(text: str, row: Box, confidence: float) -> list[Word]:
    step, start, words = row.width / max(len(text), 1), row.x0, []
    for word in text.split():
        words.append(Word(word, row._replace(x0=start, x1=start + step * len(word)), confidence))
        start += step * (len(word) + 1)
    return words
