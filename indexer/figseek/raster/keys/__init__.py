"""The samples beside the texts of a legend."""

from dataclasses import replace

import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.keys.sample import find_sample
from figseek.raster.keys.strip import FAINT, Strip, runs, strip_beside
from figseek.raster.keys.swatch import bare_pattern, find_swatch
from figseek.raster.markers.spots import measure_spots
from figseek.raster.markers.view import Floats, fitting_zoom, look_at
from figseek.scene import Key, Label, Marker, Side

# In font sizes.
FARTHEST = 3.2
LARGEST_MARKER = 1.35

LEAST_MARKER_HEAT = 0.08
PALE_TILE = 40  # the most that the tile behind a key differs from the paper


def key_beside(pixels: Pixels, label: Label, side: Side, labels: list[Label]) -> Key | None:
    """The swatch, line or marker directly beside a level text."""
    strip = strip_beside(pixels, label, side, labels) if abs(label.angle) < 10 else None
    if strip is None:
        return None
    rules = strip.upright_rules()
    key = _read(pixels, _on_tile(strip.without_rules()))
    if key is None:
        return None
    left, right = sorted(round((x - strip.start) * strip.direction) for x in key.box.span(0))
    # Ticks and bars stand on an axis; and no frame runs between a key and its text.
    dark = rules & (np.median(strip.contrast, axis=0) > 0.6 * strip.contrast[:, left:right].max())
    standing = key.swatch and rules[max(0, right - 2) : right + 2].any()
    return None if standing or dark[: right + 1].any() else key


def _spans(strip: Strip) -> list[tuple[int, int]]:
    contrast = strip.contrast[strip.rows(0.45)].max(axis=0)
    # JPEG leaves echoes beside dark ink.
    echo = np.lib.stride_tricks.sliding_window_view(np.pad(contrast, 4), 9).max(axis=1) * 0.16
    spans = runs(contrast > np.maximum(FAINT, echo))
    return [span for span in spans if span[1] > 1]  # not the edge of the text itself


def _on_tile(strip: Strip) -> Strip:
    """ggplot2 draws each key on a pale tile, which then is its paper."""
    for left, right in _spans(strip)[:1]:
        part = strip.pixels[strip.rows(0.55), left:right]
        tile = np.median(part[[0, -1]], axis=(0, 1))
        off_tile = np.abs(part - tile).max(axis=2)
        rows = off_tile[:, 2:-2].max(axis=1, initial=0) > 2 * FAINT
        if (
            FAINT / 2 < np.abs(tile - strip.paper).max() < PALE_TILE
            and rows.any()
            and not rows[[0, -1]].any()
        ):
            pixels = strip.pixels.copy()
            pixels[np.abs(pixels - strip.paper).max(axis=2) < np.abs(tile - strip.paper).max()] = tile
            return replace(strip, pixels=pixels, paper=tile)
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
