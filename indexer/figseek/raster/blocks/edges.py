"""The level and upright edges in a plot, as running sums that any rectangle can be checked against."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.picture import Pixels
from figseek.raster.surface import Mask, Surface, morphed, strongest

EDGE = 9  # the least step in colour
_OUTLINE = 28
_ECHO = 0.15  # JPEG repeats an edge beside itself, this much weaker


class Edges:
    """Row y of a level layer is the boundary above pixel row y; likewise column x of an upright one."""

    def __init__(self, surface: Surface) -> None:
        self.surface = surface
        pixels, seen = surface.pixels, ~surface.hidden
        rising, falling = _steps(pixels)
        self.step = np.maximum(rising, falling)
        self.level = _straight(rising, falling, 3)
        sideways = _steps(np.ascontiguousarray(pixels.swapaxes(0, 1)))
        self.upright = np.ascontiguousarray(_straight(*sideways, 5).T)
        self.upright[surface.hidden] = 0
        self.walled = morphed(self.upright > 0, cv2.MORPH_DILATE, 3, 1) | surface.hidden
        self._rising, self._falling = (
            _summed(_sharp(steps, self.step) & seen) for steps in (rising, falling)
        )
        self._edged = _summed(morphed(self.step > EDGE, cv2.MORPH_DILATE, 1, 3) | ~seen)
        self._ink, self._seen, self._steps = (
            _summed(surface.ink & seen),
            _summed(seen),
            _summed(self.step * seen),
        )
        self.grid: list[float] = _grid_strengths(surface, self.step).tolist()
        upright_grid = _grid_strengths(surface.turned(), np.maximum(*sideways), both_sides=True)
        outlines = self.upright > np.maximum(_OUTLINE, 1.4 * upright_grid + 10)
        # A bar may lean on the frame.
        outlines |= (self.upright > _OUTLINE) & ~_inner_columns(surface)
        self.outlined = (
            morphed(outlines, cv2.MORPH_DILATE, 2 * outline_width(surface.em) + 1, 1) | surface.hidden
        )
        side = max(7, round(0.9 * surface.em))
        self._open = _summed(morphed(~surface.ink, cv2.MORPH_OPEN, side, side) & seen)
        self.posts = (
            morphed(morphed(outlines, cv2.MORPH_DILATE, 2, 1), cv2.MORPH_OPEN, 1, side + 2) & outlines
        )
        self._posts = _summed(self.posts)

    def seen(self, left: int, right: int) -> NDArray[np.int32]:
        return self._seen[right] - self._seen[left]

    def counts(self, left: int, right: int) -> NDArray[np.int32]:
        """Summed down the rows: the pixels that show, ink, wide stretches of paper, and the rows with
        a long upright edge off the middle and in it."""
        rows = [sums[right] - sums[left] for sums in (self._seen, self._ink, self._open)]
        rim, middle = outline_width(self.surface.em) + 1, (left + right) // 2
        spans = [
            (left + rim, middle - rim),
            (middle + rim + 1, right - rim),
            (max(middle - rim, left + 2), min(middle + rim + 1, right - 1)),
        ]
        spans = [(min(max(start, left), right), min(end, right)) for start, end in spans]
        first, last, central = (self._posts[max(start, end)] > self._posts[start] for start, end in spans)
        return _summed(np.array([*rows, first | last, central], np.int32)).T

    def agreement(self, left: int, right: int) -> NDArray[np.float64]:
        """In each row, the share of the columns that step the same way. A hatch reaches a half at most."""
        steps = [sums[right] - sums[left] for sums in (self._rising, self._falling)]
        return np.maximum(*steps) / np.maximum(self.seen(left, right), 0.25 * (right - left))

    def closure(self, left: int, right: int) -> NDArray[np.float64]:
        """In each row, the share of the columns with any edge nearby."""
        return (self._edged[right] - self._edged[left]) / (right - left)

    def strength(self, left: int, right: int) -> NDArray[np.float64]:
        return (self._steps[right] - self._steps[left]) / np.maximum(self.seen(left, right), 1)


def outline_width(em: float) -> int:
    return max(2, round(0.2 * em))


def _inner_columns(surface: Surface) -> Mask:
    columns = np.arange(surface.pixels.shape[1])
    return (surface.plot.x0 + 4 < columns) & (columns < surface.plot.x1 - 4)


def _steps(pixels: Pixels) -> tuple[Pixels, Pixels]:
    above = np.concatenate([pixels[:1], pixels[:-1]])
    return strongest(cv2.subtract(pixels, above)), strongest(cv2.subtract(above, pixels))


def _sharp(steps: Pixels, either: Pixels) -> Mask:
    strongest_near = cv2.dilate(either, np.ones((7, 1), np.uint8))
    sharp = (steps > EDGE) & (steps > _ECHO * strongest_near)
    sharp[1:] |= sharp[:-1].copy()  # a scan's edges waver
    return np.asarray(sharp)


def _straight(rising: Pixels, falling: Pixels, length: int) -> Pixels:
    """The crests of the steps that keep their sign along a row."""
    kernel, three = np.ones((1, length), np.uint8), np.ones((3, 1), np.uint8)
    steady = [np.asarray(cv2.morphologyEx(steps, cv2.MORPH_OPEN, kernel)) for steps in (rising, falling)]
    floor = np.maximum(cv2.dilate(np.maximum(*steady), np.ones((9, 1), np.uint8)) * np.float32(_ECHO), EDGE)
    crests = [steps * ((steps > floor) & (steps >= 0.8 * cv2.dilate(steps, three))) for steps in steady]
    return np.asarray(np.maximum(*crests), np.uint8)


def _summed(layer: NDArray) -> NDArray[np.int32]:
    """Running sums along the rows, indexed by column first."""
    sums = np.zeros((layer.shape[1] + 1, layer.shape[0]), np.int32)
    np.cumsum(np.ascontiguousarray(layer.T), axis=0, dtype=np.int32, out=sums[1:])
    return sums


def _grid_strengths(surface: Surface, step: Pixels, both_sides: bool = False) -> NDArray[np.float64]:
    """For each row that a grid line or axis runs through, its contrast: it shows at the plot's very sides."""
    left, right = int(surface.plot.x0), int(surface.plot.x1)
    margin = max(round(0.03 * (right - left)), 5)
    steps = cv2.dilate(step, np.ones((3, 5), np.uint8))[:, left:right]
    if right - left < 4 * margin:
        return np.zeros(len(step))
    ends = [np.median(part, axis=1) for part in (steps[:, 2 : 2 + margin], steps[:, -2 - margin : -2])]
    # A bar may hide a level line at one side. An upright one may be a bar's wall below and a tick above.
    strength = np.minimum(*ends) if both_sides else np.maximum(*ends)
    crossed = ((steps > EDGE) | surface.ink[:, left:right]).mean(axis=1) > (0.85 if both_sides else 0.2)
    return np.where((strength > EDGE) & crossed, strength, 0)
