"""The points of a traced line whose markers were not seen: under another marker, a label or the frame."""

import numpy as np
from numpy.typing import NDArray

from figseek.charts.axes.rulers import Ruler
from figseek.charts.series.lines import distances_to
from figseek.charts.tracks import Spot, Track

_EVEN = 0.15  # of their pitch, within which evenly spaced markers stand
_OVERHANG = 0.6  # of the pitch: a line that runs on for less is no further point


def add_hidden_points(tracks: list[Track], ruler: Ruler | None, tolerance: float) -> None:
    marked = [track for track in tracks if track.course and len(track.spots) > 1]
    seen = {track: np.array([spot.at for spot in track.spots]) for track in marked}
    categories = _categories(ruler, [x for points in seen.values() for x in points[:, 0]])
    for track, own in seen.items():
        others = np.vstack([np.zeros((0, 2)), *(seen[other] for other in marked if other is not track)])
        course, gaps = np.array(track.course), np.diff(own[:, 0])
        pitch = float(np.median(gaps))
        size = track.marker.box.width if track.marker else tolerance
        if pitch < size or np.any(np.diff(course[:, 0]) < -tolerance):
            continue
        start, end = course[0, 0] - size / 2, course[-1, 0] + size / 2
        for x in [*categories, *others[:, 0], *_even_places(own[:, 0], pitch, start, end)]:
            at = np.array([x, np.interp(x, *course.T)])
            free = min(abs(x - spot.at[0]) for spot in track.spots) > max(size, 0.4 * min(pitch, gaps.min()))
            if not free or not start <= x <= end:
                continue
            covered = len(others) and np.hypot(*(others - at).T).min() < size
            if covered or x in categories or _strays(track, at, tolerance):
                _insert(track, at)
        for at in course[[0, -1]]:
            if _strays(track, at, _OVERHANG * pitch):
                _insert(track, at)


def _categories(ruler: Ruler | None, marked: list[float]) -> list[float]:
    """Dates are categories too, if all the markers stand at them."""
    if not ruler:
        return []
    dated = ruler.date_name and all(abs(ruler.nearest(x).at - x) < _EVEN * ruler.step for x in marked)
    return [tick.at for tick in ruler.ticks] if dated or not ruler.scale else []


def _even_places(xs: NDArray, pitch: float, start: float, end: float) -> list[float]:
    """Where markers would stand, if those that were seen are evenly spaced."""
    steps = np.concatenate([[0], np.round(np.diff(xs) / pitch).cumsum()])
    if len(xs) < 3 or not steps[-1]:
        return []
    pitch, first = np.polyfit(steps, xs, 1)
    if np.abs(first + pitch * steps - xs).max() > _EVEN * pitch:
        return []
    return (first + pitch * np.arange(np.ceil((start - first) / pitch), (end - first) / pitch)).tolist()


def _strays(track: Track, at: NDArray, limit: float) -> bool:
    return bool(distances_to([spot.at for spot in track.spots], at[None])[0] > limit)


def _insert(track: Track, at: NDArray) -> None:
    track.spots = sorted([*track.spots, Spot((float(at[0]), float(at[1])))], key=lambda spot: spot.at)
