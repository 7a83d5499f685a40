"""Grids, axis lines, ticks, tick labels and axis titles."""

import math

from figseek.geometry import XY, Box
from figseek.model import Axis, Role, Tick
from figseek.truth.synth.canvas import BOTTOM, BOTTOM_LEFT, LEFT, RIGHT, TOP
from figseek.truth.synth.plot import Plot
from figseek.truth.synth.scales import Mark, Scale
from figseek.truth.synth.shapes import Paint

_OUTWARDS = {"l": (-1, 0), "r": (1, 0), "b": (0, 1), "t": (0, -1)}
_OPPOSITE = {"l": "r", "b": "t"}
_TICK_REACH = {"out": (0, 1), "in": (-1, 0), "cross": (-0.7, 0.7), "none": (0, 0)}


def draw_backdrop(plot: Plot) -> None:
    """What lies behind the data."""
    look, canvas, (dx, dy) = plot.look, plot.canvas, plot.depth
    wall = Box(plot.box.x0 + dx, plot.box.y0 + dy, plot.box.x1 + dx, plot.box.y1 + dy)
    part = "blank" if look.panel in (None, look.paper) else "plot-area"
    canvas.polygon(part, wall.corners, Paint(look.panel or look.paper))
    pen = Paint(stroke=look.grid_color, width=0.6, dash=look.grid_dash)
    for name, letter in (("y", "v"), ("x", "c")):
        scale = plot.scales[name]
        if letter not in look.grid or (name == "y" and not plot.value_axis_shown):
            continue
        fine = scale.minor if look.name == "ggplot" and len(scale.minor) < 20 else []
        for value in [mark.value for mark in scale.marks] + fine:
            share = scale.share(value)
            ends = [plot.at_shares(*((end, share) if name == "y" else (share, end))) for end in (0, 1)]
            behind = [(x + dx, y + dy) for x, y in ends]
            canvas.line("grid", [ends[0], *behind] if dx else ends, pen)


def draw_axes(plot: Plot) -> None:
    chart, look, box = plot.chart, plot.look, plot.box
    x_side, y_side = "lb" if chart.horizontal else "bl"
    framed = look.spines == "lbtr" and plot.value_axis_shown and plot.depth == (0, 0)
    if framed:
        plot.canvas.polygon("frame", box.corners, _pen(plot))
    _Ruler(plot, "x", x_side, framed).draw(chart.x_axis)
    if plot.value_axis_shown:
        _Ruler(plot, "y", y_side, framed).draw(chart.y_axis)
    else:
        chart.y_axis = Axis(scale=chart.y_axis.scale)
        plot.tags.append("no-value-axis")
    if chart.y2_axis:
        _Ruler(plot, "y2", "r", framed).draw(chart.y2_axis)


def _pen(plot: Plot) -> Paint:
    return Paint(stroke=plot.look.spine_color, width=plot.look.spine_width)


