"""The limits of lines and scatters that were measured in pixels."""

import numpy as np

from figseek.charts.abscissa import Abscissa
from figseek.charts.doubts import Doubts
from figseek.charts.tracks import Plotted

_LEAST_SPREAD = 30  # grains: half of one is then under 2% of the range of the values
_UNDATED = 0.5  # the share of points that may lie between whole years


def check_measured_points(plotted: Plotted, abscissa: Abscissa, grain: float, doubts: Doubts) -> None:
    if plotted.type not in ("line", "scatter"):
        return
    spots = [spot for track in plotted.tracks for spot in track.spots]
    heights = [spot.at[plotted.value_axis] for spot in spots]
    if np.ptp(heights) < _LEAST_SPREAD * grain and not all(spot.printed for spot in spots):
        doubts.add(0.78, "The values lie within a few pixels of each other, so their differences are rough.")
    if abscissa.kind == "time" and plotted.type == "line":
        between = [isinstance(x, float) and not x.is_integer() for x in map(abscissa.at, spots)]
        if np.mean(between) > _UNDATED:
            doubts.add(0.78, "The points lie between whole years; their dates are estimates.")
