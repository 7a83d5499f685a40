"""A traced or smooth line has no points of its own: read it where its axis has entries."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from figseek.charts.axes.abscissa import is_years
from figseek.charts.axes.rulers import Ruler
from figseek.charts.series.lines import distances_to
from figseek.charts.tracks import Spot, Track
from figseek.geometry import XY

_MOST_ENTRIES = 150
_LEAST_YEARS = 4
_IN_STEP = 0.55  # how closely points must share one time of the year, from 0 to 1
_EARLY = 0.35  # of a year; spreadsheets set a year's point midway after its tick
_WOBBLE = 3  # how much farther a trace may stray where it crosses another
_PARTS = (2, 4, 5, 10)  # of the step from tick to tick


def align_years(tracks: list[Track], ruler: Ruler | None, tolerance: float) -> None:
    """Yearly points that all stand a little beside their years show where the years are: labels are rough."""
    lines = [track for track in tracks if track.type == "line" and len(track.spots) > 2]
    if not lines or not ruler or not (scale := ruler.scale) or not is_years(ruler):
        return
    years = np.array([scale.value(spot.at[0]) for line in lines for spot in line.spots[1:-1]])
    weights = np.concatenate([_sureness(line) for line in lines])
    turn = weights @ np.exp(2j * np.pi * years) / weights.sum()
    late = (np.angle(turn) / (2 * np.pi) + _EARLY) % 1 - _EARLY
    pixel = abs(scale.slope) * tolerance / 2.5  # in years
    if len(years) >= _LEAST_YEARS and abs(turn) > _IN_STEP and max(pixel, 0.06) < abs(late) and pixel < 0.2:
        ruler.scale = scale.shifted(float(late) / scale.slope)


def _sureness(line: Track) -> NDArray:
    """That each inner spot is a point of the data: a marker is, and a sharp bend between long sides."""
    steps = np.diff([spot.at for spot in line.spots], axis=0)
    if not line.sampled:
        return np.ones(len(steps) - 1)
    bends = np.abs(np.diff(np.arctan2(steps[:, 1], steps[:, 0])))
    return (
        bends * (np.minimum(steps[:-1, 0], steps[1:, 0]) / np.median(steps[:, 0]).clip(1)).clip(0, 1) + 1e-6
    )


def resample(track: Track, ruler: Ruler | None, tolerance: float) -> None:
    if ruler and track.course:
        _snap_to_ticks(track, ruler, 0.45 * tolerance)
    if not track.sampled or not ruler or len(track.spots) < 2:
        return
    points = np.array([spot.at for spot in track.spots])
    xs = points[:, 0]
    if np.any(np.diff(xs) < -tolerance):
        return
    slack = 2 * tolerance + (0 if ruler.anchored else 0.3 * ruler.size)
    for entries, lenient in _entry_places(ruler, xs[0] - slack, xs[-1] + slack):
        margin = min(slack, np.diff(entries).min(initial=np.inf) / 2)
        places = entries[(xs[0] - margin <= entries) & (entries <= xs[-1] + margin)]
        if len(places) < 2:
            continue
        sampled = list(zip(places.tolist(), _heights(points, places, 0.6 * tolerance).tolist(), strict=True))
        strays = distances_to(sampled, points)
        limit = max(1.5 * tolerance, 0.012 * np.ptp(points[:, 1])) if lenient else 0.8 * tolerance
        faithful = strays[1:-1].max(initial=0) <= limit and strays.max() <= max(limit, slack)
        if lenient and not faithful and track.type == "line" and strays.max() < _WOBBLE * limit:
            corners = _corners(points, places, tolerance)
            if (
                corners
                and _is_measured(ruler)
                and distances_to(points.tolist(), np.array(corners)).max() > limit
            ):
                corners = []  # a smooth bend
            sampled, faithful = corners or sampled, bool(corners)
        if faithful or not ruler.scale or ruler.date_name:
            bases = [spot.base for spot in track.spots if spot.base is not None]
            floors = np.interp(places, xs, bases).tolist() if bases else [None] * len(places)
            track.spots = [Spot(at, base=base) for at, base in zip(sampled, floors, strict=True)]
            track.sampled = False
            return


def _is_measured(ruler: Ruler) -> bool:
    return bool(ruler.scale and not ruler.date_name and not is_years(ruler))


def _snap_to_ticks(track: Track, ruler: Ruler, reach: float) -> None:
    """A line's marker within a pixel of a tick stands at that tick's value."""
    for spot in track.spots:
        value = ruler.nearest(spot.at[0]).value
        if (
            ruler.scale
            and value is not None
            and abs((x := ruler.scale.position(value)) - spot.at[0]) <= reach
        ):
            spot.at = x, spot.at[1]


def _heights(points: NDArray, places: NDArray, reach: float) -> NDArray:
    """A peak just beside a place belongs to it: reading its flank would cut it short."""
    heights = np.interp(places, *points.T)
    turns = np.flatnonzero(np.diff(np.sign(np.diff(points[:, 1])))) + 1
    for x, y in points[turns]:
        nearest = np.abs(places - x).argmin()
        if abs(places[nearest] - x) <= reach:
            heights[nearest] = y
    return heights


def _corners(points: NDArray, places: NDArray, tolerance: float) -> list[XY]:
    """If the line runs straight from each place to the next but for wobbles, where those sides meet."""
    xs = np.linspace(places[:-1], places[1:], 21, axis=1)[:, 2:-2]
    ys, half = np.interp(xs, *points.T), xs.shape[1] // 2
    slopes = np.median((ys[:, -half:] - ys[:, :half]) / (xs[:, -half:] - xs[:, :half]), axis=1)
    starts = ys - slopes[:, None] * (xs - places[:-1, None])
    start = np.median(starts, axis=1)
    strays = np.abs(starts - start[:, None]) / np.hypot(1, slopes)[:, None]
    if np.diff(places).min() < 5 * tolerance or np.quantile(strays, 0.85) > 0.4 * tolerance:
        return []
    # A steep side tells a height less surely.
    weights = 1 / (1 + slopes**2)
    ends = start + slopes * np.diff(places)
    heights = (np.r_[weights * start, 0] + np.r_[0, weights * ends]) / (np.r_[weights, 0] + np.r_[0, weights])
    return list(zip(places.tolist(), heights.tolist(), strict=True))


def _entry_places(ruler: Ruler, start: float, end: float) -> Iterator[tuple[NDArray, bool]]:
    """The places where data may stand, the likeliest set first, and whether the axis itself suggests it."""
    ticks = np.array([tick.at for tick in ruler.ticks])
    if not (scale := ruler.scale):
        yield ticks, True
        return
    low, high = sorted((scale.value(start), scale.value(end)))

    def multiples(step: float) -> NDArray:
        if scale.log or not step or high - low > _MOST_ENTRIES * step:
            return np.zeros(0)
        counts = range(math.ceil(low / step), math.floor(high / step) + 1)
        return np.sort([scale.position(count * step) for count in counts])

    if ruler.date_name:
        yield multiples(1), True
        return
    yield from ((multiples(1), True), (ticks, True))[:: 1 if is_years(ruler) else -1]
    values = sorted(tick.value for tick in ruler.ticks if tick.value is not None)
    if len(values) > 1 and not is_years(ruler):
        yield from ((multiples(np.diff(values).min() / parts), False) for parts in _PARTS)
