"""The texts round a plot: axis titles, units, multipliers, the title and the panel's letter."""

import re
from dataclasses import replace

from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rulers import Ruler
from figseek.charts.labelling.numbers import parse_number
from figseek.charts.labelling.texts import Texts, is_level, is_upright, joined, paragraphs
from figseek.geometry import Box
from figseek.model import Role
from figseek.scene import Label

_TITLE_ROLES: tuple[Role, Role] = ("x_title", "y_title")
_UNIT_ROLES: tuple[Role, Role] = ("x_unit", "y_unit")
_MULTIPLIER = re.compile(
    r"(?:1e[-+−]?\d+|[(]?[x×·⋅*] ?10\^[-+−]?\d+[)]?|10\^[-+−]?\d+)(?P<shift>[+−-][\d.e+−-]+)?"
)
_SHIFT = re.compile(r"(?P<shift>\+[\d.]+(?:e[-+]?\d+)?)")
_UNIT_ALONE = re.compile(r"[(\[][^()\[\]]{1,16}[)\]]|[%‰$€£]")
_UNIT_IN_TITLE = [
    re.compile(r".*[(\[](?:in )?(?P<unit>[^()\[\]]{1,32}|[^()\[\]]*\([^()]*\)[^()\[\]]*)[)\]]"),
    re.compile(r".+(?: / |, in | in (?=percent|thousand|million|billion|%))(?P<unit>.{1,32})"),
    re.compile(r"(?:.* )?(?P<unit>%)(?: .*)?"),
]
_FUNCTION = re.compile(r"\w{1,2}\([xyztnikruqpθωλ]\)|(?:log\d*|ln|exp|sin|cos|tan|sqrt)\(.*\)")
_NOTE = re.compile(r"^(?:data )?(?:sources?|notes?) ?:|©|www\.|https?:|\w\.(?:org|com)\b", re.I)
_LETTER = re.compile(r"\((?P<a>[A-Za-z])\)\s*|(?P<b>[A-Za-z])[.)](?:\s+|$)|(?P<c>[A-Ha-h])$")


def unit_in(title: str | None) -> str | None:
    if _FUNCTION.fullmatch(title or ""):
        return None
    return next(
        (match["unit"].strip() for form in _UNIT_IN_TITLE if (match := form.fullmatch(title or ""))), None
    )


def apply_multipliers(panel: Panel, texts: Texts) -> None:
    """A separate "1e6" or "×10⁴" at the end of an axis scales all its ticks."""
    for label in texts.free:
        if not (match := _MULTIPLIER.fullmatch(label.text) or _SHIFT.fullmatch(label.text)):
            continue
        ends = [
            (label.box.distance(Box(*end, *end)), ruler)
            for ruler in (*panel.rulers, panel.second)
            if ruler and ruler.scale and not ruler.date_name and (end := _far_end(ruler, panel.plot))
        ]
        distance, ruler = min(ends, key=lambda each: each[0], default=(0, None))
        if not ruler or not ruler.scale or distance > 3 * label.size:
            continue
        factor = parse_number(label.text.removesuffix(match["shift"] or "").strip("()") or "1")
        shift = parse_number(match["shift"] or "0")
        if factor and factor.value > 0 and shift and not (ruler.scale.log and shift.value):
            scale = ruler.scale.times(factor.value)
            ruler.scale = replace(scale, offset=scale.offset + shift.value)
            for tick in ruler.ticks:
                tick.value = float(f"{(tick.value or 0) * factor.value + shift.value:.12g}")
            texts.claim([label], _UNIT_ROLES[ruler.axis])


def _far_end(ruler: Ruler, plot: Box) -> tuple[float, float]:
    return (plot.x1, ruler.box.y1) if ruler.axis == 0 else (ruler.edge, plot.y0)


def find_axis_titles(panels: list[Panel], texts: Texts) -> None:
    rulers = {ruler: panel for panel in reversed(panels) for ruler in (*panel.rulers, panel.second) if ruler}
    blocks = [(joined(lines), lines) for lines in paragraphs(texts.free, gap=0.6)]
    offers = [
        (cost, ruler, whole, lines)
        for ruler, panel in rulers.items()
        for whole, lines in blocks
        if (cost := _title_cost(whole, ruler, panel.plot, panels)) is not None
        and not (ruler.axis == 0 and _heads_a_group(whole, panel.plot, [other for other, _ in blocks]))
    ]
    owners: dict[Label, Ruler] = {}
    for _, ruler, whole, lines in sorted(offers, key=lambda offer: offer[0]):
        if whole in owners:  # one title for a row or column of panels
            if (
                not ruler.title
                and not _UNIT_ALONE.fullmatch(whole.text)
                and _is_shared(whole, owners[whole], ruler)
            ):
                ruler.title = whole.text
        elif _UNIT_ALONE.fullmatch(whole.text) and not _LETTER.fullmatch(whole.text):
            ruler.unit = ruler.unit or whole.text.strip("()[]")
            owners[whole] = ruler
            texts.claim(lines, _UNIT_ROLES[ruler.axis])
        elif not ruler.title and not (
            ruler.axis == 0 and _LETTER.match(whole.text) and ")" in whole.text[:3]
        ):
            ruler.title, owners[whole] = texts.claim(lines, _TITLE_ROLES[ruler.axis]).text, ruler
            ruler.title_color = whole.color
    for ruler in rulers:
        ruler.unit = unit_in(ruler.title) or ruler.unit


