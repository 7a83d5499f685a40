"""Strokes that a program has turned into thin filled polygons."""

import math
from itertools import pairwise

import numpy as np

from figseek.geometry import XY, Box
from figseek.scene import Curve, Marks, Patch, Rule, Style

_THICKEST = 3.5  # points
_SLENDER = 5  # times as long as thick
_MOST_POINTS = 4000


def unfold_ribbons(marks: Marks) -> None:
    patches, marks.patches = marks.patches, []
    for patch in patches:
        edges = list(pairwise([*patch.points, patch.points[0]]))
        length = sum(math.dist(*edge) for edge in edges) / 2
        thickness = abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in edges)) / 2 / (length or 1)
        style = Style(stroke=patch.style.fill, width=round(thickness * 2) / 2)
        if not _is_ribbon(patch, length, thickness):
            marks.patches.append(patch)
        elif all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 0.05 for a, b in edges):
            marks.rules += _arms(edges, thickness, style)
        elif patch.box.width > 2 * thickness:
            points = _centre_line(edges, patch.box, thickness)
            marks.curves.append(Curve(Box.around(points), points, style))


def _is_ribbon(patch: Patch, length: float, thickness: float) -> bool:
    plain = patch.style.fill and patch.style.stroke in (None, patch.style.fill) and patch.opaque
    # A thin wedge or band tapers; a stroke keeps its width, so it has more than three corners.
    return (
        bool(plain)
        and 3 < len(patch.points) < _MOST_POINTS
        and 0 < thickness < min(_THICKEST, length / _SLENDER)
    )


def _arms(edges: list[tuple[XY, XY]], thickness: float, style: Style) -> list[Rule]:
    """An error bar with its caps, or a pair of axes: each arm lies between two facing edges."""
    sides = [box for box in map(Box.around, edges) if max(box.width, box.height) > 1.5 * thickness]
    rules = []
    for index, side in enumerate(sides[:60]):
        axis = int(side.height > side.width)
        for other in sides[index + 1 : 60]:
            if (
                other.length(axis) > other.length(1 - axis)
                and other.overlap(side, axis) > 0
                and other.distance(side) < 1.6 * thickness
            ):
                arm = Box.union((side, other))
                x, y = arm.center
                rules.append(Rule(arm._replace(x0=x, x1=x) if axis else arm._replace(y0=y, y1=y), style))
    return rules


def _centre_line(edges: list[tuple[XY, XY]], box: Box, thickness: float) -> list[XY]:
    """Midway between the polygon's top and bottom, at its corners."""
    (x0, y0), (x1, y1) = np.array(edges).transpose(1, 2, 0)
    xs = np.unique(np.clip(x0, box.x0 + thickness / 2, box.x1 - thickness / 2).round(1))[:, None]
    crossing = (np.minimum(x0, x1) <= xs) & (xs <= np.maximum(x0, x1)) & (x0 != x1)
    ys = y0 + (xs - x0) * (y1 - y0) / np.where(x0 == x1, 1, x1 - x0)
    middles = (np.where(crossing, ys, box.y1).min(axis=1) + np.where(crossing, ys, box.y0).max(axis=1)) / 2
    return list(zip(xs[:, 0].tolist(), middles.tolist(), strict=True))
