"""Random cut-outs of charts: curves and markers among grids, axes, text and bars."""

import random
from random import randint, uniform

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.raster.markers.shapes import OUTLINES, Points

from . import styles
from .canvas import CURVE, SIDE, WHISKER, ZOOM, Canvas, Color, Pen, Stamp
from .styles import chance, grey, spread

FAR = SIDE + 20


def rectangle(x0: float, y0: float, x1: float, y1: float) -> Points:
    return np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]], float)


def rule(at: float, start: float, end: float, upright: bool) -> Points:
    return np.array([[at, start], [at, end]] if upright else [[start, at], [end, at]], float)


def draw_grid(canvas: Canvas) -> list[float]:
    """Returns where its level lines are."""
    levels: list[float] = []
    color = grey(150, 238) if chance(0.75) else grey(0, 150)
    if max(canvas.paper) < 243 and chance(0.6):
        color = grey(250, 255)
    pen = styles.pen(color, spread(0.5, 1.9 if color[0] > 150 else 1.5), 0.3 if color[0] > 150 else 0.6)
    for upright in random.choice([[False], [False], [False, True], [False, True], [False, True], [True]]):
        step = spread(18, 130)
        for at in np.arange(uniform(0, step), SIDE, step):
            canvas.stroke(rule(at, -20, FAR, upright), pen)
            levels += [] if upright else [at]
    return levels


def draw_axis(canvas: Canvas, at: float, upright: bool, outwards: int) -> None:
    pen = Pen(grey(0, 50) if chance(0.7) else grey(50, 200), spread(0.6, 2.8))
    canvas.stroke(rule(at, -20, FAR, upright), pen)
    length, step = uniform(2, 9), spread(18, 90)
    inner, outer = random.choice([(0, 1), (0, 1), (1, 0), (1, 0), (0.6, 0.6), (0, 0)])
    minors = random.choice([1, 1, 2, 5])
    for count, place in enumerate(np.arange(uniform(0, step), SIDE, step / minors)):
        reach = outwards * length * (0.55 if count % minors else 1)
        canvas.stroke(rule(place, at - inner * reach, at + outer * reach, not upright), pen)


def draw_bars(canvas: Canvas, colorless: bool) -> None:
    width, base, flip = spread(9, 50), uniform(70, 170), -1 if chance(0.25) else 1
    color, edge, hatched = styles.ink(canvas.paper, colorless), Pen(grey(0, 50), spread(0.6, 2)), chance(0.35)
    outlined, slant, pitch = hatched or chance(0.5), random.choice([-1, 1]), uniform(4, 11)
    whiskers = chance(0.4)
    for left in np.arange(uniform(-20, 20), SIDE, width * uniform(1, 2.2)):
        top = uniform(-10, base - 24)
        outline = rectangle(left, top, left + width, base)[:, ::flip]
        canvas.fill(outline, canvas.paper if hatched or (outlined and chance(0.3)) else color)
        for y in np.arange(top - width, base, pitch) if hatched else ():
            run = np.array([max(0, top - y), min(width, base - y)])
            xs = left + (run if slant > 0 else width - run)
            canvas.stroke(np.column_stack([xs, y + run])[:, ::flip], Pen(color, 0.9))
        if outlined:
            canvas.stroke(outline, edge)
        if whiskers:
            draw_whiskers(canvas, np.array([[left + width / 2, top]])[:, ::flip], edge, width / 2, flip > 0)


def draw_whiskers(canvas: Canvas, places: Points, pen: Pen, size: float, upright: bool) -> None:
    cap, reach = random.choice([0, 1, 1, 1]) * size * uniform(0.4, 0.9), spread(5, 30)
    sides = random.choice([(-1, 1), (-1, 1), (-1, 1), (-1, 0), (0, 1)])
    for at, middle in places[:, :: 1 if upright else -1]:
        ends = middle + np.array(sides) * reach * uniform(0.5, 1.4)
        canvas.stroke(rule(at, ends[0], ends[1], upright), pen, WHISKER)
        for end in ends[ends != middle] if cap else ():
            canvas.stroke(rule(end, at - cap, at + cap, not upright), pen)


