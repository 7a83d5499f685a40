"""The network's ridges as strands: stretches of curve, left to right, from one junction to the next."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from figseek.raster.markers.shapes import Points
from figseek.raster.markers.view import Floats

LEAST_HEAT = 0.2
VALLEY = 0.85  # of the lower crest; anything deeper parts two curves
FLANK = 0.7  # of the heat beside it: a pixel with less lies on the side or past the end of a ridge
STEEP_RUN = 7  # pixels in one column


@dataclass(frozen=True)
class Strand:
    points: Points  # about one for each pixel of its length
    shared: bool  # several strands run into it and out of it, so it belongs to several curves


def find_strands(heat: Floats) -> list[Strand]:
    runs = _column_runs(heat)
    ys, xs = runs.nonzero()
    if not len(xs):
        return []
    ids, count = runs[ys, xs], runs.max() + 1
    weights = heat[ys, xs].astype(float) ** 3
    middles = np.bincount(ids, weights * (ys + 0.5), count) / np.maximum(
        np.bincount(ids, weights, count), 1e-9
    )
    columns, tops, bottoms = np.zeros(count), np.full(count, np.inf), np.zeros(count)
    columns[ids] = xs + 0.5
    np.minimum.at(tops, ids, ys + 0.5)
    np.maximum.at(bottoms, ids, ys + 0.5)

    touching = (runs[:, :-1] > 0) & (runs[:, 1:] > 0)
    before, after = np.divmod(np.unique(runs[:, :-1][touching] * count + runs[:, 1:][touching]), count)
    # Curves side by side touch each other's next runs too; a run that is neither's nearest is no link.
    step = np.abs(middles[before] - middles[after])
    nearest_after, nearest_before = np.full(count, np.inf), np.full(count, np.inf)
    np.minimum.at(nearest_after, before, step)
    np.minimum.at(nearest_before, after, step)
    linked = (step == nearest_after[before]) | (step == nearest_before[after])
    before, after = before[linked], after[linked]
    outs, ins = np.bincount(before, minlength=count), np.bincount(after, minlength=count)
    plain = (outs[before] == 1) & (ins[after] == 1)
    graph = coo_array((np.ones(plain.sum()), (before[plain], after[plain])), shape=(count, count))
    strand_of = connected_components(graph, directed=False)[1]
    order = np.argsort(strand_of[1:], kind="stable") + 1
    return [
        Strand(
            _centre_line(columns[own], middles[own], tops[own], bottoms[own]),
            ins[own[0]] > 1 and outs[own[-1]] > 1,
        )
        for own in np.split(order, np.flatnonzero(np.diff(strand_of[order])) + 1)
        if len(own) > 1 or bottoms[own[0]] - tops[own[0]] > STEEP_RUN
    ]


def _column_runs(heat: Floats) -> NDArray[np.int64]:
    """A number for each upright run of ridge, rising from column to column; 0 elsewhere."""
    padded = np.pad(heat, ((3, 3), (0, 0)))
    above = np.maximum(np.maximum(padded[:-6], padded[1:-5]), padded[2:-4])
    below = np.maximum(np.maximum(padded[6:], padded[5:-1]), padded[4:-2])
    valley = (heat < VALLEY * np.minimum(above, below)) & (heat <= padded[2:-4]) & (heat <= padded[4:-2])
    sides = np.pad(heat, ((0, 0), (1, 1)))
    left, right = sides[:, :-2], sides[:, 2:]
    valley &= np.minimum(left, right) > FLANK * heat  # not a ripple along a steep ridge
    ridge = (heat > LEAST_HEAT) & ~valley
    runs = _numbered(ridge)
    crested = np.zeros(runs.max() + 1, bool)
    crested[runs[ridge & (heat > FLANK * np.maximum(left, right))]] = True
    return _numbered(crested[runs])


def _numbered(ridge: NDArray[np.bool_]) -> NDArray[np.int64]:
    starts = ridge & ~np.pad(ridge, ((1, 0), (0, 0)))[:-1]
    return starts.T.cumsum().reshape(ridge.T.shape).T * ridge


def _centre_line(xs: NDArray, middles: NDArray, tops: NDArray, bottoms: NDArray) -> Points:
    """A tall run's middle falls short of a sharp peak, and of the end of a steep line."""
    ys, tall = middles.copy(), bottoms - tops > STEEP_RUN
    if len(xs) > 1 and tall.any():
        around = np.pad(middles, 1, "reflect")
        peak = tall & (middles <= around[:-2]) & (middles < around[2:])
        trough = tall & (middles >= around[:-2]) & (middles > around[2:])
        ys[peak], ys[trough] = tops[peak] + 1.5, bottoms[trough] - 1.5
    return evenly_spaced(np.column_stack([xs, ys]))


def evenly_spaced(points: Points) -> Points:
    along = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    places = np.linspace(0, along[-1], int(along[-1]) + 2)
    return np.column_stack([np.interp(places, along, axis) for axis in points.T])
