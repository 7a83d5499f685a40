"""Box plots."""

from dataclasses import replace

from figseek.geometry import Box
from figseek.model import Point
from figseek.truth.synth.axes import draw_axes, draw_backdrop
from figseek.truth.synth.colors import BLACK, brightness, lighter
from figseek.truth.synth.markers import draw_marker, draw_whisker
from figseek.truth.synth.plot import Key, Plot, value_of
from figseek.truth.synth.shapes import Paint

_OUTLIER_ROOM = 0.25  # of the data's span


def draw_boxes(plot: Plot) -> None:
    chart, dice = plot.chart, plot.dice
    ends = [v for s in chart.series for p in s.points if (q := p.quartiles) for v in (q.low, q.high)]
    outlier_top = max(ends) + (max(ends) - min(ends)) * _OUTLIER_ROOM * dice.choice([0, 1, 1, 4])
    plot.set_x_scale(margin=dice.choice([0.5, 0.7]))
    plot.set_y_scale([*ends, outlier_top])
    draw_backdrop(plot)
    lane = dice.uniform(0.35, 0.85) / len(chart.series)
    drawer = _BoxDrawer(
        plot, lane * (0.85 if chart.series[1:] else 1), outlier_top * (outlier_top > max(ends))
    )
    by_category = len(chart.series) == 1 and dice.chance(0.35)
    paints = _paints(plot, len(plot.labels) if by_category else len(chart.series))
    for number, series in enumerate(chart.series):
        plot.add_key(series, paints[number].fill, Key(series.name, paints[number]))
        for index, point in enumerate(series.points):
            x = index + (number - (len(chart.series) - 1) / 2) * lane
            drawer.draw(point, x, paints[index if by_category else number], number)
    draw_axes(plot)


def _paints(plot: Plot, count: int) -> list[Paint]:
    look = plot.look
    if plot.dice.chance(0.3) and (count == 1 or not look.monochrome):
        strokes = [look.ink] if look.monochrome else look.colors
        return [Paint(look.panel or look.paper, strokes[i % len(strokes)], 1) for i in range(count)]
    fills = [(paint, paint.fill or BLACK) for paint in plot.fills(count)]
    return [replace(p, fill=lighter(c, 0.4) if brightness(c) < 0.3 else c, stroke=look.ink) for p, c in fills]


class _BoxDrawer:
    def __init__(self, plot: Plot, width: float, outlier_top: float) -> None:
        dice = plot.dice
        self.plot, self.width, self.outlier_top = plot, width, outlier_top
        self.dash = (3, 2.5) if dice.chance(0.8 if plot.look.name in ("r", "matlab") else 0.05) else ()
        self.cap = 0 if plot.look.name == "ggplot" else dice.choice([0.25, 0.25, 0.5, 0.12])
        self.median_width = dice.choice([1, 1, 2.5])
        self.outlier = dice.choice(["circle", "circle", "plus", "asterisk", "diamond"])
        self.outlier_fill = dice.choice([None, plot.look.ink])
        self.jittered = dice.chance(0.12)

    def draw(self, point: Point, x: float, paint: Paint, series: int) -> None:
        plot, canvas, dice, quartiles = self.plot, self.plot.canvas, self.plot.dice, point.quartiles
        if quartiles is None:
            return
        left, right, median = x - self.width / 2, x + self.width / 2, value_of(point)
        box = Box.around([plot.at(left, quartiles.q1), plot.at(right, quartiles.q3)])
        pen = Paint(stroke=paint.stroke, width=paint.width, dash=self.dash)
        cap = self.cap * box.length(int(plot.chart.horizontal))
        for start, end in ((quartiles.q1, quartiles.low), (quartiles.q3, quartiles.high)):
            draw_whisker(canvas, "whisker", plot.at(x, start), plot.at(x, end), cap, pen, series)
        canvas.polygon("box", box.corners, paint, series)
        bold = Paint(stroke=paint.stroke, width=paint.width * self.median_width)
        canvas.line("median", [plot.at(left, median), plot.at(right, median)], bold, series)
        point.position = plot.at(x, median)
        marker = self.outlier, 1.8, Paint(self.outlier_fill, plot.look.ink, 0.6)
        for _ in range(dice.choice([0, 1, 2, 6]) if self.outlier_top else 0):
            value = dice.triangular(quartiles.high, self.outlier_top, quartiles.high)
            draw_marker(canvas, "outlier", plot.at(x, value), marker, series)
        for _ in range(14 * self.jittered):
            at = plot.at(dice.triangular(left, right), dice.triangular(quartiles.low, quartiles.high, median))
            draw_marker(canvas, "observation", at, ("circle", 1.3, Paint(plot.look.ink)), series)
