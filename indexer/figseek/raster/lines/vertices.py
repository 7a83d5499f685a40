"""A traced centre line reduced to the vertices that it was drawn from."""

from itertools import pairwise

import cv2
import numpy as np
from scipy.spatial import KDTree

from figseek.raster.lines.plot import Plot
from figseek.raster.lines.series import ON_CURVE
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import sample

WOBBLE = 0.75  # pixels that a traced straight line strays
KINK = 1.0
LONG_SIDE = 9  # points; the direction of a shorter side is too unsure to place a corner
CORNER_SHIFT = 3.5
JOINED = 0.65  # of the way from marker to marker


def through_markers(plot: Plot, markers: Spots, line: Points) -> Points:
    if not len(markers):
        return _vertices(line, markers.places, 0)
    places, radius = markers.places, float(np.median(markers.sizes)) * plot.view.zoom / 2
    away, nearest = KDTree(line).query(places)
    at_end = (nearest == 0) | (nearest == len(line) - 1)
    on = away < np.where(at_end, 2 * radius + ON_CURVE, ON_CURVE)
    # A marker that is joined to its neighbours, in a column of its own, is surer than the traced line.
    xs, ridges = places[:, 0], cv2.dilate(plot.view.curve, np.ones((3, 3), np.uint8))
    lone = (np.abs(xs[:, None] - xs) < 2 * radius).sum(axis=1) == 1
    for index in np.flatnonzero(~on & lone) if on.any() else ():
        before, after = (
            xs[on & (xs < xs[index])].max(initial=-np.inf),
            xs[on & (xs > xs[index])].min(initial=np.inf),
        )
        chords = np.linspace(places[index], places[np.isin(xs, (before, after))], 20)
        if (sample(ridges, chords) > 0.2).mean(axis=0).min() > JOINED:
            on[index], line = True, line[(line[:, 0] <= before) | (line[:, 0] >= after)]
    return _vertices(line, places[on], radius)


def _vertices(points: Points, markers: Points, marker_radius: float) -> Points:
    """The line goes through the middles of its markers, and under them nothing else is known of it."""
    # Pieces of a steep line overlap in x; sorting them as they are would make it zigzag.
    points = np.column_stack([np.maximum.accumulate(points[:, 0]), points[:, 1]])
    for marker in markers:
        near = np.hypot(*(points - marker).T) <= marker_radius
        points = points[~near]
    points = np.vstack([points, markers])
    order = points[:, 0].argsort(kind="stable")
    points, fixed = points[order], np.flatnonzero(order >= len(order) - len(markers))
    stops = np.unique([0, *fixed, len(points) - 1])
    tolerance = WOBBLE * (1.8 if len(markers) > 1 else 1)
    sides = [_simplified(points[a : b + 1], tolerance)[1:] for a, b in pairwise(stops)]
    return np.vstack([points[:1], *sides])


def _simplified(points: Points, tolerance: float) -> Points:
    if len(points) < 3:
        return points
    kept = cv2.approxPolyDP(points.astype(np.float32), tolerance, closed=False).reshape(-1, 2)
    at = KDTree(points).query(kept)[1]
    corners, last = [points[0]], 0
    long = np.flatnonzero(np.diff(at) >= LONG_SIDE)
    # Tracing rounds a corner off. It lies where the long sides on either side of it meet.
    for before, after in pairwise(long):
        rounded = kept[before + 1 : after + 1]
        corner = _meeting(points[at[before] : at[before + 1]], points[at[after] : at[after + 1]])
        if corner is not None and np.hypot(*(rounded - corner).T).max() < CORNER_SHIFT:
            corners += [*kept[last + 1 : before + 1], corner]
            last = int(after)
    line = np.array([*corners, *kept[last + 1 : -1], points[-1]])
    line[:, 0] = np.maximum.accumulate(line[:, 0])
    # With its corners in their places, a side may need no kink.
    return cv2.approxPolyDP(line.astype(np.float32), KINK, closed=False).reshape(-1, 2).astype(float)


def _meeting(first: Points, second: Points) -> Points | None:
    (*u, ux, uy), (*v, vx, vy) = (
        cv2.fitLine(side[2:-2].astype(np.float32), cv2.DIST_L2, 0, 0.01, 0.01).ravel()
        for side in (first, second)
    )
    sine = u[0] * v[1] - u[1] * v[0]
    if abs(sine) < 0.1:
        return None
    return np.array([ux, uy]) + np.array(u, float) * ((vx - ux) * v[1] - (vy - uy) * v[0]) / sine
