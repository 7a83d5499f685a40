"""Lines and words of a page, for an engine that only finds and reads strips."""

import math
from itertools import groupby, pairwise

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.ocr.engine import Area, Engine, Letter, Line, Word, certainty, spelling
from figseek.picture import Pixels

STEEPEST_LINE = 20  # degrees
LEAST_CONFIDENCE = 0.5
SEARCH_DPI = 120  # enough to find print of 6 points
MOST_SEARCHED_PIXELS = 2_000_000


def find_text_at(engine: Engine, pixels: Pixels, scale: float) -> list[Area]:
    """Searches a resized copy, and answers in the picture's own pixels."""
    if scale == 1:
        return engine.find_text(pixels)
    height, width = pixels.shape[:2]
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    resized = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    across, down = width / size[0], height / size[1]
    return [
        Area((x * across, y * down), length / scale, thickness / scale, angle)
        for (x, y), length, thickness, angle in engine.find_text(np.asarray(resized))
    ]


def page_lines(engine: Engine, pixels: Pixels, dpi: float) -> list[Line]:
    scale = min(SEARCH_DPI / dpi, math.sqrt(MOST_SEARCHED_PIXELS / (pixels.shape[0] * pixels.shape[1])), 1)
    found = find_text_at(engine, pixels, scale)
    areas = [a if a.length > 1.5 * a.height else Area.of(a.box) for a in found]
    areas = sorted((a for a in areas if abs(a.angle) <= STEEPEST_LINE), key=lambda a: a.center[::-1])
    lines = []
    for area in areas:
        strip = area.cut(pixels)
        letters = engine.read_strips([strip])[0]
        if certainty(letters) >= LEAST_CONFIDENCE:
            lines.append(_words(letters, area, strip))
    return lines


def _words(letters: list[Letter], area: Area, strip: Pixels) -> list[Word]:
    """Each word's box closes round the ink between the spaces on either side of it."""
    grey = strip if strip.ndim == 2 else cv2.cvtColor(strip, cv2.COLOR_RGB2GRAY)
    ink = cv2.threshold(grey, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)[1]
    runs = [list(run) for space, run in groupby(letters, lambda letter: letter.text == " ") if not space]
    cuts = [_gap(ink, left[-1].x, right[0].x) for left, right in pairwise(runs)]
    words = []
    for run, start, end in zip(runs, [0, *cuts], [*cuts, ink.shape[1]], strict=False):
        x, y, width, height = cv2.boundingRect(ink[:, start : max(end, start + 1)])
        inked = Box(start + x, y, start + x + width, y + height)
        box = Box.around(area.point(u - area.length / 2, v - area.height / 2) for u, v in inked.corners)
        words.append(Word(spelling(run), box, certainty(run)))
    return words


def _gap(ink: np.ndarray, left: float, right: float) -> int:
    """The middle of the emptiest stretch between two letters."""
    profile = ink[:, int(left) : int(right) + 1].sum(axis=0)
    reach = max(min(ink.shape[0] // 5, len(profile)), 1)
    return int(left) + int(np.convolve(profile, np.ones(reach), "valid").argmin()) + reach // 2
