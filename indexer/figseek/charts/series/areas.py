"""Area charts: filled bands that rest on a level line or on each other."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from figseek.charts.tracks import Spot, Track
from figseek.geometry import XY, Box
from figseek.scene import Patch

_LEAST_WIDTH = 0.3  # of the plot's


@dataclass(eq=False)
class _Band:
    patch: Patch
    top: list[XY]
    bottom: list[XY]


def area_tracks(patches: list[Patch], plot: Box, tolerance: float, exact: bool) -> list[Track]:
    wide = [patch for patch in patches if patch.style.fill and patch.box.width > _LEAST_WIDTH * plot.width]
    bands = [band for patch in wide if (band := _band(patch, tolerance))]
    bands.sort(key=lambda band: -_heights(band.top, np.linspace(*band.patch.box.span(0), 30)).mean())
    tracks: list[Track] = []
    placed: list[_Band] = []
    for band in bands:
        xs = np.array([x for x, _ in band.top])
        across = np.linspace(xs[0], xs[-1], 30)
        floor = _heights(band.bottom, across)
        under = next((other for other in reversed(placed) if _lies_on(band, other, across, tolerance)), None)
        if under:
            # Its own value also turns where only the band below does.
            turns = [x for x, _ in under.top if xs[0] < x < xs[-1] and np.abs(xs - x).min() > tolerance]
            xs = np.sort([*xs, *turns])
            band.top = list(zip(xs.tolist(), _heights(band.top, xs).tolist(), strict=True))
            bases = _heights(under.top, xs).tolist()
        elif _is_level(band.top, tolerance):  # it hangs below the axis
            band.top = band.bottom
        elif np.ptp(floor) > 2 * tolerance:
            continue  # a confidence band
        spots = [Spot(at, base=bases[index] if under else None) for index, at in enumerate(band.top)]
        tracks.append(Track("area", spots, fill=band.patch.style, sampled=not exact))
        placed.append(band)
    return tracks


def _lies_on(band: _Band, other: _Band, xs: NDArray[np.float64], tolerance: float) -> bool:
    """Stacks are drawn as bands, or as nested areas from the floor with the lowest in front."""
    below = _heights(other.top, xs)
    floor = _heights(band.bottom, xs)
    if np.median(np.abs(floor - below)) <= 4 * tolerance:  # in pixels, outlines and blur lie between
        return True
    nested = bool(np.all(_heights(band.top, xs) <= below + tolerance))
    return nested and float(np.ptp(floor)) <= 2 * tolerance and band.patch.opaque and other.patch.opaque


def _heights(line: list[XY], xs: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.interp(xs, [x for x, _ in line], [y for _, y in line])


def _band(patch: Patch, tolerance: float) -> _Band | None:
    """The polygon as an upper and a lower line, if both run left to right."""
    ring = patch.points
    start = min(range(len(ring)), key=lambda index: ring[index][0])
    ring = ring[start:] + ring[: start + 1]
    turn = max(range(len(ring)), key=lambda index: ring[index][0])
    sides = [_without_walls(side, tolerance / 4) for side in (ring[: turn + 1], ring[turn:][::-1])]
    if any(len(side) < 2 or any(b[0] < a[0] - tolerance for a, b in pairwise(side)) for side in sides):
        return None
    xs = np.linspace(*patch.box.span(0), 30)
    top, bottom = sorted(sides, key=lambda side: _heights(side, xs).mean())
    is_stripe = _is_level(top, tolerance) and _is_level(bottom, tolerance)
    return None if is_stripe else _Band(patch, top, bottom)


def _is_level(line: list[XY], tolerance: float) -> bool:
    return bool(np.ptp(_heights(line, np.linspace(line[0][0], line[-1][0], 30))) <= tolerance)


def _without_walls(side: list[XY], tolerance: float) -> list[XY]:
    first = max(index for index, point in enumerate(side) if point[0] <= side[0][0] + tolerance)
    last = min(index for index, point in enumerate(side) if point[0] >= side[-1][0] - tolerance)
    return side[first : last + 1]
