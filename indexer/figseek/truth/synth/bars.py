"""Bar charts, flat and 3-D, and histograms."""

from dataclasses import replace

from figseek.geometry import XY, Box
from figseek.model import Point
from figseek.truth.synth.axes import draw_axes, draw_backdrop
from figseek.truth.synth.canvas import BOTTOM, CENTER, LEFT, RIGHT, TOP
from figseek.truth.synth.colors import BLACK, darker, hex_code, readable_on
from figseek.truth.synth.markers import draw_whisker
from figseek.truth.synth.plot import Key, Plot, reach_of, value_of
from figseek.truth.synth.shapes import Paint

Span = tuple[float, float]


def draw_bars(plot: Plot) -> None:
    chart, dice = plot.chart, plot.dice
    spans = value_spans(plot)
    printed = dice.chance(plot.look.print_chance) and not any(p.error for p in chart.series[0].points)
    reach = [*reach_of(chart.series), *(end for row in spans for _, end in row)]
    plot.set_x_scale(margin=dice.choice([0.5, 0.5, 0.7]))
    plot.set_y_scale([0, *(value * (1.08 if printed and not chart.stacked else 1) for value in reach)])
    lanes = 1 if chart.stacked else len(chart.series)
    lane = dice.uniform(0.45, 0.9) / lanes
    width = lane * (dice.choice([1, 1, 0.8]) if lanes > 1 else 1)
    thickness = (
        plot.box.length(int(chart.horizontal)) * width / (plot.scales["x"].high - plot.scales["x"].low)
    )
    printed = printed and _values_fit(plot, thickness / (width if lanes == 1 and not chart.stacked else 1))
    plot.value_axis_shown = not (printed and not chart.stacked and dice.chance(0.4))
    if chart.variant == "3d":
        depth = min(thickness * dice.uniform(0.3, 0.6), 14)
        plot.depth = depth, -depth * dice.uniform(0.5, 0.9)
    draw_backdrop(plot)
    paints = _paints(plot)
    bars = []
    for number, series in enumerate(chart.series):
        shift = 0 if chart.stacked else (number - (lanes - 1) / 2) * lane
        for index, (point, (start, end)) in enumerate(zip(series.points, spans[number], strict=True)):
            if point.y is None:
                continue
            x, start = index + shift, start or plot.scales["y"].base
            point.position = plot.at(x, end)
            box = Box.around([plot.at(x - width / 2, start), plot.at(x + width / 2, end)])
            bars.append((box, paints[number][index], number, point, x))
    if chart.variant == "3d":
        bars.sort(key=lambda bar: (-bar[0].y1, bar[0].x0) if chart.horizontal else (bar[0].x0, -bar[0].y1))
    for box, paint, number, _, _ in bars:
        _draw_bar(plot, box, paint, number)
    _draw_errors(plot, [(number, point, x) for _, _, number, point, x in bars], thickness)
    for box, paint, _, point, _ in bars if printed else []:
        _print_value(plot, point, box, paint)
    draw_axes(plot)


def draw_histogram(plot: Plot) -> None:
    series, dice = plot.chart.series[0], plot.dice
    plot.set_x_scale([edge for point in series.points for edge in point.bin or ()])
    plot.set_y_scale([0, *reach_of([series])])
    draw_backdrop(plot)
    paint = plot.fills(1)[0]
    if not paint.stroke and dice.chance(0.6):
        paint = replace(paint, stroke=dice.choice([BLACK, plot.look.paper]), width=0.5)
    plot.add_key(series, paint.fill, Key(series.name, paint))
    for point in series.points:
        low, high = point.bin or (0, 0)
        point.position = plot.at(float(point.x), value_of(point))
        _draw_bar(plot, Box.around([plot.at(low, 0), plot.at(high, value_of(point))]), paint, 0)
    draw_axes(plot)


