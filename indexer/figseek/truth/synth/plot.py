"""One chart being drawn: its data, its look, and where values land on the canvas."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.model import Axis, Chart, Point, Role, Series
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.colors import BLACK, WHITE, brightness, hex_code
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import Look
from figseek.truth.synth.scales import Scale, category_scale, linear_scale, log_scale, random_notation
from figseek.truth.synth.shapes import Paint

_HATCHES = ["", "/", "\\", ".", "/\\", "-", "|", "-|"]


@dataclass
class Key:
    """A legend entry."""

    label: str | None
    swatch: Paint | None = None
    line: Paint | None = None
    marker: tuple[str, float, Paint] | None = None  # shape, radius, paint


@dataclass
class Plot:
    chart: Chart  # drawing completes it with colours, positions and ticks
    look: Look
    dice: Dice
    box: Box
    canvas: Canvas = field(default_factory=Canvas)
    tags: list[str] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)
    scales: dict[str, Scale] = field(default_factory=dict)  # "x", "y" and "y2", by meaning
    value_axis_shown: bool = True
    depth: XY = (0, 0)  # from the front of a 3-D plot to its back wall

    def at(self, x: float, y: float, axis: str = "y") -> XY:
        return self.at_shares(self.scales["x"].share(x), self.scales[axis].share(y))

    def at_shares(self, along: float, up: float) -> XY:
        box = self.box
        if self.chart.horizontal:
            return box.x0 + up * box.width, box.y0 + along * box.height
        return box.x0 + along * box.width, box.y1 - up * box.height

    def x_of(self, point: Point, index: int) -> float:
        return index if self.scales["x"].categorical else float(point.x)

    @property
    def labels(self) -> list[str]:
        return [str(point.x) for point in self.chart.series[0].points]

    def set_x_scale(self, values: Sequence[float] = (), margin: float = 0.5) -> None:
        if self.chart.x_axis.scale == "category":
            self.scales["x"] = category_scale(self.labels, margin)
        else:
            self.scales["x"] = self.number_scale(self.chart.x_axis, values, level=True)

    def set_y_scale(self, values: Sequence[float]) -> None:
        self.scales["y"] = self.number_scale(self.chart.y_axis, values, level=self.chart.horizontal)

    def number_scale(self, axis: Axis, values: Sequence[float], *, level: bool) -> Scale:
        largest = max(map(abs, values))
        notation = random_notation(axis.unit, largest, self.dice)
        if axis.scale == "log":
            return log_scale([value for value in values if value > 0], notation, self.dice)
        label_width = self.look.font().width(notation.text(float(f"{largest:.2g}")) + "000")
        room = self.box.width / label_width if level else self.box.height / (1.7 * self.look.size)
        most = min(int(room), self.dice.randint(5, 12))
        return linear_scale(values, most, notation, self.look.padded, self.dice)

    def write(self, text: str | None, at: XY, role: Role, anchor: XY, color: Color | None = None) -> None:
        font = self.look.font(0.85 if role == "data_value" else 1)
        self.canvas.write(text, at, font, role, anchor, color=color or self.look.ink)

    def fills(self, count: int) -> list[Paint]:
        """Paints that tell so many bars, wedges or areas apart."""
        look, dice = self.look, self.dice
        hatched = dice.chance(0.35 if look.monochrome else 0.05)
        hatches = dice.sample(_HATCHES, len(_HATCHES)) if hatched else [""]
        sheen = ("y" if self.chart.horizontal else dice.choice("xy")) if dice.chance(0.06) else ""
        hollow = hatched and look.monochrome and dice.chance(0.6)
        width = look.spine_width * dice.uniform(0.6, 1)
        paints = []
        for index in range(count):
            fill, hatch = WHITE if hollow else look.color(index), hatches[index % len(hatches)]
            edged = look.edges or hatched or brightness(fill) > 0.9 or look.monochrome
            paints.append(Paint(fill, BLACK if edged else None, width, hatch=hatch, sheen=sheen))
        self.tags += ["hatched"] * any(paint.hatch for paint in paints) + ["shaded"] * bool(sheen)
        return paints

    def add_key(self, series: Series, color: Color | None, key: Key) -> None:
        series.color = hex_code(color) if color else None
        if series.name:
            self.keys.append(key)


def value_of(point: Point) -> float:
    return point.y or 0.0


def present(series: Series) -> list[Point]:
    """A user's table may have empty cells, for which nothing is drawn."""
    return [point for point in series.points if point.y is not None]


def reach_of(series: Sequence[Series]) -> list[float]:
    """Every value that the axis must hold."""
    return [v for s in series for point in present(s) for v in (value_of(point), *(point.error or ()))]
