"""The markers that the network sees, each measured by itself."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.special import expit, softmax

from figseek.geometry import Box
from figseek.raster.markers.looks import ink_look
from figseek.raster.markers.shapes import SHAPES, STROKES, Points
from figseek.raster.markers.view import HOLLOW, LOG_SIZE, SHAPE, UNIT_SIZE, View, sample
from figseek.scene import Marker, Style

LEAST_HEAT = 0.2
MOST_SPOTS = 3000
SIZE_STEP = 0.4  # in the logarithm
SHAPE_WEIGHT = 1.3
HOLLOW_WEIGHT = 1.8
REACH = 12  # pixels from a marker's middle within which its colour is measured
_AROUND = np.stack(np.meshgrid(*[np.arange(-REACH, REACH + 1)] * 2), axis=-1).reshape(-1, 2)
_NEIGHBOURS = _AROUND[np.abs(_AROUND).max(axis=1) <= 1]


@dataclass(frozen=True)
class Spots:
    """One row for each marker."""

    places: Points
    heat: NDArray
    sizes: NDArray  # in the pixels of the picture
    shapes: NDArray  # the probability of each
    hollow: NDArray
    inks: NDArray
    alone: NDArray[np.bool_]  # no other marker overlaps it

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, chosen: NDArray | slice) -> "Spots":
        return Spots(*(column[chosen] for column in vars(self).values()))

    def looks(self) -> NDArray:
        thin = np.maximum(self.hollow, self.shapes[:, -len(STROKES) :].sum(axis=1))[:, None]
        inks = ink_look(self.inks)
        inks[:, 3:] = (inks[:, 3:] - inks.dtype.type(13)) * (1 - 0.4 * thin)
        size = np.log(self.sizes) / SIZE_STEP
        return np.column_stack([inks, size, HOLLOW_WEIGHT * self.hollow, SHAPE_WEIGHT * self.shapes])

    def typical(self, view: View) -> Marker:
        """One marker that stands for them all, at the place of the first."""
        weights = self.heat * np.where(self.alone, 1, 0.2)
        shape = SHAPES[int((weights @ self.shapes).argmax())]
        color = view.color(np.median(self.inks, axis=0))
        outlined = shape in STROKES or np.average(self.hollow, weights=weights) > 0.5
        at = view.outward(self.places[:1])[0]
        box = Box.around([at]).grown(float(np.median(self.sizes)) / 2)
        return Marker(box, at, shape, Style(stroke=color, width=1) if outlined else Style(fill=color))


def find_spots(view: View, allowed: NDArray[np.bool_]) -> Spots:
    heat = view.marker
    peaks = (heat >= cv2.dilate(heat, np.ones((3, 3), np.uint8))) & (heat > LEAST_HEAT) & allowed
    ys, xs = peaks.nonzero()
    places = np.column_stack([xs, ys])[np.argsort(-heat[ys, xs])[:MOST_SPOTS]] + 0.5
    weights = sample(heat, places[:, None] + _NEIGHBOURS) ** 3
    places += weights @ _NEIGHBOURS / weights.sum(axis=1, keepdims=True)
    sizes = UNIT_SIZE * np.exp(view.traits(places)[:, LOG_SIZE])
    kept = np.ones(len(places), bool)
    for stronger, weaker in sorted(KDTree(places).query_pairs(REACH / 2)):
        if kept[stronger] and np.hypot(*(places[stronger] - places[weaker])) < max(2, 0.25 * sizes[stronger]):
            kept[weaker] = False
    return measure_spots(view, places[kept])


def measure_spots(view: View, places: Points) -> Spots:
    traits = np.mean([view.traits(places + shift) for shift in _NEIGHBOURS[[0, 2, 6, 8]] * 0.6], axis=0)
    sizes = UNIT_SIZE * np.exp(traits[:, LOG_SIZE].clip(-1.5, 1.5))
    shapes, hollow = softmax(traits[:, SHAPE], axis=1), expit(traits[:, HOLLOW])
    gaps, nearest = KDTree(places).query(places, [2, 3]) if len(places) else (np.zeros((0, 2)),) * 2
    others = np.vstack([places, [[-1e6, -1e6]]])[nearest.astype(int)]
    solid = (hollow < 0.5) & (shapes[:, -len(STROKES) :].sum(axis=1) < 0.5)
    inks = _inks(view, places, sizes, solid, others)
    return Spots(
        places, sample(view.marker, places), sizes / view.zoom, shapes, hollow, inks, gaps[:, 0] > sizes
    )


def _inks(view: View, places: Points, sizes: NDArray, solid: NDArray, others: Points) -> NDArray:
    """The colour of each marker, where its nearest neighbours leave it free."""
    points = np.floor(places)[:, None] + 0.5 + _AROUND
    radii = sizes[:, None] / 2
    away = np.linalg.norm(points - places[:, None], axis=-1)
    free = np.linalg.norm(points[:, None] - others[:, :, None], axis=-1).min(axis=1) > radii + 0.5
    crowded = (~free & (away < radii * 0.6)).any(axis=1)
    reach = np.where((solid & ~crowded)[:, None], np.maximum(0.6 * radii, 1.1), radii + 0.5)
    weights = (away <= reach) * np.where(free, 1, 0.05)
    inks = sample(view.ink, points)
    strengths = np.linalg.norm(inks, axis=-1)
    tints = np.einsum("np,npc->nc", weights, inks)
    tints /= np.maximum(np.linalg.norm(tints, axis=1, keepdims=True), 1e-6)
    weights = weights * strengths ** np.where(solid & ~crowded, 1, 3)[:, None]
    return tints * ((weights * strengths).sum(axis=1) / np.maximum(weights.sum(axis=1), 1e-6))[:, None]
