"""Heat maps: a series is a row of cells."""

from dataclasses import replace

import numpy as np

from figseek.geometry import Box
from figseek.model import Axis
from figseek.truth.synth.axes import draw_axes
from figseek.truth.synth.canvas import CENTER, LEFT, Bitmap
from figseek.truth.synth.colors import COLOR_MAPS, map_color, mapped, readable_on
from figseek.truth.synth.plot import Plot, reach_of, value_of
from figseek.truth.synth.scales import Notation, Scale, category_scale, linear_scale
from figseek.truth.synth.shapes import Paint


def draw_heatmap(plot: Plot) -> None:
    chart, dice, font = plot.chart, plot.dice, plot.look.font(0.85)
    plot.look = replace(plot.look, detached_axes=False)
    plot.set_x_scale()
    plot.scales["y"] = category_scale([series.name or "" for series in chart.series[::-1]])
    values = linear_scale(reach_of(chart.series), 6, Notation(abbreviated=True), False, dice)
    colors, joint = dice.choice(COLOR_MAPS), dice.choice([None, None, plot.look.paper])
    widest = max(font.width(values.notation.text(value)) for value in reach_of(chart.series))
    fits = widest + 2 < plot.box.width / len(plot.labels) and font.size < plot.box.height / len(chart.series)
    printed = fits and dice.chance(0.6)
    for number, series in enumerate(chart.series):
        row = len(chart.series) - 1 - number
        for column, point in enumerate(series.points):
            cell = Box.around([plot.at(column - 0.5, row - 0.5), plot.at(column + 0.5, row + 0.5)])
            color = map_color(colors, values.share(value_of(point)))
            plot.canvas.polygon("cell", cell.corners, Paint(color, joint or color, 0.5), number)
            point.position, point.printed = cell.center, printed
            if printed:
                text = values.notation.text(value_of(point))
                plot.write(text, cell.center, "data_value", CENTER, readable_on(color))
    chart.y_axis = Axis(scale="category")
    draw_axes(plot)
    if not printed or dice.chance(0.6):
        _draw_color_bar(plot, colors, values)


def _draw_color_bar(plot: Plot, colors: str, values: Scale) -> None:
    left, size = plot.canvas.extent.x1 + plot.look.size, plot.look.size
    bar = Box(left, plot.box.y0, left + 1.2 * size, plot.box.y1)
    plot.canvas.add(Bitmap(bar, mapped(colors, np.linspace(1, 0, 128)[:, None])))
    for mark in values.marks:
        y = bar.y1 - values.share(mark.value) * bar.height
        plot.canvas.line("tick", [(bar.x1, y), (bar.x1 + 0.3 * size, y)], Paint(stroke=plot.look.ink))
        plot.write(mark.label, (bar.x1 + 0.6 * size, y), "legend", LEFT)
