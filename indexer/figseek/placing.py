"""Moves what was read between a picture, or a turned drawing, and its place on the page."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import XY, Box
from figseek.model import Chart, Text
from figseek.scene import Label

Affine = NDArray[np.float64]  # two rows of three


def inverted(affine: Affine) -> Affine:
    return np.asarray(np.linalg.inv(np.vstack([affine, (0, 0, 1)]))[:2], np.float64)


def moved_label(label: Label, affine: Affine) -> Label:
    scale = math.sqrt(abs(np.linalg.det(affine[:, :2])))
    return replace(
        label, box=_box(label.box, affine), size=label.size * scale, angle=_angle(label.angle, affine)
    )


def move_text(text: Text, affine: Affine) -> None:
    text.bbox = _box(Box(*text.bbox), affine).rounded()
    text.angle = _angle(text.angle, affine)


def move_chart(chart: Chart, affine: Affine) -> None:
    if chart.bbox:
        chart.bbox = _box(Box(*chart.bbox), affine).rounded()
    for axis in (chart.x_axis, chart.y_axis, chart.y2_axis):
        for tick in axis.ticks if axis else ():
            tick.position = tick.position and _point(tick.position, affine)
    for series in chart.series + chart.guides:
        for point in series.points:
            point.position = point.position and _point(point.position, affine)


def _point(point: XY, affine: Affine) -> XY:
    x, y = (affine @ (*point, 1)).tolist()
    return round(x, 2), round(y, 2)


def _box(box: Box, affine: Affine) -> Box:
    return Box.around(_point(corner, affine) for corner in box.corners)


def _angle(angle: float, affine: Affine) -> float:
    dx, dy = affine[:, :2] @ (math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
    return round(math.degrees(math.atan2(-dy, dx)), 1) + 0
