"""The labelled side of a plot: its ticks and, where they are numbers or dates, its scale."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median

from figseek.charts.axes.scales import Scale
from figseek.charts.labelling.texts import is_level, is_upright
from figseek.drawing import Color
from figseek.geometry import Box
from figseek.scene import Label


@dataclass(eq=False)
class TickLabel:
    label: Label
    at: float
    value: float | None = None


@dataclass(eq=False)
class Ruler:
    axis: int  # 0 runs horizontally
    ticks: list[TickLabel]  # by position
    scale: Scale | None = None
    inward: int = 1  # the sign of the way from the labels to their plot
    unit: str | None = None
    title: str | None = None
    title_color: Color | None = None
    inferred: bool = False  # from printed values: the chart has no such axis
    date_name: Callable[[float], str] | None = None
    anchored: bool = False  # the scale rests on tick marks or grid lines, not on the labels' own places
    misfit: float = 0  # the farthest that a tick lies from the scale
    outvoted: list[Label] = field(default_factory=list)
    as_printed: "Ruler | None" = None  # the row as categories, where some of it does not fit the scale

    @property
    def box(self) -> Box:
        return Box.union(tick.label.box for tick in self.ticks)

    @property
    def size(self) -> float:
        return median(tick.label.size for tick in self.ticks)

    @property
    def span(self) -> tuple[float, float]:
        return self.ticks[0].at, self.ticks[-1].at

    @property
    def step(self) -> float:
        gaps = [after.at - before.at for before, after in pairwise(self.ticks)]
        return median(gaps) if gaps else 4 * self.size

    @property
    def edge(self) -> float:
        """Where the labels end, on the side of the plot."""
        return self.box.span(1 - self.axis)[self.inward > 0]

    def text_of(self, tick: TickLabel) -> str:
        return f"{tick.value:.12g}" if tick.label in self.outvoted else tick.label.text

    def nearest(self, position: float) -> TickLabel:
        return min(self.ticks, key=lambda tick: abs(tick.at - position))


def anchor(label: Label, axis: int) -> float:
    """The place along its axis that a tick label points at. A slanted one points with its upper end."""
    if axis == 1 or is_level(label) or is_upright(label):
        return label.box.center[axis]
    return label.box.x1 - 0.4 * label.size if label.angle > 0 else label.box.x0 + 0.4 * label.size
