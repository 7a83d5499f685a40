"""Which lines and scatters of a plot are its data, and which lines only guide the eye."""

import numpy as np

from figseek.charts.series.lines import distances_to
from figseek.charts.styles import color_distance
from figseek.charts.tracks import Plotted, Track
from figseek.scene import Key


def add_lines(
    plotted: Plotted, lines: list[Track], scatters: list[Track], keys: list[Key], tolerance: float
) -> None:
    if plotted.tracks:
        _add_over_filled(plotted, lines, scatters, keys, tolerance)
        return
    loose = sum(len(track.spots) for track in scatters)
    marked = [line for line in lines if line.marker]
    scatter_key = any(key.marker and not key.line for key in keys)
    keyed = sum(bool(key.line) for key in keys) > 1 and not scatter_key
    straight = [line for line in lines if _is_straight(line, tolerance) and not _has_key(line, keys)]
    outnumbered = loose > sum(len(line.spots) for line in marked) and not (keyed and loose < 3 * len(lines))
    if (loose >= 4 and outnumbered) or (loose and scatter_key and straight == lines):
        plotted.tracks, plotted.guides = scatters + marked, [line for line in lines if not line.marker]
    elif lines:
        others = [line for line in lines if line not in straight]
        named = any(_has_key(line, keys) for line in others)
        plotted.guides = [line for line in straight if others and (named or _looks_fitted(line, others))]
        plotted.tracks = [line for line in lines if line not in plotted.guides]
        plotted.tracks += [track for track in scatters if len(track.spots) > 2 or scatter_key]
    else:
        plotted.tracks = scatters


def _add_over_filled(
    plotted: Plotted, lines: list[Track], scatters: list[Track], keys: list[Key], tolerance: float
) -> None:
    lines = [line for line in lines if not any(_outlines(line, area, tolerance) for area in plotted.tracks)]
    plotted.guides = [line for line in lines if plotted.type == "histogram" or _is_straight(line, tolerance)]
    plotted.tracks += [line for line in lines if line not in plotted.guides]
    # Over bars, loose markers are the observations behind them, or stars of significance.
    if any(key.marker and not key.swatch for key in keys):
        plotted.tracks += scatters


def _is_straight(line: Track, tolerance: float) -> bool:
    points = [spot.at for spot in line.spots]
    if line.marker or (len(points) > 2 and not line.sampled):
        return False
    return bool(distances_to([points[0], points[-1]], np.array(points)).max() < 0.7 * tolerance)


def _looks_fitted(line: Track, others: list[Track]) -> bool:
    """Data too may be straight as far as pixels can tell, but then it has a colour of its own."""
    if not line.sampled or not line.line or line.line.dash:
        return True
    return any(color_distance(line.line.stroke, other.line.stroke) < 0.7 for other in others if other.line)


def _has_key(line: Track, keys: list[Key]) -> bool:
    """A drawing's key may differ a little from its line; a traced line has its key's very style."""
    return any(key.line == line.line for key in keys) if line.sampled else bool(keys)


def _outlines(line: Track, area: Track, tolerance: float) -> bool:
    if area.type != "area":
        return False
    distances = distances_to([spot.at for spot in line.spots], np.array([spot.at for spot in area.spots]))
    return bool(np.median(distances) < 2 * tolerance)
