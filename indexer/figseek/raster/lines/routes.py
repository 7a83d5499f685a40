"""The best way through the pieces, from left to right, for each of several rewards at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.plot import Plot
from figseek.raster.markers.looks import ink_look
from figseek.raster.markers.shapes import Points
from figseek.raster.markers.view import sample

# Costs are in pixels of well-matched curve.
JUMP = 1.5
BLANK = 0.9  # for each pixel of a jump over plain paper
HIDDEN = 0.04  # for each pixel of a jump along other ink
TURN = 11  # for each radian
SIDESTEP = 1.2  # for each pixel that a jump lies off both pieces' headings
STIFF = 6  # how much more a bend costs between markers
AT_VERTEX = 9  # pixels
FORGIVEN = 0.85
NEAR = 16  # pixels
BACKWARDS = 2.5  # pixels
LONGEST_JUMP = 70
LONGEST_GAP = 34
LONGEST_DASH = 3  # pieces
MOST_JUMPS = 40  # into one piece
PROBES = 12
AT_LEGEND = 6  # pixels


@dataclass(frozen=True)
class Links:
    """The ways from one piece to a later one, sorted by target."""

    sources: NDArray
    targets: NDArray
    costs: NDArray
    starts: list[int]  # where the links into each piece begin

    def before(self, piece: int) -> tuple[NDArray, NDArray]:
        into = slice(self.starts[piece], self.starts[piece + 1])
        return self.sources[into], self.costs[into]

    def after(self, piece: int) -> tuple[NDArray, NDArray]:
        out = self.sources == piece
        return self.targets[out], self.costs[out]


def link_pieces(pieces: Pieces, plot: Plot, vertices: Points) -> Links:
    """If vertices are known, curves turn only there."""
    starts, ends = pieces.ends(0), pieces.ends(-1)
    near = KDTree(ends).query(starts, list(range(1, MOST_JUMPS + 1)), distance_upper_bound=LONGEST_JUMP)[1]
    target, column = (near < np.arange(len(pieces))[:, None]).nonzero()
    pairs = np.vstack([np.column_stack([target, near[target, column]]), _behind_legends(starts, ends, plot)])
    target, source = np.unique(pairs, axis=0).T
    same = pieces.strand[source] == pieces.strand[target]
    follows = same & (pieces.rank[source] + 1 == pieces.rank[target])
    possible = follows | (~same & (starts[target, 0] > ends[source, 0] - BACKWARDS))
    source, target, follows = source[possible], target[possible], follows[possible]

    jumps = starts[target] - ends[source]
    probes = ends[source, None] + jumps[:, None] * ((np.arange(PROBES) + 0.5) / PROBES)[:, None]
    blank = 1 - sample(plot.support(), probes).mean(axis=1)
    leaving, arriving = pieces.headings[source, 1], pieces.headings[target, 0]
    lengths = np.hypot(*jumps.T)
    direction = np.arctan2(jumps[:, 1], jumps[:, 0])
    astray = np.maximum(np.minimum(leaving, arriving) - direction, direction - np.maximum(leaving, arriving))
    sidestep = np.maximum(lengths * np.sin(astray.clip(0, np.pi / 2)) - 1, 0)
    bends = np.where(follows, 0, TURN * np.abs(leaving - arriving) + SIDESTEP * sidestep)
    if len(vertices):
        bends *= np.where(KDTree(vertices).query(probes)[0].min(axis=1) < AT_VERTEX, 1, STIFF)
    gap = _dash_gaps(pieces, source, target) * (lengths < LONGEST_GAP)
    costs = np.where(follows, 0, JUMP + lengths * (HIDDEN + BLANK * blank * (1 - gap))) + bends
    # Smoothness chooses among ways on. Where two pieces have no better one, a bend is just a bend.
    cheapest_out, cheapest_in = np.full((2, len(pieces)), np.inf)
    np.minimum.at(cheapest_out, source, costs)
    np.minimum.at(cheapest_in, target, costs)
    unavoidable = np.minimum(np.minimum(cheapest_out[source], cheapest_in[target]), bends)
    costs -= FORGIVEN * unavoidable * (lengths < NEAR)
    return Links(source, target, costs, np.searchsorted(target, np.arange(len(pieces) + 1)).tolist())


def _behind_legends(starts: Points, ends: Points, plot: Plot) -> NDArray:
    """The pairs of a piece that comes out from under a legend and an earlier one that runs under it."""
    step = np.array([AT_LEGEND, 0])
    (leaving,), (entering,) = (
        (~sample(plot.open, places) & sample(plot.inner, places)).nonzero()
        for places in (starts - step, ends + step)
    )
    pairs = np.array(np.meshgrid(leaving, entering)).reshape(2, -1).T
    return pairs[pairs[:, 0] > pairs[:, 1]]


def _dash_gaps(pieces: Pieces, source: NDArray, target: NDArray) -> NDArray:
    """How likely each jump is the gap between two dashes of one pen."""
    short = np.bincount(pieces.strand)[pieces.strand] <= LONGEST_DASH
    dashed = np.maximum(1 - pieces.pen.patterns[:, 0], 0.8 * short)
    inks = ink_look(pieces.pen.inks)
    alike = np.linalg.norm(inks[source] - inks[target], axis=1) < 1
    return 0.85 * np.minimum(dashed[source], dashed[target]) * alike


def best_routes(links: Links, rewards: NDArray) -> list[tuple[float, NDArray]]:
    """For each column of rewards, the highest total and the pieces that earn it."""
    totals, came_from = rewards.copy(), np.full(rewards.shape, -1)
    for piece in range(len(rewards)):
        sources, costs = links.before(piece)
        if len(sources):
            offers = totals[sources] - costs[:, None]
            best = offers.max(axis=0)
            totals[piece] += np.maximum(best, 0)
            came_from[piece] = np.where(best > 0, sources[offers.argmax(axis=0)], -1)
    routes = []
    for column, last in enumerate(totals.argmax(axis=0)):
        route = [last]
        while (previous := came_from[route[-1], column]) >= 0:
            route.append(previous)
        routes.append((float(totals[last, column]), np.array(route[::-1])))
    return routes
