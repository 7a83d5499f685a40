"""Which markers belong to one series."""

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import fcluster, linkage

from figseek.raster.markers.looks import distances, weighted_median
from figseek.raster.markers.spots import Spots

NO_GROUP = -1
SURE_HEAT = 0.5
APART = 1.45  # the looks of two series
FOREIGN = 3.2  # a look from that of every key
STRAY = 2.6  # a doubtful marker's look from that of its series
MOST_CLUSTERED = 400


def group_by_keys(spots: Spots, key_looks: NDArray) -> NDArray:
    """The index of each marker's key. Keys may be drawn differently, so their markers refine them."""
    looks, weights = spots.looks(), _reliability(spots)
    away = np.hypot(
        distances(np.delete(looks, 4, 1), np.delete(key_looks, 4, 1)), _size_gaps(looks, key_looks)
    )
    from_keys = away
    for _ in range(2):
        groups = np.where(away.min(axis=1) < FOREIGN, away.argmin(axis=1), NO_GROUP)
        typical = key_looks.copy()
        for key in np.unique(groups[groups >= 0]):
            typical[key] = weighted_median(looks[groups == key], weights[groups == key])
        away = 0.7 * distances(looks, typical) + 0.3 * from_keys
    limit = np.where(spots.alone, np.where(spots.heat > SURE_HEAT, FOREIGN, STRAY), 2 * FOREIGN)
    return np.where(away.min(axis=1) < limit, away.argmin(axis=1), NO_GROUP)


def group_by_looks(spots: Spots) -> NDArray:
    """Series of the markers that can be seen well; the others join the nearest."""
    looks, weights = spots.looks(), _reliability(spots)
    seeds = np.flatnonzero(weights >= min(SURE_HEAT, np.percentile(weights, 60)))[:MOST_CLUSTERED]
    clusters = fcluster(linkage(looks[seeds], "average"), APART, "distance") if len(seeds) > 1 else np.ones(1)
    members = sorted((seeds[clusters == cluster] for cluster in np.unique(clusters)), key=len, reverse=True)
    typical: list[NDArray] = []
    for chosen in members:
        look = weighted_median(looks[chosen], weights[chosen])
        # A few markers make a series of their own only if they are plainly different.
        few = len(chosen) < max(3, 0.15 * len(members[0]))
        plain = (spots.alone[chosen] & (spots.heat[chosen] > SURE_HEAT)).any()
        nearest = min((np.linalg.norm(look - other) for other in typical), default=np.inf)
        if not typical or (nearest > STRAY and plain if few else nearest > APART):
            typical.append(look)
    away = distances(looks, np.array(typical))
    kept = (away.min(axis=1) < STRAY) | (spots.heat > SURE_HEAT) | ~spots.alone
    return np.where(kept, away.argmin(axis=1), NO_GROUP)


def _reliability(spots: Spots) -> NDArray:
    return spots.heat * np.where(spots.alone, 1, 0.4)


def _size_gaps(looks: NDArray, key_looks: NDArray) -> NDArray:
    gaps = looks[:, 4, None] - key_looks[:, 4]
    return 0.6 * (gaps - np.median(gaps))
