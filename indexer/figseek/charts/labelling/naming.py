"""Gives series their names from legend keys."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from figseek.charts.labelling.legends import Entry
from figseek.charts.styles import color_distance, fill_distance, line_distance, main_color, marker_distance
from figseek.charts.tracks import Track
from figseek.drawing import Color
from figseek.geometry import Box
from figseek.scene import Key

_UNLIKE = 1.6
_CLOSE = 0.6


def track_color(track: Track) -> Color | None:
    style = track.fill or track.line or (track.marker.style if track.marker else None)
    return main_color(style) if style else None


def key_mismatch(track: Track, key: Key) -> float:
    if track.fill and key.swatch:
        return fill_distance(track.fill, key.swatch)
    marks = marker_distance(track.marker, key.marker) if track.marker and key.marker else None
    if track.line and key.line:
        one_marked = bool(track.marker) != bool(key.marker)
        return line_distance(track.line, key.line) + (0.5 * one_marked if marks is None else marks)
    if marks is not None:
        return marks + 0.3 * (bool(track.line) != bool(key.line))
    look = key.swatch or key.line or (key.marker.style if key.marker else None)
    return 0.6 + color_distance(track_color(track), main_color(look) if look else None)


def name_from_legend(tracks: list[Track], own: list[Entry], foreign: list[Entry], plot: Box) -> list[Entry]:
    """Returns the entries that were used. A panel without a legend may borrow another's, on a close match."""
    entries = own or foreign * (len(tracks) > 1)
    if not tracks or not entries:
        return []
    remoteness = np.array([0.05 * entry.box.distance(plot) / (plot.width + plot.height) for entry in entries])
    mismatch = np.array([[key_mismatch(track, entry.key) for entry in entries] for track in tracks], float)
    mismatch[:, len(own) :] += _UNLIKE - _CLOSE
    order = 0.002 * np.abs(np.subtract.outer(np.arange(len(tracks)), np.arange(len(entries))))
    pairs = dict(
        zip(*linear_sum_assignment(np.minimum(mismatch, 2 * _UNLIKE) + remoteness + order), strict=True)
    )
    # With a key for every series, the last pair needs little likeness.
    limit = 2 * _UNLIKE if len(tracks) == len(own) > 1 else _UNLIKE
    used = []
    for index, track in enumerate(tracks):
        best = pairs.get(index) if mismatch[index].min() > 0.01 or len(tracks) <= len(entries) else None
        if best is None and mismatch[index].min() <= 0.01:
            best = int((mismatch[index] + remoteness).argmin())
        if best is not None and mismatch[index, best] < (limit if best < len(own) else _UNLIKE):
            track.name, track.name_box = entries[best].name, entries[best].box
            used.append(entries[best])
    return used
