"""Undoes skew and shear. A picture's lines propose the angles, and its letters have to agree.

Lines alone would mislead: those of a pie, a 3-D plot or a lone curve slant in a picture that is straight.
"""

import math
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.picture import Picture, Pixels

Points = NDArray[np.float64]  # rows of x and y

WORKING_SIDE = 900  # pixels
EDGE_CONTRAST = 14  # grey levels
MOST_EDGE_POINTS, MOST_LETTERS, FEWEST_LETTERS = 12_000, 500, 6
LONG_LINE = 0.25  # of the picture's extent
LEAST_DRIFT = 1.5  # pixels across the picture; undoing less would only blur
AGREEMENT = 1.15  # so many times more letters line up at an angle that lines propose
AGREEMENT_ALONE = 2.5  # and where there are no long lines
SLIGHT = 1.5  # degrees
PAPER_SHADES, LEAST_PAPER = (
    24,
    0.35,
)  # so many grey levels cover this share of a chart, but not of a photograph
SQUARE = 0.15  # degrees; lines this near to a right angle are not sheared


class Direction(NamedTuple):
    angle: float  # degrees from the x axis towards the y axis
    longest: float  # about the length of the longest line that runs so


def straighten(picture: Picture) -> Picture:
    """The same picture if it is straight, or if nothing shows how it should stand."""
    height, width = picture.pixels.shape[:2]
    if min(height, width) < 40:
        return picture
    scale = min(WORKING_SIDE / max(height, width), 1)
    grey = cv2.cvtColor(picture.pixels, cv2.COLOR_RGB2GRAY)
    small = np.asarray(cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8)
    if min(small.shape) < 20 or not _is_on_paper(small) or (_runs_level(small) and _runs_level(small.T)):
        return picture
    letters = _letters(np.asarray(grey)) * scale
    if len(letters) < FEWEST_LETTERS:
        return picture
    turn = _skew(small, letters)
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    linear = np.array([[cos, sin], [-sin, cos]])
    level = _warped(small, linear)[0] if turn else small
    lean = _lean(level, letters @ linear.T)
    linear = np.array([[1, -math.tan(math.radians(lean))], [0, 1]]) @ linear
    if abs(linear - np.eye(2)).max() * max(height, width) < LEAST_DRIFT:
        return picture
    pixels, back = _warped(picture.pixels, linear)
    return Picture(pixels, picture.to_page @ back)


def _is_on_paper(grey: Pixels) -> bool:
    counts = np.bincount(grey[::4, ::4].ravel(), minlength=256)
    return bool(np.convolve(counts, np.ones(PAPER_SHADES)).max() > LEAST_PAPER * counts.sum())


def _agrees(letters: Points, angle: float) -> bool:
    """At a slight angle the letters have little to gain, and any gain is enough."""
    gained = _lined_up(letters, angle)
    if abs(angle) <= SLIGHT:
        return gained > _lined_up(letters, 0)
    by_chance = [_lined_up(letters, angle + offset) for offset in (-12, -9, -6, -4, 4, 6, 9, 12)]
    return gained > max(AGREEMENT * _lined_up(letters, 0), max(by_chance) + np.std(by_chance) + 2)


def _skew(grey: Pixels, letters: Points) -> float:
    if _runs_level(grey):
        return 0
    lines = _main_direction(_edges(grey))
    as_is = _lined_up(letters, 0)
    if lines.longest > LONG_LINE * grey.shape[1] and _agrees(letters, lines.angle):
        return lines.angle
    rows = max(np.arange(-45, 45.1, 0.25).tolist(), key=lambda angle: _lined_up(letters, angle))
    if _lined_up(letters, rows) > max(AGREEMENT_ALONE * as_is, 3 * len(letters)):
        return lines.angle if abs(lines.angle - rows) < 1 else rows
    return 0


def _lean(grey: Pixels, letters: Points) -> float:
    if _runs_level(grey.T):
        return 0
    lines, columns = _main_direction(_edges(grey.T)), letters[..., ::-1]
    agreed = _agrees(columns, lines.angle)
    long = lines.longest > LONG_LINE * grey.shape[0]
    # The side of one wedge or a steep curve is long too, but has no axis to stand on.
    return lines.angle if agreed and long and abs(lines.angle) > SQUARE and _runs_level(grey) else 0


def _edges(grey: Pixels) -> Points:
    """The crests of the edges that run more level than upright, in either polarity, clear of the border."""
    step = abs(np.diff(grey[2:-2].astype(np.int16), axis=0))
    crest = (step[1:-1] > EDGE_CONTRAST) & (step[1:-1] >= step[:-2]) & (step[1:-1] > step[2:])
    rows, columns = np.nonzero(crest)
    return np.column_stack([columns, rows]).astype(float)