def _heads_a_group(text: Label, plot: Box, others: list[Label]) -> bool:
    """One of several in a row under the categories, or a row of a table."""
    return any(
        other is not text
        and plot.x0 < other.box.center[0] < plot.x1
        and other.box.overlap(text.box, 1) > 0.6 * text.box.height
        and other.box.distance(text.box) > 1.5 * text.size
        and abs(other.size - text.size) < 0.2 * text.size
        and len(other.text) > 1
        for other in others
    )


def _is_shared(title: Label, owner: Ruler, other: Ruler) -> bool:
    low, high = Box.union((owner.box, other.box)).span(owner.axis)
    own = abs(title.box.center[owner.axis] - owner.box.center[owner.axis]) < 0.15 * owner.box.length(
        owner.axis
    )
    return (
        not own
        and owner.axis == other.axis
        and abs(title.box.center[owner.axis] - (low + high) / 2) < 0.35 * (high - low)
    )


def _title_cost(text: Label, ruler: Ruler, plot: Box, panels: list[Panel]) -> float | None:
    axis, across = ruler.axis, 1 - ruler.axis
    if _NOTE.search(text.text) or any(panel.plot.grown(-1).holds(text.box.center) for panel in panels):
        return None
    if axis == 1 and is_level(text) and ruler.scale and len(text.text) < 16:
        above = text.box.y1 < ruler.box.y0 and text.box.overlap(ruler.box, 0) > -ruler.size
        if above and not _LETTER.fullmatch(text.text) and (gap := (plot.y0 - text.box.y1) / ruler.size) < 2:
            return 8 + gap
    outer = ruler.box.span(across)[ruler.inward < 0]
    gap = ruler.inward * (outer - text.box.span(across)[ruler.inward > 0]) / ruler.size
    beside = ruler.inward * (ruler.edge - text.box.center[across]) > 0.8 * ruler.size
    if not beside or not -3 < gap < 6 or not (is_level(text) or (axis == 1 and is_upright(text))):
        return None
    below = [
        p.plot for p in panels if axis == 0 and p.plot.y0 > text.box.y0 and p.plot.overlap(text.box, 0) > 0
    ]
    if any(other.y0 - text.box.y1 < 0.7 * gap * ruler.size for other in below):
        return None  # the title of the next panel
    off_centre = abs(text.box.center[axis] - plot.center[axis]) / plot.length(axis)
    if off_centre > (0.6 if len(panels) == 1 else 1.6) or (
        axis == 1 and is_level(text) and off_centre > 0.25
    ):
        return None
    if axis == 0 and off_centre > 0.12 and text.box.x0 < plot.x0 + 2 * ruler.size and len(panels) == 1:
        return None  # a note or a source line
    return max(gap, 0) + 6 * off_centre + 3 * (axis == 1 and is_level(text))


def find_title(box: Box, others: list[Box], texts: Texts) -> tuple[str | None, str | None]:
    """The title above a chart, or the subcaption under it, and its letter."""
    offers = []
    for lines in paragraphs([label for label in texts.free if is_level(label)], gap=0.7):
        whole = joined(lines)
        distance = whole.box.distance(box) / texts.size
        if any(
            whole.box.distance(other) < whole.box.distance(box) and other.y0 > whole.box.y0
            for other in others
        ):
            continue
        lettered = _LETTER.match(whole.text)
        above = whole.box.center[1] < box.y0 + texts.size * (2 if lettered else 0.5) and distance < (
            4 if others else 14
        )
        below = lettered and whole.text[0] == "(" and whole.box.y0 > box.y1 - texts.size and distance < 5
        if (
            (above or below)
            and whole.box.overlap(box, 0) > -4 * texts.size
            and not parse_number(whole.text.rstrip("%"))
        ):
            offers.append((0.12 * distance - 3 * whole.size / texts.size + 0.5 * bool(below), whole, lines))
    title = letter = None
    for _, whole, lines in sorted(offers, key=lambda offer: offer[0]):
        match = _LETTER.match(whole.text)
        letter = letter or (match and next(filter(None, match.groups())))
        rest = whole.text[match.end() :] if match else whole.text
        if rest and not title and re.search(r"\w\w", rest):
            title = rest
            texts.claim(lines, "title")
    return title, letter
