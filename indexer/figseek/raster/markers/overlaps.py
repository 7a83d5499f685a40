"""Solid markers that have run into one blob, resolved by drawing the known shapes back onto it."""

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import cv2
import numpy as np

from figseek.raster.markers.view import Floats

# Shares of a marker's own ink.
PRICE = 0.02  # that a marker must explain to be worth its place
SETTLED = 0.03  # left over for each marker, under which a reading is not searched further

NOISE_PRICE = 0.45  # of the error that is left for each marker of the best reading
SWEEPS = 3


class Placed(NamedTuple):
    stencil: int
    x: int  # of the stencil's corner
    y: int


@dataclass
class Blob:
    """Coverage from 0 to 1. The stencils are squares of one size; pixels of no weight may hold anything."""

    coverage: Floats
    weights: Floats
    stencils: list[Floats]
    moves: int = 0

    @property
    def unit(self) -> float:
        return min(float((stencil**2).sum()) for stencil in self.stencils)

    def bare(self, markers: list[Placed]) -> Floats:
        """How much of each pixel the markers leave uncovered."""
        bare = np.ones_like(self.coverage)
        for stencil, x, y in markers:
            side = len(self.stencils[stencil])
            bare[y : y + side, x : x + side] *= 1 - self.stencils[stencil]
        return bare

    def error(self, markers: list[Placed]) -> float:
        return float((self.weights * (self.coverage - 1 + self.bare(markers)) ** 2).sum())

    def best_addition(self, markers: list[Placed], stencils: range | list[int]) -> tuple[float, Placed]:
        """The marker that lessens the error most, and by how much."""
        self.moves += 1
        bare = self.bare(markers)
        wanted, room = 2 * self.weights * (self.coverage - 1 + bare) * bare, self.weights * bare**2
        offers = []
        for index in stencils:
            stencil = self.stencils[index]
            gains = cv2.matchTemplate(wanted, stencil, cv2.TM_CCORR) - cv2.matchTemplate(
                room, stencil**2, cv2.TM_CCORR
            )
            _, gain, _, (x, y) = cv2.minMaxLoc(gains)
            offers.append((gain, Placed(index, x, y)))
        return max(offers)


def resolve(blob: Blob, guess: list[Placed], most_moves: int) -> list[Placed]:
    """The markers that draw the blob best, searched from a first guess."""
    price = PRICE * blob.unit
    if blob.error(guess) < SETTLED * blob.unit:
        return guess
    best = _descend(blob, guess, price)
    # One marker at a time cannot undo two that have taken each other's places.
    for pair in combinations(range(len(best)), 2):
        if blob.moves > most_moves or blob.error(best) < SETTLED * blob.unit * len(best) ** 0.5:
            break
        if pair[1] >= len(best) or np.hypot(*np.subtract(best[pair[0]], best[pair[1]])[1:]) > 0.6 * len(
            blob.stencils[0]
        ):
            continue
        rest = [marker for index, marker in enumerate(best) if index not in pair]
        for stencil in range(len(blob.stencils)):
            trial = _descend(blob, [*rest, blob.best_addition(rest, [stencil])[1]], price, fresh=True)
            if blob.error(trial) + price * len(trial) < blob.error(best) + price * len(best) - 1e-3:
                best = trial
    return _descend(blob, best, max(price, NOISE_PRICE * blob.error(best) / max(len(best), 1)))


def _descend(blob: Blob, markers: list[Placed], price: float, fresh: bool = False) -> list[Placed]:
    """Add the markers that pay, and put each in turn where it does most good or leave it out."""
    every = range(len(blob.stencils))
    markers = list(markers)
    for sweep in range(SWEEPS):
        before = set(markers)
        while (sweep or fresh) and (offer := blob.best_addition(markers, every))[0] > price:
            markers.append(offer[1])
        for marker in markers[::-1]:
            markers.remove(marker)
            gain, moved = blob.best_addition(markers, every)
            if gain > price:
                markers.insert(0, moved)
        if sweep and set(markers) == before:
            break
    return markers
