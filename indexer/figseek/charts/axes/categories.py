"""Mends the category labels once the marks show where they belong."""

from dataclasses import replace
from itertools import pairwise
from statistics import median

from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler, TickLabel
from figseek.charts.axes.structure import oriented
from figseek.charts.axes.tick_labels import LABEL_ROLES
from figseek.charts.grouping import clusters
from figseek.charts.labelling.texts import Texts, is_level
from figseek.charts.series.slots import group_slots
from figseek.charts.tracks import Plotted
from figseek.scene import Label, Scene

_MOST_REREAD = 6


def mend_categories(panel: Panel, plotted: Plotted, texts: Texts, scene: Scene) -> bool:
    """Parts labels that touch, and reads those that OCR missed. Returns whether any changed."""
    axis = 1 - plotted.value_axis
    ruler = panel.rulers[axis]
    if not ruler or not plotted.tracks:
        return False
    if plotted.type == "line" and scene.tracer and not ruler.scale:
        middles = _marker_columns(plotted, axis, ruler.size)
        return len(middles) > len(ruler.ticks) > 1 and _completed(ruler, middles, texts, scene)
    if plotted.type not in ("bar", "box"):
        return False
    slots = _slots(plotted, axis)
    middles = [(slot[0] + slot[-1]) / 2 for slot in slots]
    if len(middles) < 2:
        return False
    if ruler.as_printed and len(ruler.as_printed.ticks) == len(middles) and _is_ordered(ruler.as_printed):
        panel.rulers[axis] = replace(ruler.as_printed, title=ruler.title, unit=ruler.unit)
        for tick in ruler.as_printed.ticks:
            texts.claim([tick.label], LABEL_ROLES[axis])
        return True
    if len(middles) == len(ruler.ticks):
        return len({len(slot) for slot in slots}) == 1 and _centred(ruler, middles)
    return len(middles) > len(ruler.ticks) and not ruler.scale and _completed(ruler, middles, texts, scene)


def _marker_columns(plotted: Plotted, axis: int, size: float) -> list[float]:
    places = [spot.at[axis] for track in plotted.tracks for spot in track.spots if spot.box]
    return [median(column) for column in clusters(places, float, 0.3 * size)]


def _completed(ruler: Ruler, middles: list[float], texts: Texts, scene: Scene) -> bool:
    axis, count = ruler.axis, len(ruler.ticks)
    pitch = median(after - before for before, after in pairwise(middles))
    ruler.ticks = [part for tick in ruler.ticks for part in _parted(tick, middles, axis, texts)]
    bare = [at for at in middles if abs(ruler.nearest(at).at - at) > 0.6 * pitch]
    if scene.reread and len(bare) <= min(_MOST_REREAD, len(ruler.ticks)):
        for at in bare:
            model = ruler.nearest(at)
            width = max(tick.label.box.length(axis) for tick in ruler.ticks)
            centre = at + model.label.box.center[axis] - model.at
            box = oriented(axis, (centre - width / 2, centre + width / 2), ruler.box.span(1 - axis))
            label = scene.reread(box, model.label.angle, False)
            if label and all(label.box.iou(tick.label.box) < 0.3 for tick in ruler.ticks):
                for twin in [other for other in texts.free if other.box.iou(label.box) > 0.3]:
                    texts.discard(twin)
                ruler.ticks.append(TickLabel(texts.claim([label], LABEL_ROLES[axis]), at))
    ruler.ticks.sort(key=lambda tick: tick.at)
    return len(ruler.ticks) > count


def _centred(ruler: Ruler, middles: list[float]) -> bool:
    """Slanted labels, and ticks between the categories, point beside their bars."""
    shifts = [middle - tick.at for tick, middle in zip(ruler.ticks, middles, strict=True)]
    if (
        not 0.1 * ruler.step < max(map(abs, shifts)) < 0.9 * ruler.step
        or max(shifts) - min(shifts) > 0.7 * ruler.step
    ):
        return False
    for tick, middle in zip(ruler.ticks, middles, strict=True):
        tick.at = middle
    return True


def _slots(plotted: Plotted, axis: int) -> list[list[float]]:
    boxes = [
        spot.box for track in plotted.tracks if track.type == plotted.type for spot in track.spots if spot.box
    ]
    places = sorted({round(box.center[axis], 1) for box in boxes})
    slots = group_slots(places, median(box.length(axis) for box in boxes), None)
    return [[places[index] for index in slot] for slot in slots]


def _is_ordered(ruler: Ruler) -> bool:
    """Doses of 0, 50, 100 and 200 are no progression with a misread end."""
    values = [tick.value for tick in ruler.ticks]
    if None in values:
        return all(
            tick.label.confidence > 0.95 and not any(map(str.isdigit, tick.label.text))
            for tick in ruler.ticks
            if tick.value is None
        )
    rises = {(after or 0) > (before or 0) for before, after in pairwise(values)}
    return len(rises) == 1


def _parted(tick: TickLabel, middles: list[float], axis: int, texts: Texts) -> list[TickLabel]:
    label, box = tick.label, tick.label.box
    under = [at for at in middles if box.x0 < at < box.x1]
    if axis == 1 or not is_level(label) or len(under) < 2:
        return [tick]
    text = label.text
    joints = [
        i for i in range(1, len(text)) if text[i] == " " or (text[i].isupper() and text[i - 1].islower())
    ]
    cuts, start = [0], box.x0
    for at in under[:-1]:
        start = 2 * at - start  # each part is centred on its bar
        expected = len(text) * (start - box.x0) / box.width
        cut = min(joints, key=lambda joint: abs(joint - expected), default=None)
        if cut is None or abs(cut - expected) > 2.5 or cut <= cuts[-1]:
            return [tick]
        cuts.append(cut)
    texts.discard(label)

    def part(first: int, last: int) -> Label:
        x0, x1 = (box.x0 + box.width * index / len(text) for index in (first, last))
        return texts.claim(
            [replace(label, text=text[first:last].strip(), box=box._replace(x0=x0, x1=x1))], "x_label"
        )

    return [TickLabel(part(*span), at) for span, at in zip(pairwise([*cuts, len(text)]), under, strict=True)]
