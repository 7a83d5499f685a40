"""Grid lines and frames. Close up they look like a level curve; only the whole plot tells them apart."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.markers.view import View

CONTRAST = 12
DASH_GAP = 11
GREY = 0.2  # the most that the channels of a grey ink differ, as a share of the strongest
# Shares of the plot's width.
LONG = 0.6
ACROSS = 0.94
SAME_END = 0.02
AT_EDGE = 4  # pixels
ALONG_GRID = 25  # pixels
PALE = 55  # contrast; a rule so faint may have any tint
OVER_GRID = 70  # contrast
LEAST_GRID_LINES = 3


def find_grid(view: View, box: Box, ticks: list[float]) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The pixels of bare level grid lines, and those where a darker line runs along one unseen."""
    left, right = int(box.x0), int(box.x1)
    closed = cv2.morphologyEx(view.contrast, cv2.MORPH_CLOSE, np.ones((1, DASH_GAP), np.uint8))
    closed = cv2.dilate(closed, np.ones((2, 1), np.uint8))  # a scan's lines waver
    inked = closed[:, left:right] > CONTRAST
    rows = np.flatnonzero(inked.mean(axis=1) > LONG)
    usual: NDArray = np.zeros(len(closed), np.float32)
    if len(rows):
        strengths = np.percentile(closed[rows, left:right], 100 * (1 - LONG) + 5, axis=1)
        even = np.abs(closed[rows, left:right] - strengths[:, None]) < 0.3 * strengths[:, None] + CONTRAST
        level = even.mean(axis=1) > 0.8 * LONG
        drawn = closed[rows, left:right] > np.maximum(CONTRAST, 0.5 * strengths[:, None])
        ruled = level & _ruled(view, box, rows, drawn, level, ticks)
        usual[rows[ruled]] = strengths[ruled]
    usual = cv2.dilate(usual[:, None], np.ones((3, 1), np.uint8))
    here = cv2.dilate(view.contrast, np.ones((3, 1), np.uint8))
    plain = (usual > 0) & (here < 1.25 * usual + CONTRAST)
    # Where a curve as dark as the line crosses it, there is ink just above or below.
    aside = cv2.dilate(
        (view.contrast * (usual == 0) > np.maximum(50, 0.6 * here)).astype(np.uint8),
        np.ones((5, 1), np.uint8),
    )
    darker = ((usual > 0) & (view.contrast > 1.25 * usual + OVER_GRID)).astype(np.uint8)
    along = cv2.morphologyEx(darker, cv2.MORPH_OPEN, np.ones((1, ALONG_GRID), np.uint8)) > 0
    unseen = cv2.dilate(view.curve, np.ones((5, 1), np.uint8)) < 0.3
    return plain & (aside == 0), along & unseen


def _ruled(
    view: View,
    box: Box,
    rows: NDArray,
    inked: NDArray[np.bool_],
    level: NDArray[np.bool_],
    ticks: list[float],
) -> NDArray[np.bool_]:
    inks = np.abs(view.blurred_ink[rows, int(box.x0) : int(box.x1) : 3])
    inks = np.median(inks, axis=1) + 0.1 * inks.mean(axis=1)
    grey = np.ptp(inks, axis=1) <= GREY * inks.max(axis=1) + 3
    grey |= inks.max(axis=1) < PALE
    tints = inks / np.maximum(np.linalg.norm(inks, axis=1, keepdims=True), 1e-6)
    shares = inked.mean(axis=1)
    alike = (np.abs(shares[:, None] - shares) < SAME_END) & (tints @ tints.T > 0.99) & level
    repeats = (alike & (np.abs(rows[:, None] - rows) > 2 * AT_EDGE)).any(axis=1)
    at_edge = (rows < box.y0 + AT_EDGE) | (rows > box.y1 - AT_EDGE)
    at_ticks = np.abs(rows[:, None] - np.array(ticks)) < AT_EDGE
    gridded = at_ticks.any(axis=1) & (at_ticks.any(axis=0).sum() >= LEAST_GRID_LINES)
    return np.where(
        grey, (shares > ACROSS) | at_edge | gridded | (repeats & (shares > 0.8)), repeats & (shares > ACROSS)
    )
