"""From a picture to its wedges: pies with one rim first, then exploded ones."""

import math

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc, Sector
from figseek.raster.pies.dividing import Division, divide
from figseek.raster.pies.looks import style_of
from figseek.raster.pies.pieces import find_pieces
from figseek.raster.pies.rims import find_arcs, find_rims
from figseek.raster.pies.whole import read_disc
from figseek.raster.text.ink import window
from figseek.scene import Label, Wedge

SEARCHED_SIDE, MEASURED_SIDE = 800, 1300  # pixels
EDGE_LEVELS = 24, 60  # of the gradient: weak and strong edges
WHOLE, MOSTLY = 0.93, 0.66  # shares of a rim that are drawn
OFF_PAPER = 14  # levels


def find_wedges(pixels: Pixels, labels: list[Label]) -> list[Wedge]:
    """The wedges of all pies and doughnuts in an RGB picture."""
    if min(pixels.shape[:2]) < 40 or max(pixels.shape[:2]) > 20 * min(pixels.shape[:2]):
        return []
    fine, fine_scale = _reduced(pixels, MEASURED_SIDE)
    coarse, coarse_scale = _reduced(pixels, SEARCHED_SIDE)
    smooth = np.asarray(cv2.GaussianBlur(coarse, (3, 3), 0.7))
    edges = np.asarray(cv2.Canny(smooth, *EDGE_LEVELS, L2gradient=True))
    bare = np.where(text_mask(coarse, labels, coarse_scale), 0, edges).astype(np.uint8)
    if not (arcs := find_arcs(bare)):
        return []
    text, zoom = text_mask(fine, labels, fine_scale), fine_scale / coarse_scale
    rims = [(rim.disc.scaled(zoom), rim.cover) for rim in find_rims(smooth, edges, arcs)]
    pies: list[list[Division]] = []
    _add_discs(pies, fine, text, [disc for disc, cover in rims if cover >= WHOLE])
    for shapes, compound in ((_silhouettes(smooth), True), (_faces(edges), False)):
        for pie in pies:
            _erase(shapes, pie[0].sector.disc.scaled(1 / zoom))
        for pieces in find_pieces(shapes):
            sectors = [piece._replace(disc=piece.disc.scaled(zoom)) for piece in pieces]
            pies.append([part for sector in sectors for part in _parts(fine, text, sector, compound)])
        pies = [pie for pie in pies if pie]
    _add_discs(pies, fine, text, [disc for disc, cover in rims if MOSTLY <= cover < WHOLE])
    return [_wedge(division, 1 / fine_scale) for pie in pies for division in pie]


def text_mask(pixels: Pixels, labels: list[Label], scale: float = 1) -> Pixels:
    mask = np.zeros(pixels.shape[:2], np.uint8)
    for label in labels:
        if label.angle % 90 == 0:  # the box of slanted text is mostly not text
            window(mask, Box(*(edge * scale for edge in label.box)).grown(1.5))[:] = 255
    return mask


def _reduced(pixels: Pixels, side: int) -> tuple[Pixels, float]:
    scale = side / max(pixels.shape[:2])
    if scale > 0.85:
        return pixels, 1
    return np.asarray(cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)), scale


def _add_discs(pies: list[list[Division]], pixels: Pixels, text: Pixels, discs: list[Disc]) -> None:
    """Of discs round one middle the largest goes first, as it holds the others as rings."""
    read: list[Disc] = []
    for disc in discs:
        if any(_overlap(disc, other) for other in [*read, *(pie[0].sector.disc for pie in pies)]):
            continue
        concentric = [other for other in discs if math.dist(other[:2], disc[:2]) < 0.03 * disc.radius + 1]
        largest = max(concentric, key=lambda other: other.radius)
        largest = largest if largest.radius > 1.1 * disc.radius else disc
        rings = read_disc(pixels, text, largest)
        pies += rings
        read += [largest] if rings else []


def _overlap(a: Disc, b: Disc) -> bool:
    return math.dist(a[:2], b[:2]) < 0.8 * max(a.radius, b.radius)


def _silhouettes(pixels: Pixels) -> Pixels:
    """What differs from the paper, with its holes filled and without lines and text."""
    paper = np.median(np.concatenate([pixels[2], pixels[-3], pixels[:, 2], pixels[:, -3]]), axis=0)
    inked = 255 - cv2.inRange(pixels, paper - OFF_PAPER, paper + OFF_PAPER)
    filled = np.zeros_like(inked)
    outlines, nesting = cv2.findContours(inked, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    for index, outline in enumerate(outlines):
        _, _, width, height = cv2.boundingRect(outline)
        if nesting[0, index, 3] < 0 and cv2.contourArea(outline) < 0.9 * width * height:  # not a frame
            cv2.drawContours(filled, [outline], 0, 1, cv2.FILLED)
    return np.asarray(cv2.erode(filled, np.ones((3, 3), np.uint8)))


def _faces(edges: Pixels) -> Pixels:
    """The areas that edges enclose."""
    return (cv2.dilate(edges, np.ones((3, 3), np.uint8)) == 0).view(np.uint8)


def _erase(mask: Pixels, disc: Disc) -> None:
    axes = round(1.4 * disc.radius), round(1.4 * disc.radius * disc.tilt)
    cv2.ellipse(mask, (round(disc.x), round(disc.y)), axes, 0, 0, 360, 0, cv2.FILLED)


def _parts(pixels: Pixels, text: Pixels, piece: Sector, compound: bool) -> list[Division]:
    """A silhouette may hold several wedges."""
    parts = divide(pixels, text, piece)
    if compound and parts:
        return parts
    middle = piece.disc.sample(pixels, np.array([piece.start + piece.sweep / 2]), np.linspace(0.6, 0.9, 9))
    color = max(parts, key=lambda part: part.sector.sweep).color if parts else np.median(middle, axis=(0, 1))
    return [Division(piece, color, None)]


def _wedge(division: Division, scale: float) -> Wedge:
    sector = division.sector
    disc = sector.disc.scaled(scale)
    xs, ys = disc.places(
        sector.start + np.linspace(0, sector.sweep, 37), np.array([sector.inner, sector.outer])
    )
    box = Box(*(float(edge) + 0.5 for edge in (xs.min(), ys.min(), xs.max(), ys.max())))
    center = float(disc.apex[0]) + 0.5, float(disc.apex[1]) + 0.5
    radius, hole = disc.radius * sector.outer, disc.radius * sector.inner
    return Wedge(
        box, center, radius, float(sector.start), float(sector.sweep), style_of(division), hole, disc.tilt
    )
