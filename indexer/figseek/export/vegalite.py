"""A chart as a Vega-Lite specification, with its data inline."""

from collections import Counter
from typing import Any

from figseek.describe import chart_alt_text
from figseek.export.plot import (
    Entry,
    Layer,
    categories,
    is_categorical,
    is_drawable,
    layers,
    telling_colors,
)
from figseek.export.table import axis_title
from figseek.model import Axis, Chart, ChartType

Spec = dict[str, Any]
_SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json"
_MARKS = {"bar": "bar", "histogram": "bar", "line": "line", "area": "area"}
_MOST_DOTS_ON_A_LINE = 60
_TURNED = {"x": "y", "y": "x", "x2": "y2", "y2": "x2", "xOffset": "yOffset"}


def _distinct_names(drawn: list[Layer]) -> list[str]:
    uses = Counter(layer.name for layer in drawn)
    return [layer.name if uses[layer.name] == 1 else f"{layer.name} ({layer.index + 1})" for layer in drawn]


def _row(name: str, layer: Layer, entry: Entry) -> Spec:
    point = entry.point
    extras = point.quartiles.model_dump() if point.quartiles else {}
    for field, ends in (("error", point.error), ("bin", point.bin)):
        if ends:
            extras |= {f"{field}_low": ends[0], f"{field}_high": ends[1]}
    row = {"series": name, "series_index": layer.index, "index": entry.index, "x": entry.x, "y": entry.value}
    return row | {field: value for field, value in extras.items() if is_drawable(value)}


def _gaps(name: str, layer: Layer) -> list[Spec]:
    """Rows without a value, at which a line breaks."""
    return [
        {"series": name, "series_index": layer.index, "index": index, "x": point.x, "y": None}
        for index, point in enumerate(layer.series.points)
        if point.y is None and layer.type == "line" and (isinstance(point.x, str) or is_drawable(point.x))
    ]


def _number(field: str, axis: Axis, zero: bool) -> Spec:
    scale = {"type": "log"} if axis.scale == "log" else {"zero": zero}
    return {"field": field, "type": "quantitative", "title": axis_title(axis), "scale": scale}


def _x(chart: Chart) -> Spec:
    if is_categorical(chart):
        return {"field": "x", "type": "nominal", "title": axis_title(chart.x_axis), "sort": categories(chart)}
    return _number("x", chart.x_axis, zero=False) | {"axis": {"format": "~g"}}


def _units(chart: Chart, kind: ChartType, axis: Axis, group: list[Layer], color: Spec) -> list[Spec]:
    """The marks of the series that share a type and an axis."""
    points = [entry.point for layer in group for entry in layer.entries]
    place: Spec = {"x": _x(chart)}
    if kind in ("bar", "box") and len(group) > 1 and not chart.stacked:
        place["xOffset"] = {"field": "series_index"}

    def y(field: str) -> Spec:
        return _number(field, axis, zero=kind in ("bar", "histogram", "area"))

    def unit(mark: Spec, **channels: Spec) -> Spec:
        encoding = place | channels
        turned = {_TURNED.get(name, name): channel for name, channel in encoding.items()}
        return {"mark": mark, "encoding": turned if chart.horizontal else encoding}

    if kind == "box":
        return [
            unit({"type": "rule"}, y=y("low"), y2={"field": "high"}),
            unit({"type": "bar", "size": 24}, y=y("q1"), y2={"field": "q3"}, color=color),
            unit({"type": "tick", "size": 24, "color": "black"}, y=y("y")),
        ]
    mark: Spec = {"type": _MARKS.get(kind, "circle"), "tooltip": True}
    stacked = chart.stacked and mark["type"] in ("bar", "area")
    channels = {"y": y("y") | {"stack": "zero" if stacked else None}, "color": color}
    if stacked:
        channels["order"] = {"field": "series_index"}
    elif kind == "area":
        mark["opacity"] = 0.5
    if kind == "line":
        mark["point"] = all(len(layer.entries) <= _MOST_DOTS_ON_A_LINE for layer in group)
        channels["order"] = {"field": "index"}
    if kind == "histogram" and not is_categorical(chart) and all(point.bin for point in points):
        channels |= {"x": place["x"] | {"field": "bin_low", "bin": "binned"}, "x2": {"field": "bin_high"}}
    units = [unit(mark, **channels)]
    if not stacked and any(point.error for point in points):
        units.append(unit({"type": "rule"}, y=y("error_low"), y2={"field": "error_high"}))
    return units


def _cartesian(chart: Chart, drawn: list[Layer], names: list[str]) -> Spec:
    scale = {"domain": names, "range": [layer.color for layer in drawn]}
    color: Spec = {"field": "series", "type": "nominal", "scale": scale, "title": None}
    if len(drawn) == 1 and not drawn[0].series.name:
        color["legend"] = None
    sides = []
    for side, axis in (("y", chart.y_axis), ("y2", chart.y2_axis or Axis())):
        units = []
        for kind in dict.fromkeys(layer.type for layer in drawn if layer.series.axis == side):
            group = [layer for layer in drawn if (layer.series.axis, layer.type) == (side, kind)]
            chosen = {"filter": {"field": "series_index", "oneOf": [layer.index for layer in group]}}
            units += [{"transform": [chosen]} | unit for unit in _units(chart, kind, axis, group, color)]
        if units:
            sides.append({"layer": units})
    if len(sides) < 2:
        return sides[0] if sides else {"mark": "point"}
    return {"layer": sides, "resolve": {"scale": {"x" if chart.horizontal else "y": "independent"}}}


def _pie(chart: Chart, drawn: list[Layer]) -> Spec:
    own = {str(entry.x): entry.point.color for layer in drawn for entry in layer.entries}
    scale = {"domain": list(own), "range": telling_colors(list(own.values()))}
    encoding: Spec = {
        "theta": {"field": "y", "type": "quantitative", "stack": True},
        "color": {"field": "x", "type": "nominal", "scale": scale, "title": chart.x_axis.title},
        "order": {"field": "index"},
    }
    mark = {"type": "arc", "innerRadius": 80 if chart.variant == "doughnut" else 0, "tooltip": True}
    if len(drawn) > 1:
        encoding["column"] = {"field": "series", "title": None}
        return {"mark": mark, "encoding": encoding, "resolve": {"scale": {"theta": "independent"}}}
    return {"mark": mark, "encoding": encoding}


def _heatmap(chart: Chart, names: list[str]) -> Spec:
    rows = {"field": "series", "type": "nominal", "sort": names, "title": axis_title(chart.y_axis)}
    color = {"field": "y", "type": "quantitative", "title": None}
    return {
        "mark": {"type": "rect", "tooltip": True},
        "encoding": {"x": _x(chart), "y": rows, "color": color},
    }


def chart_vegalite(chart: Chart) -> Spec:
    drawn = layers(chart)
    names = _distinct_names(drawn)
    if chart.type == "pie":
        view = _pie(chart, drawn)
    else:
        view = _heatmap(chart, names) if chart.type == "heatmap" else _cartesian(chart, drawn, names)
    values = [_row(names[layer.index], layer, entry) for layer in drawn for entry in layer.entries]
    values += [gap for layer in drawn for gap in _gaps(names[layer.index], layer)]
    title = {"title": chart.title} if chart.title else {}
    frame = {"description": chart_alt_text(chart), "width": 480, "height": 300, "data": {"values": values}}
    return {"$schema": _SCHEMA, **title, **frame, **view}
