"""Gives series their names: from legend keys, or from text set beside them."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from figseek.charts.labelling.legends import Entry
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import Texts, is_level, joined, paragraphs
from figseek.charts.series.lines import distances_to
from figseek.charts.styles import color_distance, fill_distance, line_distance, main_color, marker_distance
from figseek.charts.tracks import Track
from figseek.drawing import Color
from figseek.geometry import Box
from figseek.scene import Key, Label

_UNLIKE = 1.6
_CLOSE = 0.6
_FAR = 3.0  # font sizes from a line to its name
_NEVER = 99.0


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


def name_from_labels(tracks: list[Track], texts: Texts, plot: Box) -> None:
    unnamed = [track for track in tracks if not track.name and track.spots][:60]
    room = plot.grown(8 * texts.size, 4 * texts.size)
    words = [label for label in texts.free if is_level(label) and room.touches(label.box)][:200]
    singles = [[label] for label in words]
    wrapped = [
        lines
        for lines in paragraphs(words, gap=0.55)
        if all(color_distance(x.color, lines[0].color) < 0.6 for x in lines)
    ]
    best: tuple[float, list[tuple[Track, list[Label]]]] = (0, [])
    for names in (wrapped, singles):
        names = [lines for lines in names if len(lines) < 4 and not _is_value(joined(lines).text)]
        if not unnamed or not names:
            continue
        costs = np.array(
            [[_name_cost(track, joined(lines), len(tracks)) for lines in names] for track in unnamed]
        )
        pairs = [
            (i, j)
            for i, j in zip(*linear_sum_assignment(np.minimum(costs, _FAR)), strict=True)
            if costs[i, j] < _FAR
        ]
        if len(pairs) > best[0]:
            best = len(pairs), [(unnamed[i], names[j]) for i, j in pairs]
    if best[0] == 1 and len(unnamed) > 1 and unnamed[0].type in ("bar", "box"):
        return  # headings come for all the series; this is some other text
    for track, lines in best[1]:
        label = texts.claim(lines, "legend")
        track.name, track.name_box = label.text, label.box


def _is_value(text: str) -> bool:
    number = parse_number(text)
    return (
        len(text) > 60
        or (len(text) < 2 and not text.isupper())
        or (number is not None and len(number.unit or "") < 2 and not 1900 < number.value < 2100)
    )


def _name_cost(track: Track, label: Label, series: int) -> float:
    tinted = max(label.color) - min(label.color) > 40
    tint = color_distance(label.color, track_color(track))
    points = [spot.at for spot in track.spots]
    if track.type == "line" and len(points) > 1:
        end = max(points)
        start = Box(label.box.x0, label.box.center[1], label.box.x0, label.box.center[1])
        at_end = (
            (0.4 * abs(start.x0 - end[0]) + abs(start.y0 - end[1])) / label.size
            if start.x0 > end[0] - label.size
            else _NEVER
        )
        along = distances_to(points, np.array([*label.box.corners, label.box.center])).min() / label.size
        cost = min(at_end, along + (0.8 if series > 1 else _NEVER))
        return min(cost / 3, 1.5) + tint if tinted else cost
    if series < 2:
        return _NEVER
    if track.type == "area":
        spot = min(track.spots, key=lambda spot: abs(spot.at[0] - label.box.center[0]))
        within = (
            spot.at[1] < label.box.center[1] < (spot.base or np.inf)
            and label.box.x0 < points[-1][0] + 2 * label.size
        )
        return 1.0 + (spot.base is None) if within else 1.5 + tint if tinted else _NEVER
    boxes = [spot.box for spot in track.spots if spot.box]
    if not boxes or track.type == "scatter":
        return 2 * tint if tinted else _NEVER
    # A heading over a column of stacked segments, or beside a row of them.
    ends = (boxes[0], boxes[-1])
    facing = min(
        box.distance(label.box) / label.size
        + (0 if box.holds((label.box.center[0], box.y0)) or box.holds((box.x0, label.box.center[1])) else 1.2)
        for box in ends
    )
    return min(facing / 3, 1.2) + 1.5 * tint if tinted else facing + 0.6
