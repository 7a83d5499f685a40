"""What the line that bars stand on says in a picture: where zero is, and which bars are too low to see."""

from statistics import median

from figseek.charts.axes.panels import Panel
from figseek.charts.tracks import Plotted, Spot, Track, place
from figseek.geometry import Box
from figseek.scene import Tracer

_EXACT = 1.5  # grains


def settle_zero(panel: Panel, plotted: Plotted, grain: float) -> bool:
    """Moves a scale whose zero lies near the baseline onto it, and tells whether the bars stand on zero.

    Labels may sit above their grid lines, and 3-D bars stand in front of their scale.
    """
    axis, baseline = plotted.value_axis, plotted.baseline
    ruler = panel.rulers[axis]
    if baseline is None or not ruler or not ruler.scale or ruler.scale.log:
        return False
    offset = baseline - ruler.scale.position(0)
    if abs(offset) > max(1.2 * ruler.size, 0.05 * panel.plot.length(axis)):
        return False
    if abs(offset) > _EXACT * grain:
        ruler.scale = ruler.scale.shifted(offset)
    return True


def add_flat_bars(panel: Panel, plotted: Plotted, tracer: Tracer) -> int:
    """Gives each series a bar in the categories where it has none. Returns how many of these do not show."""
    axis, across = plotted.value_axis, 1 - plotted.value_axis
    values = panel.rulers[axis]
    baseline = values.scale.position(0) if values and values.scale else None
    ruler = panel.rulers[across]
    tracks = [track for track in plotted.tracks if track.type == "bar"]
    if baseline is None or not ruler or not tracks or plotted.stacked or ruler.date_name:
        return 0
    spots = [spot for track in tracks for spot in track.spots]
    thickness = median(spot.box.length(across) for spot in spots if spot.box)
    taken = [spot.at[across] for spot in spots]
    low, high = panel.reach.span(across)
    wanted: list[tuple[Track, float]] = []
    for track in [track for track in tracks if len(track.spots) > 0.3 * len(ruler.ticks)]:
        offset = median(spot.at[across] - ruler.nearest(spot.at[across]).at for spot in track.spots)
        places = [tick.at + offset for tick in ruler.ticks if low < tick.at + offset < high]
        free = [at for at in places if all(abs(at - other) > 0.7 * thickness for other in taken)]
        wanted += [(track, at) for at in free]
        taken += free
    if len(wanted) > 0.7 * len(spots):
        return 0
    floor, unseen = plotted.baseline or baseline, 0
    for track, at in wanted:
        foot = Box.around(place(axis, floor, at + way * thickness / 2) for way in (-1, 1))
        color = track.fill.fill if track.fill else None
        height = tracer.missed_bar(foot, axis, color) if color else 0
        unseen += height < 1
        end = baseline if height < 1 else floor + height * (1 if axis == 0 else -1)
        track.spots.append(Spot(place(axis, end, at), foot))
        track.spots.sort(key=lambda spot: spot.at[across])
    return unseen
