"""Photo-like images: scenes, micrographs and blots, alone or as lettered panels."""

from collections.abc import Callable

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.truth.synth.canvas import BOTTOM, RIGHT, TOP_LEFT, Bitmap, Canvas
from figseek.truth.synth.colors import BLACK, WHITE, from_hue
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.negatives.textures import Field, fractal
from figseek.truth.synth.shapes import Paint
from figseek.truth.synth.vocabulary import phrase

Painter = Callable[[Dice, int, int], Field]  # of a width and a height: RGB from 0 to 255


def scene(canvas: Canvas, look: Look, dice: Dice) -> None:
    draw_panels(canvas, look, dice, _scene)


def specimen(canvas: Canvas, look: Look, dice: Dice) -> None:
    """A thing on a plain ground, as in a radiograph or a catalogue."""
    ground = dice.choice([0, 0, 255, 255, dice.uniform(60, 230)])

    def paint(dice: Dice, width: int, height: int) -> Field:
        ys, xs = np.mgrid[-1 : 1 : height * 1j, -1 : 1 : width * 1j]
        reach = dice.uniform(0.7, 1) + dice.uniform(0.02, 0.25) * fractal(dice, width, height, 0.5)
        cover = np.clip(dice.magnitude(5, 60) * (reach - np.hypot(xs, ys)), 0, 1)[..., None]
        return (ground + cover * (_scene(dice, width, height) - ground)).astype(np.float32)

    draw_panels(canvas, look, dice, paint)


def micrograph(canvas: Canvas, look: Look, dice: Dice) -> None:
    stain = dice.weighted({"fluorescence": 2, "histology": 2, "electron": 2})
    draw_panels(canvas, look, dice, lambda dice, width, height: _cells(dice, width, height, stain))


def blot(canvas: Canvas, look: Look, dice: Dice) -> None:
    lanes, height, dark = dice.randint(3, 10), dice.randint(26, 70), dice.chance(0.25)
    for row in range(dice.randint(2, 5)):
        bands = np.zeros((height, 36 * lanes), np.float32)
        for lane in range(lanes):
            center = 36 * lane + 18, height // 2 + dice.randint(-2, 2)
            cv2.ellipse(
                bands,
                center,
                (14, dice.randint(1, 5)),
                dice.uniform(-4, 4),
                0,
                360,
                dice.uniform(30, 300),
                -1,
            )
        light = (
            dice.uniform(170, 240)
            - cv2.GaussianBlur(bands, (0, 0), 2)
            + 7 * fractal(dice, 36 * lanes, height, 0.8)
        )
        box = Box(0, row * (0.7 * height + 6), 25 * lanes, row * (0.7 * height + 6) + 0.7 * height)
        canvas.add(Bitmap(box, _eight_bit(np.dstack([255 - light if dark else light] * 3))))
        canvas.write(phrase(dice, 1), (-6, box.center[1]), look.font(), anchor=RIGHT)
    for lane in range(lanes):
        canvas.write(dice.choice(["+", "−", str(lane + 1)]), (25 * lane + 12, -5), look.font(), anchor=BOTTOM)


