"""Moves what was read between a picture and its place on the page."""

import math
from dataclasses import replace

import numpy as np

from figseek.geometry import Box
from figseek.model import Chart, Text
from figseek.picture import Picture
from figseek.scene import Label


def label_on_page(label: Label, picture: Picture) -> Label:
    scale = math.sqrt(abs(np.linalg.det(picture.to_page[:, :2])))
    angle = _page_angle(label.angle, picture)
    return replace(label, box=picture.page_box(label.box), size=label.size * scale, angle=angle)


def label_in_picture(label: Label, picture: Picture) -> Label:
    back = np.linalg.inv(np.vstack([picture.to_page, (0, 0, 1)]))[:2]
    return label_on_page(label, replace(picture, to_page=back))


def place_text(text: Text, picture: Picture) -> None:
    text.bbox = picture.page_box(Box(*text.bbox)).rounded()
    text.angle = _page_angle(text.angle, picture)


def place_chart(chart: Chart, picture: Picture) -> None:
    if chart.bbox:
        chart.bbox = picture.page_box(Box(*chart.bbox)).rounded()
    for axis in (chart.x_axis, chart.y_axis, chart.y2_axis):
        for tick in axis.ticks if axis else ():
            tick.position = _page_position(tick.position, picture)
    for series in chart.series + chart.guides:
        for point in series.points:
            point.position = _page_position(point.position, picture)


def _page_position(position: tuple[float, float] | None, picture: Picture) -> tuple[float, float] | None:
    if not position:
        return None
    x, y = picture.page_point(position)
    return round(x, 2), round(y, 2)


def _page_angle(angle: float, picture: Picture) -> float:
    dx, dy = picture.to_page[:, :2] @ (math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
    return round(math.degrees(math.atan2(-dy, dx)), 1) + 0
