"""Whatever is lost, doubled, moved or misread in a scene, the interpreter gives finite tables or none."""

import math
import random
from dataclasses import replace

import pytest

from figseek.charts.interpreter import interpret
from figseek.geometry import Box
from figseek.scene import Block, Curve, Label, Marker, Marks, Patch, Rule, Scene, Style

PEN = Style(stroke=(0, 0, 0), width=1)
MISREADINGS = [
    "0",
    "-1",
    "1e9",
    "10^3",
    "2020",
    "Jan",
    "(a)",
    "%",
    "5 (3%)",
    "x10^4",
    "1,5",
    "Q1 2020",
    "[",
    "*",
]


def label(text, x, y):
    return Label(text, Box(x - 3 * len(text), y - 4, x + 3 * len(text), y + 4), 10)


def chart(dice):
    labels = [label(str(10 * i), 38, 220 - 40 * i) for i in range(6)]
    names = dice.choice([["North", "South", "East", "West"], ["2001", "2002", "2003", "2004"], list("1234")])
    labels += [label(name, 90 + 70 * i, 232) for i, name in enumerate(names)]
    marks = Marks(rules=[Rule(Box(50, 20, 50, 220), PEN), Rule(Box(50, 220, 340, 220), PEN)])
    marks.rules += [Rule(Box(47, 220 - 40 * i, 50, 220 - 40 * i), PEN) for i in range(6)]
    kind = dice.choice(["bars", "lines", "areas"])
    for rank, color in enumerate([(200, 0, 0), (0, 0, 200)]):
        points = [(90.0 + 70 * i, dice.uniform(30, 210)) for i in range(4)]
        fill, line = Style(fill=color), Style(stroke=color, width=1)
        labels += [label(["Before", "After"][rank], 385, 40 + 14 * rank)]
        labels += [label(f"{(220 - y) / 4:.0f}", x, y - 8) for x, y in points]
        marks.blocks.append(Block(Box(348, 36 + 14 * rank, 360, 44 + 14 * rank), fill))
        if kind == "bars":
            marks.blocks += [Block(Box(x + 20 * rank - 20, y, x + 20 * rank, 220), fill) for x, y in points]
        elif kind == "lines":
            marks.curves.append(Curve(Box.around(points), points, line, dice.random() < 0.5))
            marks.markers += [Marker(Box(*at, *at).grown(2), at, "circle", fill) for at in points]
        else:
            ring = [*points, (300.0, 220.0), (90.0, 220.0)]
            marks.patches.append(Patch(Box.around(ring), ring, fill))
    return labels, marks


def disturbed(items, dice, share):
    kept = []
    for item in items:
        dx, dy = (dice.choice([0, 3, 40]) * dice.uniform(-1, 1) for _ in range(2))
        moved = replace(item, box=Box(item.box.x0 + dx, item.box.y0 + dy, item.box.x1 + dx, item.box.y1 + dy))
        if isinstance(item, Label):
            moved = replace(
                moved, text=dice.choice([item.text, *MISREADINGS]), angle=dice.choice([0, 0, 45, 90])
            )
        kept += dice.choice([[], [moved], [item, moved]]) if dice.random() < share else [item]
    return kept


@pytest.mark.parametrize("seed", range(2))
def test_disturbed_scenes(seed):
    dice, read = random.Random(seed), 0
    for _ in range(120):
        labels, marks = chart(dice)
        share = dice.choice([0.05, 0.2, 0.6])
        marks.rules, marks.blocks = disturbed(marks.rules, dice, share), disturbed(marks.blocks, dice, share)
        scene = Scene(Box(0, 0, 420, 260), disturbed(labels, dice, share), marks, dice.choice([0.02, 1]))
        for found in interpret(scene).charts:
            read += 1
            assert 0 <= found.confidence <= 1
            assert all(math.isfinite(point.y) for series in found.series for point in series.points)
    assert read > 60
