"""Filled and stroked outlines made of lines and arcs. Lengths are points, and y grows downwards."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from figseek.drawing import Color
from figseek.geometry import XY, Box

_DEGREES_PER_STEP = 7.5


class Arc(NamedTuple):
    """Part of an upright ellipse. Angles are degrees clockwise from twelve o'clock."""

    center: XY
    rx: float
    ry: float
    start: float = 0
    sweep: float = 360

    def at(self, angle: float) -> XY:
        turn = math.radians(angle)
        return self.center[0] + self.rx * math.sin(turn), self.center[1] - self.ry * math.cos(turn)

    def points(self) -> list[XY]:
        steps = math.ceil(abs(self.sweep) / _DEGREES_PER_STEP) or 1
        return [self.at(self.start + self.sweep * step / steps) for step in range(steps + 1)]


Outline = list[XY | Arc]  # straight lines join the parts


@dataclass(frozen=True, slots=True)
class Paint:
    fill: Color | None = None
    stroke: Color | None = None
    width: float = 0.8
    dash: tuple[float, ...] = ()
    opacity: float = 1
    hatch: str = ""  # any of / \ | - and a dot, drawn in the stroke's colour
    sheen: str = ""  # "x" or "y": the fill grows lighter along this axis


@dataclass(slots=True)
class Shape:
    part: str  # what it is in its figure: "bar", "tick", "grid", ...
    outline: Outline
    paint: Paint
    closed: bool = False
    series: int | None = None
    panel: int | None = None
    points: list[XY] = field(init=False)
    box: Box = field(init=False)

    def __post_init__(self) -> None:
        self.points = [
            p for part in self.outline for p in (part.points() if isinstance(part, Arc) else [part])
        ]
        self.box = Box.around(self.points)

    def moved(self, dx: float, dy: float) -> "Shape":
        outline: Outline = [
            part._replace(center=(part.center[0] + dx, part.center[1] + dy))
            if isinstance(part, Arc)
            else (part[0] + dx, part[1] + dy)
            for part in self.outline
        ]
        return replace(self, outline=outline)


def rounded_box(box: Box, radius: float) -> Outline:
    radius = min(radius, box.width / 2, box.height / 2)
    corners = box.grown(-radius).corners
    return [Arc(corner, radius, radius, 90 * turn - 90, 90) for turn, corner in enumerate(corners)]
