"""The labels along one side of a known plot, whatever they say."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from statistics import median, pstdev

from figseek.charts.axes.dates import read_dates
from figseek.charts.axes.progressions import best_progression
from figseek.charts.axes.rulers import Ruler, TickLabel, anchor
from figseek.charts.axes.scales import fit_scale
from figseek.charts.grouping import clusters
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import is_level, is_upright, joined, own_frame, paragraphs, runs_on
from figseek.geometry import Box
from figseek.scene import Label

Lines = list[Label]

_PANEL_LETTER = re.compile(r"\(?[A-Za-z]\)?")
_NUMERIC_SHARE = 0.7
_STEEPEST = 62  # degrees


def labels_beside(plot: Box, axis: int, inward: int, free: list[Label], reach: float) -> list[Lines]:
    """The row of labels that lies within `reach` of a side of the plot, each with its wrapped lines."""
    across = 1 - axis
    side = plot.span(across)[inward < 0]
    low, high = plot.span(axis)

    def gap(label: Label) -> float:
        return inward * (side - label.box.span(across)[inward > 0])

    outside = [
        label
        for label in free
        if gap(label) > -0.4 * label.size
        and low - label.size <= anchor(label, axis) + _overhang(label)
        and anchor(label, axis) - _overhang(label) <= high + label.size
        and not (
            axis == 1 and _PANEL_LETTER.fullmatch(label.text) and label.box.center[1] < low - 0.3 * label.size
        )
    ]
    if not outside:
        return []
    size = median(label.size for label in outside)
    rows = clusters(outside, gap, 0.45 * size)
    if axis == 1 or not all(map(is_level, outside)):  # aligned at their far ends, or centred
        rows += clusters(outside, lambda label: label.box.span(across)[inward < 0], 0.45 * size)
        rows += clusters(outside, lambda label: label.box.center[across], 0.45 * size)
    rows = [_unscreened(_alike(row, axis), axis, gap) for row in rows]
    rows = [row for row in rows if row and min(map(gap, row)) <= reach]
    if not rows:
        return []

    def merit(row: Lines) -> float:
        places = [anchor(label, axis) for label in row]
        covered = (max(places) - min(places)) / (high - low or 1)
        return min(len(row), 3) + 0.02 * len(row) + 2 * min(covered, 0.6) - 0.7 * min(map(gap, row)) / size

    row = sorted(max(rows, key=merit), key=lambda label: anchor(label, axis))
    return _wrapped(row, [label for label in outside if label not in row], axis)


def continued(
    row: list[Lines], axis: int, inward: int, free: list[Label], room: tuple[float, float]
) -> list[Lines]:
    """The row with the labels that carry it on at its own pitch, past the plot's visible lines."""
    across, own = 1 - axis, {line for lines in row for line in lines}
    row = sorted(row, key=lambda lines: joined(lines).box.center[axis])
    model = row[0][0]
    edge = median(joined(lines).box.span(across)[inward > 0] for lines in row)
    alike = [
        label
        for label in free
        if label not in own
        and abs(label.box.span(across)[inward > 0] - edge) < 0.5 * model.size
        and abs(label.angle - model.angle) < 8
        and 0.7 < label.size / model.size < 1.4
        and room[0] < anchor(label, axis) < room[1]
    ]
    places = [anchor(joined(lines), axis) for lines in row]
    pitches = [after - before for before, after in pairwise(places)]
    groups = sorted(paragraphs(alike, 0.5), key=lambda lines: anchor(joined(lines), axis))
    for way, last in ((-1, places[0]), (1, places[-1])):
        for lines in groups[::way]:
            step = way * (anchor(joined(lines), axis) - last)
            if step > 0.8 * model.size and (
                not pitches or any(0.8 < step / (p or 1) < 1.25 for p in pitches)
            ):
                row.append(lines)
                last += way * step
                pitches.append(step)
    return row


def _overhang(label: Label) -> float:
    return 0 if is_level(label) or is_upright(label) else label.box.width / 2


def _alike(row: Lines, axis: int) -> Lines:
    """Those at the commonest angle. Text that runs up beside a plot is its axis title."""
    if axis == 1:
        row = [label for label in row if not is_upright(label)] or (row if len(row) > 1 else [])
    turned = [label for label in row if not is_level(label)]
    # OCR cannot tell the slant of one or two characters.
    return (
        [label for label in row if label in turned or len(label.text) < 3]
        if 2 * len(turned) > len(row)
        else row
    )


def _unscreened(row: Lines, axis: int, gap: Callable[[Label], float]) -> Lines:
    """Without the labels that stand behind another."""
    kept: Lines = []
    for label in sorted(row, key=gap):
        slanted = _overhang(label) > 0
        if slanted or all(
            label.box.overlap(other.box, axis) < 0.5 * label.box.length(axis) for other in kept
        ):
            kept.append(label)
    return kept


def _wrapped(row: Lines, others: Lines, axis: int) -> list[Lines]:
    if axis == 0 and all(map(is_level, row)):
        return _with_lines_below(row, others)
    if axis == 0 and (groups := _slanted_paragraphs(row, others)):
        return groups
    if axis == 0:
        row = sorted(row, key=lambda label: own_frame(label).center[1])
    pitches = [own_frame(b).center[1] - own_frame(a).center[1] for a, b in pairwise(row)]
    size = median(label.size for label in row)
    tight = [pitch for pitch in pitches if 0.3 * size < pitch < 1.55 * size]
    if not tight or max(pitches) < 1.25 * min(tight):
        return [[label] for label in row]
    line_pitch = 1.17 * median(pitch for pitch in tight if pitch < 1.25 * min(tight))
    groups = [[row[0]]]
    for label, pitch in zip(row[1:], pitches, strict=True):
        if pitch < line_pitch:
            groups[-1].append(label)
        else:
            groups.append([label])
    # One missed label among tight ones does not make the others a paragraph.
    return groups if max(map(len, groups)) <= 4 else [[label] for label in row]


