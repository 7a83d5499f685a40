"""Nodes and links in one style, for all kinds of diagram."""

import math
from dataclasses import replace

from figseek.geometry import XY, Box
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.colors import BLACK, WHITE, grey, lighter, readable_on
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.shapes import Arc, Outline, Paint, rounded_box


class Drafter:
    def __init__(self, canvas: Canvas, look: Look, dice: Dice) -> None:
        self.canvas, self.dice = canvas, dice
        self.font = look.font(dice.uniform(0.9, 1.25), dice.choice([None, None, "bold"]))
        self.pen = Paint(stroke=dice.choice([BLACK, BLACK, look.color(0)]), width=dice.magnitude(0.5, 1.8))
        self.pen = replace(self.pen, stroke=BLACK) if look.monochrome else self.pen
        tinted = [lighter(color, dice.choice([0, 0.6, 0.6])) for color in look.colors[: dice.randint(1, 4)]]
        self.fills = dice.choice([[WHITE], [WHITE], [WHITE, grey(200)], tinted, tinted, look.colors[:1]])
        self.edged, self.stout = dice.chance(0.8), dice.chance(0.12)
        self.headed = dice.chance(0.75)

    def node(self, box: Box, form: str, text: str) -> None:
        (x, y), fill = box.center, self.dice.choice(self.fills)
        outlines: dict[str, Outline] = {
            "box": [*box.corners],
            "round": rounded_box(box, 6),
            "ellipse": [Arc((x, y), box.width / 2, box.height / 2)],
            "diamond": [(x, box.y0 - 4), (box.x1 + 4, y), (x, box.y1 + 4), (box.x0 - 4, y)],
            "drum": [
                Arc((x, box.y0), box.width / 2, 4, 90, 540),
                Arc((x, box.y1), box.width / 2, 4, 270, -180),
            ],
        }
        if form in outlines:
            paint = replace(self.pen, fill=fill) if self.edged or fill == WHITE else Paint(fill)
            self.canvas.polygon("node", outlines[form], paint)
        color = readable_on(fill) if form in outlines else BLACK
        self.canvas.write(self.font.wrap(text, box.width), (x, y), self.font, color=color)

    def link(self, points: list[XY]) -> None:
        pen = replace(self.pen, width=4) if self.stout else self.pen
        self.canvas.line("link", points, replace(pen, dash=(3, 2) if self.dice.chance(0.07) else ()))
        if self.headed:
            (x0, y0), (x, y) = points[-2:]
            turn, size = math.atan2(y - y0, x - x0), 4 + 2 * pen.width
            barbs = [(x - size * math.cos(turn + a), y - size * math.sin(turn + a)) for a in (-0.4, 0.4)]
            self.canvas.polygon("arrowhead", [(x, y), *barbs], Paint(self.pen.stroke))

    def join(self, a: Box, b: Box, route: str) -> None:
        (ax, ay), (bx, by) = a.center, b.center
        if route == "elbow" and a.overlap(b, 0) < 0 and a.overlap(b, 1) < 0:
            start, end = (a.y1, b.y0) if by > ay else (a.y0, b.y1)
            self.link([(ax, start), (ax, (start + end) / 2), (bx, (start + end) / 2), (bx, end)])
            return
        (x0, y0), (x1, y1) = _rim(a, b.center), _rim(b, a.center)
        bend = self.dice.uniform(-1, 1) * (route == "curved")
        steps = [(t, bend * t * (1 - t)) for t in ([i / 12 for i in range(13)] if bend else [0, 1])]
        self.link(
            [(x0 + t * (x1 - x0) + s * (y1 - y0), y0 + t * (y1 - y0) - s * (x1 - x0)) for t, s in steps]
        )


def _rim(box: Box, towards: XY) -> XY:
    dx, dy = towards[0] - box.center[0], towards[1] - box.center[1]
    share = 0.5 / (max(abs(dx) / box.width, abs(dy) / box.height) or 1)
    return box.center[0] + share * dx, box.center[1] + share * dy


def sized(x: float, y: float, width: float, height: float) -> Box:
    return Box(x, y, x, y).grown(width / 2, height / 2)
