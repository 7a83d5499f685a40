"""Finds numeric rulers: aligned labels whose values follow their positions."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median, multimode

from figseek.charts.axes.rulers import Ruler, TickLabel, anchor
from figseek.charts.axes.scales import Scale, candidate_scales, fit_scale
from figseek.charts.grouping import clusters
from figseek.charts.labelling.numbers import Number, parse_number
from figseek.scene import Label

# In font sizes.
_ALIGNED = 0.4
_OFF_SCALE = 0.45
_MOST_LABELS = 120
_MOST_STRAYS = 3  # labels in a row that may be misread before the progression is taken to have ended


def find_rulers(labels: list[Label], size: float) -> list[Ruler]:
    """Each label serves one ruler at most; the longest progressions choose first."""
    numeric = [label for label in labels if parse_number(label.text)]
    candidates = [
        ruler
        for axis in (1, 0)
        for row in _aligned(numeric, axis, size)
        for ruler in _progressions(row, axis)
    ]
    taken: set[Label] = set()
    rulers = []
    for ruler in sorted(candidates, key=lambda ruler: -support(ruler)):
        own = {tick.label for tick in ruler.ticks}
        if len(own & taken) <= (len(own) > 3):  # two axes may share the zero in their corner
            taken |= own
            rulers.append(ruler)
    return rulers


def support(ruler: Ruler) -> float:
    return len(ruler.ticks) - 1.3 * len(ruler.outvoted) - ruler.misfit / ruler.size


def _aligned(labels: list[Label], axis: int, size: float) -> Iterator[list[Label]]:
    across = 1 - axis
    edges: list[Callable[[Label], float]] = [
        lambda label: label.box[across + 2],
        lambda label: label.box.center[across],
        lambda label: label.box[across],
    ]
    seen = set()
    for edge in edges:
        for row in clusters(labels, edge, _ALIGNED * size):
            if 2 <= len(row) <= _MOST_LABELS and frozenset(row) not in seen:
                seen.add(frozenset(row))
                yield row


def _progressions(row: list[Label], axis: int) -> Iterator[Ruler]:
    """Panels in a line put several progressions in one row."""
    while len(row) >= 2 and (ruler := best_progression(row, axis)):
        yield ruler
        low, high = ruler.span
        row = [label for label in row if not low - 1 <= anchor(label, axis) <= high + 1]


def best_progression(labels: list[Label], axis: int, places: list[float] | None = None) -> Ruler | None:
    places = places or [anchor(label, axis) for label in labels]
    has_mark = any(re.search(r"[.,]\d{3}\b", label.text) for label in labels)
    best: tuple[float, list[TickLabel], Scale] | None = None
    for decimal_comma in (False, True) if has_mark else (False,):
        numbers = [parse_number(label.text, decimal_comma) for label in labels]
        ticks = [
            TickLabel(*each[:2], each[2].value)
            for each in zip(labels, places, numbers, strict=True)
            if each[2]
        ]
        ticks.sort(key=lambda tick: tick.at)
        tried: list[tuple[bool, list[TickLabel]]] = []
        for scale, seed in candidate_scales([t.at for t in ticks], [t.value or 0 for t in ticks]):
            if any(log == scale.log and _repeats(run, ticks[seed], scale) for log, run in tried):
                continue
            run, votes = _run(ticks, seed, scale)
            if len(run) > 2 and votes >= len(run):
                tried.append((scale.log, run))
            usual_way = (scale.slope > 0) == (axis == 0)
            votes += 0.25 * usual_way - 0.1 * (scale.log or decimal_comma)
            if len(run) >= 2 and (not best or votes > best[0]):
                best = votes, run, scale
                if len(run) == len(ticks) and votes >= len(ticks):
                    break
    return _ruler(best[1], best[2], axis) if best else None


def _repeats(run: list[TickLabel], seed: TickLabel, scale: Scale) -> bool:
    """Whether a seed would only find a flawless run again."""
    return seed in run and all(_vote(tick, scale) == 1 for tick in (run[0], run[-1]))


def _run(ticks: list[TickLabel], seed: int, scale: Scale) -> tuple[list[TickLabel], float]:
    """The ticks round the seed that follow the scale, with the strays between them, and their votes."""
    kept, votes = [seed], 1.0
    for way in (1, -1):
        last = seed
        for index in range(seed + way, len(ticks) if way > 0 else -1, way):
            if abs(index - last) > _MOST_STRAYS:
                break
            apart = abs(ticks[index].at - ticks[last].at) > 0.6 * ticks[index].label.size
            if apart and (vote := _vote(ticks[index], scale)):
                votes += vote - 0.3 * (abs(index - last) - 1)
                kept.append(index)
                last = index
                scale = _refitted(ticks, kept, scale)
    return ticks[min(kept) : max(kept) + 1], votes


def _refitted(ticks: list[TickLabel], kept: list[int], scale: Scale) -> Scale:
    ends = [ticks[min(kept)], ticks[max(kept)]]
    if any(_vote(tick, scale) < 1 for tick in ends):
        return scale
    return fit_scale([tick.at for tick in ends], [tick.value or 0 for tick in ends], scale.log) or scale


def _vote(tick: TickLabel, scale: Scale) -> float:
    return next((vote for value, vote in _readings(tick) if _fits(tick, value, scale)), 0)


def _readings(tick: TickLabel) -> list[tuple[float, float]]:
    """A minus sign is the commonest thing to be lost, by OCR and by fonts without a Unicode map."""
    value = tick.value or 0
    return [(value, 1), (-value, 0.8)]


def _fits(tick: TickLabel, value: float, scale: Scale) -> bool:
    slanted = 8 < abs(tick.label.angle) < 82  # where such a label points is less sure
    return abs(scale.position(value) - tick.at) < _OFF_SCALE * tick.label.size * (2 if slanted else 1)


def _ruler(run: list[TickLabel], seed: Scale, axis: int) -> Ruler | None:
    scale: Scale | None = seed
    agreeing: list[TickLabel] = []
    for _ in range(3):
        if not scale:
            return None
        agreeing = [
            TickLabel(tick.label, tick.at, values[0])
            for tick in run
            if (values := [value for value, _ in _readings(tick) if _fits(tick, value, scale)])
        ]
        scale = fit_scale([tick.at for tick in agreeing], [tick.value or 0 for tick in agreeing], seed.log)
    if not scale or len({tick.value for tick in agreeing}) < len(agreeing):
        return None
    ruler = Ruler(axis, agreeing, scale, unit=_unit([parse_number(tick.label.text) for tick in agreeing]))
    ruler.misfit = max(abs(scale.position(tick.value or 0) - tick.at) for tick in agreeing)
    _outvote(ruler, [tick for tick in run if all(tick.label is not other.label for other in agreeing)])
    return ruler


def _outvote(ruler: Ruler, strays: list[TickLabel]) -> None:
    """A stray where the progression expects a tick is a misread one."""
    for stray in strays:
        if (value := expected_value(ruler, stray.at)) is not None:
            ruler.ticks.append(TickLabel(stray.label, stray.at, value))
            ruler.ticks.sort(key=lambda tick: tick.at)
            ruler.outvoted.append(stray.label)


def expected_value(ruler: Ruler, position: float) -> float | None:
    """The value of the tick that an even progression has at a free position, if it has one."""
    scale = ruler.scale
    if not scale or len(ruler.ticks) < 3 or abs(ruler.nearest(position).at - position) < 0.6 * ruler.size:
        return None
    levels = [math.log10(tick.value or 1) if scale.log else tick.value or 0 for tick in ruler.ticks]
    step = min(abs(after - before) for before, after in pairwise(levels))
    if not step:
        return None
    level = levels[0] + round((scale.slope * position + scale.offset - levels[0]) / step) * step
    value = float(
        f"{10 ** min(level, 300) if scale.log else round(level, 9 - math.floor(math.log10(step))):.10g}"
    )
    return value if abs(scale.position(value) - position) < _OFF_SCALE * ruler.size else None


def is_even(ruler: Ruler) -> bool:
    """Whether the ticks come at one interval, a few skipped ones aside. Printed values seldom do."""
    if ruler.scale and ruler.scale.log:
        leading = [f"{tick.value:e}".partition("e")[0].rstrip("0.") for tick in ruler.ticks]
        if all(len(digits) == 1 for digits in leading):
            return True
    gaps = [after.at - before.at for before, after in pairwise(ruler.ticks)]
    usual = median(gaps)
    return sum(abs(gap - usual) < 0.1 * usual + 0.1 * ruler.size for gap in gaps) >= 0.6 * len(gaps)


def _unit(numbers: list[Number | None]) -> str | None:
    units = [number.unit for number in numbers if number and number.unit]
    if not units:
        return None
    unit = multimode(units)[0]
    return unit if units.count(unit) > len(numbers) / 3 or unit in "%$€£¥" else None
