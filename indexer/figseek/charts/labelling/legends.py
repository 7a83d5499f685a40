"""Legends: keys of one size and different looks, lined up beside their names."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import combinations, islice

from figseek.charts.axes.progressions import find_rulers
from figseek.charts.axes.rulers import Ruler
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import Texts, is_level, joined, paragraphs, runs_on
from figseek.charts.styles import fill_distance, line_distance, marker_distance
from figseek.geometry import Box
from figseek.scene import Key, Label, Side

KeyFinder = Callable[[Label, Side], Key | None]

_MOST_LABELS = 400
_ROW_PITCH = 5  # font sizes
_ROW_GAP = 9


@dataclass(eq=False)
class Entry:
    key: Key
    lines: list[Label]
    side: Side

    @property
    def name(self) -> str:
        return joined(self.lines).text

    @property
    def box(self) -> Box:
        return Box.union([self.key.box, *(line.box for line in self.lines)])


@dataclass(eq=False)
class Legend:
    entries: list[Entry]

    @property
    def box(self) -> Box:
        return Box.union(entry.box for entry in self.entries)


def find_legends(texts: Texts, key_beside: KeyFinder) -> list[Legend]:
    """The legends of two or more entries."""
    labels = [label for label in texts.free if is_level(label)][:_MOST_LABELS]
    rulers = find_rulers(labels, texts.size)
    candidates = [
        Legend(group)
        for side in ("left", "right")
        for group in _lined_up(_entries(labels, side, key_beside, _ticks(rulers, side, key_beside)))
        if _is_legend(group)
    ]
    legends: list[Legend] = []
    for legend in sorted(candidates, key=_merit, reverse=True):
        if all(texts.is_free(line) for entry in legend.entries for line in entry.lines):
            _claim(legend, texts)
            legends.append(legend)
    return legends


def find_lone_entries(texts: Texts, key_beside: KeyFinder, plots: list[Box]) -> list[Legend]:
    """Entries without company, once the axes have their labels. In a plot only a line is sure to be one."""
    labels = [label for label in texts.free if is_level(label) and not parse_number(label.text)]
    labels = [
        label for label in labels if sum(map(str.isalnum, label.text)) > 1
    ]  # not a star of significance
    legends = []
    for side in ("left", "right"):
        for entry in _entries(labels[:_MOST_LABELS], side, key_beside):
            inside = any(plot.touches(entry.key.box) for plot in plots)
            close = _gap(entry) < 1.3 * entry.lines[0].size
            placed = _is_sample(entry) if inside else any(_belongs(entry, plot) for plot in plots)
            if close and placed and texts.is_free(entry.lines[0]):
                legends.append(Legend([entry]))
                _claim(legends[-1], texts)
    return legends


def _belongs(entry: Entry, plot: Box) -> bool:
    """An icon beside a note in the figure's corner is no legend."""
    box, size = entry.box, entry.lines[0].size
    centred = any(abs(box.center[axis] - plot.center[axis]) < 0.25 * plot.length(axis) for axis in (0, 1))
    return (centred or box.distance(plot) < 3 * size) and (entry.side == "left" or entry.key.box.width > size)


def _is_sample(entry: Entry) -> bool:
    key, size = entry.key, entry.lines[0].size
    line = bool(key.line) and key.box.width > 1.2 * size and key.box.height < 1.2 * size
    return line or (
        bool(key.swatch) and not key.marker and key.box.height < 1.3 * size and key.box.width < 3 * size
    )


def _entries(
    labels: list[Label], side: Side, key_beside: KeyFinder, ticks: Collection[Label] = ()
) -> list[Entry]:
    names = [label for label in labels if label not in ticks]
    entries = [Entry(key, [label], side) for label in names if (key := key_beside(label, side))]
    keyed = {entry.lines[0] for entry in entries}
    for lines in paragraphs([label for label in names if label not in keyed], gap=0.6):
        if 1 < len(lines) < 4 and (key := key_beside(joined(lines), side)):
            entries.append(Entry(key, lines, side))
    entries = [e for e in entries if not any(_between(label, e) for label in labels if label not in e.lines)]
    kept: list[Entry] = []
    for entry in sorted(entries, key=lambda entry: entry.lines[0].box.y0):
        twin = next(
            (other for other in kept if other.key.box.grown(0.1).iou(entry.key.box.grown(0.1)) > 0.5), None
        )
        if twin:
            twin.lines += entry.lines
        else:
            kept.append(entry)
    return kept


def _between(label: Label, entry: Entry) -> bool:
    return entry.box.holds(label.box.center) and label.box.overlap(entry.lines[0].box, 0) < 0


def _gap(entry: Entry) -> float:
    return -max(entry.key.box.overlap(line.box, 0) for line in entry.lines)


