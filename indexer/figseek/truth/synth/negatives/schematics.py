"""The drawings of the sciences: apparatus, model architectures, molecules, phylogenies and gene maps."""

import math
from dataclasses import replace
from itertools import pairwise

from figseek.geometry import XY, Box
from figseek.truth.synth.canvas import BOTTOM, LEFT, RIGHT, TOP, Canvas
from figseek.truth.synth.colors import BLACK, WHITE, darker, lighter
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.negatives.drafter import Drafter, sized
from figseek.truth.synth.shapes import Arc, Paint
from figseek.truth.synth.vocabulary import NOUNS, phrase


def apparatus(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Parts of any shape and size, wired together and labelled."""
    drafter, width, height = Drafter(canvas, look, dice), dice.uniform(200, 420), dice.uniform(130, 300)
    sides = sorted((dice.magnitude(8, 130) for _ in range(dice.randint(5, 26))), reverse=True)
    boxes = [
        sized(dice.uniform(0, width), dice.uniform(0, height), side, side * dice.magnitude(0.3, 1.6))
        for side in sides
    ]
    route = dice.choice(["elbow", "straight", "curved"])
    for a, b in pairwise(boxes):
        if dice.chance(0.45):
            drafter.join(a, b, route)
    for box in boxes:
        form = dice.choice(["box", "round", "ellipse", "ellipse", "drum", "blob", "coil"])
        if form == "blob":
            rays = [
                Arc(box.center, *(dice.uniform(0.3, 0.7) * box.length(a) for a in (0, 1))) for _ in range(9)
            ]
            paint = replace(drafter.pen, fill=dice.choice(drafter.fills))
            canvas.polygon("part", [ray.at(40 * turn) for turn, ray in enumerate(rays)], paint)
        elif form == "coil":
            zigzag = [(box.x0 + box.width * i / 9, box.center[1] + 4 * (-1) ** i) for i in range(10)]
            canvas.line("part", zigzag, drafter.pen)
        else:
            drafter.node(box, form, phrase(dice, 1) if box.width > 4 * look.size and dice.chance(0.5) else "")
        if dice.chance(0.45):
            at = box.center[0] + dice.uniform(-30, 30), box.y0 - dice.uniform(4, 25)
            canvas.line("leader", [at, (box.center[0], box.y0)], Paint(stroke=BLACK, width=0.5))
            canvas.write(phrase(dice), at, look.font(), anchor=BOTTOM)


def architecture(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Rows of slabs, stacks and grids of cells, with arrows between them."""
    drafter, forms = Drafter(canvas, look, dice), dice.choices(["slab", "stack", "cells", "round"], k=2)
    for row in range(dice.randint(1, 3)):
        x, boxes = 0.0, list[Box]()
        for _ in range(dice.randint(3, 8)):
            box = sized(x + 25, 135 * row, dice.magnitude(8, 50), dice.uniform(20, 90))
            _draw_block(drafter, box, dice.choice(forms))
            if dice.chance(0.7):
                canvas.write(phrase(dice, 1), (box.center[0], box.y1 + 5), look.font(0.8), anchor=TOP)
            x, boxes = box.x1 + dice.uniform(10, 35), [*boxes, box]
        for a, b in pairwise(boxes):
            drafter.link([(a.x1 + 2, a.center[1]), (b.x0 - 2, b.center[1])])
        if dice.chance(0.5):
            a, b = dice.sample(boxes, 2)
            (ax, y), bx = a.center, b.center[0]
            drafter.link([(ax, a.y0), (ax, y - 62), (bx, y - 62), (bx, b.y0)])


def _draw_block(drafter: Drafter, box: Box, form: str) -> None:
    fill, (x0, y0, x1, y1) = drafter.dice.choice(drafter.fills), box
    if form == "cells":
        for column in range(int(box.width / 9) + 1):
            for row in range(int(box.height / 9)):
                drafter.node(sized(x0 + 9 * column + 4, y0 + 9 * row + 4, 9, 9), "box", "")
        return
    if form == "slab":
        faces = [(x0, y0), (x0 + 9, y0 - 9), (x1 + 9, y0 - 9), (x1 + 9, y1 - 9), (x1, y1)]
        drafter.canvas.polygon("node", faces, replace(drafter.pen, fill=darker(fill, 0.2)))
    for step in (9, 6, 3) if form == "stack" else ():
        drafter.node(Box(x0 + step, y0 - step, x1 + step, y1 - step), "box", "")
    drafter.node(box, "round" if form == "round" else "box", "")


def molecules(canvas: Canvas, look: Look, dice: Dice) -> None:
    drafter, bond, columns = Drafter(canvas, look, dice), dice.uniform(12, 18), dice.randint(1, 3)
    for index in range(columns * dice.randint(1, 3)):
        center = left, top = 11 * bond * (index % columns), 8 * bond * (index // columns)
        for _ in range(dice.randint(1, 4)):
            ring = Arc(center, bond, bond)
            canvas.polygon("ring", map(ring.at, range(0, 360, 60)), drafter.pen)
            for angle in (0, 120, 240) if dice.chance(0.6) else ():
                canvas.line(
                    "bond", map(Arc(center, 0.8 * bond, 0.8 * bond).at, (angle, angle + 60)), drafter.pen
                )
            angle = dice.choice([0, 180, 300])
            canvas.line("bond", [ring.at(angle), Arc(center, 1.7 * bond, 1.7 * bond).at(angle)], drafter.pen)
            atom = dice.choice(["OH", "O", "N", "NH", "Cl", "R", "OMe"])
            canvas.write(atom, Arc(center, 2.2 * bond, 2.2 * bond).at(angle), look.font())
            center = Arc(center, math.sqrt(3) * bond, math.sqrt(3) * bond).at(dice.choice([30, 90, 90, 150]))
        if index % columns:
            drafter.link([(left - 4.5 * bond, top), (left - 2.5 * bond, top)])


def phylogeny(canvas: Canvas, look: Look, dice: Dice) -> None:
    font, level, leaves = look.font(0.75, dice.choice(["regular", "italic"])), dice.chance(0.3), 0
    pen, reach = Paint(stroke=BLACK, width=dice.uniform(0.5, 1.4)), dice.uniform(25, 70)

    def grow(x: float, count: int) -> XY:
        nonlocal leaves
        if count == 1:
            leaves += 1
            tip = max(x, 5 * reach) if level else x, 1.4 * font.size * leaves
            canvas.write(phrase(dice, 3), (tip[0] + 3, tip[1]), font, anchor=LEFT)
            return tip
        first = dice.randint(1, count - 1)
        upper, lower = (grow(x + reach * dice.uniform(0.15, 1), part) for part in (first, count - first))
        canvas.line("branch", [upper, (x, upper[1]), (x, lower[1]), lower], pen)
        y = (upper[1] + lower[1]) / 2
        canvas.write(str(dice.randint(50, 100)) * dice.chance(0.4), (x - 2, y - 5), font, anchor=RIGHT)
        return x, y

    grow(0, dice.randint(7, 40))


def tracks(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Lines with boxes and arrows along them: genes, domains, or the steps of a protocol."""
    length, pitch, pointed = dice.uniform(250, 420), look.size * dice.uniform(3, 6), dice.choice([0, 6])
    for row in range(dice.randint(2, 7)):
        y, half = row * pitch, 0.6 * look.size
        canvas.line("track", [(0, y), (length * dice.uniform(0.9, 1), y)], Paint(stroke=BLACK, width=1.2))
        canvas.write(phrase(dice, 1), (-8, y), look.font(), anchor=RIGHT)
        cuts = sorted(dice.uniform(0, 0.9 * length) for _ in range(2 * dice.randint(2, 7)))
        for x0, x1 in zip(cuts[::2], cuts[1::2], strict=True):
            fill = dice.choice([WHITE, lighter(look.color(dice.randrange(5)), 0.3), look.color(0)])
            outline = [(x0, y - half), (x1, y - half), (x1 + pointed, y), (x1, y + half), (x0, y + half)]
            canvas.polygon("node", outline, Paint(fill, BLACK))
            name = dice.choice(NOUNS) * dice.chance(0.5)
            canvas.write(name, ((x0 + x1) / 2, y - half - 3), look.font(0.8), anchor=BOTTOM)
