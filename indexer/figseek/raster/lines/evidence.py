"""What speaks against a trace although it explains the ink: the same ink could be shared out otherwise."""

from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from figseek.raster.lines.follow import typical_look
from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.series import Series
from figseek.raster.markers.looks import distances, weighted_median
from figseek.raster.markers.spots import Spots

TOUCHING = 3.0  # pixels between centre lines
LOOKALIKE = 1.0
AT_END = 25  # points of a curve, within which curves from one origin part
HIDDEN = 0.45  # of a curve's length
CROWDED = 0.4  # of the markers
CROWDED_BY_OTHERS = 0.22  # a marker under another series leaves no trace in its own
AMBIGUOUS = 0.15  # of the markers


def doubts_about(spots: Spots, pieces: Pieces | None, series: list[Series]) -> dict[str, float]:
    """Warnings, each with the chance that the table is right all the same."""
    doubts = {}
    bare = [one for one in series if one.line is not None and len(one.markers) < 3]
    if pieces and any(_may_be_swapped(pieces, *pair) for pair in combinations(bare, 2)):
        doubts["Curves that look alike touch or cross, and may have been mixed up."] = 0.75
    if any(_hidden_share(one, series) > HIDDEN for one in bare):
        doubts["A curve runs under others for much of its length."] = 0.75
    scatters = [spots[one.markers] for one in series if one.line is None and len(one.markers)]
    alone = np.concatenate([np.zeros(0, bool), *(own.alone for own in scatters)])
    strung = any(_is_strung(spots[one.markers]) for one in series if one.line is not None)
    crowded = CROWDED_BY_OTHERS if len(scatters) > 1 else CROWDED
    if strung or (~alone).sum() > max(12, crowded * len(alone)):
        doubts["Many markers overlap, so some may be missing."] = 0.75
    if len(scatters) > 1 and _ambiguous_share(scatters) > AMBIGUOUS:
        doubts["Some markers could belong to either of two series."] = 0.75
    return doubts


def _is_strung(markers: Spots) -> bool:
    """Markers that overlap their own neighbours may be all there is of a curve."""
    if len(markers) < 12:
        return False
    gaps = KDTree(markers.places).query(markers.places, 2)[0][:, 1]
    return bool(((gaps < 1.2 * markers.sizes) & ~markers.alone).mean() > CROWDED)


def _may_be_swapped(pieces: Pieces, first: Series, second: Series) -> bool:
    assert first.route is not None and second.route is not None and first.line is not None
    looks = [typical_look(pieces, route) for route in (first.route, second.route)]
    away = KDTree(second.line).query(first.line[AT_END:-AT_END])[0]
    return bool(np.linalg.norm(looks[0] - looks[1]) < LOOKALIKE and (away < TOUCHING).any())


def _hidden_share(one: Series, series: list[Series]) -> float:
    others = [other.line for other in series if other is not one and other.line is not None]
    return float((KDTree(np.vstack(others)).query(one.line)[0] < 1).mean()) if others else 0


def _ambiguous_share(scatters: list[Spots]) -> float:
    typical = np.array([weighted_median(own.looks(), own.heat) for own in scatters])
    away = np.sort(distances(np.vstack([own.looks() for own in scatters]), typical), axis=1)
    return float((away[:, 1] < 1.3 * away[:, 0]).mean())
