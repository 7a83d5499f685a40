"""Flow charts, trees, networks, block diagrams and Venn diagrams."""

from itertools import combinations, pairwise

from figseek.geometry import Box
from figseek.truth.synth.canvas import BOTTOM, TOP, TOP_LEFT, Canvas
from figseek.truth.synth.colors import BLACK, lighter
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.negatives.drafter import Drafter, sized
from figseek.truth.synth.shapes import Arc, Paint
from figseek.truth.synth.vocabulary import NOUNS, phrase

_SYMBOLS = ["S", "NP", "VP", "PP", "N", "V", "x1", "x2", "h", "q0", "A", "B", "C", "1", "2", "3", "+"]


def flow_chart(canvas: Canvas, look: Look, dice: Dice) -> None:
    drafter, columns = Drafter(canvas, look, dice), dice.randint(1, 5)
    rows = dice.randint(3 if columns < 3 else 1, 6)
    width, height = look.size * dice.magnitude(4.5, 16), look.size * dice.uniform(1.8, 5)
    step = width + dice.uniform(12, 45), height + dice.uniform(14, 40)
    cells = [(c, r) for r in range(rows) for c in range(columns)]
    cells = sorted(
        dice.sample(cells, max(3, round(len(cells) * dice.uniform(0.5, 1)))), key=lambda c: c[::-1]
    )
    slack = dice.choice([0, 0, 10])
    boxes = [
        sized(
            c * step[0] + dice.uniform(-slack, slack), r * step[1], width, height * dice.choice([1, 1, 1.3])
        )
        for c, r in cells
    ]
    route = dice.choice(["elbow", "elbow", "straight", "curved"])
    for index, box in enumerate(boxes[1:], 1):
        for source in sorted(boxes[:index], key=box.distance)[: dice.choice([1, 1, 2])]:
            drafter.join(source, box, route)
    forms = dice.choices(["box", "box", "box", "round", "ellipse", "diamond", "drum", "bare"], k=2)
    words, noted = int(width * height / look.size**2 / 6.5) + 1, dice.choice([0, 0.3, 0.6])
    for box in boxes:
        drafter.node(box, dice.choice([*forms, "box", forms[0]]), phrase(dice, words))
        if dice.chance(noted):
            canvas.write(phrase(dice), (box.center[0] + 6, box.y1 + 4), drafter.font, anchor=TOP_LEFT)
    for _ in range(dice.choice([0, 0, 1, 2])):
        group = Box.union(dice.sample(boxes, 2)).grown(dice.uniform(5, 10))
        fill = dice.choice([None, lighter(look.color(dice.randrange(4)), 0.85)])
        canvas.backdrop("group", group, Paint(fill, BLACK, 0.6, dice.choice([(), (3, 2)])))


def tree(canvas: Canvas, look: Look, dice: Dice) -> None:
    drafter, form = Drafter(canvas, look, dice), dice.choice(["bare", "bare", "bare", "box", "ellipse"])
    drafter.headed = dice.chance(0.25)
    sideways, route = dice.chance(0.2), dice.choice(["straight", "straight", "elbow"])
    names = dice.choice([_SYMBOLS, _SYMBOLS, NOUNS])
    width, height, leaves = look.size * (2 if names is _SYMBOLS else 4.5), look.size * 1.6, 0
    level, depth = look.size * dice.uniform(2.8, 5), dice.randint(2, 5)

    def grow(row: int) -> Box:
        nonlocal leaves
        fertile = row < depth and leaves < 12 and (row < 1 or dice.chance(0.75))
        children = [grow(row + 1) for _ in range(dice.choice([1, 2, 2, 2, 3]) + (not row))] if fertile else []
        leaves += not children
        place = (
            Box.union(children).center[sideways]
            if children
            else leaves * look.size * (2.2 if sideways else 5)
        )
        x, y = (row * (level + width), place) if sideways else (place, row * level)
        box = sized(x, y, width, height)
        for child in children:
            if route == "straight" and not sideways:
                drafter.link([(x, box.y1), (child.center[0], child.y0)])
            else:
                drafter.join(box, child, route)
        drafter.node(
            box, form if children or names is NOUNS else "bare", dice.choice(names if children else NOUNS)
        )
        return box

    grow(0)


