"""From a picture to its wedges: pies with one rim first, then exploded ones."""

import math
from dataclasses import replace

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc, Sector
from figseek.raster.pies.dividing import Division, divide
from figseek.raster.pies.lettering import text_mask, without_text
from figseek.raster.pies.likeness import is_pie
from figseek.raster.pies.looks import style_of
from figseek.raster.pies.pieces import find_pieces
from figseek.raster.pies.rims import find_arcs, find_rims
from figseek.raster.pies.shapes import faces, silhouettes
from figseek.raster.pies.whole import ROUND, read_disc
from figseek.scene import Label, Style, Wedge

SEARCHED_SIDE, MEASURED_SIDE = 800, 1300  # pixels
EDGE_LEVELS = 24, 60  # of the gradient: weak and strong edges
WHOLE, MOSTLY, PARTLY = 0.93, 0.66, 0.42  # shares of a rim that are drawn
SHALLOWEST = 22  # pixels from the middle to the top of a rim
PULLED_OUT = 0.07  # of the radius


def find_wedges(pixels: Pixels, labels: list[Label]) -> list[Wedge]:
    """The wedges of all pies and doughnuts in an RGB picture."""
    if min(pixels.shape[:2]) < 40 or max(pixels.shape[:2]) > 20 * min(pixels.shape[:2]):
        return []
    fine, fine_scale = _reduced(pixels, MEASURED_SIDE)
    coarse, coarse_scale = _reduced(pixels, SEARCHED_SIDE)
    smooth = np.asarray(cv2.GaussianBlur(coarse, (3, 3), 0.7), np.uint8)
    edges = np.asarray(cv2.Canny(smooth, *EDGE_LEVELS, L2gradient=True), np.uint8)
    bare = np.where(text_mask(coarse, labels, coarse_scale), 0, edges).astype(np.uint8)
    if not (arcs := find_arcs(bare)):
        return []
    text, zoom = text_mask(fine, labels, fine_scale), fine_scale / coarse_scale
    fine = without_text(fine, labels, fine_scale)
    rims = [(rim.disc.scaled(zoom), rim.cover) for rim in find_rims(smooth, edges, arcs)]
    circles = [disc for disc, cover in rims if cover >= WHOLE]
    rims = [rim for rim in rims if not any(_cross(rim[0], circle) for circle in circles if rim[1] >= WHOLE)]
    pies: list[list[Division]] = []
    _add_discs(pies, fine, text, [disc for disc, cover in rims if cover > 0.98])
    rims = [rim for rim in rims if not any(_overlap(rim[0], pie[0].sector.disc) for pie in pies)]
    pulled = any(cover >= PARTLY for _, cover in rims)
    for mask in silhouettes(smooth) if pulled else ():
        for pieces in filter(_is_exploded, find_pieces(_without_pies(mask, pies, zoom))):
            _add_pieces(pies, fine, text, pieces, zoom, compound=True)
    _add_discs(pies, fine, text, [disc for disc, cover in rims if cover >= WHOLE])
    for mask in faces(smooth, edges) if pulled else ():
        for pieces in find_pieces(_without_pies(mask, pies, zoom)):
            _add_pieces(pies, fine, text, pieces, zoom, compound=False)
    sure = len(pies)
    _add_discs(pies, fine, text, [disc for disc, cover in rims if MOSTLY <= cover < WHOLE])
    return [
        _wedge(each.sector, style_of(fine, text, each), 1 / fine_scale, rough=rank >= sure)
        for rank, pie in enumerate(pies)
        for each in pie
    ]


def _is_exploded(pieces: list[Sector]) -> bool:
    """Not merely parted by white lines, which move only the tips of thin wedges far."""
    tips = [piece.disc.apex for piece in pieces if piece.sweep > 25]
    return any(math.dist(a, b) > PULLED_OUT * pieces[0].disc.radius for a in tips for b in tips)


