"""Maps of invented lands."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.truth.synth.canvas import LEFT, Bitmap, Canvas
from figseek.truth.synth.colors import BLACK, COLOR_MAPS, WHITE, grey, lighter, map_color
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.negatives.textures import fractal
from figseek.truth.synth.shapes import Arc, Paint
from figseek.truth.synth.vocabulary import phrase


def region_map(canvas: Canvas, look: Look, dice: Dice) -> None:
    width, height = dice.randint(280, 380), dice.randint(190, 300)
    ys, xs = np.mgrid[:height, :width].astype(np.float32)
    inland = 1 - np.hypot(2 * xs / width - 1, 2 * ys / height - 1) ** 2
    land = (
        fractal(dice, width, height, dice.uniform(0.5, 0.75), dice.randint(3, 7))
        + dice.choice([0.5, 1.5, 4]) * (inland - 0.35)
        > 0
    )
    regions = _regions(dice, width, height) * land
    scheme, colors = dice.choice(["plain", "political", "shaded", "few"]), dice.choice(COLOR_MAPS)
    plain = dice.choice([grey(215), WHITE, (235, 228, 200), (200, 225, 180)])
    fills = [dice.choice([WHITE, WHITE, (175, 210, 235), (225, 238, 248)])] + [
        {
            "plain": plain,
            "few": dice.choice([plain, plain, look.color(i % 3)]),
            "political": lighter(look.color(i), 0.4),
            "shaded": map_color(colors, dice.random()),
        }[scheme]
        for i in range(regions.max())
    ]
    pixels = np.array(fills, np.uint8)[regions]
    borders = (regions != np.roll(regions, 1, 0)) | (regions != np.roll(regions, 1, 1))
    pixels[borders] = dice.choice([grey(60), grey(140), WHITE if plain != WHITE else BLACK])
    canvas.add(Bitmap(Box(0, 0, width, height), pixels))
    towns = [(dice.randrange(width), dice.randrange(height)) for _ in range(dice.choice([0, 20, 70]))]
    towns, named, roads = [town for town in towns if land[town[::-1]]], dice.chance(0.6), dice.chance(0.3)
    for index, (x, y) in enumerate(towns):
        if roads:
            route = np.array([x, y]) + np.cumsum(
                dice.arrays().normal(dice.arrays().normal(0, 4, 2), 3, (12, 2)), 0
            )
            canvas.line(
                "road", map(tuple, np.clip(route, 0, (width, height))), Paint(stroke=look.color(index % 2))
            )
        radius = 1.5 if named else dice.uniform(1.5, 5)
        canvas.polygon("town", [Arc((x, y), radius, radius)], Paint(look.color(index % 2)))
        canvas.write(phrase(dice, 1) * named, (x + 3, y), look.font(0.65), anchor=LEFT)
    for row in range(dice.choice([0, 0, 3, 5])):
        swatch = Box(4, height - 12 * row - 12, 13, height - 12 * row - 3)
        canvas.polygon("legend-key", swatch.corners, Paint(dice.choice(fills), BLACK, 0.4))
        canvas.write(phrase(dice, 1), (17, swatch.center[1]), look.font(0.7), anchor=LEFT)
    canvas.write(phrase(dice, 5) * dice.chance(0.3), (0, -14), look.font(1.3), anchor=LEFT)


def _regions(dice: Dice, width: int, height: int) -> np.ndarray:
    """The number, from 1, of each pixel's region."""
    seeds = np.ones((height, width), np.uint8)
    for _ in range(round(dice.magnitude(5, 90))):
        seeds[dice.randrange(height), dice.randrange(width)] = 0
    _, nearest = cv2.distanceTransformWithLabels(seeds, cv2.DIST_L2, 5)
    ys, xs = np.mgrid[:height, :width]
    reach = dice.magnitude(0.3, 8)
    rows = np.clip(ys + reach * fractal(dice, width, height, 0.7), 0, height - 1).astype(int)
    columns = np.clip(xs + reach * fractal(dice, width, height, 0.7), 0, width - 1).astype(int)
    return nearest[rows, columns]
