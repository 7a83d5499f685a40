"""Lines and scatters: curves, and the markers that ride on them or stand alone."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from figseek.charts.styles import color_distance, line_distance, main_color
from figseek.charts.tracks import Spot, Track
from figseek.geometry import XY, Box
from figseek.scene import Curve, Key, Marker, Marks, Style

_LEAST_WIDTH = 0.15  # of the plot's, for a line that has neither key nor markers
_RIDING = 0.7  # the share of a kind of markers that must lie on lines
_MOST_CURVES = 400


def line_tracks(
    marks: Marks, plot: Box, keys: list[Key], tolerance: float
) -> tuple[list[Track], list[Track]]:
    """The lines, and the scatters of the markers that belong to none."""
    keyed = [key.line for key in keys if key.line]
    curves = _whole_curves(marks.curves, tolerance) + _level_series(marks, plot, keyed)
    kinds: dict[tuple[str, Style], list[Marker]] = defaultdict(list)
    for marker in marks.markers:
        kinds[marker.shape, marker.style].append(marker)
    riders = _riders(curves, list(kinds.values()), tolerance) if len(curves) <= _MOST_CURVES else {}
    lines = [
        _line(curve, riders.get(curve, []))
        for curve in curves
        if curve in riders or _is_series(curve, plot, keyed)
    ]
    ridden = {marker for markers in riders.values() for marker in markers}
    loose = [[marker for marker in markers if marker not in ridden] for markers in kinds.values()]
    scatters = [
        Track("scatter", _spots(markers), marker=markers[0])
        for markers, whole in zip(loose, kinds.values(), strict=True)
        if len(markers) > (1 - _RIDING) * len(whole)
    ]
    return lines, scatters


def _spots(markers: Iterable[Marker]) -> list[Spot]:
    return [Spot(at, marker.box) for at, marker in sorted({m.at: m for m in markers}.items())]


def _whole_curves(curves: list[Curve], tolerance: float) -> list[Curve]:
    """One style's fragments that follow each other are one line with gaps. A line painted twice is one."""
    by_style: dict[Style, list[Curve]] = defaultdict(list)
    for curve in curves:
        points = curve.points if curve.points[0][0] <= curve.points[-1][0] else curve.points[::-1]
        by_style[curve.style].append(Curve(curve.box, list(points), curve.style, curve.exact))
    whole: list[Curve] = []
    for fragments in by_style.values():
        lines: list[Curve] = []
        for part in sorted(fragments, key=lambda curve: curve.box.x0):
            if any(part.points == line.points for line in lines[-5:]):
                continue
            before = [line for line in lines[-20:] if line.box.x1 <= part.box.x0 + tolerance / 2]
            if line := min(
                before, key=lambda line: abs(line.points[-1][1] - part.points[0][1]), default=None
            ):
                line.points += part.points[line.points[-1] == part.points[0] :]
                line.box = Box.union((line.box, part.box))
            else:
                lines.append(part)
        whole += lines
    return whole


def _level_series(marks: Marks, plot: Box, keyed: list[Style]) -> list[Curve]:
    """A level rule is a series, such as a baseline, only if a key fits it and nothing else."""
    drawn = {curve.style for curve in marks.curves}
    wanted = [style for style in keyed if all(line_distance(style, other) > 0.05 for other in drawn)]
    inner = plot.grown(0, -0.01 * plot.height)
    long = [r for r in marks.rules if r.box.width > 0.4 * plot.width and inner.y0 < r.box.y0 < inner.y1]
    matches = [[rule for rule in long if line_distance(rule.style, style) < 0.05] for style in wanted]
    return [
        Curve(r.box, [r.box[:2], r.box[2:]], r.style, exact=True)
        for rules in matches
        if len(rules) == 1
        for r in rules
    ]


def _is_series(curve: Curve, plot: Box, keyed: list[Style]) -> bool:
    if any(line_distance(curve.style, style) < 0.05 for style in keyed):
        return True
    if curve.box.height < 1e-3 * plot.height and len(curve.points) < 4:
        return False
    if not curve.exact and curve.box.height < 0.012 * plot.height and _is_ruling(curve, plot):
        return False
    long = curve.box.width > _LEAST_WIDTH * plot.width or curve.box.height > 3 * _LEAST_WIDTH * plot.height
    return long and (len(curve.points) > 2 or curve.box.width > 2 * _LEAST_WIDTH * plot.width)


def _is_ruling(level: Curve, plot: Box) -> bool:
    """A frame, an axis or a reference line: grey, or not inside the plot."""
    color = level.style.stroke or (0, 0, 0)
    return max(color) - min(color) < 25 or not plot.grown(0, -0.015 * plot.height).holds(level.box.center)


def distances_to(line: list[XY], points: NDArray[np.float64]) -> NDArray[np.float64]:
    vertices = np.array(line)
    if len(vertices) * len(points) > 200_000:
        return np.asarray(cKDTree(vertices).query(points)[0])
    start, step = vertices[:-1], np.diff(vertices, axis=0)
    offsets = points[:, None] - start
    along = np.clip((offsets * step).sum(2) / np.maximum((step**2).sum(1), 1e-12), 0, 1)
    return np.asarray(np.hypot(*(offsets - along[..., None] * step).T).min(0))


def _riders(curves: list[Curve], kinds: list[list[Marker]], tolerance: float) -> dict[Curve, list[Marker]]:
    """For each curve, the kind of markers that lies on it the most."""
    best: dict[Curve, tuple[float, list[Marker]]] = {}
    for markers in kinds[:_MOST_CURVES]:
        points = np.array([marker.at for marker in markers])
        reach = max(tolerance, 0.2 * markers[0].box.width) * (1 if tolerance < 1 else 1.5)
        on = {curve: distances_to(curve.points, points) <= reach for curve in curves}
        if not on or np.any(list(on.values()), axis=0).mean() < _RIDING:
            continue
        most = max(near.sum() for near in on.values())
        for curve, near in on.items():
            merit = near.sum() - 0.4 * color_distance(main_color(markers[0].style), curve.style.stroke)
            if near.sum() >= max(2, 0.5 * most) and (curve not in best or merit > best[curve][0]):
                best[curve] = merit, [marker for marker, hit in zip(markers, near, strict=True) if hit]
    return {curve: markers for curve, (_, markers) in best.items()}


def _line(curve: Curve, markers: list[Marker]) -> Track:
    track = Track("line", [Spot(point) for point in curve.points], line=curve.style, sampled=not curve.exact)
    if not markers:
        return track
    track.marker = markers[0]
    spots = _spots(markers)
    if curve.exact:
        boxes = {(round(spot.at[0]), round(spot.at[1])): spot.box for spot in spots}
        for spot in track.spots:
            spot.box = boxes.get((round(spot.at[0]), round(spot.at[1])))
    elif len(spots) > 1:
        points = np.array(curve.points)
        limit = max(0.03 * max(curve.box.width, curve.box.height), markers[0].box.width / 2)
        for _ in range(1 + len(spots) // 4):  # a few corners may have lost their markers
            strays = distances_to([spot.at for spot in spots], points)
            if np.quantile(strays, 0.9) < limit:
                track.spots, track.sampled, track.course = spots, False, curve.points
                break
            spots = sorted([*spots, Spot(curve.points[strays.argmax()])], key=lambda spot: spot.at)
    return track