def course(xs: Points, before: Points | None) -> Points:
    """The vertices of a curve: straight, bent, wavy, noisy, or close beside the one before."""
    t = (xs - uniform(20, 90)) / 50
    step = xs[1] - xs[0]
    ys = uniform(10, SIDE - 10) + 50 * t * random.gauss(0, random.choice([0.06, 0.3, 0.6, 1.2, 3]))
    kind = random.random()
    if before is not None and chance(0.4):
        ys = np.interp(xs, *before.T) + random.gauss(0, 8) + random.gauss(0, 8) * t
    elif kind < 0.2:
        ys += uniform(-50, 50) * np.tanh(t * spread(0.7, 9))
    elif kind < 0.35:
        ys += uniform(-90, 90) * np.exp(-((t * spread(0.8, 8)) ** 2))
    elif kind < 0.5:
        ys += uniform(4, 35) * np.sin(t * spread(1, 8))
    elif kind < 0.6:
        ys = uniform(10, 100) + random.choice([-1, 1]) * 20 * np.exp((t * uniform(-4, 4)).clip(-9, 3))
    if chance(0.8 if step > 8 else 0.25):
        ys += np.random.normal(0, step * spread(0.04, 1 if step > 8 else 3 if step > 3 else 9), len(xs))
    if chance(0.08):  # a plateau
        ys = random.choice([np.minimum, np.maximum])(ys, ys[randint(0, len(ys) - 1)].clip(5, SIDE - 5))
    return np.column_stack([xs, ys.clip(-150, 260)])


def draw_curves(canvas: Canvas, inks: list[Color], floor: float, levels: list[float]) -> None:
    width, size = spread(0.55, 3.8) if chance(0.87) else uniform(3, 7), spread(4, 18)
    marked, whiskered, dashed = chance(0.55), chance(0.3), random.choice([0, 0.2, 0.6])
    step = (
        spread(max(2, 0.6 * size) if chance(0.8) else 1.5, 85)
        if marked
        else random.choice([2, 3, spread(3, 70), spread(10, 70)])
    )
    xs = np.arange(uniform(-step, 0), SIDE + step, step)
    xs = xs[xs > uniform(0, 50)] if chance(0.25) and len(xs) > 3 else xs
    xs = xs[: max(2, int(len(xs) * uniform(0.5, 1)))] if chance(0.25) else xs
    points, later = None, []
    for color in inks if len(xs) > 1 else ():
        points = course(xs, points)
        if levels and chance(0.15):  # it runs along a grid line
            level = min(levels, key=lambda at: abs(at - np.median(points[:, 1]))) + random.gauss(0, 0.6)
            points[:, 1] = random.choice([np.minimum, np.maximum])(points[:, 1], level)
        points[:, 1] = np.minimum(points[:, 1], floor)
        pen = styles.pen(color, width * uniform(0.8, 1.3), dashed)
        stepped = not marked and step > 4 and chance(0.12)
        line = np.column_stack([xs.repeat(2)[1:], points[:, 1].repeat(2)[:-1]]) if stepped else points
        if chance(0.1) and marked:
            pen.color = grey(0, 60)
        canvas.stroke(line, pen, CURVE, uniform(0, 5))
        if (
            marked and step > 3 * size and len(inks) < 3 and chance(0.12)
        ):  # the line stops short of its markers
            for point in points:
                canvas.fill(point + 0.9 * size * OUTLINES["circle"], canvas.paper)
        if whiskered and step > 10:
            draw_whiskers(
                canvas, points, Pen(random.choice([color, grey(0, 40)]), spread(0.6, 1.6)), size, True
            )
        if marked and chance(0.9):
            later.append((points, styles.stamp(color, canvas.paper, max(size, 1.7 * pen.width + 1.5))))
            if chance(0.6):
                canvas.stamp(*later.pop())
    for places, stamp in later:
        canvas.stamp(places, stamp)
    if points is not None and step > 20 and chance(0.2):  # printed values
        for x, y in points:
            word = styles.word()
            height, length = np.array(word.shape) / ZOOM
            canvas.write(word, x - length / 2, y - height - uniform(2, 9), grey(0, 90))


