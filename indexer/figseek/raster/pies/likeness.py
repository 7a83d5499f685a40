"""Whether wedges are those of a pie, and not of a wheel, a dial, a Venn diagram or a round photograph."""

import numpy as np

from figseek.picture import Pixels
from figseek.raster.pies.disc import Floats
from figseek.raster.pies.dividing import Division

PLAIN = 30  # levels by which a plain fill varies
DISTINCT = 14  # levels between two fills
MOST_WEDGES = 60
IN_LINE = 0.5  # so much of its contrast is left when it is averaged along the radius
STRAIGHT = 0.8  # the share of a radius along which a border runs


def is_pie(pixels: Pixels, text: Pixels, ring: list[Division], *, exact: bool = True) -> bool:
    """`exact`: the wedges' sides are known to a pixel."""
    if not 2 <= len(ring) <= MOST_WEDGES:
        return False
    sweeps = np.array([each.sector.sweep for each in ring])
    straight = np.array([runs_along_radius(pixels, text, each, exact=exact) for each in ring])
    weights = np.minimum(np.minimum(sweeps, np.roll(sweeps, 1)), 20)
    if straight @ weights < 0.7 * weights.sum() or (len(ring) == 2 and sweeps.min() < 2.5):
        return False
    plain = np.array([_plainness(pixels, text, each) for each in ring]) @ sweeps / sweeps.sum()
    if np.ptp([each.color for each in ring], axis=0).max() > DISTINCT and plain > 0.6:
        return True
    lined = np.mean([each.border is not None for each in ring])
    return bool(lined > 0.7 and np.ptp(sweeps) > 4 and plain > 0.25 and len(ring) > 2)


def runs_along_radius(pixels: Pixels, text: Pixels, division: Division, *, exact: bool = False) -> bool:
    """Whether the colour changes at the wedge's first side, all the way from the middle to the rim."""
    sector, disc = division.sector, division.sector.disc
    depths = sector.inner + (sector.outer - sector.inner) * np.linspace(0.18, 0.9, 20)
    reach = 2.5 + (0.02 if division.border is None else 0.045) * disc.radius
    xs, ys = (each[:, 0] for each in disc.places(np.array([sector.start]), depths))
    along = np.array([xs[-1] - xs[0], ys[-1] - ys[0]])
    offsets = np.outer(
        (along[1], -along[0]) / np.hypot(*along), np.linspace(-reach, reach, 2 * round(reach) + 1)
    )
    columns = np.clip(xs[:, None] + offsets[0], 0, pixels.shape[1] - 1).round().astype(int)
    rows = np.clip(ys[:, None] + offsets[1], 0, pixels.shape[0] - 1).round().astype(int)
    change = np.ptp(pixels[rows, columns], axis=1).max(axis=1)[~text[rows, columns].any(axis=1)]
    if exact and len(change) >= 4:
        strips = pixels[rows, columns][~text[rows, columns].any(axis=1)].astype(float)
        span = 2 + round(0.008 * disc.radius)
        steps = strips[:, span:] - strips[:, :-span]
        if abs(steps.mean(axis=0)).max() < IN_LINE * abs(steps).max(axis=(1, 2)).mean():
            return False
    return len(change) >= 4 and bool((change > max(6, 0.35 * np.median(change))).mean() >= STRAIGHT)


def _plainness(pixels: Pixels, text: Pixels, division: Division) -> float:
    """The share of the wedge that has its colour, or that of its depth, as shading from the middle gives."""
    sector = division.sector
    degrees = sector.start + sector.sweep * np.linspace(0.12, 0.88, 23)
    depths = sector.inner + (sector.outer - sector.inner) * np.linspace(0.2, 0.9, 23)
    face, free = sector.disc.sample(pixels, degrees, depths), sector.disc.sample(text, degrees, depths) == 0
    expected: Floats = np.median(face, axis=1, keepdims=True)
    if abs(np.diff(expected, axis=0)).max() > PLAIN / 2:
        expected = division.color
    return float((abs(face - expected).max(axis=2) < PLAIN)[free].mean()) if free.any() else 1
