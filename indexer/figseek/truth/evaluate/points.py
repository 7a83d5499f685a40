"""Which points of a true series and of a read one agree."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching
from scipy.spatial import KDTree

from figseek.model import ChartType
from figseek.truth.evaluate.likeness import number, same_text
from figseek.truth.evaluate.tables import Column, Pair

Array = NDArray[np.float64]

_FROM_ZERO = ("bar", "pie", "histogram", "area")
_CURVES = ("line", "area")
_LEAST_LOG_RANGE = 20


class _Span:
    """Maps values so that the true ones span 1."""

    def __init__(self, true: Sequence[float], *, log: bool, from_zero: bool = False) -> None:
        self._log = log and min(true) > 0 and max(true) / min(true) > _LEAST_LOG_RANGE
        ends = [*self._warped(true), *[0.0] * (from_zero and not self._log)]
        self._length = max(ends) - min(ends) or abs(max(ends)) or 1.0

    def _warped(self, values: Sequence[float]) -> Array:
        array = np.array(values, float)
        return np.log10(np.maximum(array, 1e-300)) if self._log else array

    def __call__(self, values: Sequence[float]) -> Array:
        return self._warped(values) / self._length


class PointMatcher:
    """Points with numeric x are compared in the plane, and others by their labels and values."""

    def __init__(self, true: list[Column], type: ChartType | None, *, log: bool, tolerance: float) -> None:
        points = [point for column in true for point in column.points]
        xs = [value for x, _ in points if (value := number(x)) is not None]
        numeric = type in (*_CURVES, "scatter", "histogram") and len(xs) == len(points)
        self._curves, self._tolerance = type in _CURVES, tolerance
        self._x = _Span(xs, log=log) if numeric else None
        self._y = _Span([y for _, y in points], log=log, from_zero=type in _FROM_ZERO)

    def hits(self, true: list[Pair], read: list[Pair]) -> tuple[int, int]:
        """How many true points were found, and how many read ones are right."""
        if self._x is None:
            near = (
                abs(self._y([y for _, y in true])[:, None] - self._y([y for _, y in read])) <= self._tolerance
            )
            for i, j in zip(*near.nonzero(), strict=True):
                near[i, j] = same_text(true[i][0], read[j][0])
            return (_paired(csr_matrix(near)),) * 2
        a, b = self._plane(true, self._x), self._plane(read, self._x)
        if not len(b):
            return 0, 0
        if self._curves:
            return _on_polyline(a, b, self._tolerance), _on_polyline(b, a, self._tolerance)
        pairs = KDTree(a).sparse_distance_matrix(KDTree(b), self._tolerance, output_type="ndarray")
        return (_paired(csr_matrix((np.ones(len(pairs)), (pairs["i"], pairs["j"])), (len(a), len(b)))),) * 2

    def _plane(self, points: list[Pair], across: _Span) -> Array:
        kept = [(value, y) for x, y in points if (value := number(x)) is not None]
        return np.column_stack([across([x for x, _ in kept]), self._y([y for _, y in kept])])


def _paired(near: csr_matrix) -> int:
    return int((maximum_bipartite_matching(near) >= 0).sum())


def _on_polyline(points: Array, line: Array, tolerance: float) -> int:
    starts, steps = (line[:-1], np.diff(line, axis=0)) if len(line) > 1 else (line, line * 0)
    lengths = np.maximum((steps**2).sum(axis=1), 1e-18)

    def distance(point: Array) -> float:
        along = np.clip(((point - starts) * steps).sum(axis=1) / lengths, 0, 1)
        return float(np.hypot(*(starts + along[:, None] * steps - point).T).min())

    return sum(distance(point) <= tolerance for point in points)
