"""Samples summarised as histograms and box plots show them."""

import math

import numpy as np
from numpy.typing import NDArray

from figseek.model import Point, Quartiles
from figseek.truth.synth.scales import nice_step

_WHISKER_REACH = 1.5  # interquartile ranges


def histogram_points(sample: NDArray[np.float64], bins: int) -> list[Point]:
    step = nice_step((np.ptp(sample) or abs(sample[0]) or 1) / bins)
    edges = step * np.arange(math.floor(sample.min() / step), math.floor(sample.max() / step) + 2)
    edges = np.array([float(f"{edge:.12g}") for edge in edges])
    counts, _ = np.histogram(sample, edges)
    return [
        Point(x=float(f"{(low + high) / 2:.12g}"), y=count, bin=(low, high))
        for count, low, high in zip(counts, edges, edges[1:], strict=False)
        if count
    ]


def box_point(label: str, sample: NDArray[np.float64]) -> Point:
    q1, median, q3 = np.percentile(sample, [25, 50, 75])
    reach = _WHISKER_REACH * (q3 - q1)
    inside = sample[(sample >= q1 - reach) & (sample <= q3 + reach)]
    ends = min(inside.min(), q1), q1, median, q3, max(inside.max(), q3)
    low, q1, median, q3, high = (float(f"{value:.6g}") for value in ends)
    return Point(x=label, y=median, quartiles=Quartiles(low=low, q1=q1, q3=q3, high=high))
