"""Finding the blobs of a scatter plot, and the stencils to resolve them with."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.raster.markers.looks import distances, ink_look
from figseek.raster.markers.overlaps import Blob, Placed, resolve
from figseek.raster.markers.shapes import SHAPES, STROKES, Points, silhouette
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import Floats, View, sample

STENCIL_SIZE = 16  # blobs are enlarged until a marker is about so wide, for places finer than a pixel
SMALLEST = 4.5  # pixels; smaller markers have too little shape
SAME_INK = 1.0
OFF_TINT = 45  # a pixel so far from every blend of the ink with the paper is of another colour
LARGEST_BLOB = 14  # markers; the inside of a larger one says nothing
MOST_MOVES = 450  # for a whole plot
MOST_MODELS = 12


def resolve_blobs(view: View, groups: list[Spots], unsure: NDArray[np.bool_]) -> list[Points]:
    """The places of each group's markers. Unsure pixels are those of text, curves and the like."""
    places = [group.places for group in groups]
    waiting = [index for index, group in enumerate(groups) if _is_solid(group, view.zoom)]
    for index, group in enumerate(groups):
        if index not in waiting:
            unsure = unsure | _discs(unsure.shape, group.places, group.sizes * view.zoom * 0.7 + 1)
    inks = np.array([np.median(group.inks, axis=0) for group in groups])
    moves = MOST_MOVES
    while waiting:
        near = distances(ink_look(inks[waiting[:1]]), ink_look(inks[waiting]))[0] < SAME_INK
        layer, waiting = np.array(waiting)[near].tolist(), np.array(waiting)[~near].tolist()
        found, moves = _resolve_layer(view, [groups[index] for index in layer], inks[layer[0]], unsure, moves)
        for index, own in zip(layer, found, strict=True):
            places[index] = own
    return places


def _is_solid(group: Spots, zoom: float) -> bool:
    shape = SHAPES[group.shapes.sum(axis=0).argmax()]
    return (
        shape not in STROKES and np.median(group.hollow) < 0.5 and np.median(group.sizes) * zoom >= SMALLEST
    )


def _discs(shape: tuple[int, ...], places: Points, radii: NDArray) -> NDArray[np.bool_]:
    discs = np.zeros(shape, np.uint8)
    for place, radius in zip(places.astype(int).tolist(), radii.round().astype(int).tolist(), strict=True):
        cv2.circle(discs, place, radius, 1, -1)
    return discs > 0


def _resolve_layer(
    view: View, groups: list[Spots], ink: NDArray, unsure: NDArray[np.bool_], moves: int
) -> tuple[list[Points], int]:
    """For groups of one colour."""
    sizes = [float(np.median(group.sizes)) * view.zoom for group in groups]
    zoom, side = max(1, round(STENCIL_SIZE / max(sizes))), int(1.15 * max(sizes)) + 4
    share = view.ink @ (ink / max(ink @ ink, 1)).astype(np.float32)
    foreign = np.einsum("yxc,yxc->yx", view.ink, view.ink) - share**2 * (ink @ ink) > OFF_TINT**2
    coverage = np.where(foreign, 0, share.clip(0, 1))
    weights = ~unsure & (cv2.dilate((foreign | (share > 1.35)).astype(np.uint8), np.ones((3, 3))) == 0)
    solid = cv2.morphologyEx((coverage > 0.5).astype(np.uint8), cv2.MORPH_OPEN, np.ones((3, 3)))
    _, blob_of, stats, _ = cv2.connectedComponentsWithStats(solid)
    places = np.vstack([group.places for group in groups])
    kinds = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    homes = sample(blob_of, places)
    single = (np.bincount(homes)[homes] == 1) & (homes > 0)
    stencils = [
        _stencil(
            coverage,
            group[single[kinds == kind]] if single[kinds == kind].any() else group[:0],
            group,
            view.zoom,
            side,
            zoom,
        )
        for kind, group in enumerate(groups)
    ]
    areas = np.array([stencil.sum() / zoom**2 for stencil in stencils])
    found = [(int(kind), place) for kind, place, home in zip(kinds, places, homes, strict=True) if not home]
    for home in sorted(set(homes.tolist()) - {0}, key=lambda home: stats[home, cv2.CC_STAT_AREA]):
        own = list(zip(kinds[homes == home].tolist(), places[homes == home], strict=True))
        x, y, width, height, area = stats[home]
        lone = len(own) == 1 and area < 1.15 * areas[own[0][0]] + 2
        if lone or moves <= 0 or area > LARGEST_BLOB * areas.max():
            found += own
            continue
        corner = np.maximum([x - side // 2, y - side // 2], 0)
        part = np.s_[corner[1] : y + height + side // 2, corner[0] : x + width + side // 2]
        mine = cv2.dilate((blob_of[part] == home).astype(np.uint8), np.ones((3, 3))) > 0
        counted = weights[part] & (mine | (coverage[part] < 0.3))
        blob = Blob(_enlarged(coverage[part], zoom), _enlarged(counted, zoom), stencils)
        last = np.array(blob.coverage.shape[::-1]) - side * zoom
        if last.min() < 0 or counted[mine].mean() < 0.7:
            found += own
            continue
        guess = [
            Placed(kind, *((at - corner - side / 2) * zoom).round().clip(0, last).astype(int))
            for kind, at in own
        ]
        found += [
            (kind, corner + side / 2 + np.array(at) / zoom) for kind, *at in resolve(blob, guess, moves // 2)
        ]
        moves -= blob.moves
    return [
        np.array([at for own, at in found if own == kind]).reshape(-1, 2) for kind in range(len(groups))
    ], moves


def _enlarged(plane: NDArray, zoom: int) -> Floats:
    return np.asarray(
        cv2.resize(plane.astype(np.float32), None, fx=zoom, fy=zoom, interpolation=cv2.INTER_LINEAR)
    )


def _stencil(coverage: Floats, single: Spots, group: Spots, view_zoom: float, side: int, zoom: int) -> Floats:
    """The typical one of the markers that stand alone; failing those, the shape that the network names."""
    if not len(single):
        shape = SHAPES[group.shapes.sum(axis=0).argmax()]
        return _enlarged(silhouette(shape, float(np.median(group.sizes)) * view_zoom, side), zoom)
    patches = []
    for x, y in single.places[np.argsort(-single.heat)[:MOST_MODELS]]:
        left, top = (np.array([x, y]) - side / 2 + 0.5 / zoom - 0.5).tolist()
        warp = np.array([[1 / zoom, 0, left], [0, 1 / zoom, top]])
        patches.append(
            cv2.warpAffine(coverage, warp, (side * zoom,) * 2, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)
        )
    stencil = np.median(patches, axis=0).astype(np.float32)
    return stencil * (cv2.dilate((stencil > 0.5).astype(np.uint8), np.ones((2 * zoom + 1,) * 2)) > 0)
