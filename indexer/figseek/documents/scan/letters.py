"""Letter-sized blots of ink, and the rows that they form. They tell a page's slant before any OCR."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.picture import Pixels

MOST_SKEW = 12.0  # degrees
FEWEST_LETTERS = 25
LONG_ROW = 30  # letter heights: a line of running text is longer
_SAMPLE = 4000


@dataclass(frozen=True)
class Slant:
    turns: int  # 1 where the rows run up or down the picture
    degrees: float  # by which to turn the picture anticlockwise, after that, to level them


def ink_mask(grey: Pixels) -> Pixels:
    level = cv2.threshold(grey[::2, ::2], 0, 1, cv2.THRESH_OTSU)[0]
    return (grey <= min(max(level, 140), 200)).astype(np.uint8)


def find_letters(mask: Pixels) -> NDArray[np.int32]:
    """The left, top, width and height of each."""
    return _letters(mask)[1][:, 1:]


def _letters(mask: Pixels) -> tuple[np.ndarray, np.ndarray]:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, ltype=cv2.CV_32S)
    sides = np.sort(stats[:, 2:4], axis=1)
    page = max(mask.shape)
    fits = (sides[:, 1] >= max(page / 330, 4)) & (sides[:, 0] <= page / 50) & (sides[:, 1] <= page / 16)
    return labels, np.column_stack([np.arange(len(stats)), stats[:, :4]])[fits]


def measure_slant(letters: NDArray[np.int32]) -> Slant:
    """The direction in which the letters pile up most sharply."""
    if len(letters) < FEWEST_LETTERS:
        return Slant(0, 0)
    centers = letters[:, :2] + letters[:, 2:] / 2
    turns = _runs_upright(centers)
    along, across = (centers[:, 1], -centers[:, 0]) if turns else centers.T
    bin_width = float(np.median(letters[:, 3 - turns])) / 4
    best = 0.0
    for reach, step in ((MOST_SKEW, 0.25), (0.3, 0.02)):
        angles = best + np.array(sorted(np.arange(-reach, reach + step / 2, step), key=abs))
        scores = [_sharpness(across - along * math.tan(math.radians(a)), bin_width) for a in angles]
        best = float(angles[np.argmax(scores)])
    return Slant(turns, round(best, 2))


def _runs_upright(centers: np.ndarray) -> int:
    """A letter's nearest neighbour is in its own row."""
    sample = centers[:: len(centers) // 300 + 1]
    offsets = np.abs(sample[:, None] - centers[None, : 10 * _SAMPLE]).astype(np.float32)
    distances = offsets.sum(axis=2)
    distances[distances == 0] = np.inf
    dx, dy = offsets[np.arange(len(sample)), distances.argmin(axis=1)].T
    return int((dy > dx).mean() > 0.6)


def _sharpness(positions: np.ndarray, bin_width: float) -> float:
    counts = np.bincount(((positions - positions.min()) * 4 / bin_width).astype(int))
    return float((np.convolve(counts, np.hanning(9)) ** 2).sum())


def stands_on_baselines(letters: NDArray[np.int32]) -> bool:
    """On a level page that is the right way up, letters agree more in their feet than in their tops."""
    if len(letters) < 8 * FEWEST_LETTERS:
        return False
    bin_width = float(np.median(letters[:, 3])) / 6
    tops, feet = letters[:, 1], letters[:, 1] + letters[:, 3]
    return _sharpness(feet, bin_width) > 1.1 * _sharpness(tops, bin_width)


def text_rows(mask: Pixels, shortest: float = LONG_ROW, height: float | None = None) -> list[Box]:
    """Level rows of letters that are at least `shortest` times as long as a letter is high."""
    labels, letters = _letters(mask)
    if len(letters) < (2 if height else 8):
        return []
    height = height or float(np.median(letters[:, 4]))
    kept = np.zeros(labels.max() + 1, np.uint8)
    kept[letters[:, 0]] = 1
    ink = kept[labels]
    joined = cv2.morphologyEx(ink, cv2.MORPH_CLOSE, np.ones((1, int(1.8 * height) | 1), np.uint8))
    rows = []
    for x, y, w, h in cv2.connectedComponentsWithStats(joined)[2][1:, :4].tolist():
        if 0.7 * height < h < 3.5 * height and w > shortest * max(height, h / 2):
            strokes = np.count_nonzero(np.diff(ink[y + h // 2, x : x + w]))
            if strokes > 1.5 * w / h:  # a row of dashes or of markers has fewer edges
                rows.append(Box(x, y, x + w, y + h))
    return rows
