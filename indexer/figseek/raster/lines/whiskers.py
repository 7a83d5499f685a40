"""Error bars through markers or the vertices of curves."""

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.lines.plot import Plot
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.view import View, sample
from figseek.scene import Rule, Style

LEAST_HEAT = 0.12  # the network's view that a stroke is an error bar, not a grid line or a steep curve
LEAST_CONTRAST = 45
SHORTEST = 3  # pixels beyond the marker
LONGEST = 0.45  # of the plot
HINT = 0.04  # the heat beside a mark from which it is worth looking


def find_whiskers(plot: Plot, places: Points, radii: NDArray) -> list[Rule]:
    """The upright and level strokes that run out from these points, which are marks with these radii."""
    rules = []
    for way in np.eye(2):
        near = places[:, None] + (radii[:, None, None] + np.array([2, 3, 4])[:, None]) * way
        hinted = sample(plot.view.whisker, np.hstack([near, 2 * places[:, None] - near])).max(
            axis=1, initial=0
        )
        for place, radius in zip(places[hinted > HINT], radii[hinted > HINT], strict=True):
            reach = LONGEST * plot.box.length(int(way[1]))
            least = max(LEAST_CONTRAST, 1.3 * _grid_contrast(plot, place, way) + 20)
            back, on = (_arm(plot.view, place, sign * way, radius, reach, least) for sign in (-1, 1))
            if back or on:
                ends = place + np.outer([-back, on], way)
                ink = np.median(sample(plot.view.ink, np.linspace(ends[0], ends[1], 9)), axis=0)
                style = Style(stroke=plot.view.color(ink), width=1)
                rules.append(Rule(Box.around(plot.view.outward(ends)), style))
    return rules


def _grid_contrast(plot: Plot, place: NDArray, way: NDArray) -> float:
    """Of a line that crosses the whole plot through this point; 0 if there is none."""
    steps = np.arange(*plot.box.span(int(way[1])), 2) - place @ way
    return float(np.median(sample(plot.view.contrast, _band(place, way, steps)).max(axis=1)))


def _band(place: NDArray, way: NDArray, steps: NDArray) -> NDArray:
    return place + steps[:, None, None] * way + np.arange(-1, 2)[:, None] * way[::-1]


def _arm(view: View, place: NDArray, way: NDArray, radius: float, reach: float, least: float) -> float:
    """How far the stroke runs from the point; 0 if there is none."""
    steps = np.arange(int(radius) + 1, max(reach, radius + SHORTEST + 2))
    points = _band(place, way, steps)
    contrast = sample(view.contrast, points).max(axis=1)
    inked = contrast > max(least, 0.6 * contrast[1:SHORTEST].min())
    length = int(inked.argmin())
    if length < SHORTEST or sample(view.whisker, points[:length]).max(axis=1).mean() < LEAST_HEAT:
        return 0
    return float(steps[length] - 1)
