"""Labelled pictures from the generator: read from its folders, or drawn on the spot."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np

from figseek.classify.glance import trimmed
from figseek.geometry import Box
from figseek.model import ChartType, Kind
from figseek.picture import Pixels
from figseek.truth.evaluate.records import Record, read_records
from figseek.truth.synth.canvas import Bitmap
from figseek.truth.synth.colors import COLOR_MAPS, mapped
from figseek.truth.synth.compose import Artwork
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.negatives.textures import fractal
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.render import render_pixels
from figseek.truth.synth.words import Words

LONG_SIDE = 400
# The generator's own mix is nine tenths charts, so these make up for it.
SUBJECTS = {
    "diagram": 36,
    "photo": 14,
    "text": 13,
    "table": 6,
    "map": 5,
    "plot3d": 6,
    "pie": 2.5,
    "pie3d": 2.5,
    "doughnut": 1,
    "area": 3,
    "bar3d": 1,
    "heatmap": 1,
    "field": 2,
    "bar": 2,
    "line": 2,
    "scatter": 3,
}


class Example(NamedTuple):
    pixels: Pixels
    kind: Kind
    types: tuple[ChartType, ...] = ()
    subject: str | None = None


def from_folder(folder: Path) -> Iterator[Example]:
    """A folder of images that `figseek synth` wrote."""
    panels: dict[str, list[Record]] = {}
    for record in read_records(folder):
        panels.setdefault(record.file, []).append(record)
    for file, records in panels.items():
        pixels = cv2.imread(str(folder / file), cv2.IMREAD_COLOR_RGB)
        scale = min(1, LONG_SIDE / max(pixels.shape))
        small = cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        [kind] = [record.kind for record in records if record.kind]
        yield Example(trimmed(small).copy(), kind, tuple(record.type for record in records if record.type))


def drawn(seed: int, index: int) -> Example:
    dice = Dice(f"{seed} {index} example")
    subject = dice.weighted(SUBJECTS)
    artwork = Recipe(seed=seed, types=("line" if subject == "field" else subject,)).artwork(index)
    if subject == "field":
        _lay_field(artwork, dice)
    elif artwork.kind in ("chart", "plot3d") and dice.chance(0.25):
        artwork.canvas.items = [item for item in artwork.canvas.items if not isinstance(item, Words)]
    page = artwork.canvas.extent.grown(2)
    pixels = render_pixels(artwork.canvas, page, LONG_SIDE / max(page.width, page.height))
    return Example(
        trimmed(pixels).copy(), artwork.kind, tuple(chart.type for chart in artwork.charts), subject
    )


def _lay_field(artwork: Artwork, dice: Dice) -> None:
    """Covers each plot with a fine heat map, as of a spectrogram or a filled contour plot."""
    for chart in artwork.charts:
        box = Box.around(
            tick.position for a in (chart.x_axis, chart.y_axis) for tick in a.ticks if tick.position
        )
        field = fractal(dice, dice.randint(20, 120), dice.randint(20, 120), dice.uniform(0.2, 1.2))
        levels = dice.choice([8, 255])
        shares = np.round((field - field.min()) / np.ptp(field) * levels) / levels
        artwork.canvas.add(Bitmap(box, np.ascontiguousarray(mapped(dice.choice(COLOR_MAPS), shares))))
        chart.type = "heatmap"