def network(canvas: Canvas, look: Look, dice: Dice) -> None:
    drafter, size = Drafter(canvas, look, dice), look.size * dice.uniform(1, 3)
    if dice.chance(0.4):
        gap, counts = dice.uniform(50, 90), [dice.randint(1, 6) for _ in range(dice.randint(3, 5))]
        layers = [
            [sized(gap * column, 1.7 * size * (row - count / 2), size, size) for row in range(count)]
            for column, count in enumerate(counts)
        ]
        boxes = [box for layer in layers for box in layer]
        pairs = [(a, b) for left, right in pairwise(layers) for a in left for b in right if dice.chance(0.8)]
    else:
        cells = dice.sample([(x, y) for x in range(6) for y in range(4)], dice.randint(5, 20))
        boxes = [
            sized(55 * x + dice.uniform(0, 22), 55 * y + dice.uniform(0, 22), size, size) for x, y in cells
        ]
        pairs = [(a, b) for a, b in combinations(boxes, 2) if dice.chance(0.8 - a.distance(b) / 160)]
    route, named = dice.choice(["straight", "straight", "curved"]), size > 1.6 * look.size
    for a, b in pairs:
        drafter.join(a, b, route)
    for box in boxes:
        drafter.node(box, "ellipse", dice.choice(_SYMBOLS) if named else "")
        if not named and dice.chance(0.5):
            canvas.write(dice.choice(NOUNS), (box.center[0], box.y0 - 3), look.font(), anchor=BOTTOM)


def nested_blocks(canvas: Canvas, look: Look, dice: Dice) -> None:
    drafter, form = Drafter(canvas, look, dice), dice.choice(["box", "box", "round"])

    def divide(box: Box, depth: int) -> None:
        axis = int(box.width < 2 * box.height) if dice.chance(0.8) else dice.randrange(2)
        count = min(dice.randint(1, 4), int(box.length(axis) / look.size / (4 if axis else 7)))
        if not depth or not count or box.height < 5 * look.size:
            drafter.node(box, form, phrase(dice, 1))
            return
        drafter.node(box, form, "")
        canvas.write(phrase(dice, 1), (box.center[0], box.y0 + 4), look.font(), anchor=TOP)
        inner = box.grown(-3)._replace(y0=box.y0 + 1.3 * look.size)
        step, parts = inner.length(axis) / count, []
        for index in range(count):
            edges = list(inner)
            edges[axis], edges[axis + 2] = inner[axis] + index * step, inner[axis] + (index + 1) * step
            parts.append(Box(*edges).grown(-dice.uniform(3, 9)))
            divide(parts[-1], depth - dice.randint(1, depth))
        for a, b in pairwise(parts):
            drafter.join(a, b, "straight")

    divide(Box(0, 0, dice.uniform(220, 420), dice.uniform(160, 320)), 3)


def arcs(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Rows of words with links above them."""
    drafter, pitch, form = Drafter(canvas, look, dice), 5 * look.size, dice.choice(["bare", "bare", "box"])
    for row in range(dice.randint(1, 3)):
        y, count = 110 * row, dice.randint(5, 9)
        for index in range(count):
            drafter.node(
                sized(index * pitch, y + look.size, 0.9 * pitch, 1.6 * look.size), form, dice.choice(NOUNS)
            )
            reach = dice.choice([step for step in (-3, -2, -1, 1, 2) if 0 <= index + step < count])
            start, sweep = (270, 180) if reach > 0 else (90, -180)
            arc = Arc(
                ((index + reach / 2) * pitch, y), abs(reach) * pitch / 2 - 3, 18 * abs(reach), start, sweep
            )
            drafter.link(arc.points())


def venn(canvas: Canvas, look: Look, dice: Dice) -> None:
    count, radius, spread = dice.choice([2, 2, 3, 3, 4]), dice.uniform(55, 85), dice.uniform(0.4, 0.8)
    orbit, tall = Arc((0, 0), radius * spread, radius * spread), dice.choice([1, 1, 0.75])
    angles = [90 * (count == 2) + 360 * i / count for i in range(count)]
    opacity, size = dice.uniform(0.3, 0.8), dice.uniform(0.9, 2.2)
    filled, worded = dice.chance(0.7), dice.chance(0.8)
    for index, angle in enumerate(angles if filled else []):
        canvas.polygon(
            "set", [Arc(orbit.at(angle), radius, radius * tall)], Paint(look.color(index), opacity=opacity)
        )
    pen = Paint(stroke=BLACK, width=dice.uniform(0.6, 2.5))
    for angle in angles if not filled or dice.chance(0.6) else []:
        canvas.polygon("set", [Arc(orbit.at(angle), radius, radius * tall)], pen)
    for x, y in [(0, 0), *map(orbit.at, angles)] if worded else []:
        canvas.write(
            dice.choice([str(dice.randint(2, 900)), phrase(dice, 1)]), (1.6 * x, 1.6 * y), look.font(size)
        )
