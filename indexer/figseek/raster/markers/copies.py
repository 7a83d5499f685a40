"""Markers that the network missed, found as copies of those that it saw."""

import cv2
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import View, sample

LIKENESS = 0.8  # the correlation with the model
SMALLEST = 7  # pixels; a smaller marker is like any speck
MOST_MODELS = 9
SAME_INK = 0.25  # of the model's


def find_copies(view: View, group: Spots, known: Points, allowed: NDArray[np.bool_]) -> Points:
    """The places, away from the known ones, that look like the group's lone markers."""
    lone = group[group.alone]
    size = float(np.median(group.sizes)) * view.zoom
    side = 2 * int(size / 2 + 2) + 1
    if not len(lone) or size < SMALLEST or side >= min(view.contrast.shape):
        return known[:0]
    best = lone.places[np.argsort(-lone.heat)[:MOST_MODELS]]
    model = np.median([_patch(view, place, side) for place in best], axis=0)
    softened = cv2.GaussianBlur(np.abs(model).max(axis=2), (3, 3), 0.8)
    likeness = cv2.matchTemplate(cv2.GaussianBlur(view.contrast, (3, 3), 0.8), softened, cv2.TM_CCOEFF_NORMED)
    peaks = (likeness > LIKENESS) & (likeness >= cv2.dilate(likeness, np.ones((5, 5), np.uint8)))
    places = np.argwhere(peaks)[:, ::-1] + side / 2
    places = places[sample(allowed, places) & (KDTree(known).query(places)[0] > 0.6 * size)]
    ink = model.sum(axis=(0, 1))
    off = [np.linalg.norm(_patch(view, place, side).sum(axis=(0, 1)) - ink) for place in places]
    return places[np.array(off) < SAME_INK * np.linalg.norm(ink)]


def _patch(view: View, place: NDArray, side: int) -> NDArray:
    corner = place - side / 2
    shift = np.array([[1, 0, corner[0]], [0, 1, corner[1]]])
    return cv2.warpAffine(view.ink, shift, (side, side), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
