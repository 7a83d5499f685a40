"""Labels come in rows and columns, and those that line up vouch for each other."""

from collections.abc import Sequence

import numpy as np

from figseek.geometry import Box
from figseek.raster.text.run import Run

IN_LINE = 0.22  # edges or centres within this many font sizes line up


class Peers:
    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs = list(runs)
        self._boxes = np.array([run.box for run in runs]).reshape(-1, 4)
        self._slack = IN_LINE * np.array([run.size for run in runs]) + 0.5

    def along(self, box: Box, axis: int) -> list[Run]:
        """Those in the box's row (axis 0) or column (axis 1), the box's own place aside."""
        low, high = (self._boxes[:, 1 - axis :: 2] - box.span(1 - axis)).T
        offset = np.minimum(np.minimum(abs(low), abs(high)), abs(low + high) / 2)
        apart = ~self._overlaps(box, axis)
        lined_up = (offset <= self._slack) & self._overlaps(box, 1 - axis) & apart
        return [self.runs[index] for index in np.flatnonzero(lined_up)]

    def of(self, box: Box) -> list[Run]:
        """Those in the box's row or in its column, whichever has more."""
        return max(self.along(box, 0), self.along(box, 1), key=len)

    def touching(self, box: Box) -> list[Run]:
        return [self.runs[index] for index in np.flatnonzero(self._overlaps(box, 0) & self._overlaps(box, 1))]

    def _overlaps(self, box: Box, axis: int) -> np.ndarray:
        start, end = box.span(axis)
        return (self._boxes[:, axis] < end) & (self._boxes[:, axis + 2] > start)
