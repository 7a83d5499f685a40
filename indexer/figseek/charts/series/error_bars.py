"""Error bars: strokes through a point or a bar's end. They become its errors."""

from bisect import bisect_left, bisect_right

from figseek.charts.tracks import Span, Spot, Track
from figseek.geometry import Box
from figseek.scene import Rule, Style


def attach_errors(
    tracks: list[Track], rules: list[Rule], plot: Box, value_axis: int, tolerance: float
) -> None:
    for axis in (0, 1):
        across = 1 - axis
        stems = sorted(
            (
                rule
                for rule in rules
                if 0 < rule.box.length(axis) < 0.8 * plot.length(axis) and not rule.style.dash
            ),
            key=lambda rule: rule.box[across],
        )
        stems = [rule for rule in stems if not _is_tick(rule.box, plot, axis, tolerance)]
        places = [rule.box[across] for rule in stems]
        for track in tracks:
            if (
                track.type in ("box", "area")
                or track.sampled
                or (axis != value_axis and track.type != "scatter")
            ):
                continue
            found = {}
            for spot in track.spots if stems else ():
                near = stems[
                    bisect_left(places, spot.at[across] - tolerance) : bisect_right(
                        places, spot.at[across] + tolerance
                    )
                ]
                found[spot] = _span(spot, near, axis, track, tolerance)
            if sum(span is not None for span in found.values()) >= 0.3 * len(track.spots):
                for spot, span in found.items():
                    spot.errors = (span, spot.errors[1]) if axis == 0 else (spot.errors[0], span)


def _is_tick(stem: Box, plot: Box, axis: int, tolerance: float) -> bool:
    at_edge = min(abs(end - edge) for end in stem.span(axis) for edge in plot.span(axis)) <= tolerance
    return at_edge and stem.length(axis) < 0.04 * plot.length(axis)


def _span(spot: Spot, stems: list[Rule], axis: int, track: Track, tolerance: float) -> Span | None:
    at = spot.at[axis]
    slack = tolerance + (spot.box.length(axis) / 2 if spot.box and track.marker else 0)
    touching = [stem for stem in stems if stem.box[axis] - slack <= at <= stem.box[axis + 2] + slack]
    own = [stem for stem in touching if _in_colour(stem.style, track)] or touching
    halves = [stem.box for stem in own if min(abs(end - at) for end in stem.box.span(axis)) <= slack]
    whole = min((stem.box for stem in own), key=lambda box: abs(box.center[axis] - at), default=None)
    if whole is None:
        return None
    box = Box.union(halves) if halves and abs(whole.center[axis] - at) > tolerance else whole
    return min(box[axis], at), max(box[axis + 2], at)


def _in_colour(style: Style, track: Track) -> bool:
    looks = (track.line, track.fill, track.marker.style if track.marker else None)
    return any(look and style.stroke in (look.stroke, look.fill) for look in looks)
