"""Whole figures of charts: panels, titles, notes and the paper behind them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from figseek.geometry import XY, Box
from figseek.model import Chart, ChartType, Kind
from figseek.truth.synth.bars import draw_bars, draw_histogram
from figseek.truth.synth.boxes import draw_boxes
from figseek.truth.synth.canvas import BOTTOM_LEFT, TOP_LEFT, Canvas
from figseek.truth.synth.colors import WHITE, grey
from figseek.truth.synth.curves import draw_areas, draw_lines, draw_scatter
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.heatmaps import draw_heatmap
from figseek.truth.synth.legend import draw_legend
from figseek.truth.synth.looks import Look
from figseek.truth.synth.pies import draw_pie
from figseek.truth.synth.plot import Plot
from figseek.truth.synth.shapes import Paint
from figseek.truth.synth.vocabulary import prose

_DRAWERS: dict[ChartType, Callable[[Plot], None]] = {
    "bar": draw_bars,
    "line": draw_lines,
    "scatter": draw_scatter,
    "pie": draw_pie,
    "area": draw_areas,
    "box": draw_boxes,
    "histogram": draw_histogram,
    "heatmap": draw_heatmap,
}


@dataclass
class Artwork:
    """A drawn figure and what it shows, in the canvas' coordinates."""

    kind: Kind
    canvas: Canvas
    charts: list[Chart] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    chart_tags: list[list[str]] = field(default_factory=list)


def draw_charts(charts: list[Chart], look: Look, dice: Dice) -> Artwork:
    width = dice.uniform(190, 380) if len(charts) == 1 else dice.uniform(140, 200)
    box = Box(0, 0, width, width * dice.triangular(0.42, 1.05, 0.68))
    if len(charts) > 1:
        look = replace(look, size=min(look.size, 8.5), headline=False)
    artwork = Artwork("chart", Canvas(), charts, [f"look:{look.name}"])
    artwork.tags += ["black-and-white"] * look.monochrome + ["multi-panel"] * (len(charts) > 1)
    plots = [_draw_panel(chart, look, dice, box) for chart in charts]
    if len(plots) > 1 or dice.chance(0.06):
        _letter(plots, dice)
    columns = 1 if len(plots) == 2 and dice.chance(0.3) else 3 if len(plots) in (3, 6) else 2
    cell = Box.union(plot.canvas.extent for plot in plots).grown(0.8 * look.size)
    for index, plot in enumerate(plots):
        dx, dy = index % columns * cell.width, index // columns * cell.height
        plot.chart.bbox = plot.canvas.extent
        for shape in plot.canvas.shapes:
            shape.panel = index
        if index:
            artwork.canvas.paste(plot.canvas, (plot.canvas.extent.x0 + dx, plot.canvas.extent.y0 + dy))
            move_chart(plot.chart, lambda p, dx=dx, dy=dy: (p[0] + dx, p[1] + dy))  # type: ignore[misc]
        else:
            artwork.canvas = plot.canvas
        artwork.chart_tags.append(plot.tags)
    if look.border or look.paper != WHITE:
        edge = (look.spine_color if look.name == "excel-2003" else grey(190)) if look.border else None
        artwork.canvas.backdrop("paper", artwork.canvas.extent.grown(look.size), Paint(look.paper, edge, 0.7))
    return artwork


def move_chart(chart: Chart, move: Callable[[XY], XY]) -> None:
    axes = [axis for axis in (chart.x_axis, chart.y_axis, chart.y2_axis) if axis]
    for series in chart.series:
        for point in series.points:
            point.position = point.position and move(point.position)
    for tick in (tick for axis in axes for tick in axis.ticks):
        tick.position = tick.position and move(tick.position)
    if chart.bbox:
        chart.bbox = Box.around(map(move, Box(*chart.bbox).corners))


def _draw_panel(chart: Chart, look: Look, dice: Dice, box: Box) -> Plot:
    plot = Plot(chart, look, dice, _with_room(box, chart, look))
    _DRAWERS[chart.type](plot)
    draw_legend(plot)
    if look.headline:
        _draw_headline(plot)
    elif dice.chance(0.35):
        font, share = look.font(dice.uniform(1.1, 1.4), look.title_weight), look.title_align
        at = plot.box.x0 + share * plot.box.width, plot.canvas.extent.y0 - 0.9 * look.size
        title = font.wrap(chart.title or "", plot.box.width)
        plot.canvas.write(title, at, font, "title", (share, 1), color=look.ink)
    else:
        chart.title = None
    return plot


def _with_room(box: Box, chart: Chart, look: Look) -> Box:
    """Large enough for a label at every category."""
    if chart.type == "pie" or chart.x_axis.scale != "category":
        return box
    labels = [str(point.x) for point in chart.series[0].points]
    needed = 1.25 * look.size * len(labels)
    if chart.horizontal:
        return box._replace(y1=max(box.y1, needed))
    rows = 1.25 * look.size * len(chart.series) if chart.type == "heatmap" else 0
    return Box(0, 0, max(box.x1, 0 if all(map(str.isdigit, labels)) else needed), max(box.y1, rows))


def _draw_headline(plot: Plot) -> None:
    canvas, look, dice, extent = plot.canvas, plot.look, plot.dice, plot.canvas.extent
    small = look.font(0.95, dice.choice(["regular", "italic"]))
    large = replace(look.font(1.5, look.title_weight), family=dice.choice([look.family, "stix"]))
    if dice.chance(0.7):
        at = extent.x0, extent.y0 - 1.2 * look.size
        canvas.write(
            small.wrap(prose(dice, 1), extent.width), at, small, "other", BOTTOM_LEFT, color=grey(120)
        )
    title = large.wrap(plot.chart.title or "", extent.width)
    canvas.write(
        title, (extent.x0, canvas.extent.y0 - look.size), large, "title", BOTTOM_LEFT, color=look.ink
    )
    note = small.wrap(f"{dice.choice(['Source', 'Note'])}: {prose(dice, dice.randint(1, 2))}", extent.width)
    canvas.write(note, (extent.x0, extent.y1 + 1.4 * look.size), small, "other", TOP_LEFT, color=grey(130))


def _letter(plots: list[Plot], dice: Dice) -> None:
    letters, form = dice.choice([("ABCDEF", "{}"), ("abcdef", "({})"), ("abcdef", "{}"), ("abcdef", "{})")])
    for letter, plot in zip(letters, plots, strict=False):
        extent, font = plot.canvas.extent, plot.look.font(1.4, "bold")
        at = extent.x0, extent.y0 - 0.3 * plot.look.size
        plot.canvas.write(form.format(letter), at, font, "other", BOTTOM_LEFT, color=plot.look.ink)
        plot.chart.panel = letter
