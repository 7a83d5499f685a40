"""Pies and doughnuts, flat and 3-D."""

import math
from dataclasses import dataclass, replace

from figseek.geometry import XY
from figseek.model import Axis, Point, Role
from figseek.truth.synth.canvas import CENTER, LEFT, RIGHT
from figseek.truth.synth.colors import BLACK, darker, hex_code, readable_on
from figseek.truth.synth.plot import Key, Plot, value_of
from figseek.truth.synth.scales import Notation
from figseek.truth.synth.shapes import Arc, Outline, Paint


@dataclass
class _Wedge:
    point: Point
    arc: Arc
    paint: Paint
    value: str = ""

    @property
    def middle(self) -> float:
        return self.arc.start + self.arc.sweep / 2

    def at(self, reach: float) -> XY:
        return _scaled(self.arc, reach).at(self.middle)


def draw_pie(plot: Plot) -> None:
    chart, dice = plot.chart, plot.dice
    wedges = _wedges(plot)
    hole = dice.uniform(0.4, 0.72) if chart.variant == "doughnut" else 0
    height = wedges[0].arc.rx * dice.uniform(0.1, 0.3) if chart.variant == "3d" else 0
    if height:
        _draw_sides(plot, wedges, height)
    for wedge in wedges:
        inner = _backwards(_scaled(wedge.arc, hole)) if hole else wedge.arc.center
        plot.canvas.polygon("wedge", [wedge.arc, inner], wedge.paint, 0)
        wedge.point.position = wedge.at((1 + hole) / 2 if hole else 0.62)
        wedge.point.color = hex_code(wedge.paint.fill or BLACK)
    _state_values(plot, wedges)
    _draw_labels(plot, wedges, hole, height)
    chart.x_axis, chart.y_axis = Axis(scale="category"), Axis()


def _scaled(arc: Arc, factor: float) -> Arc:
    return arc._replace(rx=arc.rx * factor, ry=arc.ry * factor)


def _backwards(arc: Arc) -> Arc:
    return arc._replace(start=arc.start + arc.sweep, sweep=-arc.sweep)


def _wedges(plot: Plot) -> list[_Wedge]:
    dice, points, solid = plot.dice, plot.chart.series[0].points, plot.chart.variant == "3d"
    radius = min(plot.box.width, plot.box.height) * (0.65 if solid else 0.5)
    tilt = dice.uniform(0.4, 0.75) if solid else 1
    angle, turn = dice.choice([0, 0, 90, dice.uniform(0, 360)]), dice.choice([360, 360, -360])
    exploded = dice.weighted({0: 8, 1: 1.3, len(points): 1})
    plot.tags += ["exploded"] * bool(exploded)
    total, parted = sum(map(value_of, points)), dice.chance(0.5)
    wedges = []
    for index, (point, paint) in enumerate(zip(points, plot.fills(len(points)), strict=True)):
        sweep = turn * value_of(point) / total
        arc = Arc(plot.box.center, radius, radius * tilt, min(angle, angle + sweep) % 360, abs(sweep))
        if index < exploded:
            arc = arc._replace(center=_scaled(arc, 0.12).at(angle + sweep / 2))
        if parted and not paint.stroke:
            paint = replace(paint, stroke=plot.look.paper, width=1.2)
        wedges.append(_Wedge(point, arc, paint))
        angle += sweep
    return wedges


