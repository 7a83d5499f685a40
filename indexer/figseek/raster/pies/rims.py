"""Finds the circles and upright ellipses of a picture: smooth stretches of edge, grown all the way round."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from figseek.picture import Pixels
from figseek.raster.pies.disc import Disc, Floats

SMALLEST_RADIUS = 20  # pixels
FLATTEST, TALLEST = 0.18, 1.35  # tilts; a picture that was stretched has tall pies
ARC_LENGTHS = (640, 320, 160, 80, 44)  # pixels
ARC_POINTS = 16
ARC_ROUGHNESS = 0.6  # pixels, root mean square
MOST_SEEDS, MOST_POINTS = 30, 30_000
ALONG_RIM = 0.9  # the cosine between an edge and the rim that it belongs to
STEPS = 90  # round a rim


class Rim(NamedTuple):
    disc: Disc
    cover: float  # the share of it that is drawn
    blur: float  # what an edge that lies beside it, not on it, takes from that


class Edges(NamedTuple):
    points: Floats
    normals: Floats


def find_arcs(edges: Pixels) -> list[tuple[Disc, Floats]]:
    """Stretches of edge with the discs that they would bound, longest first."""
    outlines = [o[:, 0] for o in cv2.findContours(edges, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]]
    found: list[tuple[Disc, Floats]] = []
    for length in ARC_LENGTHS:
        steps = np.linspace(0, length - 1, ARC_POINTS).astype(int)
        stretches = [
            o[np.arange(0, len(o) - length, length // 4)[:, None] + steps]
            for o in outlines
            if len(o) > length
        ]
        if stretches:
            found += _smooth_arcs(np.concatenate(stretches).astype(float), length, max(edges.shape))
    return found


def _smooth_arcs(arcs: Floats, length: int, largest: float) -> Iterator[tuple[Disc, Floats]]:
    strides = np.diff(arcs, axis=1)
    chord, bulge = arcs[:, -1] - arcs[:, 0], arcs[:, ARC_POINTS // 2] - arcs[:, 0]
    bent = abs(chord[:, 0] * bulge[:, 1] - chord[:, 1] * bulge[:, 0]) > 2.5 * np.hypot(*chord.T)
    arcs = arcs[bent & ((strides[:, 1:] * strides[:, :-1]).sum(axis=2) > 0).all(axis=1)]
    for round_ in (True, False) if length > ARC_LENGTHS[-1] else (True,):
        x, y, radius, tilt = fit_discs(arcs, round_).T[:, :, None]
        across, down = arcs[..., 0] - x, (arcs[..., 1] - y) / tilt
        reach = np.hypot(across, down)
        roughness = np.sqrt(
            ((reach * (reach - radius) / (np.hypot(across, down / tilt) + 1e-9)) ** 2).mean(axis=1)
        )
        fits = (radius > SMALLEST_RADIUS) & (radius < 0.6 * largest) & (tilt > FLATTEST) & (tilt < TALLEST)
        smooth = fits[:, 0] & (roughness < ARC_ROUGHNESS + length / 1500)
        for i in sorted(np.flatnonzero(smooth), key=lambda i: roughness[i]):
            yield Disc(x[i, 0], y[i, 0], radius[i, 0], tilt[i, 0]), arcs[i]
        arcs = arcs[~smooth]


def fit_discs(groups: Floats, round_: bool) -> Floats:
    """For each group of points the x, y, radius and tilt that fit best. The radius is 0 where none does."""
    middle = groups.mean(axis=1, keepdims=True)
    x, y = np.moveaxis(groups - middle, 2, 0)
    terms = np.stack([x, y, np.ones_like(x), *([] if round_ else [x * x - y * y])], axis=1)
    normal = terms @ terms.transpose(0, 2, 1) + 1e-6 * np.eye(terms.shape[1])
    solved = np.linalg.solve(normal, terms @ (x * x + y * y)[..., None])[..., 0].T
    skew = np.zeros(len(groups)) if round_ else np.clip(solved[3], -0.99, 0.99)
    cx, cy = solved[0] / (2 - 2 * skew), solved[1] / (2 + 2 * skew)
    square = (solved[2] + (1 - skew) * cx**2 + (1 + skew) * cy**2) / (1 - skew)
    tilt = np.sqrt((1 - skew) / (1 + skew))
    return np.column_stack([cx + middle[:, 0, 0], cy + middle[:, 0, 1], np.sqrt(np.maximum(square, 0)), tilt])


def find_rims(pixels: Pixels, edges: Pixels, arcs: list[tuple[Disc, Floats]]) -> list[Rim]:
    """The most complete first."""
    directed = _directed(pixels, edges)
    rims: list[Rim] = []
    tried: list[Disc] = []
    for seed, arc in arcs:
        whole = [rim.disc for rim in rims if rim.cover - rim.blur > 0.85]
        if any(_is_near(seed, disc) for disc in tried) or any(_lies_on(arc, disc) for disc in whole):
            continue
        tried.append(seed)
        if rim := _grown(seed, directed):
            rims.append(rim)
        if len(tried) == MOST_SEEDS + 3 * len(whole):
            break
    halves = sorted((r for r in rims if r.disc.tilt < 0.9 and 0.35 < r.cover < 0.85), key=lambda r: -r.cover)
    rims += filter(None, (_grown(_twin(half.disc, directed), directed) for half in halves[:4]))
    return sorted(rims, key=lambda rim: rim.blur - rim.cover)


def _twin(base: Disc, edges: Edges) -> Disc:
    """The top of a pie in relief, if this is its base: the same ellipse, higher up."""
    across = (edges.points[:, 0] - base.x) / base.radius
    within = abs(across) < 0.9
    half = base.radius * base.tilt * np.sqrt(1 - across[within] ** 2)
    rises = base.y - np.concatenate([edges.points[within, 1] + half, edges.points[within, 1] - half])
    counts = np.bincount(rises[(rises > 4) & (rises < 0.7 * base.radius)].astype(int), minlength=3)
    return base._replace(y=base.y - float(np.convolve(counts, np.ones(3), "same").argmax()) - 0.5)


def _is_near(a: Disc, b: Disc) -> bool:
    offsets = a.x - b.x, a.y - b.y, a.radius - b.radius, a.radius * a.tilt - b.radius * b.tilt
    return max(map(abs, offsets)) < 0.03 * a.radius + 1


def _lies_on(arc: Floats, disc: Disc) -> bool:
    return bool(abs(disc.reach(arc) - 1).max() * disc.radius * disc.tilt < 3.5)


def _directed(pixels: Pixels, edges: Pixels) -> Edges:
    points = np.asarray(cv2.findNonZero(edges), np.intp).reshape(-1, 2)
    points = points[:: len(points) // MOST_POINTS + 1]
    slopes = np.stack(
        [cv2.Sobel(pixels, cv2.CV_16S, *order)[points[:, 1], points[:, 0]] for order in ((1, 0), (0, 1))], 2
    )
    normals = slopes[np.arange(len(points)), abs(slopes).sum(axis=2).argmax(axis=1)].astype(float)
    return Edges(points.astype(float), normals / (np.hypot(*normals.T)[:, None] + 1e-9))


def _grown(disc: Disc, edges: Edges) -> Rim | None:
    for share in (0.03, 0.06, 0.05, 0.03, 0.015, 0, 0):
        points = _on_rim(disc, edges, 1.8 + share * disc.radius * disc.tilt)
        if len(points) < 0.5 * disc.radius:
            return None
        round_ = disc.tilt == 1 and _cover(disc, points) < 0.55  # a short arc does not show its tilt
        disc = Disc(*fit_discs(points[None], round_)[0].tolist())
        if not (SMALLEST_RADIUS < disc.radius < 1e4 and FLATTEST < disc.tilt < TALLEST):
            return None
    near, exact = (_cover(disc, _on_rim(disc, edges, slack + 0.004 * disc.radius)) for slack in (1.8, 0.8))
    return Rim(disc, near, (near - exact) / 2)


def _on_rim(disc: Disc, edges: Edges, slack: float) -> Floats:
    near = abs(disc.reach(edges.points) - 1) * disc.radius * min(disc.tilt, 1) < slack
    points = edges.points[near]
    outward = (points - (disc.x, disc.y)) / (1, disc.tilt**2)
    steepness, reach = np.hypot(*outward.T) + 1e-9, disc.reach(points)
    close = abs(reach - 1) * reach * disc.radius**2 / steepness < slack
    return points[close & (abs((outward * edges.normals[near]).sum(axis=1)) > ALONG_RIM * steepness)]


def _cover(disc: Disc, points: Floats) -> float:
    turns = np.arctan2((points[:, 1] - disc.y) / disc.tilt, points[:, 0] - disc.x) / (2 * np.pi) % 1
    return len(np.unique((turns * STEPS).astype(int))) / STEPS
