"""Reads a pie whose wedges share one rim: its true middle, its rings and their wedges."""

from itertools import pairwise

import numpy as np
from scipy.signal import find_peaks

from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc, Sector
from figseek.raster.pies.dividing import SAME_COLOR, Division, divide
from figseek.raster.pies.likeness import is_pie, runs_along_radius

ROUND = 0.96  # a pie with this tilt or more is seen face on
DEEPEST_RECESS = 0.32
RING_STEP = 14  # levels of colour across a ring's edge
RING_COVER = 0.7
THINNEST_RING = 0.09  # of the radius
THIN = 10  # degrees
SAME_ANGLE = 2.5  # degrees


def read_disc(pixels: Pixels, text: Pixels, disc: Disc, circles: list[float]) -> list[list[Division]]:
    """The wedges of each ring, from the outside in. `circles`: the depths of those that are known."""
    if disc.tilt < ROUND:
        disc = _with_recess(pixels, disc)
    rings: list[list[Division]] = []
    for inner, outer in _bands(pixels, disc, circles):
        ring = _without_strays(pixels, text, divide(pixels, text, Sector(disc, 0, 360, inner, outer)))
        if not is_pie(pixels, text, ring):
            continue
        if rings and _same_cuts(rings[-1], ring):  # a bevel or a shade, not a ring of its own
            for division in rings[-1]:
                division.sector = division.sector._replace(inner=inner)
        else:
            rings.append(ring)
    return rings


def _without_strays(pixels: Pixels, text: Pixels, ring: list[Division]) -> list[Division]:
    """Gives to their neighbours the thin wedges that are unread text, or the gaps beside a pulled wedge."""
    ring = list(ring)
    for stray in [each for each in ring if each.sector.sweep < THIN]:
        if len(ring) < 3 or stray not in ring:
            continue
        index = ring.index(stray)
        before, after = ring[index - 1], ring[(index + 1) % len(ring)]
        straight = runs_along_radius(pixels, text, stray) or runs_along_radius(pixels, text, after)
        if straight and not _is_gap(pixels, stray):
            continue
        half = stray.sector.sweep / 2
        before.sector = before.sector._replace(sweep=before.sector.sweep + half)
        after.sector = after.sector._replace(
            start=(after.sector.start - half) % 360, sweep=after.sector.sweep + half
        )
        ring.remove(stray)
        if not straight and before is not after and abs(before.color - after.color).max() <= SAME_COLOR:
            before.sector = before.sector._replace(sweep=before.sector.sweep + after.sector.sweep)
            ring.remove(after)
    return ring


def _is_gap(pixels: Pixels, division: Division) -> bool:
    """Whether it lies open to the paper round the pie."""
    sector = division.sector
    depths = sector.outer * np.linspace(0.85, 1.06, 30)
    ray = sector.disc.sample(pixels, np.array([sector.start + sector.sweep / 2]), depths)
    return sector.outer == 1 and sector.disc.tilt > ROUND and bool(np.ptp(ray, axis=0).max() < RING_STEP)


def _with_recess(pixels: Pixels, disc: Disc) -> Disc:
    """Puts the wedges' tips where their borders then run most nearly along radii."""
    degrees, depths = np.arange(0, 360, 0.5), np.linspace(0.15, 0.9, 16)

    def sharpness(recess: float) -> float:
        polar = disc._replace(recess=recess).sample(pixels, degrees, depths).astype(np.int16)
        steps = (np.roll(polar, 2, axis=1) - polar).mean(axis=0)
        return float((steps**2).sum())

    best = max(np.arange(-0.04, DEEPEST_RECESS, 0.02).tolist(), key=sharpness)
    best = max((best + np.arange(-0.015, 0.016, 0.005)).tolist(), key=sharpness)
    return disc._replace(recess=best) if sharpness(best) > 1.04 * sharpness(0) else disc


def _bands(pixels: Pixels, disc: Disc, known: list[float]) -> list[tuple[float, float]]:
    """The depths between the circles that are drawn within the rim."""
    depths = np.linspace(0, 1, round(disc.radius) + 1)
    polar = disc.sample(pixels, np.arange(0, 360, 3.0), depths).astype(np.int16)
    reach = 2 + round(0.008 * disc.radius)
    crossed = (abs(polar[2 * reach :] - polar[: -2 * reach]).max(axis=2) > RING_STEP).mean(axis=1)
    circles = depths[find_peaks(crossed, height=RING_COVER, prominence=0.3)[0] + reach]
    edges = [0, *sorted([*circles[circles > 0.15].tolist(), *known]), 1]
    bands = [(inner, outer) for inner, outer in pairwise(edges) if outer - inner > THINNEST_RING]
    if bands and bands[-1][1] > 1 - THINNEST_RING / 2:
        bands[-1] = bands[-1][0], 1
    if disc.tilt < ROUND and len(bands) == 1:
        return [(_hole(polar, depths), 1)]
    return bands[::-1]


def _hole(polar: np.ndarray, depths: np.ndarray) -> float:
    """In relief a doughnut's wall hides half its hole, which ends where the outer colours begin."""
    outer = np.median(polar[round(0.75 * len(polar)) : round(0.93 * len(polar))], axis=0)
    agree = (abs(polar - outer).max(axis=2) < 30).mean(axis=1)
    first = float(depths[np.argmax(agree > 0.7)])
    return first if first > 0.3 and agree[round(0.2 * len(polar))] < 0.2 else 0


def _same_cuts(a: list[Division], b: list[Division]) -> bool:
    """Whether the inner ring has the cuts of the outer one, give or take those of thin wedges."""
    offsets = np.subtract.outer([each.sector.start for each in a], [each.sector.start for each in b])
    shared = abs((offsets + 180) % 360 - 180).min(axis=0) < SAME_ANGLE
    return bool(shared.mean() > 0.75) and len(b) >= 0.8 * sum(each.sector.sweep > THIN for each in a)
