"""A traced or smooth line has no points of its own: read it where its axis has entries."""

import math

import numpy as np

from figseek.charts.abscissa import is_years
from figseek.charts.lines import distances_to
from figseek.charts.rulers import Ruler
from figseek.charts.tracks import Spot, Track

_MOST_ENTRIES = 150


def resample(track: Track, ruler: Ruler | None, tolerance: float) -> None:
    if not track.sampled or not ruler or len(track.spots) < 2:
        return
    points = [spot.at for spot in track.spots]
    xs, ys = np.array(points).T
    if np.any(np.diff(xs) < -tolerance):
        return
    margin = 2 * tolerance + (0 if ruler.anchored else 0.3 * ruler.size)
    for entries in _entry_places(ruler, xs[0] - margin, xs[-1] + margin):
        places = np.array([at for at in entries if xs[0] - margin <= at <= xs[-1] + margin])
        if len(places) < 2:
            continue
        sampled = list(zip(places.tolist(), np.interp(places, xs, ys).tolist(), strict=True))
        faithful = distances_to(sampled, np.array(points)).max() <= max(1.5 * tolerance, 0.012 * np.ptp(ys), margin)
        if faithful or not ruler.scale or ruler.date_name:
            bases = [spot.base for spot in track.spots if spot.base is not None]
            floors = np.interp(places, xs, bases).tolist() if bases else [None] * len(places)
            track.spots = [Spot(at, base=base) for at, base in zip(sampled, floors, strict=True)]
            track.sampled = False
            return


def _entry_places(ruler: Ruler, start: float, end: float) -> list[list[float]]:
    """The places where data may stand, the likeliest set first."""
    ticks = [tick.at for tick in ruler.ticks]
    if not (scale := ruler.scale):
        return [ticks]
    low, high = sorted((scale.value(start), scale.value(end)))
    whole = [] if scale.log or high - low > _MOST_ENTRIES else range(math.ceil(low), math.floor(high) + 1)
    units = sorted(scale.position(value) for value in whole)
    if ruler.date_name:
        return [units]
    return [units, ticks] if is_years(ruler) else [ticks, units]
