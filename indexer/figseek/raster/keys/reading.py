"""The key beside one text: the nearest thing that reads as a swatch, a line or a marker."""

from dataclasses import replace

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.keys.sample import find_sample
from figseek.raster.keys.strip import FAINT, Strip, strip_beside
from figseek.raster.keys.swatch import bare_pattern, find_swatch
from figseek.raster.markers.spots import measure_spots
from figseek.raster.markers.view import Floats, fitting_zoom, look_at
from figseek.raster.surface import runs
from figseek.scene import Key, Label, Marker, Side

# In font sizes.
FARTHEST = 3.2
LARGEST_MARKER = 1.35
LONGEST_TICK = 1.3
RUNS_ON = 1.8
NAME_GAP = 0.65  # from the end of a line to its name

LEAST_MARKER_HEAT = 0.08
PLAIN = 40  # contrast that is neither noise nor the tile or box behind a key


def key_beside(pixels: Pixels, label: Label, side: Side, labels: list[Label]) -> Key | None:
    """The swatch, line or marker directly beside a level text, unless it is a part of the data."""
    key = mark_beside(pixels, label, side, labels)
    strip = strip_beside(pixels, label, side, labels) if key else None
    return None if key and strip and _ends_a_curve(pixels, key, strip) else key


def mark_beside(pixels: Pixels, label: Label, side: Side, labels: list[Label]) -> Key | None:
    strip = strip_beside(pixels, label, side, labels) if abs(label.angle) < 10 else None
    if strip is None or strip.contrast[strip.rows(0.45), : round(FARTHEST * strip.size)].max() <= FAINT:
        return None
    rules = strip.upright_rules()
    darkest = strip.contrast[strip.rows(0.45), : round(FARTHEST * strip.size)].max()
    walls = np.flatnonzero(rules & (np.median(strip.contrast, axis=0) > 0.6 * darkest))
    wall = (
        int(walls[0]) if len(walls) else None
    )  # no frame or axis runs through a key, or between it and its text
    if wall is not None and wall < 4:
        return None
    key = _nearest_key(pixels, strip.without_rules().cut(wall))
    if key is None:
        return None
    right = strip.columns(key.box)[1]
    # Ticks and bars stand on an axis.
    standing = rules[max(0, right - 2) : right + 2].any() and (
        key.swatch or key.box.width < LONGEST_TICK * strip.size
    )
    return None if standing else key


def _ends_a_curve(pixels: Pixels, key: Key, strip: Strip) -> bool:
    """A name beside the last point of a curve has no key: the curve runs on from it."""
    if not (key.line or key.marker):
        return False
    (near, far), reach = strip.columns(key.box), RUNS_ON * strip.size
    if key.line and near > NAME_GAP * strip.size:
        return False
    if not (strip.contrast[:, far + 1 : far + round(strip.size)] > PLAIN).any():
        return False
    room = key.box.grown(reach + 0.5 * strip.size)
    view = look_at(pixels, room, fitting_zoom(room, strip.size), strip.paper)
    ridges = cv2.dilate((view.curve > 0.2).astype(np.uint8), np.ones((5, 5), np.uint8))
    stretches = cv2.connectedComponents(ridges)[1]
    joined = np.isin(stretches, stretches[view.mask([key.box.grown(0.3 * strip.size)])]) & (ridges > 0)
    beyond = room._replace(x1=key.box.x0) if strip.direction < 0 else room._replace(x0=key.box.x1)
    return bool((joined & view.mask([beyond]) & ~view.mask([key.box.grown(reach)])).any())


def _nearest_key(pixels: Pixels, strip: Strip) -> Key | None:
    """Faint ink is noise or a backdrop where there is a plain key, and else may be the key itself."""
    plain = _read(pixels, replace(_on_tile(strip), faint=PLAIN))
    spans = _spans(strip)
    if plain and (not spans or strip.columns(plain.box)[0] < spans[0][0] + 0.4 * strip.size):
        return plain
    pale = _read(pixels, strip)
    if plain and pale and pale.swatch and strip.columns(pale.box)[1] <= strip.columns(plain.box)[0]:
        return pale
    return plain or pale


def _spans(strip: Strip) -> list[tuple[int, int]]:
    contrast = strip.contrast[strip.rows(0.45)].max(axis=0)
    # JPEG leaves echoes beside dark ink.
    echo = cv2.dilate(contrast[None], np.ones((1, 9), np.uint8))[0] * 0.16
    spans = runs(contrast > np.maximum(strip.faint, echo))
    return [span for span in spans if span[1] > 1]  # not the edge of the text itself


def _on_tile(strip: Strip) -> Strip:
    """ggplot2 draws each key on a pale tile, which then is its paper."""
    for left, right in _spans(strip)[:1]:
        tile = np.median(strip.pixels[strip.rows(0.5), left:right][[0, -1]], axis=(0, 1))
        if np.abs(tile - strip.paper).max() < PLAIN:
            return replace(strip, paper=tile)
    return strip


def _read(pixels: Pixels, strip: Strip) -> Key | None:
    spans = _spans(strip)
    if not spans or spans[0][0] > FARTHEST * strip.size:
        return None
    swatch = find_swatch(strip, *spans[0])
    if swatch and swatch.box.height > 0.5 * strip.size and swatch.box.width > 1.4 * swatch.box.height:
        return swatch
    sample = find_sample(strip, spans)
    if swatch and not (sample and sample.line and sample.box.width > swatch.box.width + 3):
        if swatch.box.width > 2 * swatch.box.height:
            swatch.line = sample.line if sample else None
        elif swatch.box.height <= LARGEST_MARKER * strip.size:
            swatch.marker = _marker(pixels, swatch.box, strip.size, strip.paper)
        return swatch
    if sample is None:
        return None
    marker = _marker(pixels, sample.bulge, strip.size, strip.paper) if sample.bulge else None
    if sample.line or marker:
        return Key(sample.box, line=sample.line, marker=marker)
    return bare_pattern(strip, sample.box)


def _marker(pixels: Pixels, box: Box, text_size: float, paper: Floats) -> Marker | None:
    view = look_at(pixels, box.grown(1.2 * text_size, 2), fitting_zoom(box, text_size), paper)
    y, x = np.unravel_index((view.marker * view.mask([box])).argmax(), view.marker.shape)
    if view.marker[y, x] < LEAST_MARKER_HEAT:
        return None
    centre = view.inward(box).center if box.width < 1.5 * box.height else (x + 0.5, y + 0.5)
    return measure_spots(view, np.array([centre], float)).typical(view)
