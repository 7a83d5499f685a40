"""Charts on two axes."""

from collections.abc import Iterator
from itertools import pairwise

from figseek.export.plot import BAR_LIKE, Entry, Layer, categories, is_categorical, is_drawable
from figseek.export.svg.canvas import Canvas
from figseek.export.svg.frame import Side, draw_frame
from figseek.export.svg.marks import Pen
from figseek.export.svg.scales import Scale, category_scale, number_scale
from figseek.export.table import axis_title
from figseek.model import Axis, Chart

_BAR_SHARE = 0.74  # of the room between two categories
_BIN_SHARE = 0.96
_CROWD = 300  # dots


def _extent(entry: Entry) -> Iterator[float]:
    yield entry.top
    yield from (end + (entry.base or 0) for end in entry.point.error or ())
    if entry.point.quartiles:
        yield from entry.point.quartiles.model_dump().values()


def _value_side(axis: Axis, layers: list[Layer]) -> Side:
    values = [value for layer in layers for entry in layer.entries for value in _extent(entry)]
    zero = any(layer.type in ("bar", "histogram", "area") for layer in layers)
    scale = number_scale(list(filter(is_drawable, values)), log=axis.scale == "log", zero=zero)
    return Side(scale, axis_title(axis))


def _least_gap(values: set[float], default: float) -> float:
    return min((after - before for before, after in pairwise(sorted(values))), default=default)


def _x_side(chart: Chart, layers: list[Layer]) -> Side:
    if is_categorical(chart):
        return Side(category_scale(categories(chart)), axis_title(chart.x_axis))
    entries = [entry for layer in layers for entry in layer.entries]
    xs = [x for e in entries for x in (float(e.x), *(e.point.bin or ()), *(e.point.x_error or ()))]
    log = chart.x_axis.scale == "log"
    bars = {
        float(e.x) for layer in layers if layer.type in BAR_LIKE for e in layer.entries if not e.point.bin
    }
    if bars and not log:
        xs += [min(bars) - _least_gap(bars, 1) / 2, max(bars) + _least_gap(bars, 1) / 2]
    return Side(number_scale(list(filter(is_drawable, xs)), log=log, tight=True), axis_title(chart.x_axis))


def _draw_bars(pens: list[Pen], chart: Chart, x: Scale) -> None:
    pitch = _least_gap({x.share(entry.x) for pen in pens for entry in pen.layer.entries}, 0.5)
    pitch = 1 / len(x.slots) if x.slots else pitch
    crowded = len({entry.x for pen in pens for entry in pen.layer.entries}) < sum(
        len(pen.layer.entries) for pen in pens
    )
    lanes = len(pens) if crowded and not chart.stacked else 1
    for number, pen in enumerate(pens):
        for entry in pen.layer.entries:
            middle, width = (
                x.share(entry.x),
                pitch * (_BIN_SHARE if pen.layer.type == "histogram" else _BAR_SHARE),
            )
            if entry.point.bin and not x.slots:
                low, high = map(x.share, entry.point.bin)
                middle, width = (low + high) / 2, (high - low) * _BIN_SHARE
            start = middle - width / 2 + number % lanes * width / lanes
            pen.bar(entry, start, start + width / lanes * (0.93 if lanes > 1 else 1))


def draw_cartesian(canvas: Canvas, chart: Chart, layers: list[Layer]) -> None:
    second = [layer for layer in layers if layer.series.axis == "y2"]
    horizontal = chart.horizontal and not second
    x = _x_side(chart, layers)
    y = _value_side(chart.y_axis, [layer for layer in layers if layer.series.axis == "y"])
    y2 = _value_side(chart.y2_axis or Axis(), second) if second else None
    bottom, left = (y, x) if horizontal else (x, y)
    area = draw_frame(canvas, bottom, left, y2, upright_grid=horizontal or chart.type == "scatter")
    scales = {"y": y.scale, "y2": (y2 or y).scale}
    pens = [
        Pen(canvas.root, chart, layer, area, x.scale, scales[layer.series.axis], horizontal)
        for layer in layers
        if layer.entries
    ]
    _draw_bars([pen for pen in pens if pen.layer.type in BAR_LIKE], chart, x.scale)
    for pen in pens:
        if pen.layer.type in ("line", "area"):
            pen.curve()
        elif pen.layer.type not in BAR_LIKE:
            pen.dots(3.5 if len(pen.layer.entries) < _CROWD else 1.8)
    if len(layers) > 1 or any(layer.series.name for layer in layers):
        right = {"y": "", "y2": " (right axis)"}
        canvas.legend([(layer.name + right[layer.series.axis], layer.color) for layer in layers])
