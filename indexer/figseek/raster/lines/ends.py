"""The ends of curves, where their look is no guide: hidden under others, or faded."""

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d
from scipy.spatial import KDTree

from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.plot import Plot
from figseek.raster.lines.routes import Links
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.view import Floats, sample

SMOOTH_LINK = 8  # the highest cost of a link that plainly goes on
MERGED = 4.0  # pixels between two centre lines at which their strokes are one
OWN_END = 8  # points from its end within which a curve is handed over, not joined
MERGING_ANGLE = np.radians(38)
FAINT_END = 0.22  # a piece's worth for each of its points
TIP = 3  # points
LEVEL = 0.1  # a slope
DASHES_CLOSED = 9  # pixels
HEADING = 12  # points


def prolonged(pieces: Pieces, links: Links, route: NDArray, taken: NDArray[np.bool_]) -> NDArray:
    """The route with the free pieces that carry on from its ends."""
    longer = route.tolist()
    for end, neighbours in ((0, links.before), (-1, links.after)):
        while True:
            others, costs = neighbours(longer[end])
            if not len(others) or costs.min() > SMOOTH_LINK or taken[other := others[costs.argmin()]]:
                break
            if pieces.worth[other] < 0.4 * len(pieces.points[other]):
                break
            longer.insert(0 if end == 0 else len(longer), other)
    return np.array(longer)


def trimmed(pieces: Pieces, route: NDArray) -> NDArray:
    """The route without its faint ends, which have run on into a label."""
    firm = np.flatnonzero(pieces.worth[route] >= FAINT_END * np.array([len(pieces.points[p]) for p in route]))
    return route[firm[0] : firm[-1] + 1] if len(firm) else route


def without_tips(line: Points, heat: Floats) -> Points:
    """A ridge fades out a little past the end of its curve."""
    heats = sample(heat, line)
    firm = np.flatnonzero(heats >= 0.75 * np.median(heats))
    start, end = min(firm[0], TIP), max(firm[-1] + 1, len(line) - TIP)
    return line[start:end] if len(line) > 3 * TIP else line


def with_level_ends(line: Points, plot: Plot) -> Points:
    """The network lets go of a curve that levels out, but its ink goes on."""
    if len(line) < 2 * HEADING:
        return line
    return np.vstack([_level_run(line[HEADING::-1], plot)[::-1], line, _level_run(line[-HEADING:], plot)])


def _level_run(last: Points, plot: Plot) -> Points:
    across, down = last[-1] - last[0]
    if abs(down) > LEVEL * abs(across):
        return last[:0]
    ahead = last[-1] + np.outer(np.arange(1, plot.box.width), [np.sign(across), 0])
    own = sample(plot.view.blurred_ink, last).mean(axis=0)
    smooth = uniform_filter1d(sample(plot.view.blurred_ink, ahead), DASHES_CLOSED, axis=0)
    alike = np.linalg.norm(smooth - own, axis=1) < 0.5 * np.linalg.norm(own)
    free = sample(plot.open, ahead) & ~sample(plot.grid, ahead) & ~sample(plot.text, ahead)
    inside = (ahead[:, 0] > plot.box.x0) & (ahead[:, 0] < plot.box.x1)
    length = int((alike & free & inside).argmin())
    return ahead[: length if length > 2 * TIP else 0]


def with_hidden_ends(lines: list[Points]) -> list[Points]:
    """A curve that ends by merging into another goes on under it, as curves from one origin do."""
    lines = list(lines)
    for _ in range(2):  # the second time for curves that merge into one that itself merges
        for index in range(len(lines)):
            others = lines[:index] + lines[index + 1 :]
            started = _led_in(lines[index], others)
            lines[index] = _led_in(started[::-1], [other[::-1] for other in others])[::-1]
    return lines


def _led_in(line: Points, others: list[Points]) -> Points:
    for other in sorted(others, key=len, reverse=True):
        away, at = KDTree(other).query(line[0])
        if away < MERGED and OWN_END < at < len(other) - OWN_END:
            mine = line[min(HEADING, len(line) - 1)] - line[0]
            theirs = other[at] - other[max(at - HEADING, 0)]
            if mine @ theirs > np.cos(MERGING_ANGLE) * np.hypot(*mine) * np.hypot(*theirs):
                return np.vstack([other[:at], line])
    return line
