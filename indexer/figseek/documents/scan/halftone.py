"""Printers and fax-like scanners make greys of dots. A chart reader needs the greys back."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.documents.scan.cleaning import to_grey
from figseek.picture import Pixels

DOT = 1 / 520  # of the page's length: the largest dot, or hole between dots, of a screen
SURE_DOTS = 60  # in one field: the picture is screened
FEWEST_DOTS = 7  # then in any other, such as a legend's swatch
MOIRE = 16  # grey levels
REACHED = 0.002  # the least weight of dots from which a tint is known
LIGHTEST = 232  # a tint stays apart from the paper


def descreened(pixels: Pixels, page: float) -> Pixels:
    """Fields of fine dots become flat tints. `page` is the length of the page in pixels."""
    grey = to_grey(pixels)
    dot = max(round(DOT * page), 3)
    ink = (grey < 140).astype(np.uint8)
    dots = _specks(ink, dot) | _specks(1 - ink, dot)
    dense = _morphed(dots, cv2.MORPH_CLOSE, 1.3 * dot)
    if not _with_many(_morphed(dense, cv2.MORPH_OPEN, 2.4 * dot), dots, SURE_DOTS).any():
        return pixels
    field = _with_many(_morphed(dense, cv2.MORPH_OPEN, 0.9 * dot), dots, FEWEST_DOTS)
    field |= _specks(1 - field, 6 * dot)  # where the screen has lost some dots
    inner = _morphed(field, cv2.MORPH_ERODE, dot)
    # The rim between the last dots and a shape's outline belongs to it, and the paper outside does not.
    field = _morphed(field, cv2.MORPH_DILATE, 1.9 * dot) & _morphed(ink | inner, cv2.MORPH_CLOSE, 1.3 * dot)
    weight = _morphed(field, cv2.MORPH_ERODE, dot).astype(np.float32)
    spread = np.maximum(cv2.GaussianBlur(weight, (0, 0), 0.9 * dot), 1e-4)[..., None]
    blurred = cv2.GaussianBlur(pixels * weight[..., None], (0, 0), 0.9 * dot) / spread
    tint = _median(blurred.clip(0, LIGHTEST).astype(np.uint8), 2 * dot)
    tint = np.where(spread > REACHED, tint, _morphed(tint, cv2.MORPH_DILATE, 4 * dot))
    tint = _median(_without_moire(_sharpened(tint, dot), weight > 0), dot)
    dark = _morphed(field & (tint.mean(axis=2) < 110).astype(np.uint8), cv2.MORPH_DILATE, 2 * dot)
    outlines = _lines(ink, 5 * dot) > dark
    flat = field.astype(bool) & ~outlines & (spread[..., 0] > REACHED)
    return np.where(flat[..., None], tint, pixels).astype(np.uint8)


def _without_moire(tint: Pixels, screened: NDArray[np.bool_]) -> Pixels:
    """A chart has a few tints, about which the scanner's grid makes waves. A photograph keeps all of its."""
    grey = to_grey(tint)
    counts = np.bincount(grey[screened], minlength=256).astype(np.float32)
    smooth = cv2.GaussianBlur(counts[None], (0, 0), MOIRE / 2)[0]
    highest = cv2.dilate(smooth[None], np.ones((1, 2 * MOIRE + 1)))[0]
    peaks = np.flatnonzero((smooth >= highest) & (smooth > 0.02 * smooth.max()))
    if not len(peaks) or np.ptp(tint[screened], axis=1).mean() > MOIRE:
        return tint
    nearest = peaks[np.abs(np.arange(256)[:, None] - peaks).argmin(axis=1)]
    if counts[np.abs(nearest - np.arange(256)) <= MOIRE].sum() < 0.75 * counts.sum():
        return tint
    levels = np.arange(256)
    flat = np.where(np.abs(nearest - levels) <= 1.3 * MOIRE, nearest, levels)  # a rare tint stays apart
    return np.dstack([flat.astype(np.uint8)[grey]] * 3)


def _sharpened(tint: Pixels, dot: int) -> Pixels:
    """The blur has made a slope of the edge between two tints."""
    low, high = (_morphed(tint, operation, 3 * dot) for operation in (cv2.MORPH_ERODE, cv2.MORPH_DILATE))
    nearer = np.where(tint - low > high - tint, high, low)
    return np.where(high - low > 2.5 * MOIRE, nearer, tint).astype(np.uint8)


def _specks(mask: Pixels, largest: int) -> Pixels:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, connectivity=4)
    return (stats[:, 2:4].max(axis=1) <= largest).astype(np.uint8)[labels]


def _with_many(field: Pixels, dots: Pixels, fewest: int) -> Pixels:
    """A few dots and the holes of small letters are no screen."""
    count, labels = cv2.connectedComponents(field)
    centers = cv2.connectedComponentsWithStats(dots, connectivity=4)[3][1:].astype(int)
    many = np.bincount(labels[centers[:, 1], centers[:, 0]], minlength=count) >= fewest
    many[0] = False
    return many.astype(np.uint8)[np.asarray(labels, np.int32)]


def _lines(ink: Pixels, length: int) -> Pixels:
    shapes = ((1, length | 1), (length | 1, 1))
    level, upright = (cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape, np.uint8)) for shape in shapes)
    return np.maximum(level, upright).astype(np.uint8)


def _median(pixels: Pixels, reach: int) -> Pixels:
    return np.asarray(cv2.medianBlur(pixels, 2 * reach + 1), np.uint8)


def _morphed(mask: Pixels, operation: int, size: float) -> Pixels:
    return np.asarray(cv2.morphologyEx(mask, operation, np.ones((round(size) | 1,) * 2, np.uint8)), np.uint8)