def _slanted_paragraphs(row: Lines, others: Lines) -> list[Lines]:
    """The lines of one slanted label are aligned with each other, while its neighbours are staggered."""
    slant, band = median(label.angle for label in row), Box.union(label.box for label in row)
    if abs(slant) > _STEEPEST:
        return []
    lines = row + [label for label in others if abs(label.angle - slant) < 8 and band.touches(label.box)]
    frames = {label: own_frame(replace(label, angle=slant)) for label in lines}
    groups = min((_aligned(frames, share) for share in (0, 0.5, 1)), key=len)
    wrapped = sum(len(group) > 1 for group in groups)
    return groups if wrapped >= max(2, 0.4 * len(groups)) and max(map(len, groups)) <= 4 else []


def _aligned(frames: dict[Label, Box], share: float) -> list[Lines]:
    """The runs of lines that agree in their starts (0), middles (0.5) or ends (1)."""
    lines = sorted(frames, key=lambda label: frames[label].y0)
    groups = [lines[:1]]
    for upper, lower in pairwise(lines):
        a, b = frames[upper], frames[lower]
        offset = b.x0 - a.x0 + share * (b.width - a.width)
        if abs(offset) < 0.3 * lower.size and b.y0 - a.y0 < 2.3 * lower.size:
            groups[-1].append(lower)
        else:
            groups.append([lower])
    return groups


def _with_lines_below(row: Lines, others: Lines) -> list[Lines]:
    groups = [[label] for label in row]
    for label in sorted(others, key=lambda label: label.box.y0):
        above = [group for group in groups if group[0].box.overlap(label.box, 0) > 0]
        if len(above) == 1 and runs_on(above[0][-1], label):
            above[0].append(label)
    # Under a word without descenders the gap is wider; the other labels show where second lines stand.
    seconds = [group[1].box for group in groups if len(group) > 1]
    for group in [group for group in groups if len(group) == 1]:
        level = [
            label
            for label in others
            if any(label.box.overlap(box, 1) > 0.5 * label.box.height for box in seconds)
        ]
        group += [label for label in level if runs_on(group[0], label, 1.1) and label.box not in seconds][:1]
    longer = [group for group in groups if len(group) > 1]
    if len(longer) == 1 and len(row) > 1:  # perhaps the axis title, under the middle label
        first, second = longer[0][:2]
        middle = (row[0].box.center[0] + row[-1].box.center[0]) / 2
        central = abs(second.box.center[0] - middle) < 0.1 * (row[-1].box.x1 - row[0].box.x0)
        apart = second.box.y1 - first.box.y1 > 1.3 * first.size
        pitch = (row[-1].box.center[0] - row[0].box.center[0]) / (len(row) - 1)
        roomy = first.box.width + second.box.width < 0.9 * pitch  # a label wraps only when it must
        wide = second.box.width > pitch
        if parse_number(first.text) or wide or (central and (apart or roomy or len(row) > 5)):
            del longer[0][1:]
    return groups


def ruler_of(labels: list[Label], axis: int, inward: int) -> Ruler:
    places = _places(labels, axis)
    ticks = sorted((TickLabel(*each) for each in zip(labels, places, strict=True)), key=lambda tick: tick.at)
    numeric = best_progression(labels, axis, places)
    if (
        numeric
        and not _are_doses(numeric, labels)
        and len(numeric.ticks) - len(numeric.outvoted) / 2 >= _NUMERIC_SHARE * len(labels)
    ):
        numeric.inward = inward
        if numeric.outvoted or len(numeric.ticks) < len(labels):
            numeric.as_printed = Ruler(axis, ticks, inward=inward)
            for tick in ticks:
                tick.value = number.value if (number := parse_number(tick.label.text)) else None
        return numeric
    ruler = Ruler(axis, ticks, inward=inward)
    dates = read_dates([tick.label.text for tick in ticks])
    scale = dates and fit_scale([tick.at for tick in ticks], dates.counts, log=False)
    if (
        dates
        and scale
        and all(
            abs(scale.position(n) - t.at) < 0.6 * ruler.size for n, t in zip(dates.counts, ticks, strict=True)
        )
    ):
        ruler.scale, ruler.date_name = scale, dates.name
        for tick, count in zip(ticks, dates.counts, strict=True):
            tick.value = count
    return ruler


def _are_doses(ruler: Ruler, labels: Lines) -> bool:
    """0, 5, 10, 25 and 50 at even steps are categories, though a log scale nearly fits them."""
    zero = any((number := parse_number(label.text)) and number.value == 0 for label in labels)
    exact = all(label.confidence > (0.7 if zero else 0.9) for label in labels)
    return bool(ruler.scale and ruler.scale.log and exact and (zero or ruler.misfit > 0.3 * ruler.size))


def _places(labels: Lines, axis: int) -> list[float]:
    """Slanted labels hang from their ends or are centred: whichever spaces them more evenly."""
    ends, middles = [anchor(label, axis) for label in labels], [label.box.center[axis] for label in labels]
    if len(labels) < 3 or ends == middles:
        return ends

    def unevenness(places: list[float]) -> float:
        return pstdev(after - before for before, after in pairwise(sorted(places)))

    return middles if unevenness(middles) < 0.5 * unevenness(ends) - 0.05 * labels[0].size else ends
