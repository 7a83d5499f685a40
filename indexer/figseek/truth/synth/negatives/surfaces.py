"""Plots on three data axes."""

import math

import numpy as np

from figseek.geometry import XY
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.colors import BLACK, COLOR_MAPS, WHITE, grey, map_color
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.markers import draw_marker
from figseek.truth.synth.shapes import Paint
from figseek.truth.synth.vocabulary import VARIABLES

_TICKS = 5


class _Cube:
    """The unit cube seen from above its corner (1, 1), with its walls and axes drawn."""

    def __init__(self, canvas: Canvas, look: Look, dice: Dice) -> None:
        self.turn, self.rise = math.radians(dice.uniform(20, 70)), dice.uniform(0.25, 0.55)
        self.side, self.height = dice.uniform(140, 190), dice.uniform(90, 150)
        wall = dice.choice([Paint(grey(243), grey(190)), Paint(WHITE, BLACK, 0.6), Paint(WHITE, grey(200))])
        grid = Paint(stroke=grey(190), width=0.5, dash=look.grid_dash) if dice.chance(0.8) else None
        for axis in range(3):
            corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
            canvas.polygon("wall", [self._on_wall(axis, a, b) for a, b in corners], wall)
            for step in (i / _TICKS for i in range(1, _TICKS)) if grid else ():
                for ends in (((step, 0), (step, 1)), ((0, step), (1, step))):
                    canvas.line("grid", [self._on_wall(axis, a, b) for a, b in ends], grid or wall)
        for axis in range(3):
            self._draw_axis(canvas, look, dice, axis)

    def at(self, x: float, y: float, z: float) -> XY:
        across = y * math.cos(self.turn) - x * math.sin(self.turn)
        return self.side * across, self.side * self.rise * self.nearness(x, y) - self.height * z

    def nearness(self, x: float, y: float) -> float:
        return x * math.cos(self.turn) + y * math.sin(self.turn)

    def _on_wall(self, axis: int, a: float, b: float) -> XY:
        place = [a, b]
        place.insert(axis, 0)
        return self.at(*place)

    def _draw_axis(self, canvas: Canvas, look: Look, dice: Dice, axis: int) -> None:
        def beside(t: float, away: float) -> XY:
            return self.at(*[(t, 1 + away, 0), (1 + away, t, 0), (1 + away / 2, -away / 2, t)][axis])

        variable, pen, step = dice.choice(VARIABLES), Paint(stroke=BLACK), dice.choice([0.2, 1, 5, 10, 50])
        canvas.line("axis", [beside(0, 0), beside(1, 0)], pen)
        for index in range(_TICKS + 1):
            canvas.line("tick", [beside(index / _TICKS, 0), beside(index / _TICKS, 0.03)], pen)
            canvas.write(f"{index * step:g}", beside(index / _TICKS, 0.14), look.font(0.8))
        (x0, y0), (x1, y1) = sorted([beside(0, 0), beside(1, 0)])
        angle = 90 if axis == 2 else math.degrees(math.atan2(y0 - y1, x1 - x0)) * (look.name != "matlab")
        canvas.write(variable.title(dice), beside(0.5, 0.36), look.font(), angle=angle)


def surface(canvas: Canvas, look: Look, dice: Dice) -> None:
    cube, count = _Cube(canvas, look, dice), dice.randint(8, 24)
    xs, ys = np.mgrid[0 : 1 : count * 1j, 0 : 1 : count * 1j]
    zs = np.zeros_like(xs)
    for _ in range(dice.randint(1, 5)):
        spread = np.hypot(xs - dice.random(), ys - dice.random()) / dice.magnitude(0.12, 0.9)
        zs += dice.uniform(-0.6, 1) * np.exp(-(spread**2))
    zs = (zs - zs.min()) / np.ptp(zs)
    colors, form = (
        "Greys" if look.monochrome else dice.choice(COLOR_MAPS),
        dice.choice(["smooth", "tiled", "wire"]),
    )
    for i, j in sorted(np.ndindex(count - 1, count - 1), key=lambda cell: cube.nearness(*cell)):
        corners = [cube.at(xs[c], ys[c], zs[c]) for c in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]
        color = map_color(colors, 0.15 + 0.85 * zs[i, j])
        fill, stroke = {"smooth": (color, color), "tiled": (color, BLACK), "wire": (WHITE, color)}[form]
        canvas.polygon("facet", corners, Paint(fill, stroke, 0.5))


def cloud(canvas: Canvas, look: Look, dice: Dice) -> None:
    cube, random, form = (
        _Cube(canvas, look, dice),
        dice.arrays(),
        dice.weighted({"dots": 3, "stems": 1, "path": 1.5}),
    )
    for index in range(dice.randint(1, 4)):
        count, pen = dice.randint(6, 14 if form == "stems" else 70), Paint(stroke=look.color(index))
        if form == "path":
            phases = np.linspace(0, dice.uniform(2, 14), 80)[:, None] * [1, 1, 0.2] + random.uniform(0, 6, 3)
            canvas.line("curve", [cube.at(*point) for point in 0.5 + 0.4 * np.sin(phases)], pen)
            continue
        for x, y, z in np.clip(random.normal(random.uniform(0.25, 0.75, 3), 0.14, (count, 3)), 0, 1):
            if form == "stems":
                canvas.line("stem", [cube.at(x, y, 0), cube.at(x, y, z)], pen)
            draw_marker(canvas, "marker", cube.at(x, y, z), ("circle", 2.3, Paint(pen.stroke, BLACK, 0.3)))