def _lined_up(entries: list[Entry]) -> list[list[Entry]]:
    groups: list[list[Entry]] = []
    for entry in entries:
        linked = [group for group in groups if any(_neighbours(entry, other) for other in group)]
        groups = [group for group in groups if group not in linked]
        groups.append([*(each for group in linked for each in group), entry])
    return groups


def _neighbours(a: Entry, b: Entry) -> bool:
    size = max(a.lines[0].size, b.lines[0].size)
    if min(a.lines[0].size, b.lines[0].size) < 0.6 * size:
        return False
    (ax, ay), (bx, by) = a.key.box.center, b.key.box.center
    edges = (0,) if a.side == "left" else (0, 2)
    flush = any(abs(a.lines[0].box[edge] - b.lines[0].box[edge]) < 0.6 * size for edge in edges)
    column = abs(ax - bx) < 0.5 * size and flush and abs(ay - by) < _ROW_PITCH * size
    row = abs(ay - by) < 0.35 * size and -a.box.overlap(b.box, 0) < _ROW_GAP * size
    return column or (row and abs(_gap(a) - _gap(b)) < (1.3 if a.key.line or b.key.line else 0.6) * size)


def _is_legend(entries: list[Entry]) -> bool:
    if len(entries) < 2:
        return False
    size = entries[0].lines[0].size
    swatches = [entry.key.box.width for entry in entries if entry.key.swatch and not entry.key.line]
    if swatches and max(swatches) - min(swatches) > 0.6 * size + 0.15 * max(swatches):
        return False  # the bars beside their categories
    numeric = any(parse_number(entry.lines[0].text) for entry in entries)
    heights = [entry.key.box.height for entry in entries if entry.key.swatch]
    if (numeric or entries[0].side == "right") and max(heights, default=0) > 1.6 * size:
        return False  # bars, with their values in them or their categories before them
    if (
        numeric
        and swatches
        and max(swatches) > 1.25 * min(swatches) + 2
        and max(heights) < 1.3 * min(heights)
    ):
        return False
    distinct = [
        e for i, e in enumerate(entries) if all(key_distance(e.key, o.key) > 0.12 for o in entries[:i])
    ]
    if all(parse_number(entry.lines[0].text) for entry in entries):  # perhaps ticks beside their labels
        marked = all(e.key.swatch or e.key.marker or e.key.box.width > size for e in entries)
        return marked and len(distinct) == len(entries)
    long_lines = all(entry.key.line and entry.key.box.width > 1.5 * size for entry in entries)
    short_dashes = all(not (e.key.swatch or e.key.marker) and e.key.box.width < 0.8 * size for e in entries)
    return not short_dashes and (
        len(distinct) > max(1, 0.5 * len(entries)) or (long_lines and len(entries) < 6)
    )


def _ticks(rulers: list[Ruler], side: Side, key_beside: KeyFinder) -> set[Label]:
    """A progression is a legend only if nearly all of it has keys: some ticks have marks beside them."""
    rows = [[tick.label for tick in ruler.ticks] for ruler in rulers]
    bare = [islice((label for label in row if not key_beside(label, side)), 2) for row in rows]
    return {label for row, few in zip(rows, bare, strict=True) if len(list(few)) == 2 for label in row}


def key_distance(a: Key, b: Key) -> float:
    distance = float(_parts(a) != _parts(b))
    if a.swatch and b.swatch:
        distance += fill_distance(a.swatch, b.swatch)
    if a.line and b.line:
        distance += line_distance(a.line, b.line)
    if a.marker and b.marker:
        distance += marker_distance(a.marker, b.marker)
    return distance


def _parts(key: Key) -> tuple[bool, bool, bool]:
    """A swatch that happens to be square passes for a marker too."""
    marked = bool(key.marker and not (key.swatch and key.marker.shape == "square"))
    return bool(key.line), marked, bool(key.swatch)


def _merit(legend: Legend) -> tuple[int, bool, float]:
    """In a row, each name has a key on both sides: the right pairing leaves none over, but for a heading."""
    return len(legend.entries), legend.entries[0].side == "left", -sum(map(_gap, legend.entries))


def _claim(legend: Legend, texts: Texts) -> None:
    own = {line for entry in legend.entries for line in entry.lines}
    size = legend.entries[0].lines[0].size
    pitch = min(
        (math.dist(a.key.box.center, b.key.box.center) for a, b in combinations(legend.entries, 2)), default=0
    )
    for label in sorted(texts.free, key=lambda label: label.box.y0):
        for entry in legend.entries:
            last = entry.lines[-1]
            wraps = abs(label.box.x0 - last.box.x0) < 0.5 * size and label.box.y1 - last.box.y1 < 0.8 * pitch
            if label not in own and wraps and runs_on(last, label, 0.55):
                entry.lines.append(label)
                own.add(label)
    legend.entries.sort(key=lambda entry: (round(entry.key.box.center[1] / size), entry.key.box.x0))
    for entry in legend.entries:
        texts.claim(entry.lines, "legend")
