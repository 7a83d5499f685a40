"""From a picture to its labels: detect, read, look for what was missed, part, and sift."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.ocr import Area, figure_engine
from figseek.ocr.lines import find_text_at
from figseek.picture import Pixels
from figseek.raster.surface import shifted
from figseek.raster.text.angles import follow_peers, read_areas, turn_rows, unstack
from figseek.raster.text.crowds import part_crowds
from figseek.raster.text.exponents import as_powers
from figseek.raster.text.ink import lift_ink
from figseek.raster.text.joining import join_words
from figseek.raster.text.leftovers import find_missed
from figseek.raster.text.quality import is_number, quality
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.scale import search_scale
from figseek.raster.text.sifting import keep_text, settle_claims
from figseek.raster.text.spelling import respell
from figseek.raster.text.splitting import split_ticks
from figseek.raster.text.trimming import without_keys, without_tick_marks, without_unread_ends
from figseek.raster.text.window import window
from figseek.scene import Label
from figseek.settings import Settings

MARGIN = 8  # pixels of ground added on each side, for text that touches the picture's edge
NUMERALS = "0123456789.,-−%"
LEAST_EXPECTED_QUALITY = 0.5


def read_labels(pixels: Pixels, settings: Settings) -> list[Label]:
    """Each line of text in an RGB picture, from the top down."""
    reader = Reader(_with_margin(pixels), figure_engine(settings))
    scale = search_scale(reader.pixels)
    areas = find_text_at(reader.engine, reader.pixels, scale)
    runs = read_areas(reader, areas)
    runs += read_areas(reader, part_crowds(reader, areas, runs, scale))
    runs = follow_peers(reader, turn_rows(reader, unstack(reader, runs)))
    runs += find_missed(reader, runs)
    runs = without_tick_marks(list(map(without_unread_ends, reader.reread_doubtful(runs))))
    runs = [respell(reader, piece) for run in runs for piece in without_keys(run)]
    runs = settle_claims(reader, keep_text(split_ticks(as_powers(runs))))
    labels = join_words([_label(run, -MARGIN, -MARGIN) for run in runs], pixels)
    return sorted(labels, key=lambda label: (label.box.y0, label.box.x0))


def read_label_at(
    pixels: Pixels, box: Box, settings: Settings, *, angle: float = 0, numeric: bool = False
) -> Label | None:
    """The label that is expected about the box, which may be off by a third of its height.

    With `numeric`, what does not read as a number is read again from digits and signs alone.
    """
    height, width = pixels.shape[:2]
    near = Box(
        *map(round, box.grown(2 * min(box.width, box.height) + 4).intersection(Box(0, 0, width, height)))
    )
    if not box.area or not near.area:
        return None
    reader = Reader(_with_margin(window(pixels, near)), figure_engine(settings))
    dx, dy = near.x0 - MARGIN, near.y0 - MARGIN
    expected = Area.within(Box(box.x0 - dx, box.y0 - dy, box.x1 - dx, box.y1 - dy), angle)
    if not numeric and not angle and (dash := _dash_at(reader, expected)):
        return Label("−", shifted(dash, dx, dy).rounded(), box.height)
    run = _run_at(reader, expected)
    if run is None:
        return None
    readings = [respell(reader, piece) for piece in without_keys(reader.read([run])[0])]
    if numeric and not any(is_number(reading.text) for reading in readings):
        readings = [respell(reader, reading) for reading in reader.read([run], NUMERALS)]
    readings = [reading for reading in readings if is_number(reading.text) or not numeric]
    best = max(readings, key=lambda reading: reading.box.intersection(expected.box).area, default=None)
    return _label(best, dx, dy) if best and quality(best) >= LEAST_EXPECTED_QUALITY else None


def _dash_at(reader: Reader, expected: Area) -> Box | None:
    """A lone minus sign, as for "without" under a bar, is too flat for the recognizer."""
    ink = lift_ink(reader.pixels, expected)
    if len(ink.glyphs) != 1 or (glyph := ink.glyphs[0]).tangled:
        return None
    box = Box.around(map(ink.place, glyph.box.corners))
    flat = box.width > 2.2 * box.height and glyph.mass > 0.7 * glyph.box.area
    return box if flat and 0.25 < box.width / expected.height < 1.5 else None


def _run_at(reader: Reader, expected: Area) -> Run | None:
    """The run that best fills the area, cut from its neighbours if it runs on into them."""
    margin = 0.3 * expected.height + 1
    runs = [
        run
        for run in reader.runs_in(expected.grown(margin, margin))
        if run.area.height > 0.4 * expected.height
    ]
    run = max(runs, key=lambda run: run.box.intersection(expected.box).area, default=None)
    if run is None or not run.box.touches(expected.box):
        return None
    own = run.ink.inner.grown(-margin * run.ink.scale, 0)
    crowded = run.extent.x0 < run.ink.inner.x0 and run.extent.x1 > run.ink.inner.x1
    return run.part(own.x0, own.x1) if crowded else run


def _with_margin(pixels: Pixels) -> Pixels:
    rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    ground = np.median(rim, axis=0).tolist()
    return np.asarray(
        cv2.copyMakeBorder(pixels, MARGIN, MARGIN, MARGIN, MARGIN, cv2.BORDER_CONSTANT, value=ground)
    )


def _label(run: Run, dx: float, dy: float) -> Label:
    box = shifted(run.box, dx, dy).rounded()
    return Label(run.text, box, round(run.size, 2), run.angle, run.color, round(run.confidence, 3))
