"""Curves, markers and error bars from the pixels of a plot."""

from dataclasses import replace

import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.lines.evidence import doubts_about
from figseek.raster.lines.leftover import unexplained
from figseek.raster.lines.plot import look_at_plot
from figseek.raster.lines.riders import settle_markers
from figseek.raster.lines.series import (
    Series,
    add_curves,
    find_markers,
    marker_places,
    marker_series,
)
from figseek.raster.lines.styles import line_style, reconsider_keys
from figseek.raster.lines.vertices import through_markers
from figseek.raster.lines.whiskers import find_whiskers
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import View
from figseek.scene import Curve, Label, Marker, Marks, Search, Style

__all__ = ["trace", "unexplained"]


def trace(pixels: Pixels, search: Search, labels: list[Label]) -> Marks:
    """The marks of one series have one style: that of its key, or else one that no other series has."""
    plot = look_at_plot(pixels, search, labels)
    if plot is None:
        return Marks()
    view, spots = plot.view, find_markers(plot)
    series = marker_series(pixels, plot, spots, search.keys)
    pieces = add_curves(pixels, plot, spots, series)
    settle_markers(plot, spots, pieces, series)
    if pieces:
        reconsider_keys(view, pieces, series)
    marks = Marks(doubts=doubts_about(spots, pieces, series))
    used = {style for key in search.keys for style in (key.line, key.marker and key.marker.style) if style}
    for one, places in zip(series, marker_places(plot, spots, series), strict=True):
        marks.markers += _markers(view, spots, one, places, used)
        own = spots[one.markers]
        marks.rules += find_whiskers(plot, own.places, own.sizes * view.zoom / 2)
        if pieces and one.line is not None:
            corners = through_markers(plot, own, one.line)
            style = (one.key and one.key.line) or _unused(line_style(view, pieces, one), used)
            marks.curves.append(Curve(Box.around(view.outward(corners)), view.outward(corners), style))
            if not len(own):
                marks.rules += find_whiskers(
                    plot, corners, np.full(len(corners), style.width * view.zoom + 2)
                )
    return marks


def _markers(view: View, spots: Spots, series: Series, places: Points, used: set[Style]) -> list[Marker]:
    if not len(series.markers):
        return []
    own = spots[series.markers]
    model = own.typical(view)
    radius = model.box.width / 2
    if series.key and series.key.marker:
        model = series.key.marker
    else:
        model.style = _unused(model.style, used)
    return [
        Marker(Box.around([at]).grown(radius), at, model.shape, model.style)
        for at in sorted(view.outward(places))
    ]


def _unused(style: Style, used: set[Style]) -> Style:
    while style in used:
        style = replace(style, width=style.width + 0.01)
    used.add(style)
    return style