def _draw_sides(plot: Plot, wedges: list[_Wedge], height: float) -> None:
    """The cut faces from back to front, then the rim where it faces the viewer."""
    cuts: list[tuple[float, Outline, _Wedge]] = []
    rims: list[tuple[float, Outline, _Wedge]] = []
    for wedge in wedges:
        arc, (cx, cy) = wedge.arc, wedge.arc.center
        for x, y in (arc.at(arc.start), arc.at(arc.start + arc.sweep)):
            cuts.append((y + cy, [(cx, cy), (x, y), (x, y + height), (cx, cy + height)], wedge))
        for front in (90, 450):
            start, end = max(arc.start, front), min(arc.start + arc.sweep, front + 180)
            if start < end:
                top = arc._replace(start=start, sweep=end - start)
                rims.append((0, [top, _backwards(top._replace(center=(cx, cy + height)))], wedge))
    for _, outline, wedge in sorted(cuts, key=lambda cut: cut[0]) + rims:
        edge = BLACK if wedge.paint.stroke == BLACK else None
        plot.canvas.polygon(
            "wedge-side", outline, Paint(darker(wedge.paint.fill or BLACK, 0.35), edge, 0.6), 0
        )


def _state_values(plot: Plot, wedges: list[_Wedge]) -> None:
    """A wedge's true value is what is printed, or else its percentage."""
    form, places = plot.dice.weighted({"percent": 6, "value": 1.5, "none": 2}), plot.dice.choice([0, 1])
    for wedge in wedges:
        if form != "value":
            wedge.point.y = round(wedge.arc.sweep / 3.6, places if form == "percent" else 3)
        if form != "none":
            notation = Notation(suffix="%") if form == "percent" else Notation(thousands=True)
            wedge.value = notation.text(value_of(wedge.point), places if form == "percent" else None)
            wedge.point.printed = True


def _draw_labels(plot: Plot, wedges: list[_Wedge], hole: float, height: float) -> None:
    dice, font = plot.dice, plot.look.font(0.85)
    named, inside, joint = dice.chance(0.55), dice.chance(0.6), dice.choice([" ", ", ", "\n", ": "])
    outside: list[tuple[_Wedge, str, Role]] = []
    for wedge in wedges:
        name, value = str(wedge.point.x) if named else "", wedge.value
        room = min(math.radians(wedge.arc.sweep) * 0.6, 1 - hole) * wedge.arc.ry
        if value and inside and font.width(value) < room:
            at = wedge.point.position or wedge.arc.center
            plot.write(value, at, "data_value", CENTER, readable_on(wedge.paint.fill))
            value = ""
        if name or value:
            outside.append(
                (wedge, joint.join(filter(None, [name, value])), "data_label" if name else "data_value")
            )
        if not named:
            plot.keys.append(Key(str(wedge.point.x), wedge.paint))
    _draw_outside(plot, outside, height)
    if plot.look.legend in ("inside", "direct"):
        plot.look = replace(plot.look, legend="right")


def _draw_outside(plot: Plot, labels: list[tuple[_Wedge, str, Role]], height: float) -> None:
    """Down each side of the pie. A label that had to make way gets a leader line."""
    size, led = plot.look.size, plot.dice.chance(0.35)
    free = {True: -math.inf, False: -math.inf}
    for wedge, text, role in sorted(labels, key=lambda label: label[0].at(1)[1]):
        right, below = wedge.middle % 360 < 180, height * (90 < wedge.middle % 360 < 270)
        half = 0.62 * size * (text.count("\n") + 1)
        x, y = wedge.at(1 + (half + (1.2 if led else 0.3) * size) / wedge.arc.ry)
        wanted = y + below
        y = max(wanted, free[right] + half)
        free[right] = y + half
        side = 1 if right else -1
        if y > wanted:
            rim = math.sqrt(max(0, 1 - ((y - below - wedge.arc.center[1]) / (wedge.arc.ry + 2 * half)) ** 2))
            x = side * max(side * x, side * wedge.arc.center[0] + rim * (wedge.arc.rx + size))
        if led or y > wanted + half:
            start = wedge.at(1)[0], wedge.at(1)[1] + below / 2
            pen = Paint(stroke=plot.look.ink, width=0.5)
            plot.canvas.line("leader", [start, (x, y), (x + side * 0.6 * size, y)], pen, 0)
            plot.tags.append("leader-lines")
            x += side * 0.6 * size
        plot.write(text, (x + side * 0.3 * size, y), role, LEFT if right else RIGHT)
