"""Gives a ruler the labels that are its own, and them their role."""

from figseek.charts.axes.anchoring import anchor_ruler
from figseek.charts.axes.progressions import expected_value
from figseek.charts.axes.rows import ruler_of
from figseek.charts.axes.rulers import Ruler, TickLabel, anchor
from figseek.charts.axes.structure import Structure
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import Texts, joined
from figseek.geometry import Box
from figseek.model import Role
from figseek.scene import Label

LABEL_ROLES: tuple[Role, Role] = ("x_label", "y_label")


def claimed(ruler: Ruler, texts: Texts) -> Ruler:
    """Give the ticks their role, with the labels in line with them that were not read as numbers."""
    box = ruler.box.grown(*((1.2 * ruler.step, 0) if ruler.axis == 0 else (0, 1.2 * ruler.step)))
    own = {tick.label for tick in ruler.ticks}
    for label in texts.free:
        at = anchor(label, ruler.axis)
        brief = len(label.text) <= 1 + max(len(tick.label.text) for tick in ruler.ticks)
        if label not in own and (flush := _flush_tick(ruler, label, box)):
            ruler.ticks = sorted([*ruler.ticks, flush], key=lambda tick: tick.at)
        elif label not in own and brief and box.holds(label.box.center):
            between = ruler.span[0] < at < ruler.span[1]
            value = expected_value(ruler, at)
            if value is not None and (between or label.confidence < 1):
                ruler.ticks = sorted([*ruler.ticks, TickLabel(label, at, value)], key=lambda tick: tick.at)
                ruler.outvoted.append(label)
    return _claimed_as_is(ruler, texts)


def _flush_tick(ruler: Ruler, label: Label, line: Box) -> TickLabel | None:
    """The first and last labels may begin or end at their ticks, to stay within the plot's width."""
    number = parse_number(label.text)
    if not number or not ruler.scale or not line.holds(label.box.center):
        return None
    at = ruler.scale.position(number.value)
    low, high = label.box.grown(0.3 * label.size).span(ruler.axis)
    return (
        TickLabel(label, at, number.value)
        if low <= at <= high and not ruler.span[0] <= at <= ruler.span[1]
        else None
    )


def row_ruler(row: list[list[Label]], axis: int, inward: int, texts: Texts, structure: Structure) -> Ruler:
    if all(
        parse_number(lines[0].text) and lines[-1].text[0] in "([" and parse_number(lines[-1].text[1:-1])
        for lines in row
    ):
        row = [lines[:1] for lines in row]  # a second scale in brackets
    wholes = {joined(lines): lines for lines in row}
    ruler = ruler_of(list(wholes), axis, inward)
    anchor_ruler(ruler, structure)
    for tick in ruler.ticks:
        for line in wholes[tick.label]:
            texts.discard(line)
    return claimed(ruler, texts) if ruler.scale and not ruler.date_name else _claimed_as_is(ruler, texts)


def _claimed_as_is(ruler: Ruler, texts: Texts) -> Ruler:
    for tick in ruler.ticks:
        texts.claim([tick.label], LABEL_ROLES[ruler.axis])
    return ruler
