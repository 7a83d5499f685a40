"""Hatched pies: a line of a hatch that happens to run along a radius parts no wedges."""

import cv2
import numpy as np

from figseek.picture import Pixels
from figseek.raster.pies.disc import Floats

OFF_FILL = 35  # levels
PATTERN_INK, PATTERNED = 0.1, 0.25  # so much ink at so large a share of the angles makes a hatched pie
COLOR_UNIT, TEXTURE_UNIT = 45, 0.3  # differences at which two fills are told apart
QUIET = 8  # levels of contrast between neighbouring pixels that noise gives
EDGE = 5  # samples at a wedge's sides that belong to its outline


def is_patterned(polar: Pixels, profile: Floats, covered: np.ndarray) -> bool:
    inked = (abs(polar - profile).max(axis=2) > OFF_FILL) & ~covered
    return bool((inked.mean(axis=0) > PATTERN_INK).mean() > PATTERNED)


def textures(pixels: Pixels, xs: Floats, ys: Floats, covered: np.ndarray) -> Floats:
    """For each angle the mean colour, and the mean contrast in four directions."""

    def at(dx: float, dy: float) -> Floats:
        places = (xs + dx).astype(np.float32), (ys + dy).astype(np.float32)
        return cv2.remap(pixels, *places, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE).astype(float)

    steps = (0.7, 0), (0.5, 0.5), (0, 0.7), (-0.5, 0.5)
    contrasts = [abs(at(dx, dy) - at(-dx, -dy)).mean(axis=2) for dx, dy in steps]
    weights = np.where(covered, 0.01, 1)[..., None]
    return (np.dstack([at(0, 0), *contrasts]) * weights).sum(axis=0) / weights.sum(axis=0)


def true_cuts(places: list[float], texture: Floats, closed: bool) -> list[int]:
    """Which cuts stand between unlike fills. The weakest goes first, so thin strips find their side."""
    kept, count = list(range(len(places))), len(texture)
    while len(kept) > 1:
        starts = np.array([places[index] for index in kept])
        ends = np.append(starts[1:], starts[0] + count if closed else count)
        looks = [_mean(texture, start, end) for start, end in zip(starts, ends, strict=True)]
        widths = np.minimum(ends - starts, np.roll(ends - starts, 1)) + 1e-6
        unlike = np.array([_distance(looks[i - 1], looks[i]) for i in range(len(kept))])
        unlike *= np.minimum(widths / (5 * EDGE), 1)  # a strip narrower than the pattern does not show it
        if not closed:
            unlike[0] = np.inf
        if unlike.min() > 1:
            break
        del kept[int(unlike.argmin())]
    return kept


def _mean(texture: Floats, start: float, end: float) -> Floats:
    inset = EDGE if end - start > 6 * EDGE else 0
    return texture.take(
        range(int(start + inset), int(max(end, start) - inset) + 1), axis=0, mode="wrap"
    ).mean(axis=0)


def _distance(a: Floats, b: Floats) -> float:
    texture = abs(a[3:] - b[3:]).max() / (max(a[3:].max(), b[3:].max()) + QUIET)
    return float(abs(a[:3] - b[:3]).max() / COLOR_UNIT + texture / TEXTURE_UNIT)
