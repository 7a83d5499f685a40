"""Random colours, pens, markers and words, spread like those of published charts."""

import colorsys
import functools
import random
import string
from pathlib import Path

import matplotlib
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from figseek.raster.markers.shapes import SHAPES, STROKES

from .canvas import ZOOM, Color, Pen, Stamp

SHAPE_SHARES = (26, 17, 12, 12, 6, 2, 2, 3, 1.5, 6, 7, 5)
FONTS = ("DejaVuSans", "DejaVuSans-Bold", "DejaVuSerif", "STIXGeneral", "STIXGeneralBol", "cmss10", "cmr10")


def chance(share: float) -> bool:
    return random.random() < share


def spread(low: float, high: float) -> float:
    """Evenly spread over ratios."""
    return low * (high / low) ** random.random()


def grey(low: int, high: int) -> Color:
    return (random.randint(low, high),) * 3


def hue(saturation: tuple[float, float], value: tuple[float, float]) -> Color:
    rgb = colorsys.hsv_to_rgb(random.random(), random.uniform(*saturation), random.uniform(*value))
    return tuple(int(255 * part) for part in rgb)


def ink(paper: Color, colorless: bool) -> Color:
    while True:
        if colorless or chance(0.15):
            color = grey(0, 45) if chance(0.75) else grey(50, 205)
        else:
            color = hue((0.5, 1), (0.35, 1)) if chance(0.8) else hue((0.12, 0.5), (0.6, 1))
        if np.abs(np.subtract(color, paper)).max() > 38:
            return color


def dash(width: float) -> tuple[float, ...]:
    unit = max(width, random.uniform(0.8, 1.8))
    dot, stroke, gap = unit * random.uniform(0.7, 1.3), unit * spread(2, 8), unit * spread(1, 5)
    return random.choice(
        [(stroke, gap)] * 3 + [(dot, gap)] * 2 + [(stroke, 0.6 * gap + 0.6, dot, 0.6 * gap + 0.6)]
    )


def pen(color: Color, width: float, dashed: float) -> Pen:
    return Pen(color, width, dash(width) if chance(dashed) else ())


def stamp(color: Color, paper: Color, size: float) -> Stamp:
    shape = random.choices(SHAPES, SHAPE_SHARES)[0]
    edge = Pen(color, min(spread(0.55, 2.2), size / 4.5))
    if shape in STROKES:
        spokes = random.choice([(0, 1, 2, 3), (1, 2, 3)])
        return Stamp(shape, max(size, 4.5), None, edge, False, spokes=spokes)
    stretch = random.uniform(0.85, 1) if "triangle" in shape else random.uniform(0.95, 1.07)
    if shape == "diamond" and chance(0.2):
        stretch = random.uniform(1.1, 1.5)
    size *= 0.88 if shape == "square" else 1.15 if shape != "circle" else 1
    centroid = chance(0.5)
    if chance(0.35) and shape != "dash":
        fill = random.choice([None, paper])
        return Stamp(
            shape, max(size, 3.8), fill, edge, True, stretch, centroid, dotted=size > 6 and chance(0.12)
        )
    if chance(0.2):
        rim = Pen(random.choice([grey(0, 40), grey(0, 40), paper, tuple(c * 2 // 3 for c in color)]), 0.7)
        return Stamp(shape, size, color, rim, False, stretch, centroid)
    opacity = random.uniform(0.45, 0.85) if chance(0.15) else 1
    return Stamp(shape, size, color, edge if chance(0.3) else None, False, stretch, centroid, opacity=opacity)


@functools.cache
def _words() -> list[NDArray[np.uint8]]:
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    words = []
    for _ in range(1200):
        font = ImageFont.truetype(folder / f"{random.choice(FONTS)}.ttf", int(spread(8, 24) * ZOOM))
        letters = random.choice([string.digits + "00..%-", string.ascii_letters + "aeeoo  =(),."])
        text = random.choice("ARSp1204") + "".join(random.choices(letters, k=random.randint(0, 9)))
        left, top, right, bottom = font.getbbox(text)
        image = Image.new("L", (int(right - left) + 1, int(bottom - top) + 1))
        ImageDraw.Draw(image).text((-left, -top), text, 255, font)
        words.append(np.asarray(image))
    return words


def word() -> NDArray[np.uint8]:
    return random.choice(_words())
