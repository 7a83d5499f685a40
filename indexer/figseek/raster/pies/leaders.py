"""The thin lines that lead from labels to their wedges."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc
from figseek.raster.pies.lettering import text_mask
from figseek.scene import Curve, Label, Style, Wedge

CONTRAST = 25  # levels from the paper
SHORTEST = 4  # pixels
WIDEST = 0.03  # of the radius


def find_leaders(pixels: Pixels, wedges: list[Wedge], labels: list[Label]) -> list[Curve]:
    """Each as its two ends: beside the label, and where it meets the pie."""
    if not wedges:
        return []
    radius = max(wedge.radius for wedge in wedges)
    kernel = np.ones((max(round(WIDEST * radius), 4) | 1,) * 2, np.uint8)
    thin = cv2.morphologyEx(np.minimum.reduce(cv2.split(pixels)), cv2.MORPH_BLACKHAT, kernel)
    lines = ((thin > CONTRAST) & (text_mask(pixels, labels) == 0)).view(np.uint8)
    discs = {Disc(wedge.center[0] - 0.5, wedge.center[1] - 0.5, wedge.radius, wedge.tilt) for wedge in wedges}
    for disc in discs:
        axes = round(1.01 * disc.radius + 2), round(1.01 * disc.radius * disc.tilt + 2)
        cv2.ellipse(lines, (round(disc.x), round(disc.y)), axes, 0, 0, 360, 0, cv2.FILLED)
    leaders = []
    for outline in cv2.findContours(lines, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]:
        points = outline[:, 0].astype(float)
        if not 2 * SHORTEST <= len(points) < 5 * radius:
            continue
        reach = np.min([(disc.reach(points) - 1) * disc.radius for disc in discs], axis=0)
        if reach.min() < 0.08 * radius + 4:
            tip = points[reach.argmin()]
            tail = points[np.hypot(*(points - tip).T).argmax()]
            ends = [(float(x) + 0.5, float(y) + 0.5) for x, y in (tail, tip)]
            leaders.append(Curve(Box.around(ends), ends, Style(stroke=(0, 0, 0), width=1)))
    return leaders