class _Ruler:
    """One axis, on one side of the plot."""

    def __init__(self, plot: Plot, name: str, side: str, framed: bool) -> None:
        self.plot, self.name, self.side, self.framed = plot, name, side, framed
        self.scale: Scale = plot.scales[name]
        self.level = side == "b"
        self.detached = plot.look.detached_axes and not framed and plot.depth == (0, 0)
        self.tick_length = 0.4 * plot.look.size
        self.label_gap = self.tick_length * _TICK_REACH[plot.look.ticks][1] + 0.4 * plot.look.size

    def point(self, value: float, outwards: float = 0, side: str | None = None) -> XY:
        side, box, share = side or self.side, self.plot.box, self.scale.share(value)
        x, y = self.plot.at_shares(*((share, 0) if self.name == "x" else (0, share)))
        x, y = {"l": (box.x0, y), "r": (box.x1, y), "b": (x, box.y1), "t": (x, box.y0)}[side]
        outwards += self.tick_length * self.detached
        return x + _OUTWARDS[side][0] * outwards, y + _OUTWARDS[side][1] * outwards

    def draw(self, axis: Axis) -> None:
        look, scale = self.plot.look, self.scale
        if not self.framed and self.side.replace("r", "l") in look.spines:
            ends = (scale.marks[0].value, scale.marks[-1].value) if self.detached else (scale.low, scale.high)
            self.plot.canvas.line("axis", map(self.point, ends), _pen(self.plot))
        self._draw_ticks()
        shown = self._draw_level_labels() if self.level else self._draw_side_labels()
        axis.ticks = [
            Tick(
                label=mark.label + (f"^{mark.exponent}" if mark.exponent else ""),
                value=None if scale.categorical else mark.value,
                position=self.point(mark.value),
            )
            for mark in shown
        ]
        self._draw_title(axis)

    def _draw_ticks(self) -> None:
        look, scale = self.plot.look, self.scale
        if look.ticks == "none":
            return
        values = [mark.value for mark in scale.marks]
        if scale.categorical and look.ticks_between and scale.low == -0.5:
            values = [index - 0.5 for index in range(len(values) + 1)]
        minor = scale.minor if scale.log or (look.minor_ticks and look.name != "ggplot") else []
        mirrored = look.mirror_ticks and self.framed and not self.plot.chart.y2_axis
        for side in [self.side, _OPPOSITE[self.side]] if mirrored else [self.side]:
            for ticks, length in ((values, self.tick_length), (minor, 0.55 * self.tick_length)):
                for value in ticks:
                    ends = [self.point(value, reach * length, side) for reach in _TICK_REACH[look.ticks]]
                    self.plot.canvas.line("tick", ends, _pen(self.plot))

    def _pitch(self) -> float:
        marks = self.scale.marks
        return math.dist(*(self.point(m.value) for m in marks[:2])) if marks[1:] else self.plot.box.width

    def _widest(self, marks: list[Mark]) -> float:
        font = self.plot.look.font()
        return max(font.width(line + mark.exponent) for mark in marks for line in mark.label.split("\n"))

    def _draw_level_labels(self) -> list[Mark]:
        marks, dice, font, pitch = self.scale.marks, self.plot.dice, self.plot.look.font(), self._pitch()
        needed = self._widest(marks) + 0.4 * font.size
        countable = not self.scale.categorical or all(mark.label.isdigit() for mark in marks)
        if needed <= pitch and (countable or dice.chance(0.93)):
            return self._write(marks, TOP)
        wrapped = [mark._replace(label=font.wrap(mark.label, 0.9 * pitch)) for mark in marks]
        if not countable and self._widest(wrapped) < 0.92 * pitch and dice.chance(0.6):
            return self._write(wrapped, TOP)
        if countable and (not self.scale.categorical or pitch < font.size or dice.chance(0.4)):
            return self._write(marks[:: math.ceil(needed / pitch)], TOP)
        angle = dice.weighted({45: 6, 90: 3, 30: 1, 60: 1, -45: 0.7})
        angle = angle if pitch * abs(math.sin(math.radians(angle))) > 1.05 * font.size else 90
        self.plot.tags.append(f"rotated-{abs(angle)}")
        return self._write(marks[:: math.ceil(0.9 * font.size / pitch)], RIGHT if angle > 0 else LEFT, angle)

    def _draw_side_labels(self) -> list[Mark]:
        marks, look, pitch = self.scale.marks, self.plot.look, self._pitch()
        if look.turned_y_labels and not self.scale.categorical and self._widest(marks) < 0.85 * pitch:
            return self._write(marks, BOTTOM if self.side == "l" else TOP, 90)
        if self.scale.categorical and pitch > 2.6 * look.size:
            marks = [mark._replace(label=look.font().wrap(mark.label, 9 * look.size)) for mark in marks]
        return self._write(marks[:: math.ceil(0.9 * look.size / pitch)], RIGHT if self.side == "l" else LEFT)

    def _write(self, marks: list[Mark], anchor: XY, angle: float = 0) -> list[Mark]:
        look = self.plot.look
        role: Role = "x_label" if self.level else "y_label"
        for value, label, exponent in marks:
            at = self.point(value, self.label_gap + 0.2 * look.size * bool(exponent and self.level))
            self.plot.canvas.write(
                label, at, look.font(), role, anchor, color=look.ink, angle=angle, exponent=exponent
            )
        return marks

    def _draw_title(self, axis: Axis) -> None:
        plot, look, box = self.plot, self.plot.look, self.plot.box
        gap, extent = look.size * plot.dice.uniform(0.5, 1), plot.canvas.extent
        if self.level:
            plot.write(self.scale.multiplier, (box.x1, extent.y1 + gap), "x_unit", (1, 0))
        else:
            at = box.x0 if self.side == "l" else box.x1, box.y0 - 0.7 * look.size
            plot.write(self.scale.multiplier, at, "y_unit", BOTTOM_LEFT)
        if plot.dice.chance(0.6 if self.scale.categorical or look.name == "web" else 0.07):
            axis.title = axis.unit = None
        font = look.font(1.12, look.title_weight)
        title = font.wrap(axis.title or "", 1.1 * box.length(0 if self.level else 1))
        if self.level:
            plot.canvas.write(title, (box.center[0], extent.y1 + gap), font, "x_title", TOP, color=look.ink)
        else:
            x, anchor = (extent.x0 - gap, BOTTOM) if self.side == "l" else (extent.x1 + gap, TOP)
            plot.canvas.write(title, (x, box.center[1]), font, "y_title", anchor, color=look.ink, angle=90)
