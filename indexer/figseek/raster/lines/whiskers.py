"""Error bars through markers or curves."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.view import View, sample
from figseek.scene import Rule, Style

LEAST_HEAT = 0.35
SHORTEST = 7
ON_MARK = 2.5


def find_whiskers(view: View, allowed: NDArray[np.bool_], marks: Points) -> list[Rule]:
    """Those that pass through one of the marks' points."""
    ridges = ((view.whisker > LEAST_HEAT) & allowed).astype(np.uint8)
    rules = []
    for along, kernel in ((1, (SHORTEST, 1)), (0, (1, SHORTEST))):
        straight = cv2.morphologyEx(ridges, cv2.MORPH_OPEN, np.ones(kernel, np.uint8))
        _, _, stats, middles = cv2.connectedComponentsWithStats(straight)
        for stat, middle in zip(stats[1:], middles[1:], strict=True):
            ends = np.tile(middle + 0.5, (2, 1))
            ends[:, along] = stat[along] + 1, stat[along] + stat[along + 2] - 1
            if ((marks > ends[0] - ON_MARK) & (marks < ends[1] + ON_MARK)).all(axis=1).any():
                ink = np.median(sample(view.ink, np.linspace(ends[0], ends[1], 9)), axis=0)
                rules.append(Rule(Box.around(view.outward(ends)), Style(stroke=view.color(ink), width=1)))
    return rules
