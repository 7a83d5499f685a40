"""Wedges that close a circle, and places on them."""

import math
from collections.abc import Callable

from figseek.geometry import XY, Box
from figseek.scene import Key, Label, Side, Wedge

Pie = list[Wedge]  # clockwise from twelve o'clock

_CLOSED = 15  # degrees that a pie may miss or exceed
_LEADER_REACH = 1.45  # radii


def find_pies(wedges: list[Wedge]) -> list[Pie]:
    rings: list[Pie] = []
    for wedge in wedges:
        ring = next((ring for ring in rings if _same_pie(ring[0], wedge)), None)
        if ring:
            ring.append(wedge)
        else:
            rings.append([wedge])
    pies = [sorted(_on_top(ring), key=lambda wedge: (wedge.start + wedge.sweep / 2) % 360) for ring in rings]
    return [pie for pie in pies if len(pie) > 1 and abs(sum(wedge.sweep for wedge in pie) - 360) < _CLOSED]


def _same_pie(a: Wedge, b: Wedge) -> bool:
    return math.isclose(a.radius, b.radius, rel_tol=0.08) and math.dist(a.center, b.center) < 0.7 * a.radius


def _on_top(ring: Pie) -> Pie:
    """Without shadows and the undersides of a pie in relief, which are painted first."""
    kept: Pie = []
    for wedge in reversed(ring):
        hidden = sum(_shared_sweep(wedge, other) for other in kept)
        if hidden < 0.5 * wedge.sweep:
            kept.append(wedge)
    return kept


def _shared_sweep(a: Wedge, b: Wedge) -> float:
    start = (b.start - a.start) % 360
    return sum(max(0, min(a.sweep, at + b.sweep) - max(0, at)) for at in (start, start - 360))


def pie_box(pie: Pie) -> Box:
    return Box.union(wedge.box for wedge in pie)


def middle_point(wedge: Wedge, depth: float = 0.6) -> XY:
    angle = math.radians(wedge.start + wedge.sweep / 2)
    radius = wedge.hole + depth * (wedge.radius - wedge.hole)
    x, y = wedge.center
    return round(x + radius * math.sin(angle), 2), round(y - radius * wedge.tilt * math.cos(angle), 2)


def polar(wedge: Wedge, point: XY) -> tuple[float, float]:
    """In radii and degrees."""
    dx, dy = point[0] - wedge.center[0], (point[1] - wedge.center[1]) / wedge.tilt
    return math.hypot(dx, dy) / wedge.radius, math.degrees(math.atan2(dx, -dy))


def nearness(wedge: Wedge, box: Box) -> float:
    """How many radii lie between the wedge's tip and the box."""
    x, y = wedge.center
    return polar(wedge, (min(max(x, box.x0), box.x1), min(max(y, box.y0), box.y1)))[0]


def clear_of(
    pies: list[Pie], key_beside: Callable[[Label, Side], Key | None]
) -> Callable[[Label, Side], Key | None]:
    """The finder of legend keys, less the rims and leader lines that it would take for keys."""

    def key_clear_of_pies(label: Label, side: Side) -> Key | None:
        key = key_beside(label, side)
        if key is None or not pies:
            return key
        reach = min(nearness(wedge, key.box) for pie in pies for wedge in pie)
        solid = key.swatch or (key.marker and not key.line)
        return (
            key if reach > (1.03 if solid and key.box.height > 0.4 * label.size else _LEADER_REACH) else None
        )

    return key_clear_of_pies
