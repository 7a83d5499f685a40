"""The style of a traced curve, and a second look at the keys once whole curves can be compared."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.series import Series
from figseek.raster.markers.looks import ink_look, weighted_median
from figseek.raster.markers.view import View, sample
from figseek.raster.surface import runs
from figseek.scene import Style

DASHES = ((), (4, 2), (1, 2), (4, 2, 1, 2))  # in widths, for each pattern that the network tells apart
LEAST_DASHES = 8
SETTLED = 0.35  # how much better another key must fit a curve than the one that it was traced by


def line_style(view: View, pieces: Pieces, series: Series) -> Style:
    weights = (pieces.worth * pieces.clear)[series.route] + 1e-6
    ink = weighted_median(pieces.pen.inks[series.route], weights)
    width = round(float(np.average(pieces.pen.widths[series.route], weights=weights)), 1)
    pattern = DASHES[int((weights @ pieces.pen.patterns[series.route]).argmax())]
    dash = tuple(length * max(width, 1) for length in pattern)
    assert series.line is not None
    measured = _dash_and_gap(view, series.line) if len(dash) == 2 else ()
    return Style(stroke=view.color(ink), width=width, dash=measured or dash)


def _dash_and_gap(view: View, line: NDArray) -> tuple[float, ...]:
    contrast = sample(view.contrast, line[:, None] + np.array([[0, -0.6], [0, 0.6]])).max(axis=1)
    lengths = np.diff(np.ravel(runs(contrast > 0.55 * np.percentile(contrast, 85)))) / view.zoom
    if len(lengths) < 2 * LEAST_DASHES:
        return ()
    return round(float(np.median(lengths[::2])), 1), round(float(np.median(lengths[1::2])), 1)


def reconsider_keys(view: View, pieces: Pieces, series: list[Series]) -> None:
    """Among the curves without markers."""
    bare = [one for one in series if one.line is not None and not len(one.markers)]
    bare = [one for one in bare if not one.key or (one.key.line and not one.key.marker)]
    keys = [one.key for one in bare if one.key]
    if len(bare) < 2 or not keys:
        return
    styles = [line_style(view, pieces, one) for one in bare]
    costs = [
        [_mismatch(view, style, key.line or style) - SETTLED * (one.key is key) for key in keys]
        for one, style in zip(bare, styles, strict=True)
    ]
    chosen = dict(zip(*linear_sum_assignment(costs), strict=True))
    for index, one in enumerate(bare):
        one.key = keys[chosen[index]] if index in chosen else None


def _mismatch(view: View, a: Style, b: Style) -> float:
    inks = ink_look(view.paper - np.array([a.stroke, b.stroke]))
    mismatch = np.linalg.norm(inks[0] - inks[1]) + 0.7 * abs(np.log(max(a.width, 1) / max(b.width, 1)))
    if len(a.dash) != len(b.dash):
        return float(mismatch + (0.6 if a.dash and b.dash else 1.5))
    periods = abs(np.log(sum(a.dash) / sum(b.dash))) if a.dash else 0
    return float(mismatch + min(1.5 * periods, 1))
