"""The limits of lines that were measured in pixels."""

from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from figseek.charts.axes.abscissa import Abscissa
from figseek.charts.axes.panels import Panel
from figseek.charts.doubts import Doubts
from figseek.charts.series.lines import distances_to
from figseek.charts.tracks import Plotted
from figseek.geometry import XY, Box
from figseek.scene import Marks

_UNDATED = 0.5  # the share of points that may lie between whole years
_ASTRAY = 0.015  # of the plot's longer side
_MOST_ASTRAY = 0.08  # of a line's length
_MOST_COVERED = 0.03
_MOST_UNUSED = 0.2  # of the markers


def check_dates(plotted: Plotted, abscissa: Abscissa, doubts: Doubts) -> None:
    if abscissa.kind != "time" or plotted.type != "line":
        return
    xs = [abscissa.at(spot) for track in plotted.tracks for spot in track.spots]
    if fmean(isinstance(x, float) and not x.is_integer() for x in xs) > _UNDATED:
        doubts.add(0.78, "The points lie between whole years; their dates are estimates.")


def check_courses(panel: Panel, plotted: Plotted, marks: Marks, legends: list[Box], doubts: Doubts) -> None:
    """The table's lines must retrace what was drawn."""
    lines = [track for track in plotted.tracks if track.type == "line" and len(track.spots) > 1]
    reach = _ASTRAY * max(panel.plot.width, panel.plot.height)
    for track in lines:
        points = [spot.at for spot in track.spots]
        course = _along(track.course or points)
        if (distances_to(points, course) > reach).mean() > _MOST_ASTRAY:
            doubts.add(0.75, "A line bends where no marker was found, so points may be missing.")
        covered = [any(legend.holds(at) for legend in legends) for at in course.tolist()]
        if fmean(covered) > _MOST_COVERED:
            doubts.add(0.78, "The legend covers a part of a line.")
    used = {spot.box for track in plotted.tracks + plotted.guides for spot in track.spots}
    sampled = any(track.marker and not track.course for track in lines)
    unused = sum(marker.box not in used for marker in marks.markers)
    if plotted.type == "line" and not sampled and unused > max(3, _MOST_UNUSED * len(marks.markers)):
        doubts.add(0.75, f"{unused} markers belong to no series.")


def _along(points: list[XY]) -> NDArray[np.float64]:
    lengths = np.r_[0, np.hypot(*np.diff(points, axis=0).T).cumsum()]
    places = np.linspace(0, lengths[-1], 200)
    return np.column_stack([np.interp(places, lengths, axis) for axis in np.transpose(points)])
