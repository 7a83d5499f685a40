"""The ways in which a bar is painted: plain, hollow, shaded or patterned, with or without an outline."""

import random
from dataclasses import dataclass
from random import randint, uniform

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from training.marks.canvas import Color
from training.marks.styles import chance, grey, hue, ink, spread

from .sheet import FINE, Sheet, part

WHITE = (255, 255, 255)
_PATTERNS = ("rising", "falling", "level", "upright", "grid", "lattice", "dots", "checks", "bricks", "grain")
_PATTERN_SHARES = (4, 4, 2, 1.5, 1, 2, 4, 1.5, 0.7, 1)


@dataclass
class Fill:
    color: Color | None  # None lets the grid show through
    edge: Color | None
    edge_width: float
    pattern: NDArray[np.uint8] | None = None  # where, on the whole sheet, the second colour shows
    second: Color = WHITE
    shading: str | None = None

    def paint(self, sheet: Sheet, box: Box) -> None:
        if self.color:
            sheet.fill(box, self.color)
        area = sheet.canvas.ink[part(box)]
        if area.size and self.pattern is not None:
            np.copyto(area, np.array(self.second, np.uint8), where=self.pattern[part(box)][..., None] > 0)
        elif area.size and self.shading and self.color:
            area[:] = self._shades(box)
        if self.edge:
            sheet.outline(box, self.edge, self.edge_width)

    def _shades(self, box: Box) -> NDArray:
        rows, columns = part(box)
        if self.shading == "along":
            share = ((np.arange(rows.start, rows.stop) - box.y0) / max(box.height, 1))[:, None]
        else:
            share = ((np.arange(columns.start, columns.stop) - box.x0) / max(box.width, 1))[None]
            share = 1 - np.abs(2 * share - 1) if self.shading == "round" else share
        share = share.clip(0, 1)[..., None]
        return np.asarray((1 - share) * self.color + share * self.second, np.uint8)


@dataclass
class Solid:
    """How the side and the lid of a 3-D bar recede, and how they are shaded."""

    depth: float
    rise: float
    side_shade: float
    lid_shade: float

    def draw_sides(self, sheet: Sheet, box: Box, fill: Fill) -> None:
        (x0, y0, x1, y1), dx, dy = box, self.depth, self.rise
        side = [(x1, y0), (x1 + dx, y0 - dy), (x1 + dx, y1 - dy), (x1, y1)]
        lid = [(x0, y0), (x0 + dx, y0 - dy), (x1 + dx, y0 - dy), (x1, y0)]
        for face, factor in ((side, self.side_shade), (lid, self.lid_shade)):
            sheet.polygon(face, shade(fill.color or WHITE, factor), fill.edge, fill.edge_width)


def shade(color: Color, factor: float) -> Color:
    """Darker under 1, lighter over it."""
    return tuple(int(c * factor if factor < 1 else 255 - (255 - c) / factor) for c in color)


def random_fills(count: int, paper: Color, colorless: bool, width: float) -> list[Fill]:
    """For the series of one chart, whose bars are this wide."""
    outlined, patterned = chance(0.55), random.choice([0, 0, 0, 0, 0.4, 0.9])
    edge_width = min(spread(1, 8) if chance(0.6) else spread(1, 2), width / 4)
    edge = grey(0, 40) if chance(0.62) else grey(40, 170) if chance(0.7) else None
    shading = random.choice(["along", "across", "round"]) if chance(0.14) else None
    seam = not outlined and chance(0.12)
    fills: list[Fill] = []
    for _ in range(count):
        color = _color(paper, colorless, outlined, [fill.color for fill in fills if fill.color])
        fill = Fill(color, (edge or shade(color, 0.6)) if outlined else paper if seam else None, edge_width)
        if chance(patterned):
            fill.pattern, fill.second, fill.color = _pattern(width), ink(WHITE, colorless), WHITE
            if chance(0.35):
                fill.color, fill.second = color, WHITE if sum(color) < 400 else grey(0, 60)
            fill.edge = fill.edge and (edge or fill.second)
        elif outlined and chance(0.3):
            fill.color = random.choice([WHITE, WHITE, None])
            fill.edge = edge or ink(paper, colorless)
        elif shading:
            fill.shading, fill.second = (
                shading,
                shade(color, random.choice([uniform(0.5, 0.85), spread(1.2, 3)])),
            )
        fills.append(fill)
    return fills


def _color(paper: Color, colorless: bool, outlined: bool, taken: list[Color]) -> Color:
    least = random.choice([10, 20, 20])
    for _ in range(20):
        color = grey(0, 232) if colorless else hue((0.1, 1), (0.3, 1)) if chance(0.85) else grey(0, 232)
        color = grey(0, 25) if chance(0.25 if colorless else 0.05) else color
        color = shade(color, spread(2, 7)) if chance(0.12) else color
        if all(np.abs(np.subtract(color, other)).max() > least for other in taken + [paper] * (not outlined)):
            break
    return color


def _pattern(width: float) -> NDArray[np.uint8]:
    kind = random.choices(_PATTERNS, _PATTERN_SHARES)[0]
    if kind == "grain":
        noise = np.random.randint(0, 255, (randint(50, 140),) * 2, np.uint8)
        return (cv2.resize(noise, (FINE, FINE)) > randint(110, 170)).astype(np.uint8)
    pitch = round(spread(6, min(44, 0.6 * width + 4)))
    stroke = max(1, round(pitch * uniform(0.3, 0.55) if chance(0.35) else min(spread(1.5, 5), pitch / 2.5)))
    y, x = np.indices((2 * pitch, 2 * pitch))
    rising, falling, level, upright = (each % pitch < stroke for each in (x + y, x - y, y, x))
    staggered = (x + y // pitch * (pitch // 2)) % pitch
    tile = {
        "rising": rising,
        "falling": falling,
        "level": level,
        "upright": upright,
        "grid": level | upright,
        "lattice": rising | falling,
        "dots": (y % pitch <= stroke) & (staggered <= stroke),
        "checks": (2 * x // pitch + 2 * y // pitch) % 2 == 0,
        "bricks": level | (staggered < stroke),
    }[kind]
    return np.tile(tile.astype(np.uint8), (FINE // pitch // 2 + 1,) * 2)[:FINE, :FINE]
