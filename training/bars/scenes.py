"""Random cut-outs of charts: bars and boxes, and what could be taken for them."""

import random
from random import uniform

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from training.marks import scenes, styles
from training.marks.canvas import ZOOM, Color
from training.marks.styles import chance, grey, spread

from .fills import WHITE, Fill, shade
from .rectangles import draw_bars, draw_boxes, draw_notes, draw_swatches, sized_word
from .sheet import FINE, SIDE, Sheet


def draw_scene() -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
    """A picture and its heat maps."""
    scanned = chance(0.06)
    colorless, turned = scanned or chance(0.45), chance(0.3)
    papers = [WHITE, grey(215, 250), styles.hue((0, 0.25), (0.85, 1)), grey(175, 215)]
    sheet = Sheet(WHITE if scanned else random.choices(papers, [72, 14, 6, 8])[0])
    floor = round(uniform(200, FINE - 10) if chance(0.85) else uniform(FINE, 2 * FINE))
    plot = Box(
        _maybe(uniform(5, 110), 0.4, -500),
        _maybe(uniform(5, 90), 0.25, -500),
        _maybe(FINE - uniform(5, 90), 0.3, 999),
        floor,
    )
    _draw_ground(sheet, plot)
    levels = _draw_grid(sheet, plot) if chance(0.55) else []
    kind = random.random()
    if kind < 0.6:
        row = draw_bars(
            sheet, plot, floor - _maybe(round(spread(6, 200)), 0.22, 0), colorless, levels, turned
        )
        draw_notes(sheet, row, turned)
    elif kind < 0.84:
        draw_notes(sheet, draw_boxes(sheet, plot, colorless), turned)
    elif kind < 0.88:
        _draw_areas(sheet, plot, colorless)
    if kind > 0.88 or chance(0.07):
        _draw_other_marks(sheet, colorless, floor, kind > 0.88)
    if chance(0.06):
        _draw_grid(sheet, plot)
    if chance(0.12):  # a reference line
        y, color = uniform(0, min(floor, FINE)), styles.ink(sheet.paper, colorless)
        sheet.line(Box(plot.x0, y, plot.x1, y), color, spread(1.5, 6), _maybe(spread(4, 25), 0.7, 0))
    _draw_frame(sheet, plot, turned)
    if turned:
        sheet.turn()
    if chance(0.14):
        draw_swatches(sheet, colorless, grey(0, 70))
    if chance(0.15):
        sheet.write(sized_word(spread(18, 50), False), uniform(0, FINE), uniform(0, FINE), grey(0, 70))
    return scenes.degraded(sheet.canvas.ink, scanned, SIDE), sheet.heat.clip(0, 1)


def _maybe(value: float, share: float, otherwise: float) -> float:
    return value if chance(share) else otherwise


def _draw_ground(sheet: Sheet, plot: Box) -> None:
    if chance(0.05):
        fading = np.linspace(sheet.paper, shade(sheet.paper, uniform(0.75, 0.95)), FINE)
        sheet.canvas.ink[:] = fading.astype(np.uint8)[:: random.choice([-1, 1]), None]
    tint, step = shade(sheet.paper, uniform(0.85, 0.98)), spread(40, 250)
    if chance(0.08):  # stripes, or a shaded range
        upright = chance(0.6)
        for at in np.arange(uniform(-step, FINE / 2), FINE, random.choice([2 * step, 999])):
            stripe = plot._replace(x0=at, x1=at + step) if upright else plot._replace(y0=at, y1=at + step)
            sheet.fill(stripe, tint)


def _draw_grid(sheet: Sheet, plot: Box) -> list[float]:
    """Returns where its level lines are."""
    color: Color = grey(150, 238) if chance(0.65) else grey(0, 150)
    color = WHITE if max(sheet.paper) < 243 and chance(0.5) else color
    width, dash, step = spread(1.2, 4.5), _maybe(spread(2.5, 12), 0.25, 0), spread(28, 200)
    levels = np.arange(plot.y1, max(plot.y0, 0), -step).tolist()
    for y in levels:
        sheet.line(Box(plot.x0, y, plot.x1, y), color, width, dash)
    for x in np.arange(uniform(0, 60), FINE, spread(40, 250)) if chance(0.35) else ():
        sheet.line(Box(x, plot.y0, x, plot.y1), color, width, dash)
    return levels


def _draw_areas(sheet: Sheet, plot: Box, colorless: bool) -> None:
    xs = np.arange(-40, FINE + 200, spread(8, 160))
    for _ in range(random.randint(1, 3)):
        ys = (scenes.course(xs / ZOOM, None)[:, 1] * ZOOM).clip(max=plot.y1)
        outline = [(xs[0], plot.y1), *zip(xs, ys, strict=True), (xs[-1], plot.y1)]
        sheet.polygon(outline, styles.ink(sheet.paper, colorless), grey(0, 60) if chance(0.4) else None, 3)


def _draw_other_marks(sheet: Sheet, colorless: bool, floor: float, alone: bool) -> None:
    inks = [styles.ink(sheet.paper, colorless) for _ in range(random.randint(1, 4) if alone else 1)]
    if chance(0.6):
        scenes.draw_curves(sheet.canvas, inks, floor / ZOOM, [])
    elif alone:
        scenes.draw_scatter(sheet.canvas, inks)
    else:  # the observations behind the bars
        dots = np.random.uniform(0, min(floor, FINE) / ZOOM, (random.randint(10, 60), 2))
        sheet.canvas.stamp(dots, styles.stamp(inks[0], sheet.paper, spread(2, 5)))
    if alone and chance(0.25):
        scenes.draw_legend(sheet.canvas, inks)


def _draw_frame(sheet: Sheet, plot: Box, turned: bool) -> None:
    """Axes, ticks and labels."""
    (x0, y0, x1, y1), outside = plot, WHITE if chance(0.9) else grey(200, 245)
    for margin in ((0, 0, x0, FINE), (x1, 0, FINE, FINE), (0, 0, FINE, y0), (0, y1, FINE, FINE)):
        sheet.fill(Box(*margin), outside)
    color, width = grey(0, 50) if chance(0.65) else grey(50, 215), spread(1.5, 8)
    size, tick, step = spread(18, 45), random.choice([0, uniform(5, 18), uniform(5, 18), -9]), spread(40, 220)
    if chance(0.85):
        sheet.line(plot._replace(y0=plot.y1), color, width)
    if chance(0.75):
        sheet.line(plot._replace(x1=plot.x0), color, width)
    if chance(0.45):
        sheet.outline(plot, color, width)
    for y in np.arange(plot.y1, plot.y0, -spread(40, 200)):
        sheet.line(Box.around([(plot.x0, y), (plot.x0 - tick, y)]), color, width)
        word = sized_word(size, turned, 4)
        sheet.write(word, plot.x0 - abs(tick) - 8 - word.shape[1] / 2, y, grey(0, 70))
    tabled = chance(0.1)
    for x in np.arange(max(plot.x0, -30), min(plot.x1, FINE), step):
        sheet.line(Box.around([(x, plot.y1), (x, plot.y1 + tick)]), color, width)
        for line in range(4 if tabled else 1):
            cell = Box(x, plot.y1 + 1.6 * size * line, x + step, plot.y1 + 1.6 * size * (line + 1))
            if tabled:
                Fill(None, color, width).paint(sheet, cell)
            word = sized_word(size, turned, 1.6 * step / size)
            sheet.write(word, cell.center[0], cell.y0 + 0.4 * size + len(word) / 2, grey(0, 70))
