"""Bars, boxes, lines, areas and dots."""

import math
from dataclasses import dataclass

from figseek.export.markup import Element
from figseek.export.plot import Entry, Layer, entry_color, is_drawable
from figseek.export.svg.canvas import draw, ink
from figseek.export.svg.scales import Scale
from figseek.export.table import x_text, y_text
from figseek.geometry import XY, Box
from figseek.model import Chart

_MOST_DOTS_ON_A_LINE = 60
_MOST_DOTS = 5000
_CAP = 0.006  # half an error bar's cap, as a share of the x axis


def draw_mark(
    parent: Element, chart: Chart, layer: Layer, entry: Entry, tag: str, **attributes: object
) -> None:
    """A shape that says which point it stands for, to a script and on hover."""
    shape = draw(parent, tag, data_series=layer.index, data_point=entry.index, **attributes)
    owner = f"{layer.name}, " if len(chart.series) > 1 else ""
    draw(shape, "title", f"{owner}{x_text(chart, entry.point)}: {y_text(chart, layer.series, entry.point)}")


def _listed(points: list[XY]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


@dataclass(frozen=True)
class Pen:
    """Draws one series. `along` is a share of the x axis."""

    root: Element
    chart: Chart
    layer: Layer
    area: Box
    x: Scale
    y: Scale
    horizontal: bool

    def at(self, along: float, value: float) -> XY:
        area, up = self.area, self.y.share(value)
        if self.horizontal:
            return area.x0 + up * area.width, area.y0 + (along if self.x.slots else 1 - along) * area.height
        return area.x0 + along * area.width, area.y1 - up * area.height

    def bar(self, entry: Entry, start: float, end: float) -> None:
        middle, color = (start + end) / 2, ink(entry_color(self.layer, entry))
        if quartiles := entry.point.quartiles:
            self._whisker(middle, quartiles.low, quartiles.q1)
            self._whisker(middle, quartiles.high, quartiles.q3)
            self._block(
                entry, start, end, quartiles.q1, quartiles.q3, fill=color, fill_opacity=0.45, stroke=color
            )
            self._stroke(self.at(start, entry.value), self.at(end, entry.value), width=2)
        elif self.layer.type == "box":
            self._dot(entry, middle, 4)
        else:
            self._block(entry, start, end, entry.base or 0, entry.top, fill=color)
            self._errors(entry, middle)

    def curve(self) -> None:
        entries, color = self.layer.entries, ink(self.layer.color)
        tops = [self.at(self.x.share(entry.x), entry.top) for entry in entries]
        if self.layer.type == "area":
            bases = [self.at(self.x.share(entry.x), entry.base or 0) for entry in reversed(entries)]
            opacity = 0.8 if self.chart.stacked else 0.35
            draw(self.root, "polygon", points=_listed(tops + bases), fill=color, fill_opacity=opacity)
        gaps = [i == 0 or entry.index != entries[i - 1].index + 1 for i, entry in enumerate(entries)]
        path = "".join(
            f"{'M' if gap else 'L'}{x:.1f} {y:.1f}" for gap, (x, y) in zip(gaps, tops, strict=True)
        )
        style = {"stroke_dasharray": "6 4" if self.layer.series.dashed else None, "stroke_linejoin": "round"}
        draw(self.root, "path", d=path, fill="none", stroke=color, stroke_width=2, **style)
        if len(entries) <= _MOST_DOTS_ON_A_LINE:
            self.dots(3 if self.layer.type == "line" else 2)

    def dots(self, radius: float) -> None:
        entries = self.layer.entries
        for entry in entries[:: math.ceil(len(entries) / _MOST_DOTS)]:
            self._errors(entry, self.x.share(entry.x))
            self._dot(entry, self.x.share(entry.x), radius)

    def _dot(self, entry: Entry, along: float, radius: float) -> None:
        x, y = self.at(along, entry.top)
        fill = ink(entry_color(self.layer, entry))
        draw_mark(self.root, self.chart, self.layer, entry, "circle", cx=x, cy=y, r=radius, fill=fill)

    def _block(
        self, entry: Entry, start: float, end: float, low: float, high: float, **style: object
    ) -> None:
        box = Box.around([self.at(start, low), self.at(end, high)])
        shape = {"x": box.x0, "y": box.y0, "width": box.width, "height": box.height}
        draw_mark(self.root, self.chart, self.layer, entry, "rect", **shape, **style)

    def _errors(self, entry: Entry, along: float) -> None:
        for end in filter(is_drawable, entry.point.error or ()):
            self._whisker(along, end + (entry.base or 0), entry.top)
        if not self.x.slots:
            for end in filter(is_drawable, entry.point.x_error or ()):
                self._stroke(self.at(along, entry.top), self.at(self.x.share(end), entry.top))

    def _whisker(self, along: float, tip: float, root: float) -> None:
        self._stroke(self.at(along, tip), self.at(along, root))
        self._stroke(self.at(along - _CAP, tip), self.at(along + _CAP, tip))

    def _stroke(self, start: XY, end: XY, width: float = 1) -> None:
        ends = {"x1": start[0], "y1": start[1], "x2": end[0], "y2": end[1]}
        draw(self.root, "line", stroke="currentColor", stroke_width=width, opacity=0.75, **ends)
