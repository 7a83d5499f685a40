"""Noise with the statistics of natural things."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.truth.synth.dice import Dice

Field = NDArray[np.float32]


def fractal(dice: Dice, width: int, height: int, roughness: float = 0.6, coarsest: int = 3) -> Field:
    """Mean 0 and deviation 1. Each halving of the scale keeps `roughness` of the amplitude."""
    random, side, amplitude = dice.arrays(), coarsest, 1.0
    total = random.standard_normal((side, side), np.float32)
    while side < max(width, height) / 2:
        side, amplitude = 2 * side, amplitude * roughness
        finer = random.standard_normal((side, side), np.float32)
        total = resized(total, side, side) + np.float32(amplitude) * finer
    total = resized(total, width, height)
    return (total - total.mean()) / total.std()


def resized(field: Field, width: int, height: int) -> Field:
    return np.asarray(cv2.resize(field, (width, height), interpolation=cv2.INTER_CUBIC), np.float32)
