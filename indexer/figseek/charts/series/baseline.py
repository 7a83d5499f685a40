"""What the line that bars stand on says in a picture: where zero is, and which bars are too low to see."""

import math
from itertools import pairwise
from statistics import median

from figseek.charts.axes.panels import Panel
from figseek.charts.tracks import Plotted, Spot, Track, place
from figseek.geometry import Box
from figseek.scene import Tracer

_EXACT = 1.5  # grains
_NARROWEST_BIN = 4  # pixels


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
    for track in [
        track for track in tracks if 0.3 * len(ruler.ticks) < len(track.spots) < 1.5 * len(ruler.ticks)
    ]:
        offset = median(spot.at[across] - ruler.nearest(spot.at[across]).at for spot in track.spots)
        places = [tick.at + offset for tick in ruler.ticks if low < tick.at + offset < high]
        free = [at for at in places if all(abs(at - other) > 0.7 * thickness for other in taken)]
        wanted += [(track, at) for at in free]
        taken += free
    if len(wanted) > 0.7 * len(spots):
        return 0
    unseen = 0
    for track, at in wanted:
        foot = _foot(plotted, at, thickness)
        spot = _missed_bar(track, foot, panel.plot, axis, tracer)
        unseen += spot is None
        track.spots.append(spot or Spot(place(axis, baseline, at), foot))
        track.spots.sort(key=lambda spot: spot.at[across])
    return unseen


def add_missed_bins(panel: Panel, plotted: Plotted, tracer: Tracer) -> None:
    """A histogram's tails are too low to be traced, and bins without outlines run together."""
    if plotted.type != "histogram" or len(plotted.tracks) > 1:
        return
    track, across = plotted.tracks[0], 1 - plotted.value_axis
    boxes = {spot: spot.box for spot in track.spots if spot.box}
    width = median(box.length(across) for box in boxes.values())
    single = [box for box in boxes.values() if abs(box.length(across) - width) < 0.2 * width]
    if width < _NARROWEST_BIN or len(single) < max(3, 0.6 * len(boxes)):
        return
    middles = sorted(box.center[across] for box in single)
    step = min(median(after - before for before, after in pairwise(middles)), 1.15 * width)
    pitch = (middles[-1] - middles[0]) / sum(round((b - a) / step) for a, b in pairwise(middles))
    low, high = ((edge - middles[0]) / pitch for edge in panel.plot.span(across))
    for index in range(math.ceil(low + 0.4), math.floor(high - 0.4) + 1):
        foot = _foot(plotted, middles[0] + index * pitch, pitch)
        there = [spot for spot, box in boxes.items() if box.overlap(foot, across) > 0.3 * pitch]
        open_to_doubt = all(boxes[spot].length(across) > 1.8 * width for spot in there)
        if open_to_doubt and (found := _missed_bar(track, foot, panel.plot, plotted.value_axis, tracer)):
            track.spots = [spot for spot in track.spots if spot not in there] + [found]
    track.spots.sort(key=lambda spot: spot.at[across])


def _foot(plotted: Plotted, at: float, thickness: float) -> Box:
    assert plotted.baseline is not None
    return Box.around(
        place(plotted.value_axis, plotted.baseline, at + way * thickness / 2) for way in (-1, 1)
    )


def _missed_bar(track: Track, foot: Box, plot: Box, axis: int, tracer: Tracer) -> Spot | None:
    color = track.fill.fill if track.fill else None
    height = tracer.missed_bar(foot, plot, axis, color) if color else 0
    end = foot[axis] + height * (1 if axis == 0 else -1)
    tip = place(axis, end, foot.center[1 - axis])
    return Spot(tip, Box.around([*foot.corners, tip])) if height >= 1 else None
