"""How marks look, as vectors: those of one series lie within about 1 of each other."""

import numpy as np
from numpy.typing import NDArray

TINT_STEP = 0.16  # radians between the directions of two inks
STRENGTH_STEP = 0.42  # in the logarithm


def ink_look(inks: NDArray, strength_weight: float | NDArray = 1) -> NDArray:
    """Antialiasing and transparency weaken an ink but keep its direction, so the two are kept apart."""
    strength = np.maximum(np.linalg.norm(inks, axis=-1, keepdims=True), 1)
    return np.concatenate(
        [inks / strength / TINT_STEP, strength_weight * np.log(strength) / STRENGTH_STEP], -1
    )


def distances(looks: NDArray, others: NDArray) -> NDArray:
    return np.linalg.norm(looks[:, None] - others[None], axis=-1)


def weighted_median(values: NDArray, weights: NDArray) -> NDArray:
    """Of each column."""
    order = values.argsort(axis=0)
    middle = (weights[order].cumsum(axis=0) < weights.sum() / 2).sum(axis=0)
    columns = np.arange(values.shape[1])
    return values[order[middle, columns], columns]
