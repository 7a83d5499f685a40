"""The places in a figure's picture that a click most likely means: corners, tick ends and marks."""

import cv2
import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from figseek.geometry import XY, Box
from figseek.model import BBox

MOST_TARGETS = 4000  # of each kind
INK = 60  # how far a colour must be from the paper's, of 255
CORNER_QUALITY = 0.02  # the weakest corner, as a share of the strongest
LARGEST_MARK = 0.06  # as a share of the picture's shorter side
SMALLEST_SIDE = 16  # pixels; the corner refinement needs room


class SnapTargets(BaseModel):
    """In the figure's coordinates."""

    marks: list[XY] = []
    corners: list[XY] = []


def snap_targets(picture: bytes, bbox: BBox) -> SnapTargets:
    """`picture` is a PNG or JPEG that covers `bbox`."""
    pixels = cv2.imdecode(np.frombuffer(picture, np.uint8), cv2.IMREAD_COLOR) if picture else None
    if pixels is None or min(pixels.shape[:2]) < SMALLEST_SIDE:
        return SnapTargets()
    paper = np.median(pixels[::4, ::4].reshape(-1, 3), axis=0).astype(np.int16)
    ink = np.abs(pixels.astype(np.int16) - paper).max(axis=2).astype(np.uint8)
    box = Box(*bbox)
    scale = np.array([box.width / ink.shape[1], box.height / ink.shape[0]])

    def placed(centres: NDArray[np.floating]) -> list[XY]:
        # OpenCV counts from the centre of the first pixel, the figure from its edge.
        places = ((centres[:MOST_TARGETS] + 0.5) * scale + (box.x0, box.y0)).round(2)
        return [(x, y) for x, y in places.tolist()]

    return SnapTargets(marks=placed(_marks(ink)), corners=placed(_corners(ink)))


def _corners(ink: NDArray[np.uint8]) -> NDArray[np.floating]:
    found = cv2.goodFeaturesToTrack(ink, MOST_TARGETS, CORNER_QUALITY, minDistance=4)
    if found is None:
        return np.empty((0, 2))
    until = (cv2.TERM_CRITERIA_EPS + cv2.TERM_CRITERIA_COUNT, 20, 0.03)
    return cv2.cornerSubPix(ink, found, (3, 3), (-1, -1), until).reshape(-1, 2).astype(np.float64)


def _marks(ink: NDArray[np.uint8]) -> NDArray[np.floating]:
    """Small compact blobs. Wearing the ink down, step by step, frees a marker from the line through it."""
    largest = max(LARGEST_MARK * min(ink.shape), SMALLEST_SIDE)
    depth = cv2.distanceTransform(_with_holes_filled(ink > INK, largest), cv2.DIST_L2, 3)
    taken = np.zeros(ink.shape, bool)
    centres = []
    for wear in (1.5, 2.5, 4, 6):
        _, labels, stats, middles = cv2.connectedComponentsWithStats((depth > wear).astype(np.uint8))
        width, height, area = stats[:, 2], stats[:, 3], stats[:, 4]
        longer, shorter = np.maximum(width, height), np.minimum(width, height)
        compact = (longer <= largest) & (longer <= 1.4 * shorter) & (area >= 0.45 * width * height)
        compact[0] = False
        compact[np.unique(labels[taken]).astype(np.intp)] = False
        taken |= compact.take(labels.astype(np.intp))
        centres.append(middles[compact])
    return np.concatenate(centres)


def _with_holes_filled(inked: NDArray[np.bool_], largest: float) -> NDArray[np.uint8]:
    """So that a hollow marker counts as a blob."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats((~inked).astype(np.uint8), connectivity=4)
    small = np.maximum(stats[:, 2], stats[:, 3]) <= largest
    return (inked | small.take(labels.astype(np.intp))).astype(np.uint8)
