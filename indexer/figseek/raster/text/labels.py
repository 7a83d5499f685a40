"""From a picture to its labels: detect, read, look for what was missed, part, and sift."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.ocr import Area, figure_engine
from figseek.ocr.lines import find_text_at
from figseek.picture import Pixels
from figseek.raster.text.angles import follow_peers, read_areas
from figseek.raster.text.leftovers import find_missed
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.sifting import keep_text, settle_claims
from figseek.raster.text.spelling import respell
from figseek.raster.text.splitting import split_ticks, without_keys
from figseek.scene import Label
from figseek.settings import Settings

MARGIN = 8  # pixels of ground added on each side, for text that touches the picture's edge


def read_labels(pixels: Pixels, settings: Settings) -> list[Label]:
    """Each line of text in an RGB picture, from the top down."""
    reader = Reader(_with_margin(pixels), figure_engine(settings))
    runs = read_areas(reader, find_text_at(reader.engine, reader.pixels, 1))
    runs = follow_peers(reader, runs)
    runs += find_missed(reader, runs)
    runs = [respell(reader, piece) for run in reader.reread_doubtful(runs) for piece in without_keys(run)]
    runs = settle_claims(reader, keep_text(split_ticks(runs)))
    labels = [_label(run, -MARGIN, -MARGIN) for run in runs]
    return sorted(labels, key=lambda label: (label.box.y0, label.box.x0))


def read_label_at(
    pixels: Pixels, box: Box, settings: Settings, *, angle: float = 0, numeric: bool = False
) -> Label | None:
    reader = Reader(pixels, figure_engine(settings))
    runs = reader.read(reader.runs_in(Area.of(box, angle).grown(2, 2)), "0123456789.,-%" if numeric else None)
    return next((_label(run, 0, 0) for run in runs if run.confidence > 0.5), None)


def _with_margin(pixels: Pixels) -> Pixels:
    rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    ground = np.median(rim, axis=0).tolist()
    return np.asarray(cv2.copyMakeBorder(pixels, *[MARGIN] * 4, cv2.BORDER_CONSTANT, value=ground))


def _label(run: Run, dx: float, dy: float) -> Label:
    x0, y0, x1, y1 = run.box
    box = Box(x0 + dx, y0 + dy, x1 + dx, y1 + dy).rounded()
    return Label(run.text, box, round(run.size, 2), run.angle, run.color, round(run.confidence, 3))
