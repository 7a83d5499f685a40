"""Divides a disc, or a piece of one, where its colour changes or a line runs along a radius."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import nnls
from scipy.signal import find_peaks

from figseek.picture import Pixels
from figseek.raster.pies.disc import Floats, Sector
from figseek.raster.pies.patterns import is_patterned, textures, true_cuts

DEPTHS = 37
GROUND = 0.9  # the quantile of lightness that is clear of a hatch
SAMPLES_PER_PIXEL = 2
LEAST_STEP = 7  # levels of colour across a border
SAME_COLOR = 9
MIXTURE = 26  # levels by which a border's colour may miss a blend of its sides, ink and paper
HAIRLINE = 3.4  # pixels; nothing narrower is a wedge unless it has a colour of its own
WIDEST_LINE = 0.075  # of the radius


@dataclass
class Stretch:
    """Samples round the disc between two changes of colour."""

    start: float
    end: float
    color: Floats

    @property
    def width(self) -> float:
        return (self.end - self.start) / SAMPLES_PER_PIXEL


@dataclass(eq=False)
class Division:
    sector: Sector
    color: Floats
    border: Floats | None  # the colour of the line before it


def divide(pixels: Pixels, text: Pixels, sector: Sector) -> list[Division]:
    """`text` is non-zero where labels cover the pie."""
    disc, thickness = sector.disc, sector.outer - sector.inner
    rim = min(0.03 + 2.5 / (disc.radius * disc.tilt), 0.25 * thickness)
    depths = np.linspace(max(sector.inner + rim, 0.42 * sector.outer), sector.outer - rim, DEPTHS)
    count = round(math.radians(sector.sweep) * disc.radius * depths.mean() * SAMPLES_PER_PIXEL) + 8
    degrees = sector.start + (np.arange(count) + 0.5) * sector.sweep / count
    polar = disc.sample(pixels, degrees, depths)
    covered = disc.sample(text, degrees, depths) > 0
    profile = _profile(polar, covered, 0.5)
    if patterned := is_patterned(polar, profile, covered):
        profile = _profile(polar, covered, GROUND)
    closed = sector.sweep == 360
    stretches = _stretches(profile, closed)
    widest = max(WIDEST_LINE * disc.radius * sector.outer, HAIRLINE)
    faces = _without_lines(stretches, widest, closed, count)
    cuts = _cuts(faces, stretches, polar, covered, closed)
    if patterned:
        texture = textures(pixels, *disc.places(degrees, depths), covered)
        cuts = [cuts[index] for index in true_cuts([cut for cut, _, _ in cuts], texture, closed)]
    ends = [cut for cut, _, _ in cuts[1:]] + [cuts[0][0] + count if closed else count] if cuts else []
    step = sector.sweep / count
    return [
        Division(
            sector._replace(start=(sector.start + cut * step) % 360, sweep=(end - cut) * step), color, line
        )
        for (cut, color, line), end in zip(cuts, ends, strict=True)
    ]


def _profile(polar: Pixels, covered: np.ndarray, quantile: float) -> Floats:
    """The colour at each angle, which neither text nor a leader line changes."""
    covered = covered & ((~covered).sum(axis=0) >= 4)
    ordered = np.sort(np.where(covered[..., None], 999, polar.astype(np.int16)), axis=0)
    return ordered[((~covered).sum(axis=0) * quantile).astype(int), np.arange(polar.shape[1])].astype(float)


def _stretches(profile: Floats, closed: bool) -> list[Stretch]:
    count = len(profile)
    slope = gaussian_filter1d(profile, 1.0, axis=0, order=1, mode="wrap" if closed else "nearest")
    change = 4 * np.linalg.norm(slope, axis=1) / math.sqrt(2)
    least = min(max(LEAST_STEP, 5 * float(np.median(change))), 6 * LEAST_STEP)
    peaks = find_peaks(np.tile(change, 3), height=least, prominence=0.6 * least)[0] - count
    places = []
    for peak in peaks[(peaks >= 0) & (peaks < count)].tolist():
        before, at, after = change[[peak - 1, peak, (peak + 1) % count]]
        places.append(peak + 0.5 + 0.5 * (after - before) / max(2 * at - before - after, 1e-6))
    places = [*places, places[0] + count] if closed and places else [0, *places, count]
    return [
        Stretch(a, b, np.median(profile.take(_middle(a, b), axis=0, mode="wrap"), axis=0))
        for a, b in pairwise(places)
    ]


def _middle(start: float, end: float) -> range:
    inset = min(0.4 * (end - start), 6)
    return range(int(start + inset), int(end - inset) + 1)


def _without_lines(stretches: list[Stretch], widest: float, closed: bool, count: int) -> list[Stretch]:
    """Leaves out outlines, the gaps between wedges, and the echoes that JPEG leaves beside them."""
    broad = [each for each in stretches if each.width > widest]
    narrow = [each for each in stretches if each.width <= widest]
    faces = [
        s
        for s in stretches
        if s.width > widest or (s.width > HAIRLINE and not _recurs(s, narrow, len(broad)))
    ]
    if not faces:
        return []
    kept = []
    for stretch in stretches:
        before = min(faces, key=lambda face: (stretch.start - face.end + 0.01) % count)
        after = min(faces, key=lambda face: (face.start - stretch.end + 0.01) % count)
        at_end = not closed and (stretch is stretches[0] or stretch is stretches[-1])
        if any(stretch is face for face in faces):
            if stretch.width > widest or not (at_end or _is_echo(stretch, before, after)):
                kept.append(stretch)
        elif 1.5 < stretch.width <= HAIRLINE and not at_end and not _recurs(stretch, narrow, len(broad)):
            blend = np.array([[*color, 999] for color in (before.color, after.color, (0,) * 3, (255,) * 3)])
            if nnls(blend.T, np.array([*stretch.color, 999]))[1] > MIXTURE:
                kept.append(stretch)
    return kept


def _recurs(stretch: Stretch, narrow: list[Stretch], wedges: int) -> bool:
    """Whether most borders have a strip like it."""
    alike = sum(
        abs(other.color - stretch.color).max() < 45 and stretch.width < 1.7 * other.width + 1
        for other in narrow
    )
    return bool(alike >= max(2, 0.6 * wedges) and np.ptp(stretch.color) < 50)


def _is_echo(stretch: Stretch, before: Stretch, after: Stretch) -> bool:
    nearest = min(abs(stretch.color - side.color).max() for side in (before, after))
    return stretch.width < 2.5 * HAIRLINE and nearest < MIXTURE


def _cuts(
    faces: list[Stretch], stretches: list[Stretch], polar: Pixels, covered: np.ndarray, closed: bool
) -> list[tuple[float, Floats, Floats | None]]:
    """Where each wedge begins, its colour, and that of the line before it."""
    count = polar.shape[1]
    cuts: list[tuple[float, Floats, Floats | None]] = []
    for index, face in enumerate(faces):
        before = faces[index - 1]
        gap = (face.start - before.end + 0.01) % count
        between = [s for s in stretches if (s.start - before.end + 0.01) % count < gap - 0.1]
        line = max(between, key=lambda s: _offset(s, before, face), default=None)
        drawn = (
            line is not None
            and _offset(line, before, face) > 3 * SAME_COLOR
            and _is_unbroken(line, face, polar, covered)
        )
        if index == 0 and not closed:
            cuts.append((0, face.color, None))
        elif drawn and line:
            cuts.append(
                (face.start - (face.start - (line.start + line.end) / 2) % count, face.color, line.color)
            )
        elif abs(face.color - before.color).max() > SAME_COLOR:
            cuts.append((face.start - gap / 2, face.color, None))
    return cuts


def _offset(line: Stretch, before: Stretch, after: Stretch) -> float:
    """How far the line's colour lies outside the range between its sides'."""
    low, high = np.minimum(before.color, after.color), np.maximum(before.color, after.color)
    return float(np.maximum(low - line.color, line.color - high).max())


def _is_unbroken(line: Stretch, face: Stretch, polar: Pixels, covered: np.ndarray) -> bool:
    across = range(int(line.start) - 1, int(line.end) + 2)
    towards = line.color - face.color
    drawn = ((polar.take(across, axis=1, mode="wrap") - face.color) @ towards).max(
        axis=1
    ) > 0.4 * towards @ towards
    seen = ~covered.take(across, axis=1, mode="wrap").any(axis=1)
    return bool(drawn[seen].sum() > 0.8 * max(seen.sum(), 3))