def value_spans(plot: Plot) -> list[list[Span]]:
    """Where each point's bar or area starts and ends. Negative values stack downwards."""
    reached: dict[tuple[int, bool], float] = {}
    spans = []
    for series in plot.chart.series:
        row = []
        for index, value in enumerate(map(value_of, series.points)):
            start = reached.get((index, value < 0), 0.0) if plot.chart.stacked else 0.0
            reached[index, value < 0] = start + value
            row.append((start, start + value))
        spans.append(row)
    return spans


def _paints(plot: Plot) -> list[list[Paint]]:
    """By series, then by point."""
    first, *others = plot.chart.series
    if not others and plot.dice.chance(0.22):
        paints = plot.fills(len(first.points))
        for point, paint in zip(first.points, paints, strict=True):
            point.color = hex_code(paint.fill or BLACK)
        plot.tags.append("colour-per-bar")
        return [paints]
    paints = plot.fills(len(plot.chart.series))
    for series, paint in zip(plot.chart.series, paints, strict=True):
        plot.add_key(series, paint.fill, Key(series.name, paint))
    return [[paint] * len(first.points) for paint in paints]


def _draw_bar(plot: Plot, box: Box, paint: Paint, series: int) -> None:
    if not box.area:
        return
    if plot.depth != (0, 0):
        dx, dy = plot.depth
        top_left, top_right, bottom_right, _ = box.corners
        for a, b, shade in ((top_left, top_right, 0.15), (top_right, bottom_right, 0.35)):
            face = [a, (a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy), b]
            shaded = replace(paint, fill=darker(paint.fill or BLACK, shade), sheen="")
            plot.canvas.polygon("bar-side", face, shaded, series)
    plot.canvas.polygon("bar", box.corners, paint, series)


def _draw_errors(plot: Plot, bars: list[tuple[int, Point, float]], thickness: float) -> None:
    dice, pen = plot.dice, Paint(stroke=plot.look.ink, width=plot.look.spine_width)
    cap = dice.choice([0, 2, thickness / 4, thickness / 4])
    both_ways, starred = dice.chance(0.55), dice.chance(0.35)
    for number, point, x in bars:
        if not point.error:
            continue
        value = value_of(point)
        inner, outer = point.error if value >= 0 else point.error[::-1]
        for end in (inner, outer) if both_ways else (outer,):
            draw_whisker(plot.canvas, "error-bar", plot.at(x, value), plot.at(x, end), cap, pen, number)
        if not both_ways:
            point.error = min(value, outer), max(value, outer)
        if starred and dice.chance(0.4):
            at, anchor = _beyond(plot, plot.at(x, outer), value)
            plot.write(dice.choice(["*", "*", "**", "#", "a", "ns"]), at, "other", anchor)


def _beyond(plot: Plot, end: XY, value: float) -> tuple[XY, XY]:
    """The place and anchor of a text just past a bar's end."""
    gap = 0.3 * plot.look.size * (1 if value >= 0 else -1)
    if plot.chart.horizontal:
        return (end[0] + gap + plot.depth[0], end[1]), LEFT if value >= 0 else RIGHT
    return (
        end[0] + plot.depth[0] / 2,
        end[1] - gap + plot.depth[1] * (value >= 0),
    ), BOTTOM if value >= 0 else TOP


def _values_fit(plot: Plot, room: float) -> bool:
    font, notation = plot.look.font(0.85), plot.scales["y"].notation
    widest = max(font.width(notation.text(value)) for value in reach_of(plot.chart.series))
    return (font.size if plot.chart.horizontal else widest) < 1.05 * room


def _print_value(plot: Plot, point: Point, bar: Box, paint: Paint) -> None:
    text, font = plot.scales["y"].notation.text(value_of(point)), plot.look.font(0.85)
    if not plot.chart.stacked:
        at, anchor = _beyond(plot, point.position or bar.center, value_of(point))
        plot.write(text, at, "data_value", anchor)
    elif font.width(text) < bar.width and font.size < bar.height:
        plot.write(text, bar.center, "data_value", CENTER, readable_on(paint.fill))
    else:
        return
    point.printed = True
