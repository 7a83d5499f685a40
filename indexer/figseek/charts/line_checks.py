"""The limits of lines that were measured in pixels."""

from statistics import fmean

from figseek.charts.axes.abscissa import Abscissa
from figseek.charts.doubts import Doubts
from figseek.charts.tracks import Plotted

_UNDATED = 0.5  # the share of points that may lie between whole years


def check_dates(plotted: Plotted, abscissa: Abscissa, doubts: Doubts) -> None:
    if abscissa.kind != "time" or plotted.type != "line":
        return
    xs = [abscissa.at(spot) for track in plotted.tracks for spot in track.spots]
    if fmean(isinstance(x, float) and not x.is_integer() for x in xs) > _UNDATED:
        doubts.add(0.78, "The points lie between whole years; their dates are estimates.")
