"""Stands a picture up that lies on its side or its head, as its text shows."""

from statistics import median

import numpy as np

from figseek.charts.grouping import clusters
from figseek.ocr import Area, figure_engine
from figseek.picture import Picture
from figseek.raster.text.quality import is_number
from figseek.scene import Label
from figseek.settings import Settings

FEWEST_LABELS = 5
SIDEWAYS = 0.85  # so many of its labels stand upright in a picture that lies on its side
SURE = 0.985  # the mean confidence of text that is the right way up
SAMPLES = 8
MARGIN = 0.06  # by which the weakest letters must read better for a picture to be turned on its head


def turn_upright(picture: Picture, labels: list[Label], settings: Settings) -> Picture:
    """The same picture if it stands upright; else a turned one, whose labels are to be read anew."""
    squared = [label for label in labels if label.angle % 90 == 0 and len(label.text) > 1]
    if len(squared) < FEWEST_LABELS:
        return picture
    upright = [label for label in squared if label.angle % 180]
    level_numbers = sum(label.angle == 0 and is_number(label.text) for label in labels)
    upright_numbers = sum(is_number(label.text) for label in upright)
    # Many categories may run upwards in an upright chart, but its scale stays level.
    if len(upright) >= SIDEWAYS * len(squared) and level_numbers <= min(2, upright_numbers):
        upwards, downwards = (_legibility(picture, upright, angle, settings) for angle in (90, -90))
        if upwards > downwards and _is_scaled_on_left(upright, picture.pixels.shape[1]):
            return picture
        return _turned(picture, 3 if upwards > downwards else 1)
    level = [label for label in squared if label.angle == 0]
    if len(level) < FEWEST_LABELS or np.mean([label.confidence for label in level]) >= SURE:
        return picture
    inverted = _legibility(picture, level, 180, settings)
    is_inverted = inverted > 0.9 and inverted > _legibility(picture, level, 0, settings) + MARGIN
    return _turned(picture, 2) if is_inverted else picture


def _is_scaled_on_left(upright: list[Label], width: int) -> bool:
    """All the text of an upright chart may run upwards. On its side, it would have an axis at the right."""
    size = median(label.size for label in upright)
    columns = [each for each in clusters(upright, lambda label: label.box.x1, 0.3 * size) if len(each) > 2]
    scales = [each for each in columns if sum(is_number(label.text) for label in each) > 2]
    return bool(scales) and all(each[0].box.x1 < width / 3 for each in columns)


def _legibility(picture: Picture, labels: list[Label], angle: float, settings: Settings) -> float:
    """The recognizer reads text on its head too, but is unsure of some letter in most words."""
    short = sorted(labels, key=lambda label: abs(len(label.text) - 6))[:SAMPLES]
    strips = [Area.of(each.box.grown(0.2 * each.size), angle).cut(picture.pixels) for each in short]
    lines = figure_engine(settings).read_strips(strips)
    return float(np.mean([min((c.confidence for c in line if c.text != " "), default=0) for line in lines]))


def _turned(picture: Picture, quarters: int) -> Picture:
    """Anticlockwise."""
    for _ in range(quarters):
        back = np.array([[0, -1, picture.pixels.shape[1]], [1, 0, 0], [0, 0, 1]])
        picture = Picture(np.ascontiguousarray(np.rot90(picture.pixels)), picture.to_page @ back)
    return picture
