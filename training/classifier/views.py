"""Many views of each picture: as a panel among others, cropped, framed, faded, small and compressed."""

from collections.abc import Sequence

import cv2
import numpy as np

from figseek.picture import Pixels
from figseek.truth.synth.dice import Dice

from .pictures import Example

WHITE = (255, 255, 255)
GRIDS = {
    (2, 1): 4,
    (1, 2): 3,
    (2, 2): 3,
    (3, 1): 2,
    (4, 1): 1.5,
    (5, 1): 0.5,
    (1, 3): 1,
    (3, 2): 2,
    (3, 3): 1,
}
# A compound figure is of the first of these kinds that it holds.
PRECEDENCE = ("chart", "plot3d", "photo", "diagram", "other")


def view(example: Example, pool: Sequence[Example], dice: Dice) -> Example:
    if dice.chance(0.22):
        example = _compound(example, pool, dice)
    if example.kind != "other" and dice.chance(0.12):
        example = example._replace(pixels=_beside_text(example.pixels, pool, dice))
    return example._replace(pixels=_worn(_reframed(example, dice), dice))


def _compound(first: Example, pool: Sequence[Example], dice: Dice) -> Example:
    columns, rows = dice.weighted(GRIDS)
    candidates = dice.choices(pool, k=120)
    allowed = PRECEDENCE[PRECEDENCE.index(first.kind) :] if dice.chance(0.5) else (first.kind,)
    panels = [first, *(e for e in candidates if e.kind in allowed), *[first] * 8][: columns * rows]
    if dice.chance(0.25):
        panels = [first] * len(panels)
    for place in range(1, len(panels) // 3):  # at least a third is of the figure's kind
        panels[place] = first
    dice.shuffle(panels)
    width = 520 // max(columns, rows)
    height, gap = round(width * dice.uniform(0.6, 1)), dice.randint(2, 12)
    sheet = np.full((rows * (height + gap), columns * (width + gap), 3), 255, np.uint8)
    for place, panel in enumerate(panels):
        x, y = place % columns * (width + gap), place // columns * (height + gap)
        tall = min(height, round(1.5 * width * panel.pixels.shape[0] / panel.pixels.shape[1]) + 1)
        sheet[y : y + tall, x : x + width] = _smaller(panel.pixels, width, tall)
    return Example(sheet, first.kind, tuple(kind for panel in panels for kind in panel.types))


def _beside_text(pixels: Pixels, pool: Sequence[Example], dice: Dice) -> Pixels:
    """With long labels, a headline, a note or a piece of the page, none of which changes its kind."""
    text = next((each.pixels for each in dice.choices(pool, k=200) if each.subject == "text"), None)
    if text is None:
        return pixels
    axis, zoom = int(dice.chance(0.35)), dice.uniform(0.7, 1.3)
    text = cv2.resize(text, None, fx=zoom, fy=zoom)
    size = [*pixels.shape[:2]]
    size[axis] = round(size[axis] * dice.uniform(0.15, 0.8))
    strip, text = np.full((*size, 3), 255, np.uint8), text[: max(size[0] - 6, 0), : max(size[1] - 6, 0)]
    strip[3 : 3 + text.shape[0], 3 : 3 + text.shape[1]] = text
    return np.concatenate([strip, pixels] if dice.chance(0.6) else [pixels, strip], axis)


def _smaller(pixels: Pixels, width: int, height: int) -> Pixels:
    return cv2.resize(cv2.resize(pixels, (2 * width, 2 * height)), (width, height))


def _reframed(example: Example, dice: Dice) -> Pixels:
    pixels = example.pixels
    if dice.chance(0.4):
        height, width = pixels.shape[:2]
        most = 0.04 if example.kind == "chart" else 0.18
        left, right, top, bottom = (
            int(dice.uniform(0, most) * side) for side in (width, width, height, height)
        )
        pixels = pixels[top : height - bottom, left : width - right]
    if dice.chance(0.25):
        pixels = cv2.copyMakeBorder(
            pixels, *(dice.randint(2, 40) for _ in range(4)), cv2.BORDER_CONSTANT, value=WHITE
        )
        if dice.chance(0.6):
            ink = (dice.choice([0, 120, 200]),) * 3
            pixels = cv2.copyMakeBorder(pixels, *[dice.randint(1, 2)] * 4, cv2.BORDER_CONSTANT, value=ink)
        else:  # the edge of a line of text that the cut took along
            for x in range(0, dice.randint(10, pixels.shape[1] + 10), 5):
                pixels[: dice.randint(0, 5), x : x + dice.randint(1, 3)] = 40
    return np.ascontiguousarray(pixels)


def _worn(pixels: Pixels, dice: Dice) -> Pixels:
    if dice.chance(0.35):
        pixels = cv2.cvtColor(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2RGB)
    if dice.chance(0.15):
        pixels = cv2.erode(pixels, np.ones((2, 2), np.uint8))
    if dice.chance(0.6):
        paper, ink = dice.uniform(200, 250) if dice.chance(0.15) else 255, dice.choice([0, 0, 0, 40, 90])
        tones = ink + (paper - ink) * np.linspace(0, 1, 256) ** dice.magnitude(0.6, 3)
        pixels = cv2.LUT(pixels, (255 - tones if dice.chance(0.03) else tones).astype(np.uint8))
    if dice.chance(0.1):  # shading across fills, as on slides
        shade = cv2.resize(dice.arrays().integers(0, 110, (4, 4), np.uint8), pixels.shape[1::-1])
        pixels = cv2.add(pixels, cv2.merge([shade] * 3))
    if dice.chance(0.35):
        height, width = (max(1, round(side * dice.uniform(0.5, 0.9))) for side in pixels.shape[:2])
        pixels = cv2.resize(cv2.blur(pixels, (2, 2)) if dice.chance(0.5) else pixels, (width, height))
    if dice.chance(0.35):
        _, file = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, dice.randint(30, 90)])
        pixels = cv2.imdecode(file, cv2.IMREAD_COLOR)
    return pixels
