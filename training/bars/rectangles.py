"""Rows of bars and of boxes, with their error bars, whiskers and notes."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from random import uniform

import cv2
import numpy as np

from figseek.geometry import Box
from training.marks import styles
from training.marks.canvas import ZOOM, Color
from training.marks.styles import chance, grey, spread

from .fills import WHITE, Fill, Solid, random_fills, shade
from .sheet import FINE, Sheet, seen_part


@dataclass
class Row:
    """The layout of one chart. `tips` are the places above which notes may stand."""

    width: float
    series: int
    inner_gap: float
    gap: float
    tips: list[Box] = field(default_factory=list)

    def lanes(self, plot: Box) -> Iterator[tuple[int, float]]:
        """The series and left edge of each bar."""
        pitch = self.series * (self.width + self.inner_gap) + self.gap
        start = plot.x0 + self.gap * random.choice([0, 0.5, 0.5, 1]) if plot.x0 > 0 else uniform(-pitch, 0)
        for group in np.arange(start, FINE, pitch):
            for index in range(self.series):
                if (left := round(group + index * (self.width + self.inner_gap))) + self.width < plot.x1:
                    yield index, left


def random_row(narrowest: float, touching: float) -> Row:
    series = random.choice([1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 6])
    width = round(spread(narrowest, 220 / series**0.6) if chance(0.6) else spread(25, 100))
    inner_gap = 0 if series == 1 or chance(touching) else max(2, width * spread(0.05, 0.6))
    return Row(width, series, inner_gap, max(3, width * spread(0.1 if series == 1 else 0.4, 3)))


def draw_bars(
    sheet: Sheet, plot: Box, floor: float, colorless: bool, levels: list[float], turned: bool
) -> Row:
    row = random_row(8, 0.65)
    layers = random.choice([2, 2, 3, 4, 6]) if row.series == 1 and chance(0.6) else 1
    if row.series == 1 and chance(0.15):
        row.gap, row.width = 0, min(row.width, 70)  # a histogram
    fills = random_fills(max(row.series, layers, 3), sheet.paper, colorless, row.width)
    motley = row.series == layers == 1 and chance(0.2)
    depth = row.width * uniform(0.15, 0.6) if row.gap > row.width / 2 and chance(0.22) else 0
    solid = Solid(
        depth,
        depth * uniform(0.4, 1),
        uniform(0.45, 0.9),
        random.choice([uniform(0.6, 0.92), uniform(1.08, 1.5)]),
    )
    shadow = uniform(2, 7) if not depth and chance(0.06) else 0
    tallest, falling = (
        max(floor - uniform(-60, 170), 60),
        random.choice([0, 0.3, 0.5, 1]) * (floor < plot.y1 - 30),
    )
    spreading, stems = random.choice([0.05, 0.3, 1, 1, 1]), []
    printed = min(spread(12, 30), 0.7 * row.width) * chance(0.5)  # the size of values in a stack
    for index, left in row.lanes(plot):
        height = tallest * (1 - spreading * random.random()) if chance(0.82) else spread(2.5, 40)
        way = 1 if chance(falling) else -1
        if levels and chance(0.1):
            height = max(abs(floor - random.choice(levels)), 3)
        height = min(height, floor - plot.y0 if way < 0 else plot.y1 - floor)
        if chance(0.03):
            continue
        cuts = np.rint(floor + way * height * np.r_[0, np.random.dirichlet([1.3] * layers).cumsum()])
        for layer in range(layers):
            box = Box.around([(left, cuts[layer]), (left + row.width, cuts[layer + 1])])
            fill = random.choice(fills) if motley else fills[index + layer]
            if depth:
                solid.draw_sides(sheet, box, fill)
            elif shadow:
                sheet.fill(Box(box.x1, box.y0 + shadow, box.x1 + shadow, box.y1), shade(sheet.paper, 0.75))
            if box.height >= 2:
                fill.paint(sheet, box)
                sheet.record(box)
            if printed and layers > 1 and box.height > printed:
                color = WHITE if sum(fill.color or WHITE) < 330 else grey(0, 50)
                sheet.write(sized_word(printed, turned, 4), *box.center, color)
        row.tips.append(Box(left, cuts[-1], left + row.width, cuts[-1]))
        stems.append((way, height))
    if chance(0.5) and not depth:
        _draw_errors(sheet, row, stems, fills[0])
    return row


def _draw_errors(sheet: Sheet, row: Row, stems: list[tuple[int, float]], fill: Fill) -> None:
    color = grey(0, 50) if chance(0.85) else grey(50, 140)
    width = fill.edge_width if chance(0.5) else min(spread(1, 6), row.width / 4)
    cap = row.width / 2 * random.choice([0, uniform(0.1, 0.5), uniform(0.3, 0.7), 0.5, uniform(0.7, 1)])
    usual, both = spread(5, 70), chance(0.55)
    for index, (tip, (way, height)) in enumerate(zip(row.tips, stems, strict=True)):
        x, reach = tip.center[0], min(usual * spread(0.3, 2.2), height + 4)
        ends = [tip.y0 + way * reach, tip.y0 - way * reach * both]
        sheet.line(Box(x, min(ends), x, max(ends)), color, width)
        for end in ends[: 1 + both] if cap else ():
            sheet.line(Box(x - cap, end, x + cap, end), color, width)
        row.tips[index] = tip._replace(y0=min(ends), y1=max(ends))


def draw_boxes(sheet: Sheet, plot: Box, colorless: bool) -> Row:
    row = random_row(14, 0.1)
    fills = random_fills(max(row.series, 3), sheet.paper, colorless, row.width)
    pen, width = grey(0, 90) if chance(0.7) else None, min(spread(1, 6), row.width / 5)
    hollow, bare, motley = chance(0.3), chance(0.06), row.series == 1 and chance(0.3)
    median_width = width * random.choice([1, 1, 1.5, 2, 3])
    median_color = random.choice([None] * 5 + [styles.hue((0.7, 1), (0.7, 1))])
    notch = row.width * uniform(0.12, 0.27) if chance(0.15) else 0
    cap, dash = row.width / 2 * random.choice([0, 0.3, 0.5, 0.5, 0.7, 1]), spread(4, 14) * chance(0.3)
    usual, middle, scatter = spread(14, 200), uniform(60, min(plot.y1, FINE) - 60), spread(10, 130)
    dot = styles.stamp(pen or styles.ink(sheet.paper, colorless), sheet.paper, spread(1.5, 6))
    outliers, mean, jitter = chance(0.6), chance(0.25), chance(0.12)
    for index, left in row.lanes(plot):
        fill = random.choice(fills) if motley else fills[index]
        color = pen or shade(fill.color or (90, 90, 90), 0.6)
        fill = Fill(WHITE, color, width) if hollow else fill
        fill.edge, fill.edge_width = None if bare and fill.color and not hollow else color, width
        top, height = round(random.gauss(middle - usual / 2, scatter)), round(usual * spread(0.3, 1.8))
        top = max(min(top, round(plot.y1) - height), round(plot.y0))
        box, x = Box(left, top, left + row.width, top + height), left + row.width / 2
        ends = top - height * spread(0.05, 1.6), box.y1 + height * spread(0.05, 1.6)
        for end, start in zip(ends, (top, box.y1), strict=True):
            if chance(0.93):
                sheet.line(Box(x, min(end, start), x, max(end, start)), color, width, dash)
                sheet.line(Box(x - cap, end, x + cap, end), color, width)
        at = round(
            top + height * (uniform(0.12, 0.88) if chance(0.88) else random.choice([0, 0.06, 0.94, 1]))
        )
        waist = notch * (fill.pattern is None and 0.2 < (at - top) / height < 0.8)
        if waist:
            _draw_notched(sheet, box, fill, at, waist)
        else:
            fill.paint(sheet, box)
        dark = fill.color and sum(fill.color) < 90 and not median_color
        sheet.line(
            Box(left + waist + median_width / 2, at, box.x1 - waist - median_width / 2, at),
            WHITE if dark else median_color or color,
            median_width,
        )
        sheet.record(box)
        sheet.record_median(box, at)
        dots = [(x, ends[0] - spread(5, 90)) for _ in range(random.choice([0, 1, 2, 6]) * outliers)]
        dots += [(x, ends[1] + spread(5, 90)) for _ in range(random.choice([0, 0, 1, 3]) * outliers)]
        dots += [(x, random.gauss(at, height / 5))] * mean
        dots += [(uniform(box.x0, box.x1), random.gauss(at, height)) for _ in range(12 * jitter)]
        sheet.canvas.stamp(np.array(dots).reshape(-1, 2) / ZOOM, dot)
        row.tips.append(Box(left, ends[0], box.x1, ends[0]))
    return row


def _draw_notched(sheet: Sheet, box: Box, fill: Fill, at: float, waist: float) -> None:
    half = min(at - box.y0, box.y1 - at) * uniform(0.3, 1)
    side = [(0, box.y0), (0, at - half), (waist, at), (0, at + half), (0, box.y1)]
    points = [(box.x0 + dx, y) for dx, y in side] + [(box.x1 - dx, y) for dx, y in side[::-1]]
    sheet.polygon(points, fill.color, fill.edge, fill.edge_width)


def draw_notes(sheet: Sheet, row: Row, turned: bool) -> None:
    """Printed values, stars of significance, and brackets from bar to bar."""
    size, color = spread(16, 44), grey(0, 70)
    if chance(0.4) and row.width + row.inner_gap + row.gap * (row.series == 1) > size:
        offset, framed = random.choice([-0.3, -0.3, -0.3, 0.3, spread(0.3, 3), None]), chance(0.15)
        for tip in row.tips:
            word = sized_word(size, turned, 5)
            y = tip.y0 if offset is None else tip.y0 + offset * size + np.sign(offset) * len(word) / 2
            if framed:
                frame = Box(tip.center[0], y, tip.center[0], y).grown(*(np.array(word.shape[::-1]) / 2 + 5))
                Fill(WHITE, color, 2).paint(sheet, frame)
            dark = (
                0 <= tip.center[0] < FINE
                and 0 <= y < FINE
                and sheet.canvas.ink[int(y), int(tip.center[0])].mean() < 90
            )
            sheet.write(word, tip.center[0], y, WHITE if dark else color)
    for _ in range(random.choice([0, 0, 0, 0, 1, 2]) * (len(row.tips) > 1)):
        first = random.randrange(len(row.tips) - 1)
        under = row.tips[first : first + random.choice([2, 2, 3, 5])]
        y, width, long = min(tip.y0 for tip in under) - spread(8, 70), spread(1.5, 6), chance(0.5)
        sheet.line(Box(under[0].center[0], y, under[-1].center[0], y), color, width)
        drop = random.choice([0, spread(6, 25)])
        for tip in (under[0], under[-1]):
            sheet.line(Box(tip.center[0], y, tip.center[0], tip.y0 - 6 if long else y + drop), color, width)
        sheet.write(sized_word(size, turned, 3), Box.union(under).center[0], y - size, color)


def sized_word(height: float, turned: bool, longest: float = 99) -> np.ndarray:
    """`turned`: it will read level once the sheet is turned. `longest` is in heights."""
    word = styles.word()
    word = word[:, : int(longest * len(word) / 2)]
    word = cv2.resize(word, (max(1, round(word.shape[1] * height / len(word))), round(height)))
    return np.rot90(word) if turned else word


def draw_swatches(sheet: Sheet, colorless: bool, color: Color) -> None:
    """A legend, whose rectangles are no bars."""
    size, count = spread(14, 40), random.randint(2, 4)
    length, x, y = size * random.choice([0.7, 1, 1, 2, 2.5]), uniform(0, FINE - 80), uniform(0, FINE - 150)
    if sheet.heat[0][seen_part(Box(x, y, x + length + 8 * size, y + 1.5 * size * count).grown(size))].any():
        return
    if chance(0.5):
        frame = Box(x - size / 2, y - size / 2, x + length + size * uniform(4, 8), y + 1.5 * size * count)
        sheet.fill(frame, WHITE)
        sheet.outline(frame, grey(0, 200), spread(1.5, 4))
    for fill in random_fills(count, sheet.paper, colorless, size):
        fill.paint(sheet, Box(x, y, x + length, y + min(size, length)))
        word = sized_word(size, False)
        sheet.write(word, x + length + size / 2 + word.shape[1] / 2, y + size / 2, color)
        y += 1.5 * size