def draw_scatter(canvas: Canvas, inks: list[Color]) -> None:
    size = spread(3.2, 19)
    for color in inks:
        stamp = styles.stamp(color, canvas.paper, size * uniform(0.9, 1.1))
        count = int(spread(2, 330 / size / len(inks) ** 0.5))
        if chance(0.25):
            step = size * spread(0.15, 3)
            places = course(np.arange(uniform(0, 20), SIDE, max(step, 1.5)), None)
            if np.median(np.hypot(*np.diff(places, axis=0).T)) < 0.6 * size:  # markers this dense are a curve
                canvas.stroke(places, Pen(color, 1), CURVE)
        else:
            places = np.random.uniform(20, SIDE - 20, 2) + np.random.normal(
                0, spread(1.5 * size, 45), (count, 2)
            )
        if chance(0.25) and len(places) < 12:
            draw_whiskers(canvas, places, Pen(color, spread(0.6, 1.5)), size, chance(0.8))
        canvas.stamp(places, stamp)
    if chance(0.25):
        color = random.choice([inks[0], grey(0, 50)])
        canvas.stroke(course(np.array([-5.0, FAR]), None), styles.pen(color, spread(0.6, 2.5), 0.4), CURVE)


def draw_legend(canvas: Canvas, inks: list[Color]) -> None:
    x, y, length, pitch = uniform(2, 50), uniform(5, 60), spread(14, 55), uniform(13, 28)
    lined, marked = random.choice([(True, False), (True, True), (True, True), (False, True)])
    if chance(0.4):
        frame = rectangle(x - uniform(3, 9), y - 0.7 * pitch, FAR, y + pitch * (len(inks) - 0.3))
        canvas.stroke(frame, Pen(grey(0, 210), spread(0.6, 1.4)))
    places = x + length * np.array(random.choice([[0.5]] * 6 + [[0, 1], [0.15, 0.5, 0.85]]))
    for row, color in enumerate(inks):
        at = y + row * pitch
        if lined:
            canvas.stroke(rule(at, x, x + length, False), styles.pen(color, spread(0.6, 3.2), 0.35), CURVE)
        if marked:
            stamp: Stamp = styles.stamp(color, canvas.paper, uniform(4.5, min(15, 0.75 * pitch)))
            canvas.stamp(np.column_stack([places, np.full(len(places), at)]), stamp)
        word = styles.word()
        canvas.write(word, x + length + uniform(2, 10), at - len(word) / ZOOM / 2, grey(0, 70))


def draw_arrow(canvas: Canvas) -> None:
    angle, pen = (
        random.choice([uniform(0, 2 * np.pi), randint(0, 3) * np.pi / 2]),
        Pen(grey(0, 40), spread(0.7, 2)),
    )
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    tip, head = np.random.uniform(10, SIDE - 10, 2), uniform(5, 11)
    canvas.stroke(np.array([tip, tip - along * uniform(15, 55)]), pen)
    barbs = tip - head * along + np.outer([1, -1], across * head * uniform(0.25, 0.5))
    (
        canvas.fill(np.vstack([barbs, tip]), pen.color)
        if chance(0.6)
        else canvas.stroke(np.insert(barbs, 1, tip, 0), pen)
    )


