"""Line, area and scatter charts."""

from dataclasses import replace

import numpy as np

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.model import Series
from figseek.truth.synth.axes import draw_axes, draw_backdrop
from figseek.truth.synth.bars import value_spans
from figseek.truth.synth.canvas import BOTTOM, LEFT, Canvas
from figseek.truth.synth.colors import BLACK, WHITE, brightness, darker, grey
from figseek.truth.synth.legend import paste_inside
from figseek.truth.synth.markers import SOLID_MARKERS, STROKED_MARKERS, draw_marker, draw_whisker
from figseek.truth.synth.plot import Key, Plot, present, reach_of, value_of
from figseek.truth.synth.shapes import Paint

Marker = tuple[str, float, Paint]

_DASHES = [(), (4, 2), (1, 1.7), (6, 2, 1, 2), (8, 3), (2.5, 2.5), (5, 1.5, 1, 1.5, 1, 1.5), (12, 2)]
_MOST_MARKED_POINTS = 30


def draw_lines(plot: Plot) -> None:
    chart, look, dice = plot.chart, plot.look, plot.dice
    _set_scales(plot)
    marked = len(chart.series[0].points) <= _MOST_MARKED_POINTS and dice.chance(0.7)
    marked = marked or any(len(present(series)) < 2 for series in chart.series)
    dashed = (look.monochrome and not marked) or dice.chance(0.2)
    markers = _markers(plot, dice.uniform(1.8, 3.6))
    for number, series in enumerate(chart.series):
        dash = _DASHES[number % len(_DASHES)] if dashed else ()
        dash = tuple(length * max(look.line_width, 1) for length in dash)
        pen = Paint(stroke=_ink(plot, number), width=look.line_width, dash=dash)
        series.dashed = bool(dash)
        plot.canvas.line("curve", _place(plot, series), pen, number)
        _draw_points(plot, number, markers[number] if marked else None)
        plot.add_key(
            series, pen.stroke, Key(series.name, line=pen, marker=markers[number] if marked else None)
        )
    if look.legend == "direct" and not chart.y2_axis:
        _label_ends(plot)
    if dice.chance(0.6 * look.print_chance):
        _print_values(plot)
    draw_axes(plot)


def draw_scatter(plot: Plot) -> None:
    chart, dice = plot.chart, plot.dice
    _set_scales(plot)
    crowded = sum(len(series.points) for series in chart.series) > 120
    markers = _markers(plot, dice.uniform(0.9, 2.4) if crowded else dice.uniform(1.7, 4))
    opacity = 0.6 if dice.chance(0.12) else 1
    for number, (series, (shape, radius, paint)) in enumerate(zip(chart.series, markers, strict=True)):
        marker = shape, radius, replace(paint, opacity=opacity)
        _place(plot, series)
        _draw_points(plot, number, marker)
        plot.add_key(series, _ink(plot, number), Key(series.name, marker=marker))
    if dice.chance(0.35):
        _draw_trends(plot)
    draw_axes(plot)


def draw_areas(plot: Plot) -> None:
    chart, dice, spans = plot.chart, plot.dice, value_spans(plot)
    plot.set_x_scale(_xs(plot), margin=0)
    plot.set_y_scale([0, *(end for row in spans for _, end in row)])
    draw_backdrop(plot)
    see_through = not chart.stacked and (len(chart.series) > 1 or dice.chance(0.4))
    topped = dice.chance(0.6 if see_through else 0.15)
    for number, (series, paint) in enumerate(zip(chart.series, plot.fills(len(spans)), strict=True)):
        paint = replace(paint, opacity=0.5 if see_through else 1)
        xs = [plot.x_of(point, index) for index, point in enumerate(series.points)]
        lower, upper = (
            [plot.at(x, span[end]) for x, span in zip(xs, spans[number], strict=True)] for end in (0, 1)
        )
        for point, position in zip(series.points, upper, strict=True):
            point.position = position
        floor = lower[::-1] if chart.stacked and number else [lower[-1], lower[0]]
        plot.canvas.polygon("area", upper + floor, paint, number)
        if topped:
            plot.canvas.line(
                "curve", upper, Paint(stroke=darker(paint.fill or BLACK, 0.2), width=1.2), number
            )
        plot.add_key(series, paint.fill, Key(series.name, paint))
    draw_axes(plot)


def _xs(plot: Plot) -> list[float]:
    if plot.chart.x_axis.scale == "category":
        return []
    return [float(point.x) for series in plot.chart.series for point in series.points]


