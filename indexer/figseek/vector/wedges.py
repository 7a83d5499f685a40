"""Which polygons are wedges of a pie or a doughnut."""

import math

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY
from figseek.scene import Patch, Wedge

_ROUNDNESS = 0.012  # of the radius
_LEAST_ARC_POINTS = 4
_MOST_POINTS = 3000

Points = NDArray[np.float64]


def split_wedges(patches: list[Patch]) -> tuple[list[Wedge], list[Patch]]:
    found = {patch: wedge for patch in patches if (wedge := _sector(patch) or _ring_sector(patch))}
    models = sorted(found.values(), key=lambda wedge: -wedge.sweep)[:40]
    for patch in patches:
        # A thin wedge has too short an arc to tell its own circle.
        if patch not in found or found[patch].sweep < 30:
            thin = next((wedge for model in models if (wedge := _like(patch, model))), None)
            if thin:
                found[patch] = thin
    if len(found) == 1 and models[0].sweep < 180:
        return [], patches  # a band that happens to curve like one
    return [found[p] for p in patches if p in found], [p for p in patches if p not in found]


def _apex(points: Points) -> int:
    edges = np.hypot(*(np.roll(points, -1, axis=0) - points).T)
    return int(np.argmax(np.minimum(edges, np.roll(edges, 1))))


def _sector(patch: Patch) -> Wedge | None:
    if not _LEAST_ARC_POINTS < len(patch.points) < _MOST_POINTS:
        return None
    points = np.array(patch.points)
    apex = _apex(points)
    center = (float(points[apex, 0]), float(points[apex, 1]))
    arc = np.delete(points, apex, axis=0) - center
    if wedge := _fitted(patch, center, float(np.hypot(*arc.T).max()), 1, 0):
        return wedge
    (a, b), *_ = np.linalg.lstsq(arc**2, np.ones(len(arc)), rcond=None)
    if len(arc) < 2 * _LEAST_ARC_POINTS or not 0 < a < b < 25 * a:
        return None
    return _fitted(patch, center, float(a**-0.5), float((a / b) ** 0.5), 0)


def _ring_sector(patch: Patch) -> Wedge | None:
    """Also a sector whose straight edges are drawn in several steps."""
    if not 2 * _LEAST_ARC_POINTS <= len(patch.points) < _MOST_POINTS:
        return None
    points = np.array(patch.points)
    steps = np.roll(points, -1, axis=0) - points
    headings = np.arctan2(steps[:, 1], steps[:, 0])
    turns = np.abs((headings - np.roll(headings, 1) + np.pi) % (2 * np.pi) - np.pi)
    breaks = np.flatnonzero(turns > 0.9)
    if not 2 <= len(breaks) <= 6:
        return None
    runs = [
        np.arange(a, b + 1) % len(points)
        for a, b in zip(breaks, [*breaks[1:], breaks[0] + len(points)], strict=True)
    ]
    arcs = [run for run in runs if len(run) >= _LEAST_ARC_POINTS and turns[run[1:-1]].sum() > 0.1]
    if not arcs:
        return None
    arc = points[max(arcs, key=lambda run: np.hypot(*steps[run[:-1]].T).sum())]
    (x, y, _), *_ = np.linalg.lstsq(
        np.column_stack([2 * arc, np.ones(len(arc))]), (arc**2).sum(1), rcond=None
    )
    radii = np.hypot(*(points - (x, y)).T)
    hole = float(radii.min()) if radii.min() > 0.1 * radii.max() else 0
    return _fitted(patch, (float(x), float(y)), float(radii.max()), 1, hole)


def _like(patch: Patch, model: Wedge) -> Wedge | None:
    if len(patch.points) < 3 or not patch.box.touches(model.box.grown(2 * model.radius)):
        return None
    centers = [model.center]
    if not model.hole and len(patch.points) < 40:
        centers += [point for point in patch.points if math.dist(point, model.center) < 0.4 * model.radius]
    return next((w for c in centers if (w := _fitted(patch, c, model.radius, model.tilt, model.hole))), None)


def _fitted(patch: Patch, center: XY, radius: float, tilt: float, hole: float) -> Wedge | None:
    """The wedge, if the polygon has the outline and the area of one on this circle."""
    offsets = (np.array(patch.points) - center) / (1, tilt)
    radii = np.hypot(*offsets.T)
    outer = np.abs(radii - radius) < _ROUNDNESS * radius + 0.1
    if outer.sum() < 2 or outer.all() or hole > 0.92 * radius or abs(radii.min() - hole) > 0.03 * radius:
        return None
    first = int(np.flatnonzero(outer & ~np.roll(outer, 1))[0])
    arc = np.roll(offsets, -first, axis=0)[np.roll(outer, -first)]
    angles = np.degrees(np.unwrap(np.arctan2(arc[:, 0], -arc[:, 1])))
    sweep = float(abs(angles[-1] - angles[0]))
    x, y = offsets.T
    area = abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    if not sweep or not math.isclose(area, math.radians(sweep) / 2 * (radius**2 - hole**2), rel_tol=0.06):
        return None
    return Wedge(patch.box, center, radius, float(angles.min()) % 360, sweep, patch.style, hole, tilt)
