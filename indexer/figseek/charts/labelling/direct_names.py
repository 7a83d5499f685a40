"""Gives series their names from text that is set beside them or points at them."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from figseek.charts.doubts import Doubts
from figseek.charts.labelling.naming import track_color
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import Texts, is_level, joined, paragraphs
from figseek.charts.series.lines import distances_to
from figseek.charts.styles import color_distance
from figseek.charts.tracks import Track
from figseek.geometry import Box
from figseek.scene import Curve, Label, Marks

# In font sizes.
_FAR = 3.0  # from a line to its name
_LEADER_GAP = 0.8
_PLAINLY_NEARER = 1.0
_NEVER = 99.0


def take_leaders(marks: Marks, texts: Texts, plot: Box) -> list[Curve]:
    """Takes out the short straight strokes that start at a word, unless their pen also draws data so."""
    words = [label for label in texts.free if plot.touches(label.box) and not _is_value(label.text)][:200]
    strokes = [curve for curve in marks.curves if len(curve.points) == 2][:200] if words else []
    leaders = [
        stroke
        for stroke in strokes
        if stroke.box.width < plot.width / 3
        and any(
            w.box.distance(Box(*end, *end)) < _LEADER_GAP * w.size for w in words for end in stroke.points
        )
    ]
    drawing = {stroke.style for stroke in strokes if stroke not in leaders}
    leaders = [leader for leader in leaders if leader.style not in drawing]
    marks.curves = [curve for curve in marks.curves if curve not in leaders]
    return leaders


def name_from_labels(
    tracks: list[Track], texts: Texts, plot: Box, leaders: list[Curve], doubts: Doubts
) -> None:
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
        costs = np.column_stack([_costs(unnamed, joined(lines), leaders, len(tracks)) for lines in names])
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
        costs = _costs(unnamed, joined(lines), leaders, len(tracks))
        if track.type == "line" and costs[unnamed.index(track)] > costs.min() + _PLAINLY_NEARER:
            doubts.add(0.78, "A name stands nearer to another line than its own, so names may be mixed up.")
        label = texts.claim(lines, "legend")
        track.name, track.name_box = label.text, label.box


def _costs(tracks: list[Track], label: Label, leaders: list[Curve], series: int) -> NDArray[np.float64]:
    """A leader line from the label says more than where the label stands."""
    if all(track.type == "line" and len(track.spots) > 1 for track in tracks):
        for start, tip in [leader.points[::way] for leader in leaders for way in (1, -1)]:
            gap, reach = (label.box.distance(Box(*end, *end)) / label.size for end in (start, tip))
            if gap < _LEADER_GAP and reach > gap + 1:
                away = np.hstack([distances_to([s.at for s in t.spots], np.array([tip])) for t in tracks])
                if away.min() < label.size:
                    return np.asarray(4 * away / label.size)
    return np.array([_name_cost(track, label, series) for track in tracks])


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
