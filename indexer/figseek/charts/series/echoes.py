"""A program may paint a series more than once: two markers on a point, or crumbs along its line."""

import math
from itertools import pairwise

import numpy as np

from figseek.charts.labelling.naming import track_color
from figseek.charts.series.lines import distances_to
from figseek.charts.tracks import Plotted, Track

_MOST_TRACKS = 60


def drop_echoes(plotted: Plotted, tolerance: float) -> None:
    lines = [track for track in plotted.tracks if track.type == "line"]
    if len(plotted.tracks) > _MOST_TRACKS:
        return
    for line in [line for line in lines if line.marker]:
        spots = line.spots
        line.spots = spots[:1] + [b for a, b in pairwise(spots) if math.dist(a.at, b.at) > tolerance]
    plotted.tracks = [
        track
        for track in plotted.tracks
        if not any(_echoes(track, line, tolerance) for line in lines if line is not track)
    ]


def _echoes(track: Track, line: Track, tolerance: float) -> bool:
    if (
        track.type not in ("line", "scatter")
        or track_color(track) != track_color(line)
        or len(line.spots) < 2
    ):
        return False
    if track.type == "line" and (track.marker or len(track.spots) > 0.5 * len(line.spots)):
        return False
    if track.type == "scatter" and not line.marker:
        return False
    distances = distances_to([spot.at for spot in line.spots], np.array([spot.at for spot in track.spots]))
    return bool(distances.max() < 2.5 * tolerance)
