"""Evens out the paper and removes dust, and leaves greys and dotted lines as they are."""

import cv2
import numpy as np

from figseek.picture import Pixels

CELLS = 64  # along each side of the map of the paper's brightness
PAPER_SPREAD = 6  # grey levels below the fitted paper from which a cell holds print
DUST = 1 / 900  # of the page's length: the size of a speck
LONELY = 1 / 170  # the clear space round a speck that is no dot of a letter or a line


def to_grey(pixels: Pixels) -> Pixels:
    return pixels if pixels.ndim == 2 else np.asarray(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY))


def clean(pixels: Pixels) -> Pixels:
    """On white paper. A scan without colour comes back with one channel."""
    if _has_colour(pixels):
        pixels = np.dstack([_whitened(np.ascontiguousarray(pixels[..., i])) for i in range(3)])
    else:
        pixels = _whitened(to_grey(pixels))
    pixels[_dust(to_grey(pixels))] = 255
    return pixels


def _has_colour(pixels: Pixels) -> bool:
    if pixels.ndim == 2:
        return False
    sample = pixels[::5, ::5].astype(np.int16)
    tints = sample[..., :2] - sample[..., 1:]
    return bool((np.abs(tints - np.median(tints, axis=(0, 1))).max(axis=2) > 30).mean() > 0.0003)


def _whitened(channel: Pixels) -> Pixels:
    size = channel.shape[::-1]
    if (channel[::7, ::7] == 255).mean() > 0.6:
        return channel.copy()
    paper = _paper(channel)
    if np.median(paper) < 110:  # light on dark, or a photograph
        return channel.copy()
    paper_map = cv2.resize(paper.clip(60, 255).astype(np.uint8), size, interpolation=cv2.INTER_LINEAR)
    even = cv2.divide(channel, paper_map, scale=240)
    sample = even[::7, ::7]
    low, middle = np.percentile(sample[sample > 225], [16, 50]) if (sample > 225).any() else (240, 240)
    white = middle - min(2.5 * (middle - low), 14)  # the paper's grain becomes white too
    return np.asarray(cv2.convertScaleAbs(even, alpha=255 / white))


def _paper(channel: Pixels) -> np.ndarray:
    """A smooth surface over the brightest cells, which broad bars and photographs cannot pull down."""
    small = cv2.resize(channel, (8 * CELLS, 8 * CELLS), interpolation=cv2.INTER_AREA)
    cells = np.percentile(small.reshape(CELLS, 8, CELLS, 8), 90, axis=(1, 3))
    y, x = np.mgrid[-1 : 1 : CELLS * 1j, -1 : 1 : CELLS * 1j].reshape(2, -1)
    terms = np.polynomial.polynomial.polyvander2d(x, y, (2, 2))
    values, blank = cells.ravel(), np.ones(cells.size, bool)
    for _ in range(6):
        surface = terms @ np.linalg.lstsq(terms[blank], values[blank])[0]
        blank = values > surface - PAPER_SPREAD
    surface = surface.reshape(cells.shape).clip(1)
    # The shadow of a binding runs the whole length of the page.
    for axis in (0, 1):
        surface = surface * np.percentile(cells / surface, 90, axis=axis, keepdims=True).clip(0.4, 1.05)
    return surface


def _dust(grey: Pixels) -> np.ndarray:
    page = max(grey.shape)
    reach = int(LONELY * page) | 1
    ink = (grey < 215).astype(np.uint8)
    _, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(ink, np.ones((reach, reach), np.uint8)))
    amounts = np.bincount(labels[ink > 0], minlength=len(stats))
    lonely = (stats[:, 2:4].max(axis=1) < 3 * reach) & (amounts <= (DUST * page) ** 2)
    lonely[0] = False
    return lonely[labels]
