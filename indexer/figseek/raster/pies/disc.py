"""The face of a pie, and its pixels by angle and radius."""

import math
from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY

Floats = NDArray[np.float64]


class Disc(NamedTuple):
    """An upright ellipse, in pixel-centre coordinates."""

    x: float
    y: float
    radius: float  # half its width
    tilt: float = 1  # height over width
    recess: float = 0  # how far above its middle perspective puts the wedges' tips, in half heights

    @property
    def apex(self) -> XY:
        return self.x, self.y - self.recess * self.radius * self.tilt

    def scaled(self, factor: float) -> "Disc":
        x, y = (self.x + 0.5) * factor - 0.5, (self.y + 0.5) * factor - 0.5
        return self._replace(x=x, y=y, radius=self.radius * factor)

    def reach(self, points: Floats) -> Floats:
        """How far the points are from its middle, where 1 is on the rim."""
        return np.hypot(points[..., 0] - self.x, (points[..., 1] - self.y) / self.tilt) / self.radius

    def places(self, degrees: Floats, depths: Floats) -> tuple[Floats, Floats]:
        """The x and y, by depth and angle, of points given on the pie seen face on."""
        turn = np.radians(degrees)
        right, up = np.outer(depths, np.sin(turn)), np.outer(depths, np.cos(turn))
        distance = 1 + self.recess * up  # the one perspective that keeps the rim and moves the middle
        right, up = right * math.sqrt(1 - self.recess**2) / distance, (up + self.recess) / distance
        return self.x + self.radius * right, self.y - self.radius * self.tilt * up

    def sample(self, image: np.ndarray, degrees: Floats, depths: Floats) -> np.ndarray:
        xs, ys = (each.astype(np.float32) for each in self.places(degrees, depths))
        return cv2.remap(image, xs, ys, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)


class Sector(NamedTuple):
    """A part of a disc. Angles are degrees clockwise from twelve o'clock; depths are shares of the radius."""

    disc: Disc
    start: float = 0
    sweep: float = 360
    inner: float = 0
    outer: float = 1