def gel(canvas: Canvas, look: Look, dice: Dice) -> None:
    """Lanes of many thin bands."""
    lanes, dark = dice.randint(4, 16), dice.chance(0.4)

    def paint(dice: Dice, width: int, height: int) -> Field:
        random = dice.arrays()
        bands = (random.random((height, 1)) < dice.magnitude(0.02, 0.3)) * random.uniform(
            0, 400, (height, lanes)
        )
        profile = np.abs(np.sin(np.pi * lanes * np.arange(width) / width)) ** 0.5
        ink = (bands + random.uniform(0, 40, lanes))[:, np.arange(width) * lanes // width] * profile
        light = (
            dice.uniform(170, 240) - cv2.GaussianBlur(ink, (0, 0), 1) + 9 * fractal(dice, width, height, 0.6)
        )
        return np.dstack([255 - light if dark else light] * 3).astype(np.float32)

    draw_panels(canvas, look, dice, paint)
    for step in range(dice.choice([0, 4, 7])):
        canvas.write(str(250 >> step), (-4, canvas.extent.height * (step + 1) / 8), look.font(), anchor=RIGHT)


def draw_panels(canvas: Canvas, look: Look, dice: Dice, painter: Painter) -> None:
    columns, rows = dice.weighted({(1, 1): 5, (2, 1): 1.5, (2, 2): 1.5, (3, 2): 1, (3, 1): 0.5, (4, 3): 0.5})
    width = dice.randint(220, 340) // columns + 20
    height, gap = round(width * dice.magnitude(0.6, 1.4)), dice.uniform(2, 14)
    ink, labelled = dice.choice([BLACK, WHITE, WHITE]), dice.chance(0.2 if columns == 1 else 0.85)
    for index in range(columns * rows):
        x, y = index % columns * (width + gap), index // columns * (height + gap)
        box = Box(x, y, x + width, y + height)
        canvas.add(Bitmap(box, _eight_bit(painter(dice, width, height))))
        if labelled:
            canvas.write(
                chr(ord("A") + index), (x + 4, y + 4), look.font(1.3, "bold"), anchor=TOP_LEFT, color=ink
            )
            canvas.line(
                "scale-bar", [(box.x1 - 28, box.y1 - 7), (box.x1 - 7, box.y1 - 7)], Paint(None, ink, 2)
            )


def _eight_bit(image: Field) -> Pixels:
    return np.clip(image, 0, 255).astype(np.uint8)


def _scene(dice: Dice, width: int, height: int) -> Field:
    """Textured things of all sizes that hide one another, under uneven light."""
    hue, saturation = dice.random(), dice.choice([0, 0.4, 0.7, 0.9])
    image = np.full((height, width, 3), from_hue(hue, saturation / 2, dice.uniform(0.3, 1)), np.float32)
    horizon = dice.choice([0, 0, 0.4]) * height
    for size in sorted(
        (dice.magnitude(0.015, 0.45) * width for _ in range(dice.randint(15, 120))), reverse=True
    ):
        color = from_hue(dice.gauss(hue + 0.4, 0.15), saturation * dice.random(), dice.uniform(0.05, 0.95))
        center = round(dice.uniform(0, width)), round(dice.uniform(horizon + size / 2, height))
        cv2.ellipse(
            image,
            center,
            (round(size), round(size * dice.random()) + 1),
            dice.uniform(0, 180),
            0,
            360,
            color,
            -1,
        )
    ys, xs = np.mgrid[:height, :width].astype(np.float32)
    wobble, grain = (fractal(dice, width, height, roughness) for roughness in (0.65, dice.uniform(0.6, 0.95)))
    reach = dice.magnitude(0.3, 9)
    warped = cv2.remap(
        image, xs + reach * wobble, ys + reach * grain, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT
    )
    textured = warped * (1 + dice.uniform(0, 0.25) * grain)[..., None]
    # Skies, and what is out of focus, are smooth.
    soft = cv2.resize(cv2.resize(warped, (9, 9), interpolation=cv2.INTER_AREA), (width, height))
    focus = (
        fractal(dice, width, height, 0.4) + dice.uniform(-0.5, 2) + 4 * np.minimum(ys - horizon, 0) / height
    )
    sharp = np.clip(3 * focus, 0, 1)[..., None]
    return ((soft + sharp * (textured - soft)) * (1 + 0.12 * wobble)[..., None]).astype(np.float32)


def _cells(dice: Dice, width: int, height: int, stain: str) -> Field:
    tissue = fractal(dice, width, height, dice.uniform(0.7, 1))[..., None]
    grain = fractal(dice, width, height, 0.5, dice.choice([8, 16, 32]))[..., None]
    nuclei, body = np.clip(2 * (grain - dice.uniform(0.6, 1.6)), 0, 1), np.clip(0.4 + 0.3 * tissue, 0, 1)
    if stain == "fluorescence":
        first, second = (np.array(c) for c in dice.sample([(255, 30, 30), (30, 255, 60), (40, 60, 255)], 2))
        image = nuclei * first + body**3 * second
    elif stain == "histology":
        image = (245 - body * np.array([dice.uniform(10, 70), 150, dice.uniform(60, 150)])) * (
            1 - 0.55 * nuclei
        )
    else:
        image = np.repeat(40 + 150 * body + dice.uniform(-70, 90) * nuclei, 3, axis=2)
    return image.astype(np.float32)
