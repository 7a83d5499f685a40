"""How a wedge is filled, and whether wedges are filled as those of a pie are."""

import numpy as np

from figseek.drawing import Color
from figseek.picture import Pixels
from figseek.raster.pies.disc import Floats, Sector
from figseek.raster.pies.dividing import Division
from figseek.scene import Style

PLAIN = 30  # levels by which a plain fill varies
MOST_WEDGES = 60
DISTINCT = 14  # levels between two fills


def is_pie(pixels: Pixels, text: Pixels, ring: list[Division]) -> bool:
    """Not a wheel, a dial, a polar grid, a Venn diagram or a round photograph."""
    if not 2 <= len(ring) <= MOST_WEDGES:
        return False
    sweeps = np.array([each.sector.sweep for each in ring])
    plain = np.array([_plainness(pixels, text, each) for each in ring]) @ sweeps / sweeps.sum()
    if np.ptp([each.color for each in ring], axis=0).max() > DISTINCT and plain > 0.7:
        return np.sort(sweeps)[-2] > 2.5 or len(ring) > 2
    lined = np.mean([each.border is not None for each in ring])
    return bool(lined > 0.7 and np.ptp(sweeps) > 4 and plain > 0.45 and len(ring) > 2)


def _plainness(pixels: Pixels, text: Pixels, division: Division) -> float:
    """The share of the wedge that has its colour, or that of its depth, as shading from the middle gives."""
    face, free = _face(pixels, text, division.sector)
    expected = np.median(face, axis=1, keepdims=True)
    if abs(np.diff(expected, axis=0)).max() > PLAIN / 2:
        expected = division.color
    return float((abs(face - expected).max(axis=2) < PLAIN)[free].mean()) if free.any() else 1


def _face(pixels: Pixels, text: Pixels, sector: Sector) -> tuple[Floats, np.ndarray]:
    degrees = sector.start + sector.sweep * np.linspace(0.12, 0.88, 23)
    depths = sector.inner + (sector.outer - sector.inner) * np.linspace(0.2, 0.9, 23)
    face = sector.disc.sample(pixels, degrees, depths).astype(float)
    return face, sector.disc.sample(text, degrees, depths) == 0


def style_of(division: Division) -> Style:
    dark = division.border is not None and division.border.sum() < division.color.sum()
    return Style(
        _color(division.color),
        _color(division.border) if dark and division.border is not None else None,
        int(dark),
    )


def _color(levels: Floats) -> Color:
    red, green, blue = levels.tolist()
    return round(red), round(green), round(blue)
