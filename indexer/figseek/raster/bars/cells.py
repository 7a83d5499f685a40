"""The network's heat as rectangles: lanes between walls, and in each lane the cells between caps."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.bars.heat import Heat
from figseek.raster.surface import runs

# Heats.
INSIDE = 0.42
EDGE = 0.33
WALLED = 0.2
MEDIAN = 0.2
TRACE = 0.15
HINT = 0.1
UNWALLED = 0.55
SOLID = 0.8

NARROWEST = 1.8
LOWEST = 3.0  # pixels; the caps of a lower bar run into one ridge
RIM = 4  # pixels that a blob is taller than its bar
NEAR_CAP = 10
MOST_BLOBS = 600


@dataclass(frozen=True)
class Cell:
    """A bar, a segment of a stack, or a box."""

    box: Box
    sureness: float
    median: float | None
    hints: list[float]  # faint caps within it


def find_stacks(heat: Heat, floors: list[float]) -> list[list[Cell]]:
    """The cells that stand on each other, from the top down."""
    solid = (heat.inside > INSIDE) | (np.maximum(heat.walls, heat.caps) > EDGE)
    joined = cv2.dilate(solid.astype(np.uint8), np.ones((3, 3), np.uint8))
    _, blobs, stats, _ = cv2.connectedComponentsWithStats(joined)
    stacks = []
    for index in np.argsort(-stats[1:, cv2.CC_STAT_AREA])[:MOST_BLOBS] + 1:
        x, y, width, height, _ = stats[index].tolist()
        rows, columns = slice(max(y - 1, 0), y + height + 1), slice(max(x - 1, 0), x + width + 1)
        own = blobs[rows, columns] == index
        # The middle of a hollow bar may be too far from its ends for the network to be sure.
        own = np.maximum.accumulate(own) & np.maximum.accumulate(own[::-1])[::-1]
        for left, right in pairwise(_walls(heat, rows, columns, own)):
            lane = own[:, int(left) - columns.start : int(right) + 1 - columns.start].any(axis=1)
            if right - left > NARROWEST and lane.any():
                start, end = (rows.start + np.flatnonzero(lane)[[0, -1]]).tolist()
                stacks += _stacked(list(_Lane(heat, left, right).cells(start, end + 1, floors)))
    return stacks


def _walls(heat: Heat, rows: slice, columns: slice, own: NDArray[np.bool_]) -> list[float]:
    heights = cv2.dilate(own.sum(axis=0, dtype=np.float32)[None], np.ones((1, 3), np.uint8))[0]
    walls, inside = (
        (layer[rows, columns] * own).sum(axis=0) / np.maximum(heights - RIM, 1.5)
        for layer in (heat.walls, heat.inside)
    )
    return [columns.start + at for at in _closed(_crests(walls, EDGE), runs(inside > INSIDE))]


def _closed(crests: list[float], spans: list[tuple[int, int]]) -> list[float]:
    """With the outermost ends of the inside, where no crest marks them."""
    before = [float(span[0]) for span in spans[:1] if not crests or span[0] < crests[0] - 2.5]
    after = [float(span[1]) for span in spans[-1:] if not crests or span[1] > crests[-1] + 2.5]
    return before + crests + after


def _crests(profile: NDArray, least: float) -> list[float]:
    padded = np.pad(profile, 1)
    before, here, after = padded[:-2], padded[1:-1], padded[2:]
    at = np.flatnonzero((here > least) & (here > before) & (here >= after))
    # The vertex of a parabola through the logarithms is exact for a bell curve.
    before, here, after = (np.log(values[at] + 0.01) for values in (before, here, after))
    return list((at + 0.5 + (after - before) / np.maximum(4 * here - 2 * (before + after), 1e-6)).tolist())


class _Lane:
    """The heats down the stretch between two walls."""

    def __init__(self, heat: Heat, left: float, right: float) -> None:
        self._left, self._right = left, right
        inset = min(1.5, (right - left - 1) / 2)
        columns = slice(round(left + inset), max(round(right - inset), round(left + inset) + 1))
        self._inside, self._caps, self._medians = (
            layer[:, columns].mean(axis=1) for layer in (heat.inside, heat.caps, heat.medians)
        )
        self._walls = [heat.walls[:, max(int(x) - 1, 0) : int(x) + 2].max(axis=1) for x in (left, right)]

    def cells(self, start: int, end: int, floors: list[float]) -> Iterator[Cell]:
        """Those that lie between these rows, or reach from there to a floor."""
        filled = [span for span in runs(self._inside > INSIDE) if start < span[1] and span[0] < end]
        crests = [at for at in _crests(self._caps, EDGE) if start <= at <= end]
        sure = sorted(crests + [floor for floor in floors if all(abs(floor - at) > 2.5 for at in crests)])
        traces = _crests(self._caps + self._medians, HINT)
        low = [span for span in map(self._low_span, filled) if span]
        spans = [
            (top, bottom)
            for top, bottom in pairwise(_closed(sure, filled))
            if not any(top < lowest + 1.5 and highest - 1.5 < bottom for highest, lowest in low)
        ]
        for top, bottom in sorted(spans + low):
            sureness = self._sureness(
                top, bottom, [at in crests for at in (top, bottom)], top in sure and bottom in sure
            )
            if sureness > INSIDE:
                hints = [at for at in traces if top + 2 < at < bottom - 2]
                yield Cell(
                    Box(self._left, top, self._right, bottom), sureness, self._median(top, bottom), hints
                )

    def _low_span(self, filled: tuple[int, int]) -> tuple[float, float] | None:
        start, end = max(filled[0] - 1, 0), filled[1] + 1
        inside, around = self._inside[start:end], self._inside[max(start - 3, 0) : end + 3]
        if (height := float(inside.sum())) >= LOWEST or around.sum() > height + 0.8:
            return None
        middle = start + 0.5 + float(np.average(np.arange(len(inside)), weights=inside))
        return middle - height / 2, middle + height / 2

    def _sureness(self, top: float, bottom: float, capped: list[bool], bounded: bool) -> float:
        along = slice(max(round(top), 0), max(round(bottom), round(top) + 1))
        inside = self._inside[along]
        if not len(inside):
            return 0
        if (walled := min(wall[along].mean() for wall in self._walls)) < WALLED:
            # No wall shows between the bins of a histogram without outlines.
            return float(inside.mean()) if all(capped) and inside.mean() > UNWALLED else 0
        if not bounded:
            traces = [self._caps[max(int(at) - 2, 0) : int(at) + 3].max() for at in (top, bottom)]
            return float(inside.mean()) if min(traces) > TRACE or inside.mean() > SOLID else 0
        ends = [
            part.mean()
            for part, cap in zip((inside[:NEAR_CAP], inside[-NEAR_CAP:]), capped, strict=True)
            if cap
        ]
        return float(max(inside.mean(), np.mean(ends) if ends and walled > EDGE else 0))

    def _median(self, top: float, bottom: float) -> float | None:
        lines = [at for at in _crests(self._medians, MEDIAN) if top - 1 < at < bottom + 1]
        return min(max(max(lines, key=lambda at: self._medians[int(at)]), top), bottom) if lines else None


def _stacked(cells: list[Cell]) -> list[list[Cell]]:
    stacks: list[list[Cell]] = []
    for cell in cells:
        if stacks and stacks[-1][-1].box.y1 == cell.box.y0:
            stacks[-1].append(cell)
        else:
            stacks.append([cell])
    return stacks
