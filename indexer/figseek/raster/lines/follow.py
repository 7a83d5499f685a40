"""Sharing out the pieces among the curves."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from figseek.raster.lines.ends import prolonged
from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.routes import Links, best_routes
from figseek.raster.markers.looks import distances, weighted_median
from figseek.raster.markers.shapes import Points

ALIKE = 2.6  # the distance of looks at which a piece speaks neither for a curve nor against it
RIVALRY = 1.0  # how much it counts against a curve that a piece looks more like another
FOREIGN = -0.25  # the reward, for each pixel, of running under another curve
TAKEN = -0.03  # and of running together with one that is already traced
THROUGH_MARKERS = 0.7
LENIENCY = np.array([1, 1, 1, 0.65, 0.65, 0.6, 0.6, 0.6, 0.6])
PLAINLY = 0.3  # a difference in affinity
SEEDS = 5
MOST_CURVES = 24


@dataclass
class Lead:
    """What is known of a curve before it is traced."""

    look: NDArray
    markers: Points = field(default_factory=lambda: np.zeros((0, 2)))


def typical_look(pieces: Pieces, route: NDArray) -> NDArray:
    return weighted_median(pieces.pen.looks()[route], (pieces.worth * pieces.clear)[route] + 1e-6)


def follow_leads(pieces: Pieces, links: Links, leads: list[Lead], least: float) -> dict[int, NDArray]:
    """The route of each lead that has one. A second pass goes by how the curves look in the plot itself."""
    looks = np.array([lead.look for lead in leads])
    guides = np.column_stack([on_chain(pieces, lead.markers) for lead in leads])
    routes: dict[int, NDArray] = {}
    for _ in range(2):
        for index, route in routes.items():
            own = route[distances(pieces.pen.looks()[route], looks).argmin(axis=1) == index]
            looks[index] += 0.7 * (typical_look(pieces, own if len(own) > 2 else route) - looks[index])
        away = distances(pieces.pen.looks(), looks)
        # A key's level stroke is crisper than its curve's, so only the tint must agree in full.
        loosely = distances(pieces.pen.looks() * LENIENCY, looks * LENIENCY)
        affinity = _affinity(pieces, loosely, away - away.min(axis=1, keepdims=True))
        affinity += THROUGH_MARKERS * (guides - guides.max(axis=1, keepdims=True) * (1 - guides))
        routes = _in_turn(links, np.maximum(affinity, FOREIGN), pieces.worth, least)
    return {lead: _own_part(lead, routes, affinity) for lead in routes}


def _own_part(lead: int, routes: dict[int, NDArray], affinity: NDArray) -> NDArray:
    """The route without the ends that plainly belong to another: a forecast goes on from a curve."""
    route = routes[lead]
    foreign = np.zeros(len(route), bool)
    for other, theirs in routes.items():
        suits = np.isin(route, theirs) & (affinity[route, other] > affinity[route, lead] + PLAINLY)
        mine, apart = route[~suits], np.setdiff1d(theirs, route)
        # Pieces are numbered from left to right. A curve that runs beside this one has merged with it.
        if len(mine) and ((apart > mine.min()) & (apart < mine.max())).sum() < 2 + 0.2 * len(mine):
            foreign |= suits
    own = np.flatnonzero(~foreign)
    return route[own[0] : own[-1] + 1] if len(own) else route


def follow_the_rest(pieces: Pieces, links: Links, taken: NDArray[np.bool_], least: float) -> list[NDArray]:
    """Further curves, each begun from the look of a long strand that no curve has taken."""
    taken = taken.copy()
    found: list[NDArray] = []
    while len(found) < MOST_CURVES and pieces.worth[~taken].sum() >= least:
        free = np.bincount(pieces.strand, pieces.worth * (pieces.clear + 0.1) * ~taken)
        seeds = [
            np.flatnonzero((pieces.strand == s) & ~taken) for s in np.argsort(-free)[:SEEDS] if free[s] > 0
        ]
        for _ in range(2):
            away = distances(pieces.pen.looks(), np.array([typical_look(pieces, seed) for seed in seeds]))
            affinity = np.maximum(_affinity(pieces, away, 0.12 * away**2), FOREIGN)
            rewards = np.where(taken[:, None], TAKEN, affinity) * pieces.worth[:, None]
            total, route = max(best_routes(links, rewards), key=lambda pair: pair[0])
            if total <= 0:
                break
            seeds = [route[~taken[route]]]
        if total < least:
            break
        found.append(prolonged(pieces, links, route, taken))
        taken[found[-1]] = True
    return found


def on_chain(pieces: Pieces, markers: Points) -> NDArray:
    """1 for the pieces that lie on the straight lines from marker to marker."""
    if len(markers) < 2:
        return np.zeros(len(pieces))
    xs, ys = markers[markers[:, 0].argsort()].T
    near = np.ones(len(pieces), bool)
    for x, y in (pieces.ends(0).T, pieces.ends(-1).T):
        slope = (np.interp(x + 1, xs, ys) - np.interp(x - 1, xs, ys)) / 2
        near &= (
            (np.abs(np.interp(x, xs, ys) - y) < 2 * np.hypot(1, slope)) & (x > xs[0] - 3) & (x < xs[-1] + 3)
        )
    return near.astype(float)


def _affinity(pieces: Pieces, away: NDArray, behind: NDArray) -> NDArray:
    seen = np.maximum(1 - (away / ALIKE) ** 2 * 0.7 - RIVALRY * behind, 2 * FOREIGN)
    believed = np.maximum(pieces.clear, 0.35)[:, None]
    return believed * seen + (1 - believed) * 0.25


def _in_turn(links: Links, affinity: NDArray, worth: NDArray, least: float) -> dict[int, NDArray]:
    """The surest curve goes first. What it takes earns later ones nothing, unless it suits them better."""
    routes: dict[int, NDArray] = {}
    waiting, affinity = list(range(affinity.shape[1])), affinity.copy()
    while waiting:
        offers = best_routes(links, affinity[:, waiting] * worth[:, None])
        turn = int(np.argmax([total for total, _ in offers]))
        (total, route), lead = offers[turn], waiting.pop(turn)
        if total < least:
            break
        routes[lead] = route
        affinity[route] = np.maximum(
            affinity[route] - np.maximum(affinity[route, lead, None], 0) + TAKEN, TAKEN
        )
    return routes