def _profile(points: Points, angle: float, pitch: float) -> NDArray[np.float64]:
    """How many points lie on each of the parallel lines at that angle."""
    across = points @ (-math.sin(math.radians(angle)), math.cos(math.radians(angle))) / pitch
    across -= across.min()
    whole = across.astype(np.intp)
    size, rest = int(whole.max()) + 2, across - whole
    counts = np.bincount(whole, 1 - rest, size) + np.bincount(whole + 1, rest, size)
    return np.convolve(counts, (0.5, 1, 0.5))  # so that no angle gains from meeting the pixel grid


def _sharpness(points: Points, angle: float, pitch: float = 1) -> float:
    return float((np.diff(_profile(points, angle, pitch)) ** 2).sum())


def _thinned(points: Points, most: int) -> Points:
    return points[np.random.default_rng(0).permutation(len(points))[:most]] if len(points) > most else points


def _runs_level(grey: Pixels) -> bool:
    """Whether there are long lines, and they are level."""
    points = _edges(grey)
    if not len(points) or np.bincount(points[:, 1].astype(np.intp)).max() < LONG_LINE * grey.shape[1]:
        return False
    points = _thinned(points, MOST_EDGE_POINTS)
    level = _sharpness(points, 0)
    return all(_sharpness(points, sign * angle) < level for angle in (0.2, 0.5, 1) for sign in (-1, 1))


def _main_direction(edges: Points) -> Direction:
    if not len(edges):
        return Direction(0, 0)
    angle = 0.0
    for reach, step, pitch, most in ((46, 0.5, 2, 3000), (0.6, 0.04, 1, MOST_EDGE_POINTS)):
        points, angles = _thinned(edges, most), angle + np.arange(-reach, reach + step / 2, step)
        angle = float(angles[np.argmax([_sharpness(points, each, pitch) for each in angles])])
    return Direction(angle, float(_profile(edges, angle, 1).max()))


def _letters(grey: Pixels) -> Points:
    """The centres and the lower right corners of the dark pieces that could be letters."""
    step = math.ceil(max(grey.shape) / (2 * WORKING_SIDE))
    grey = np.asarray(cv2.resize(grey, None, fx=1 / step, fy=1 / step, interpolation=cv2.INTER_AREA))
    if np.median(grey[::8, ::8]) < 100:
        grey = 255 - grey
    reach = max(grey.shape) // 80 * 2 + 9
    inked = cv2.adaptiveThreshold(grey, 1, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, reach, 25)
    stats = cv2.connectedComponentsWithStats(inked, connectivity=8)[2][1:]
    short, long = np.sort(stats[:, 2:4], axis=1).T
    stats = stats[(short >= 3) & (long >= 5) & (long < 4 * short) & (long < 0.08 * max(grey.shape))]
    stats = _thinned(stats.astype(float), MOST_LETTERS)
    return np.stack([stats[:, :2] + stats[:, 2:4] * place for place in ((0.5, 0.5), (1, 1))], axis=1) * step


def _lined_up(letters: Points, angle: float) -> float:
    """The number of pairs of letters that share a row at that angle."""
    offsets = np.sort(letters @ (-math.sin(math.radians(angle)), math.cos(math.radians(angle))), axis=0)
    ranks = np.arange(1, len(letters) + 1)
    within = [np.searchsorted(row, row + slack) - ranks for row in offsets.T for slack in (0.5, 0.9, 1.3)]
    return float(np.sum(within)) / len(within)


def _warped(pixels: Pixels, linear: NDArray[np.float64]) -> tuple[Pixels, NDArray[np.float64]]:
    """The pixels on a sheet that holds them all, and the map from its pixel edges back to theirs."""
    height, width = pixels.shape[:2]
    corners = np.array([[0, 0], [width, 0], [0, height], [width, height]]) @ linear.T
    matrix = np.column_stack([linear, -corners.min(axis=0)])
    by_centers = np.column_stack([linear, matrix @ (0.5, 0.5, 1) - 0.5])
    size = tuple(np.ceil(np.ptp(corners, axis=0)).astype(int).tolist())
    rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    ground = np.atleast_1d(np.median(rim, axis=0)).tolist()
    warped = cv2.warpAffine(pixels, by_centers, size, flags=cv2.INTER_CUBIC, borderValue=ground)
    return np.asarray(warped), np.linalg.inv(np.vstack([matrix, (0, 0, 1)]))
