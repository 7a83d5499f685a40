"""The look that the example charts share."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

BLUE, ORANGE, GREEN, RED, PURPLE = COLORS = ("#2f6fb7", "#ee8a2b", "#2f9e73", "#d1495b", "#8661c1")
STYLE = {
    "font.size": 7.5,
    "pdf.fonttype": 42,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "grid.color": "#e3e3e3",
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.markersize": 3.5,
    "lines.linewidth": 1.4,
}


def new_chart(x_title: str = "", y_title: str = "", grid: str | None = "y") -> tuple[Figure, Axes]:
    figure = Figure(figsize=(3.25, 2.15), layout="constrained")
    axes = figure.subplots()
    axes.set(xlabel=x_title, ylabel=y_title)
    if grid:
        axes.grid(axis="x" if grid == "x" else "y")
    return figure, axes
