"""Curves and markers gathered into series."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.picture import Pixels
from figseek.raster.lines.ends import prolonged, trimmed, with_hidden_ends, with_level_ends, without_tips
from figseek.raster.lines.follow import Lead, follow_leads, follow_the_rest, on_chain, typical_look
from figseek.raster.lines.pieces import Pieces, cut_pieces, measure_pen
from figseek.raster.lines.plot import Plot
from figseek.raster.lines.ridges import evenly_spaced
from figseek.raster.lines.routes import link_pieces
from figseek.raster.markers.blobs import resolve_blobs
from figseek.raster.markers.copies import find_copies
from figseek.raster.markers.groups import NO_GROUP, SURE_HEAT, group_by_keys, group_by_looks
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.spots import Spots, find_spots, measure_spots
from figseek.raster.markers.triangles import centroid_shift
from figseek.raster.markers.view import View, look_at, sample
from figseek.scene import Key

# Shares of the plot's width.
SHORTEST_KEYED = 0.03
SHORTEST_UNKEYED = 0.16
SHORTEST_BESIDE_KEYED = 0.3

CHAINED = 0.5  # of the way from marker to marker must be drawn for them to be a curve's
ON_CURVE = 3.0


@dataclass(eq=False)
class Series:
    key: Key | None
    markers: NDArray  # indices of spots
    route: NDArray | None = None  # indices of pieces
    line: Points | None = None


def find_markers(plot: Plot) -> Spots:
    spots = find_spots(plot.view, plot.open)
    return spots[~sample(plot.text, spots.places) | (spots.heat > 0.7)]


def marker_series(pixels: Pixels, plot: Plot, spots: Spots, keys: list[Key]) -> list[Series]:
    """One for each key, and one for each further kind of marker."""
    series = [Series(key, np.zeros(0, int)) for key in keys]
    marked = [one for one in series if one.key and one.key.marker]
    rest = np.arange(len(spots))
    if marked and len(spots):
        groups = group_by_keys(spots, np.vstack([_marker_look(pixels, plot.view, one.key) for one in marked]))
        for index, one in enumerate(marked):
            one.markers = np.flatnonzero(groups == index)
        rest = np.flatnonzero((groups == NO_GROUP) & (spots.heat > SURE_HEAT))
    if (spots.heat[rest] > SURE_HEAT).any():
        groups = group_by_looks(spots[rest])
        series += [Series(None, rest[groups == group]) for group in np.unique(groups[groups != NO_GROUP])]
    return series


def add_curves(pixels: Pixels, plot: Plot, spots: Spots, series: list[Series]) -> Pieces | None:
    """Give each series its curve, and add a series for each curve that is left."""
    view = plot.view
    pieces = cut_pieces(plot, spots[spots.heat > 0.35])
    if pieces is None:
        return None
    links = link_pieces(pieces, plot, _vertex_markers(plot, spots, series))
    led = [(one, lead) for one in series if (lead := _lead(pixels, view, pieces, spots, one))]
    taken = np.zeros(len(pieces), bool)
    if led:
        routes = follow_leads(pieces, links, [lead for _, lead in led], SHORTEST_KEYED * plot.box.width)
        for route in routes.values():
            taken[route] = True
        for index, route in routes.items():
            led[index][0].route = prolonged(pieces, links, route, taken)
            taken[led[index][0].route] = True
    keyed = sum(bool(one.key) and one.route is not None for one in series)
    least = (SHORTEST_BESIDE_KEYED if keyed > 1 else SHORTEST_UNKEYED) * plot.box.width
    series += [
        Series(None, np.zeros(0, int), route) for route in follow_the_rest(pieces, links, taken, least)
    ]
    for one in series:
        if one.route is not None:
            one.route = trimmed(pieces, one.route)
            line = evenly_spaced(np.vstack([pieces.points[piece] for piece in one.route]))
            one.line = with_level_ends(without_tips(line, plot.heat), plot)
    curves = [one for one in series if one.line is not None]
    for one, line in zip(
        curves, with_hidden_ends([one.line for one in curves if one.line is not None]), strict=True
    ):
        one.line = line
    return pieces


def marker_places(plot: Plot, spots: Spots, series: list[Series]) -> list[Points]:
    """For each series. Those without a curve have their overlapping markers resolved."""
    places = [spots.places[one.markers] for one in series]
    scattered = [index for index, one in enumerate(series) if one.line is None and len(one.markers)]
    if scattered:
        curves = np.zeros(plot.open.shape, np.uint8)
        cv2.polylines(
            curves, [one.line.astype(np.int32) for one in series if one.line is not None], False, 1, 4
        )
        unsure = ~plot.open | plot.text | (curves > 0) | (plot.view.whisker > 0.3)
        resolved = resolve_blobs(plot.view, [spots[series[index].markers] for index in scattered], unsure)
        for index, own in zip(scattered, resolved, strict=True):
            group = spots[series[index].markers]
            copies = find_copies(
                plot.view, group, np.vstack([*places, *resolved]), plot.open & plot.inner & ~plot.text
            )
            places[index] = np.vstack([own, copies]) + centroid_shift(plot.view, group)
    return places


def _vertex_markers(plot: Plot, spots: Spots, series: list[Series]) -> Points:
    """The markers, if the curves of this plot go from marker to marker."""
    riding = spots.places[(spots.heat > 0.35) & (sample(plot.heat, spots.places) > 0.2)]
    marked = len(riding) >= 6 and np.ptp(riding[:, 0]) > 0.5 * plot.box.width
    keys = [one.key for one in series if one.key]
    return spots.places if marked and (not keys or any(key.marker for key in keys)) else riding[:0]


def _lead(pixels: Pixels, view: View, pieces: Pieces, spots: Spots, series: Series) -> Lead | None:
    places = spots.places[series.markers]
    if series.key and series.key.line:
        return Lead(_line_look(pixels, view, series.key), places)
    if len(places) < 3:
        return None
    chain = np.flatnonzero(on_chain(pieces, places))
    way = np.hypot(*np.diff(places[places[:, 0].argsort()], axis=0).T).sum()
    joined = sum(len(pieces.points[piece]) for piece in chain) > CHAINED * way
    return Lead(typical_look(pieces, chain), places) if joined else None


def _key_view(pixels: Pixels, view: View, key: Key) -> View:
    return look_at(pixels, key.box.grown(10 / view.zoom, 3 / view.zoom), view.zoom, view.paper)


def _marker_look(pixels: Pixels, view: View, key: Key | None) -> NDArray:
    assert key and key.marker
    seen = _key_view(pixels, view, key)
    return measure_spots(seen, np.array([seen.inward(key.marker.box).center])).looks()


def _line_look(pixels: Pixels, view: View, key: Key) -> NDArray:
    seen = _key_view(pixels, view, key)
    box = seen.inward(key.box)
    xs = np.arange(box.x0 + 1, max(box.x1 - 1, box.x0 + 2))
    weights = np.ones(len(xs))
    if key.marker:
        marker = seen.inward(key.marker.box).grown(1.5)
        weights[(xs > marker.x0) & (xs < marker.x1)] = 0.01
    rows = np.arange(int(box.y0), int(np.ceil(box.y1))).clip(0, len(seen.ink) - 1)
    strengths = np.abs(seen.ink[rows][:, xs.astype(int).clip(0, seen.ink.shape[1] - 1)]).sum(axis=2) @ weights
    points = np.column_stack([xs, np.full(len(xs), rows[strengths.argmax()] + 0.5)])
    pen = measure_pen(seen, points, np.zeros(1, int), weights)
    assert key.line
    dash = key.line.dash
    pattern = 0 if not dash else 3 if len(dash) > 2 else 2 if dash[0] <= max(2.5, 1.8 * key.line.width) else 1
    pen.patterns[0] = 0.4 * pen.patterns[0] + 0.6 * np.eye(4)[pattern]
    return pen.looks()[0]
