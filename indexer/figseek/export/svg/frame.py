"""The plot area with its axes, grid and labels."""

import math
import textwrap
from dataclasses import dataclass

from figseek.export.markup import Element
from figseek.export.svg.canvas import FONT, LINE, MARGIN, WIDTH, Canvas, draw, fitted, text_width, write
from figseek.export.svg.scales import Scale
from figseek.geometry import Box

_HEIGHT = 280
_TALLEST = 900
_GAP = 7
_WIDEST_LABEL = 170
_WIDEST_SLANTED = 130
_SLANT = 40
_MOST_LINES = 3


@dataclass(frozen=True)
class Side:
    scale: Scale
    title: str | None

    @property
    def label_width(self) -> float:
        return min(max((text_width(label) for _, label in self.scale.ticks), default=0), _WIDEST_LABEL)

    @property
    def depth(self) -> float:
        """The room that it takes as an upright axis."""
        return self.label_width + _GAP + (LINE + _GAP if self.title else 0)


def _thinned(scale: Scale, length: float, room: float) -> list[tuple[float, str]]:
    return scale.ticks[:: max(math.ceil(len(scale.ticks) * room / length), 1)]


def _rule(root: Element, box: Box, opacity: float) -> None:
    draw(root, "line", x1=box.x0, y1=box.y0, x2=box.x1, y2=box.y1, stroke="currentColor", opacity=opacity)


def _upright_axis(root: Element, area: Box, side: Side, *, right: bool, grid: bool) -> None:
    edge, outwards = (area.x1, 1) if right else (area.x0, -1)
    for share, label in _thinned(side.scale, area.height, FONT):
        # Categories read downwards, and numbers upwards.
        y = area.y0 + share * area.height if side.scale.slots else area.y1 - share * area.height
        write(root, fitted(label, _WIDEST_LABEL), edge + outwards * _GAP, y, "start" if right else "end")
        if grid and not side.scale.slots:
            _rule(root, Box(area.x0, y, area.x1, y), 0.13)
    if side.title:
        x = edge + outwards * (side.depth - LINE / 2)
        write(root, fitted(side.title, area.height + 2 * LINE), x, area.center[1], angle=90)


def _lines(label: str, width: float) -> list[str] | None:
    """The label broken at spaces, if it fits the width that way."""
    characters = max(int(width * len(label) / (text_width(label) or 1)), 1)
    lines = textwrap.wrap(label, characters, break_long_words=False)
    return lines if len(lines) <= _MOST_LINES and all(text_width(line) <= width for line in lines) else None


def _is_slanted(side: Side, length: float) -> bool:
    """Years and other short labels are thinned out instead."""
    if not side.scale.slots or side.label_width <= text_width("00000"):
        return False
    return any(_lines(label, length / len(side.scale.slots) - _GAP) is None for label in side.scale.slots)


def _level_labels(root: Element, area: Box, side: Side, grid: bool) -> float:
    """Returns their depth."""
    slanted = _is_slanted(side, area.width)
    slot = area.width / max(len(side.scale.ticks), 1) - _GAP
    wraps = side.scale.slots and side.label_width > text_width("00000")
    room = LINE if slanted else 0 if wraps else side.label_width + _GAP
    y, depth = area.y1 + _GAP + FONT / 2, 0.0
    for share, label in _thinned(side.scale, area.width, room):
        x = area.x0 + share * area.width
        if slanted:
            write(root, fitted(label, _WIDEST_SLANTED), x, y - 2, "end", _SLANT)
            depth = min(side.label_width, _WIDEST_SLANTED) * math.sin(math.radians(_SLANT)) - _GAP
        else:
            for row, line in enumerate(_lines(label, slot) or [label] if wraps else [label]):
                write(root, line, x, y + 2 + row * (FONT + 2))
                depth = max(depth, row * (FONT + 2))
        _rule(root, Box(x, area.y1, x, area.y1 + 4), 0.5)
        if grid and not side.scale.slots:
            _rule(root, Box(x, area.y0, x, area.y1), 0.13)
    return _GAP + 1.5 * FONT + depth


def _level_axis(root: Element, area: Box, side: Side, grid: bool) -> float:
    """Returns the y below it."""
    _rule(root, Box(area.x0, area.y1, area.x1, area.y1), 0.5)
    y = area.y1 + _level_labels(root, area, side, grid)
    if side.title:
        write(root, fitted(side.title, area.width), area.center[0], y + LINE / 2)
        y += LINE
    return y


def draw_frame(canvas: Canvas, bottom: Side, left: Side, right: Side | None, *, upright_grid: bool) -> Box:
    """Returns the plot area, and moves the canvas on past it."""
    x0 = MARGIN + left.depth
    x1 = WIDTH - MARGIN - (right.depth if right else 0 if bottom.scale.slots else bottom.label_width / 2)
    if _is_slanted(bottom, x1 - x0):
        x0 = max(x0, min(bottom.label_width, _WIDEST_SLANTED) * math.cos(math.radians(_SLANT)))
    top = canvas.y + FONT / 2
    area = Box(x0, top, x1, top + min(max(_HEIGHT, LINE * len(left.scale.slots)), _TALLEST))
    _upright_axis(canvas.root, area, left, right=False, grid=True)
    if right:
        _upright_axis(canvas.root, area, right, right=True, grid=False)
    canvas.y = _level_axis(canvas.root, area, bottom, upright_grid) + _GAP
    return area
