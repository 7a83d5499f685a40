"""Which bars of a panel form its series."""

from collections import Counter
from itertools import pairwise
from statistics import median

from figseek.charts.axes.abscissa import is_years
from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler
from figseek.charts.series.bars import Bar, Stand, stands
from figseek.charts.series.slots import group_slots, split_series
from figseek.charts.styles import fill_distance
from figseek.charts.tracks import Spot, Track, place
from figseek.model import ChartType
from figseek.scene import Block, Key, Style


def best_stand(panel: Panel, blocks: list[Block], tolerance: float) -> Stand | None:
    """Of the ways in which the blocks could be bars, the one that explains the most of them."""
    candidates: list[tuple[float, Stand]] = []
    for axis, ruler in enumerate(panel.rulers):
        if not ruler or not ruler.scale or ruler.date_name:
            continue
        slack = tolerance if ruler.anchored else max(tolerance, 0.6 * ruler.size)
        floors = [ruler.scale.position(1 if ruler.scale.log else 0), *ruler.span, *panel.plot.span(axis)]
        for stand in stands(blocks, axis, tolerance, floors[0]):
            grounded = any(abs(stand.baseline - floor) <= slack for floor in floors)
            ends = {round(bar.end / tolerance) for bar in stand.bars}
            below_ticks = not ruler.span[0] < stand.baseline < ruler.span[1]
            tall = stand.box.length(axis) > 0.1 * panel.plot.length(axis)
            if grounded or (tall and len(stand.columns) > 2 and (below_ticks or len(ends) > 2)):
                zero = abs(stand.baseline - floors[0]) <= slack
                usual_floor = abs(stand.baseline - panel.plot.span(axis)[axis]) < panel.plot.length(axis) / 2
                merit = (
                    len(stand.bars)
                    + 0.5 * len(stand.columns)
                    + zero * (1 + 0.4 * len(stand.bars))
                    + grounded
                    + 0.2 * usual_floor
                )
                candidates.append((merit, stand))
    return max(candidates, key=lambda candidate: candidate[0])[1] if candidates else None


def bar_tracks(stand: Stand, categories: Ruler | None, keys: list[Key], grain: float) -> list[Track]:
    slots = group_slots([stand.middle(column) for column in stand.columns], stand.thickness, categories)
    groups = [[bar for index in slot for bar in stand.columns[index]] for slot in slots]
    kind: ChartType = "histogram" if _is_histogram(stand, categories, groups) else "bar"
    if kind == "histogram" or _is_one_row(stand, categories, keys):
        groups = stand.columns
    tracks = []
    for bars in split_series(groups, lambda bar: bar.block.style, keys, grain):
        style = Counter(bar.block.style for bar in bars).most_common(1)[0][0]
        tracks.append(Track(kind, [_spot(bar, stand.axis, style) for bar in bars], fill=style))
    return tracks


def _is_one_row(stand: Stand, categories: Ruler | None, keys: list[Key]) -> bool:
    """Bars of one look along a scale that labels only some of them."""
    if not categories or not categories.scale or len(stand.columns) <= len(categories.ticks) or len(keys) > 1:
        return False
    looks = [column[0].block.style for column in stand.columns]
    gaps = [stand.middle(b) - stand.middle(a) for a, b in pairwise(stand.columns)]
    steady = sum(gap < 1.3 * median(gaps) for gap in gaps) > 0.8 * len(gaps)
    return steady and sum(fill_distance(look, looks[len(looks) // 2]) < 0.4 for look in looks) > 0.85 * len(
        looks
    )


def _spot(bar: Bar, axis: int, usual: Style) -> Spot:
    box, style = bar.block.box, bar.block.style
    own = style if fill_distance(style, usual) > 0.4 else None
    return Spot(place(axis, bar.end, box.center[1 - axis]), box, bar.start if bar.stacked else None, own)


def _is_histogram(stand: Stand, categories: Ruler | None, groups: list[list[Bar]]) -> bool:
    if not (categories and categories.scale and not categories.date_name and stand.touching):
        return False
    middles = [stand.middle(column) for column in stand.columns]
    centred = sum(
        min(abs(tick.at - middle) for middle in middles) < 0.15 * stand.thickness for tick in categories.ticks
    )
    one_each = len(categories.ticks) == len(middles) and (centred == len(middles) or is_years(categories))
    looks = [column[0].block.style for column in stand.columns]
    alternating = sum(fill_distance(a, b) > 0.4 for a, b in pairwise(looks)) > 0.5 * len(looks)
    return not one_each and not (alternating and len(groups) < len(middles))
