"""Curves, markers and error bars from the pixels of a plot."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.lines.leftover import unexplained
from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.plot import look_at_plot
from figseek.raster.lines.series import (
    ON_CURVE,
    Series,
    add_curves,
    find_markers,
    marker_places,
    marker_series,
)
from figseek.raster.lines.vertices import vertices
from figseek.raster.lines.whiskers import find_whiskers
from figseek.raster.markers.looks import weighted_median
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import View
from figseek.scene import Curve, Key, Label, Marker, Marks, Style

__all__ = ["trace", "unexplained"]

DASHES = ((), (4, 2), (1, 2), (4, 2, 1, 2))  # in widths, for each pattern that the network tells apart


def trace(pixels: Pixels, plot: Box, labels: list[Label], keys: list[Key], covered: list[Box]) -> Marks:
    """The marks of one series have one style: that of its key, or else one that no other series has."""
    marks = Marks()
    seen = look_at_plot(pixels, plot, labels, keys, covered)
    if seen is None:
        return marks
    spots = find_markers(seen)
    series = marker_series(pixels, seen, spots, keys)
    pieces = add_curves(pixels, seen, spots, series)
    used = {style for key in keys for style in (key.line, key.marker and key.marker.style) if style}
    for one, places in zip(series, marker_places(seen, spots, series), strict=True):
        marks.markers += _markers(seen.view, spots, one, places, used)
        if pieces and one.line is not None:
            points = seen.view.outward(_vertices(seen.view, spots, one))
            style = (one.key and one.key.line) or _unused(_line_style(seen.view, pieces, one), used)
            marks.curves.append(Curve(Box.around(points), points, style))
    places = np.vstack([spots.places, *(one.line for one in series if one.line is not None)])
    marks.rules = find_whiskers(seen.view, seen.open, places)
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


def _vertices(view: View, spots: Spots, series: Series) -> Points:
    assert series.line is not None
    own = spots[series.markers]
    radius = float(np.median(own.sizes)) * view.zoom / 2 if len(own) else 0
    away, nearest = KDTree(series.line).query(own.places)
    at_end = (nearest == 0) | (nearest == len(series.line) - 1)
    return vertices(series.line, own.places[away < np.where(at_end, 2 * radius + ON_CURVE, ON_CURVE)], radius)


def _line_style(view: View, pieces: Pieces, series: Series) -> Style:
    weights = (pieces.worth * pieces.clear)[series.route] + 1e-6
    ink = weighted_median(pieces.pen.inks[series.route], weights)
    width = round(float(np.average(pieces.pen.widths[series.route], weights=weights)), 1)
    dash = DASHES[int((weights @ pieces.pen.patterns[series.route]).argmax())]
    return Style(stroke=view.color(ink), width=width, dash=tuple(length * max(width, 1) for length in dash))


def _unused(style: Style, used: set[Style]) -> Style:
    while style in used:
        style = replace(style, width=style.width + 0.01)
    used.add(style)
    return style
