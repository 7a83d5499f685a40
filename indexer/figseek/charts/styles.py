"""How unlike two marks look. A distance of 1 is about where a reader tells them apart at a glance."""

import math

from figseek.drawing import Color
from figseek.scene import Marker, Style

WHITE: Color = (255, 255, 255)
_DISTINCT_COLOR = 60


def color_distance(a: Color | None, b: Color | None) -> float:
    return min(math.dist(a or WHITE, b or WHITE) / _DISTINCT_COLOR, 3)


def tint_distance(color: Color | None, base: Color | None) -> float:
    """From the nearest mixture of the base with white."""
    ink, full = ([255 - level for level in each or WHITE] for each in (color, base))
    share = sum(a * b for a, b in zip(ink, full, strict=True)) / (sum(b * b for b in full) or 1)
    return math.dist(ink, [min(share, 1) * level for level in full]) / _DISTINCT_COLOR


def is_pale(color: Color | None) -> bool:
    return color is None or min(color) > 235


def main_color(style: Style) -> Color | None:
    return (style.stroke or style.fill) if is_pale(style.fill) else style.fill


def hex_color(color: Color | None) -> str | None:
    return "#{:02x}{:02x}{:02x}".format(*color) if color else None


def fill_distance(a: Style, b: Style) -> float:
    distance = color_distance(a.fill, b.fill) + _hatch_distance(a.hatch, b.hatch)
    if a.stroke and b.stroke:
        distance += color_distance(a.stroke, b.stroke) * (0.5 if is_pale(a.fill) else 0.05)
    return distance


def _hatch_distance(a: tuple[float, ...], b: tuple[float, ...]) -> float:
    if not (any(a) and any(b)):
        return 1.2 if any(a) or any(b) else 0
    return 2 * math.dist(a, b) / max(math.hypot(*a), math.hypot(*b))


def line_distance(a: Style, b: Style) -> float:
    widths = abs(a.width - b.width) / (max(a.width, b.width) or 1)
    return color_distance(a.stroke, b.stroke) + _dash_distance(a.dash, b.dash) + 0.3 * widths


def _dash_distance(a: tuple[float, ...], b: tuple[float, ...]) -> float:
    if not (a and b):
        return 0.9 if a or b else 0
    if len(a) != len(b):
        return 0.7
    return min(0.7, sum(abs(p - q) for p, q in zip(a, b, strict=True)) / max(sum(a), sum(b)))


def marker_distance(a: Marker, b: Marker) -> float:
    colors = color_distance(main_color(a.style), main_color(b.style))
    hollow = is_pale(a.style.fill) != is_pale(b.style.fill)
    return (
        colors
        + 0.9 * (a.shape != b.shape)
        + 0.7 * hollow
        + 0.05 * color_distance(a.style.stroke, b.style.stroke)
    )