def _add_pieces(
    pies: list[list[Division]],
    pixels: Pixels,
    text: Pixels,
    pieces: list[Sector],
    zoom: float,
    compound: bool,
) -> None:
    sectors = [piece._replace(disc=piece.disc.scaled(zoom)) for piece in pieces]
    pie = [part for sector in sectors for part in _parts(pixels, text, sector, compound)]
    new = not any(_overlap(sectors[0].disc, other[0].sector.disc) for other in pies)
    radius = max(sector.disc.radius for sector in sectors)  # an outline shortens a thin wedge
    if new and (compound or is_pie(pixels, text, pie, exact=False)):
        pies.append(
            [
                replace(each, sector=each.sector._replace(disc=each.sector.disc._replace(radius=radius)))
                for each in pie
            ]
        )


def _reduced(pixels: Pixels, side: int) -> tuple[Pixels, float]:
    scale = side / max(pixels.shape[:2])
    if scale > 0.85:
        return pixels, 1
    return np.asarray(cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)), scale


def _add_discs(pies: list[list[Division]], pixels: Pixels, text: Pixels, discs: list[Disc]) -> None:
    """Of discs round one middle the largest goes first, as it holds the others as rings."""
    read: list[Disc] = []
    for disc in (disc for disc in discs if disc.radius * disc.tilt >= SHALLOWEST):
        if any(_overlap(disc, other) for other in [*read, *(pie[0].sector.disc for pie in pies)]):
            continue
        concentric = [other for other in discs if math.dist(other[:2], disc[:2]) < 0.03 * disc.radius + 1]
        largest = max(concentric, key=lambda other: other.radius)
        largest = largest if largest.radius > 1.1 * disc.radius else disc
        rings = read_disc(
            pixels,
            text,
            largest,
            [depth for other in concentric if (depth := other.radius / largest.radius) < 0.9],
        )
        pies += rings
        read += [largest] if rings else []


def _cross(a: Disc, b: Disc) -> bool:
    """As the circles of a Venn diagram do."""
    round_ = min(a.tilt, b.tilt) > ROUND and 0.6 < a.radius / b.radius < 1.7
    return round_ and 0.4 * max(a.radius, b.radius) < math.dist(a[:2], b[:2]) < 0.9 * (a.radius + b.radius)


def _overlap(a: Disc, b: Disc) -> bool:
    return math.dist(a[:2], b[:2]) < 0.8 * max(a.radius, b.radius)


def _without_pies(mask: Pixels, pies: list[list[Division]], zoom: float) -> Pixels:
    for pie in pies:
        disc = pie[0].sector.disc.scaled(1 / zoom)
        axes = round(1.25 * disc.radius), round(1.25 * disc.radius * disc.tilt)
        cv2.ellipse(mask, (round(disc.x), round(disc.y)), axes, 0, 0, 360, 0, cv2.FILLED)
    return mask


def _parts(pixels: Pixels, text: Pixels, piece: Sector, compound: bool) -> list[Division]:
    """A silhouette may hold several wedges."""
    parts = divide(pixels, text, piece)
    if compound and parts:
        return parts
    middle = piece.disc.sample(pixels, np.array([piece.start + piece.sweep / 2]), np.linspace(0.6, 0.9, 9))
    color = max(parts, key=lambda part: part.sector.sweep).color if parts else np.median(middle, axis=(0, 1))
    return [Division(piece, color, None)]


def _wedge(sector: Sector, style: Style, scale: float, rough: bool) -> Wedge:
    disc = sector.disc.scaled(scale)
    xs, ys = disc.places(
        sector.start + np.linspace(0, sector.sweep, 37), np.array([sector.inner, sector.outer])
    )
    box = Box(*(float(edge) + 0.5 for edge in (xs.min(), ys.min(), xs.max(), ys.max())))
    center = float(disc.apex[0]) + 0.5, float(disc.apex[1]) + 0.5
    radius, hole = disc.radius * sector.outer, disc.radius * sector.inner
    return Wedge(box, center, radius, float(sector.start), float(sector.sweep), style, hole, disc.tilt, rough)
