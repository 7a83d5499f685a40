"""Which series the second vertical axis measures."""

import re
from collections.abc import Callable

from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler
from figseek.charts.doubts import Doubts
from figseek.charts.labelling.naming import track_color
from figseek.charts.styles import color_distance
from figseek.charts.tracks import Track

Clue = Callable[[Track, Ruler, bool], float]


def assign_axes(panel: Panel, tracks: list[Track], doubts: Doubts) -> None:
    first, second = panel.rulers[1], panel.second
    if not first or not second or not first.scale or not second.scale or len(tracks) < 2:
        return
    if all(abs(first.scale.position(second.scale.value(at)) - at) < 0.5 * first.size for at in second.span):
        return  # the same scale, mirrored
    for clue in (_shared_words, _shared_color):
        leanings = [clue(track, second, True) - clue(track, first, False) for track in tracks]
        if len({(leaning > 0) - (leaning < 0) for leaning in leanings}) > 1:
            undecided_side = max(leanings) <= 0
            for track, leaning in zip(tracks, leanings, strict=True):
                track.on_second = leaning > 0 or (leaning == 0 and undecided_side)
            return
    mixed = any(track.type != tracks[0].type for track in tracks)
    for index, track in enumerate(tracks):
        track.on_second = track.type != tracks[0].type if mixed else index >= (len(tracks) + 1) // 2
    doubts.add(
        0.82 if mixed else 0.6,
        "Nothing says which series belong to the second y axis; the later ones were taken.",
    )


def _words(text: str | None) -> set[str]:
    return {word.rstrip("s") for word in re.findall(r"[^\W\d]{2,}|%", (text or "").casefold())}


def _shared_words(track: Track, ruler: Ruler, is_second: bool) -> float:
    name = _words(track.name)
    side = {"right", "rh", "secondary"} if is_second else {"left", "lh", "primary"}
    title = (ruler.title or "").casefold()
    return sum(word in _words(title) or (len(word) > 3 and word in title) for word in name) + 2 * len(
        name & side
    )


def _shared_color(track: Track, ruler: Ruler, is_second: bool) -> float:
    colors = [ruler.ticks[0].label.color, *filter(None, [ruler.title_color])]
    return float(any(max(c) - min(c) > 40 and color_distance(c, track_color(track)) < 1.2 for c in colors))