def degraded(ink: NDArray[np.uint8], scanned: bool, side: int = SIDE) -> NDArray[np.uint8]:
    pixels: NDArray = cv2.resize(ink, (SIDE * 2,) * 2, interpolation=cv2.INTER_AREA)
    if scanned:
        noisy = cv2.GaussianBlur(pixels[..., 1], (0, 0), uniform(0.4, 1.1)) + np.random.normal(
            0, 10, pixels.shape[:2]
        )
        noisy = 255 * (noisy > uniform(140, 195)) if chance(0.6) else noisy.clip(0, 255)
        pixels = cv2.cvtColor(noisy.astype(np.uint8), cv2.COLOR_GRAY2RGB)
    sampling = random.choices([cv2.INTER_AREA, cv2.INTER_NEAREST_EXACT, cv2.INTER_CUBIC], [8, 1, 2])[0]
    pixels = cv2.resize(pixels, (side, side), interpolation=sampling)
    if chance(0.3):
        pixels = cv2.GaussianBlur(pixels, (0, 0), uniform(0.35, 0.85))
    if chance(0.12):  # a small picture, which is enlarged to be looked at
        pixels = cv2.resize(
            pixels, (randint(side * 5 // 8, side * 7 // 8),) * 2, interpolation=cv2.INTER_AREA
        )
    if chance(0.55):
        encoded = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, randint(50, 95)])[1]
        pixels = np.asarray(cv2.imdecode(encoded, cv2.IMREAD_COLOR))
    return np.asarray(cv2.resize(pixels, (side, side), interpolation=cv2.INTER_CUBIC))


def draw_scene() -> tuple[NDArray[np.uint8], NDArray[np.float32], NDArray[np.float32]]:
    """A picture, its heat maps and its traits."""
    scanned = chance(0.1)
    colorless = scanned or chance(0.35)
    papers = [grey(255, 255), grey(215, 252), styles.hue((0, 0.25), (0.85, 1)), grey(170, 215)]
    paper = papers[0] if scanned else random.choices(papers, [76, 14, 7, 3])[0]
    canvas = Canvas(paper, random.gauss(0, 0.008) if scanned else 0)
    inks = [styles.ink(paper, colorless) for _ in range(random.choice([1, 1, 2, 2, 2, 3, 3, 4, 5]))]
    if scanned:
        inks = [grey(0, 40)] * len(inks)
    elif chance(0.12):
        tint = tuple(int(0.8 * a + 0.2 * b) for a, b in zip(paper, inks[0], strict=True))
        middle, left = course(np.arange(-10.0, FAR, 12), None), uniform(-40, 100)
        reach = np.array([0, uniform(6, 30)])
        band = np.vstack([middle + reach, middle[::-1] - reach])
        canvas.fill(band if chance(0.5) else rectangle(left, -20, left + spread(4, 90), FAR), tint)
    levels = draw_grid(canvas) if chance(0.5) else []
    floor = uniform(75, SIDE - 2) if chance(0.25) else 999
    if floor < SIDE:
        draw_axis(canvas, floor, False, 1)
    if chance(0.25):
        side = random.choice([-1, -1, 1])
        draw_axis(canvas, SIDE / 2 + side * uniform(25, 54), True, side)
    if chance(0.08):
        draw_axis(canvas, uniform(2, 25), False, -1)
    kind = random.random()
    if kind < 0.06:
        draw_bars(canvas, colorless)
    if 0.045 < kind < 0.6:
        draw_curves(canvas, inks, floor - random.choice([0, 1, 4]), levels)
    elif 0.6 <= kind < 0.91:
        draw_scatter(canvas, inks[:4])
    elif 0.91 <= kind < 0.98:
        draw_legend(canvas, inks)
    for _ in range(random.choice([0, 0, 0, 0, 1, 2, 3])):
        word = np.rot90(styles.word(), int(chance(0.15)))
        canvas.write(word, uniform(-15, 95), uniform(-5, 105), random.choice([grey(0, 90), inks[0]]))
    if chance(0.05):
        draw_arrow(canvas)
    return degraded(canvas.ink, scanned), canvas.heat(), canvas.traits()
