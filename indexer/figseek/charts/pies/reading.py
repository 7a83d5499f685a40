"""Pies and doughnuts: each wedge with its name, and its printed or measured value."""

import math
from dataclasses import dataclass, replace

from figseek.charts.doubts import Doubts, counted
from figseek.charts.labelling.legends import Legend
from figseek.charts.labelling.texts import Texts
from figseek.charts.labelling.titles import find_title, unit_in
from figseek.charts.pies.amounts import readings
from figseek.charts.pies.labels import Slice, attach_labels
from figseek.charts.pies.legends import name_by_legend
from figseek.charts.pies.rings import Pie, middle_point, nearness, pie_box, polar
from figseek.charts.pies.values import Row, read_values
from figseek.charts.styles import hex_color, main_color
from figseek.geometry import Box
from figseek.model import Axis, Chart, Point, Series
from figseek.scene import Label, Scene, Style

_LOOSE = 28  # the cost from which a name may be another text that happens to stand near
_SLIVER = 3.0  # degrees; a nameless wedge so thin, among named ones, is an outline
_UNSEEN = 1.0  # percent
_TILTED = 0.95


@dataclass
class ReadPie:
    chart: Chart
    box: Box  # with its labels

    def titled(self, others: list[Box], texts: Texts) -> Chart:
        self.chart.title, self.chart.panel = find_title(self.box, others, texts)
        self.chart.y_axis.unit = self.chart.y_axis.unit or unit_in(self.chart.title)
        return self.chart


def read_pie(pie: Pie, pies: list[Pie], legends: list[Legend], texts: Texts, scene: Scene) -> ReadPie:
    """Claims the pie's labels, so that no axis is made of them."""
    doubts = Doubts()
    leaders = [c.points for c in scene.marks.curves] + [[r.box[:2], r.box[2:]] for r in scene.marks.rules]
    near = _labels_near(pie, pies, texts)
    slices = attach_labels(pie, near, leaders)
    if scene.tracer and pie != (whole := _with_unseen(_without_slivers(slices), slices, near)):
        pie, slices = whole, attach_labels(whole, near, leaders)
    names = _legend_names(slices, legends, doubts)
    slack = 100 * scene.grain / (2 * math.pi * pie[0].radius * pie[0].tilt)
    rows, unit = read_values(slices, names, slack, doubts)
    boxes = [pie_box(pie), *(box for row in rows for box in _claim(row, texts))]
    _doubt_names(rows, [label for label in near if texts.is_free(label)], doubts)
    points = [
        Point(
            x=row.name or f"#{index}",
            y=row.value,
            position=middle_point(wedge),
            printed=row.printed,
            color=hex_color(main_color(wedge.style)),
        )
        for index, (wedge, row) in enumerate(zip(pie, rows, strict=True), 1)
    ]
    chart = Chart(
        type="pie",
        variant="doughnut" if pie[0].hole else "3d" if pie[0].tilt < _TILTED else None,
        bbox=pie_box(pie).rounded(),
        x_axis=Axis(scale="category"),
        y_axis=Axis(scale="linear", unit=unit),
        series=[Series(points=points)],
        confidence=doubts.confidence,
        warnings=doubts.warnings,
    )
    return ReadPie(chart, Box.union(boxes))


def _labels_near(pie: Pie, pies: list[Pie], texts: Texts) -> list[Label]:
    def gap(other: Pie, label: Label) -> float:
        return (nearness(other[0], label.box) - 1) * other[0].radius * math.sqrt(other[0].tilt)

    apart = [other for other in pies if not pie_box(other).holds(pie[0].center)]
    reach = 0.8 * pie[0].radius + 3 * texts.size
    return [
        label
        for label in texts.free
        if gap(pie, label) < min([reach, *(1.5 * gap(other, label) for other in apart)])
    ]


def _without_slivers(slices: list[Slice]) -> Pie:
    """In pixels a doubled outline can pass for a wedge. No label speaks of it."""
    wedges = [part.wedge for part in slices]
    bare = [part for part in slices if not part.words and not part.amounts]
    if any(part.wedge.sweep > _SLIVER for part in bare):
        return wedges
    for part in bare[: len(slices) - 2]:
        index = wedges.index(part.wedge)
        wedges[index - 1] = replace(wedges[index - 1], sweep=wedges[index - 1].sweep + part.wedge.sweep)
        del wedges[index]
    return wedges


def _with_unseen(pie: Pie, slices: list[Slice], labels: list[Label]) -> Pie:
    """A wedge thinner than a pixel shows only by its label, which names a tiny percentage."""
    used = {label for part in slices for each in (part.words, *part.amounts) if each for label in each.pieces}
    pie = list(pie)
    for label in labels:
        tiny = any(
            r.name and r.number.unit == "%" and r.number.value <= _UNSEEN for r in readings(label.text)
        )
        if tiny and label not in used:
            angle = polar(pie[0], label.box.center)[1]
            index = min(range(len(pie)), key=lambda i: abs((pie[i].start - angle + 180) % 360 - 180))
            pie.insert(index or len(pie), replace(pie[index], sweep=0, style=Style()))
    return pie


def _legend_names(slices: list[Slice], legends: list[Legend], doubts: Doubts) -> list[str | None]:
    """None for each wedge, unless a legend names more wedges than the texts beside them do."""
    naming = name_by_legend([part.wedge for part in slices], legends)
    beside = sum(part.cost < _LOOSE for part in slices)
    if naming is None or sum(map(bool, naming.names)) <= beside:
        if any(part.words and part.cost >= _LOOSE and "%" not in part.words.whole.text for part in slices):
            doubts.add(0.7, "A name stands far from its wedge and may belong to something else.")
        return [None] * len(slices)
    if naming.ambiguous:
        doubts.add(0.7, "Some keys of the legend look alike, so their names may be swapped.")
    for part in slices:
        if part.cost >= _LOOSE:
            part.words = None
    return naming.names


def _claim(row: Row, texts: Texts) -> list[Box]:
    for caption in row.captions:
        if caption is row.named_by:
            texts.claim(caption.pieces, "data_label")
        else:
            for piece in caption.pieces:
                texts.claim([piece], "data_value")
    return [caption.whole.box for caption in row.captions]


def _doubt_names(rows: list[Row], left_over: list[Label], doubts: Doubts) -> None:
    names = [row.name for row in rows if row.name]
    if unnamed := len(rows) - len(names):
        doubts.add(0.5, f"No name was found for {counted(unnamed, 'wedge')}.")
    if len(names) > len(set(names)):
        doubts.add(0.6, "Two wedges got the same name.")
    if spare := sum(any(each.number.unit == "%" for each in readings(label.text)) for label in left_over):
        doubts.add(0.7, f"{counted(spare, 'percentage')} beside the pie found no wedge.")
