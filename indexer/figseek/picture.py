"""Pixels that know their place on the page."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY, Box

Pixels = NDArray[np.uint8]


@dataclass(frozen=True)
class Picture:
    pixels: Pixels  # height × width × RGB, upright, on white
    to_page: NDArray[np.float64] = field(default_factory=lambda: np.eye(2, 3))  # affine, from pixel edges

    @property
    def box(self) -> Box:
        return Box(0, 0, self.pixels.shape[1], self.pixels.shape[0])

    def page_point(self, point: XY) -> XY:
        x, y = self.to_page @ (*point, 1)
        return float(x), float(y)

    def page_box(self, box: Box) -> Box:
        return Box.around(map(self.page_point, box.corners))