def _set_scales(plot: Plot) -> None:
    chart = plot.chart
    plot.set_x_scale(_xs(plot), margin=plot.dice.choice([0.5, 0.5, 0.2]))
    reach = reach_of([series for series in chart.series if series.axis == "y"])
    plot.set_y_scale([*reach, 0] if plot.dice.chance(0.4) else reach)
    if chart.y2_axis:
        reach = reach_of([series for series in chart.series if series.axis == "y2"])
        plot.scales["y2"] = plot.number_scale(chart.y2_axis, reach, level=False)
    draw_backdrop(plot)


def _place(plot: Plot, series: Series) -> list[XY]:
    for index, point in enumerate(series.points):
        if point.y is not None:
            point.position = plot.at(plot.x_of(point, index), point.y, series.axis)
    return _positions(series)


def _positions(series: Series) -> list[XY]:
    return [point.position for point in series.points if point.position]


def _ink(plot: Plot, number: int) -> Color:
    """Strokes need more contrast than fills."""
    color = plot.look.color(number)
    if plot.look.monochrome:
        return grey(120) if number % 2 and color[0] > 150 else BLACK
    return darker(color, 0.3) if brightness(color) > 0.85 else color


def _markers(plot: Plot, radius: float) -> list[Marker]:
    look, dice = plot.look, plot.dice
    shapes = [*SOLID_MARKERS, *STROKED_MARKERS]
    if dice.chance(0.7 if look.name == "gnuplot" else 0.3):
        dice.shuffle(shapes)
    if not look.monochrome and dice.chance(0.4):
        shapes = shapes[:1]
    hollow_chance, edged = dice.weighted({0.0: 5, 0.5: 2, 1.0: 2}), look.edges and dice.chance(0.3)
    inside = dice.choice([None, WHITE]) if plot.chart.type == "scatter" else look.panel or look.paper
    markers = []
    for number in range(len(plot.chart.series)):
        shape, color = shapes[number % len(shapes)], _ink(plot, number)
        hollow = shape in STROKED_MARKERS or dice.chance(hollow_chance)
        markers.append(
            (shape, radius, Paint(inside, color) if hollow else Paint(color, BLACK if edged else None))
        )
    return markers


def _draw_points(plot: Plot, number: int, marker: Marker | None) -> None:
    series, pen = plot.chart.series[number], Paint(stroke=_ink(plot, number), width=0.7)
    series.marker = marker[0] if marker else None
    for index, point in enumerate(series.points):
        if not (at := point.position):
            continue
        for end in point.error or ():
            tip = plot.at(plot.x_of(point, index), end, series.axis)
            draw_whisker(plot.canvas, "error-bar", at, tip, 0 if plot.look.padded else 2.5, pen, number)
        if marker:
            draw_marker(plot.canvas, "marker", at, marker, number)


def _label_ends(plot: Plot) -> None:
    """Name each curve at its right end, in place of a legend, if the names keep apart."""
    ends = [_positions(series)[-1] for series in plot.chart.series]
    if not plot.keys or np.diff(sorted(y for _, y in ends)).min(initial=np.inf) < plot.look.size:
        return
    for number, (series, (x, y)) in enumerate(zip(plot.chart.series, ends, strict=True)):
        plot.write(series.name, (x + 0.7 * plot.look.size, y), "legend", LEFT, _ink(plot, number))
    plot.keys.clear()
    plot.tags.append("direct-labels")


def _print_values(plot: Plot) -> None:
    if sum(len(series.points) for series in plot.chart.series) > _MOST_MARKED_POINTS:
        return
    font, taken = plot.look.font(0.85), [words.box for words in plot.canvas.words]
    for series in plot.chart.series:
        for point in present(series):
            text, (x, y) = plot.scales[series.axis].notation.text(value_of(point)), point.position or (0, 0)
            box = Box(x, y - 5 - font.size, x, y - 5).grown(font.width(text) / 2 + 1, 0)
            if box.x0 > plot.box.x0 and not point.error and not any(map(box.touches, taken)):
                plot.write(text, (x, y - 5), "data_value", BOTTOM)
                taken.append(box)
                point.printed = True


def _draw_trends(plot: Plot) -> None:
    """Fitted lines, which are not data."""
    dash = plot.dice.choice(_DASHES[:2])
    for number, series in enumerate(plot.chart.series):
        xs, ys = np.array(_positions(series)).T
        if np.ptp(xs) < 1:
            continue
        slope, offset = np.polyfit(xs, ys, 1)
        ends = [(float(x), float(slope * x + offset)) for x in (xs.min(), xs.max())]
        if all(map(plot.box.holds, ends)):
            plot.canvas.line("trend", ends, Paint(stroke=_ink(plot, number), width=1, dash=dash))
            plot.tags.append("reference-line")
    note = Canvas()
    note.write(f"R² = {plot.dice.uniform(0.2, 0.99):.2f}", (0, 0), plot.look.font(), color=plot.look.ink)
    if plot.dice.chance(0.5):
        paste_inside(plot, note)
