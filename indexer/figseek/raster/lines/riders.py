"""Which of the network's markers are real, and whose they are, once the curves are known."""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from figseek.raster.lines.pieces import Pieces
from figseek.raster.lines.plot import Plot
from figseek.raster.lines.series import ON_CURVE, Series
from figseek.raster.markers.groups import APART, SURE_HEAT
from figseek.raster.markers.looks import weighted_median
from figseek.raster.markers.spots import Spots
from figseek.raster.markers.view import sample

RIDING = 0.7  # the share of a group that lies on curves if it belongs to them
WEAK = 0.55  # of the heat of a series' surer markers
SPREAD = 0.5  # of a curve's width, which its markers span
FEW = 0.25  # of all markers
LONGEST_TICK = 12  # pixels
SPECK = 0.7  # of the size of the plot's usual marker


def settle_markers(plot: Plot, spots: Spots, pieces: Pieces | None, series: list[Series]) -> None:
    curves = [one for one in series if one.line is not None]
    if not len(spots):
        return
    on = np.array([KDTree(one.line).query(spots.places)[0] < ON_CURVE for one in curves], bool)
    on = on.reshape(-1, len(spots))
    _hand_to_curves(series, curves, on)
    for one, near in zip(curves, on, strict=True):
        assert pieces
        one.markers = _riders(plot, spots, pieces, one, near)
    scatters = [one for one in series if one.line is None and len(one.markers)]
    usual = float(weighted_median(spots.sizes[:, None], spots.heat**2 * spots.sizes**2)[0])
    for one in scatters:
        one.markers = _scattered(plot, spots, one, usual, alone=len(scatters) == 1 and not curves)


def _hand_to_curves(series: list[Series], curves: list[Series], on: NDArray[np.bool_]) -> None:
    """A marker that lies on a curve, and not on that of its series, was misjudged by its look."""
    marked = [on[index, one.markers].sum() >= 2 for index, one in enumerate(curves)]
    for one in series:
        joined = len(one.markers) and on[:, one.markers].any(axis=0).mean() > RIDING
        if not joined or (one.key and one.line is None and not one.key.line):
            continue
        own = on[curves.index(one), one.markers] if one in curves else np.zeros(len(one.markers), bool)
        shares = on[:, one.markers].sum(axis=1)
        for marker in one.markers[~own]:
            hosts = [i for i in np.flatnonzero(on[:, marker]) if marked[i] or not one.key]
            if hosts:
                host = curves[max(hosts, key=shares.__getitem__)]
                host.markers = np.append(host.markers, marker)
                one.markers = one.markers[one.markers != marker]


def _riders(plot: Plot, spots: Spots, pieces: Pieces, series: Series, near: NDArray[np.bool_]) -> NDArray:
    """Dots, dashes, corners and the ends of a thick line all look a little like markers."""
    assert series.line is not None
    chosen = series.markers[np.argsort(-spots.heat[series.markers])]
    if not len(chosen):
        return chosen
    own = spots[chosen]
    sure = own.heat >= WEAK * own.heat[: max(2, len(own) // 4)].mean()
    reach = 1.5 * np.median(own.sizes[sure]) * plot.view.zoom
    crowded = np.tril(np.linalg.norm(own.places[:, None] - own.places, axis=2) < reach, -1).any(axis=1)
    astray = ~near[chosen] & (sample(plot.lettering, own.places) | ~sample(plot.inner, own.places))
    kept = chosen[(sure & ~astray) | (near[chosen] & ~crowded)]
    if series.key and series.key.marker:
        return kept
    own = own[sure]
    width = np.median(pieces.pen.widths[series.route])
    bulging = np.median(own.sizes) > 1.4 * width + 1 and np.median(own.heat) > 0.4
    spread = len(kept) > 1 and np.ptp(spots.places[kept, 0]) > SPREAD * np.ptp(series.line[:, 0])
    return kept if bulging and spread else kept[:0]


def _scattered(plot: Plot, spots: Spots, series: Series, usual_size: float, alone: bool) -> NDArray:
    """Ticks, the dots of grids and of dotted lines, letters and icons beside the plot are not data."""
    own = spots[series.markers]
    small = own.sizes < SPECK * usual_size
    clean = sample(plot.inner, own.places) & ~sample(plot.lettering, own.places)
    clean &= ~(small & sample(plot.ruled, own.places))
    if not clean.any() and not (series.key and len(own) < 3):
        return series.markers[:0]
    if not series.key and not alone:
        doubtful = clean.mean() < 0.5 or np.median(own.heat) < 0.8 * SURE_HEAT
        specks = len(own) < FEW * len(spots) or _is_dotted_line(own, plot.view.zoom)
        if doubtful or (small.mean() > 0.5 and specks):
            return series.markers[:0]
    lower, size, upper = np.percentile(own.sizes, (35, 60, 85))
    dust = own.alone & (own.sizes < SPECK * size) & (upper < 1.3 * lower)  # unless they are bubbles
    to_frame = np.abs(np.tile(own.places, 2) - plot.box).min(axis=1)
    faint = own.alone & (own.heat < WEAK * np.percentile(own.heat, 75))
    false = dust | (faint & (to_frame < LONGEST_TICK))
    looks = own.looks()
    typical = weighted_median(looks, own.heat * np.where(clean, 1, 0.01))
    alike = np.linalg.norm(looks - typical, axis=1) < APART
    sure = (alike & (own.heat > 0.35)) | (~own.alone & (own.heat > SURE_HEAT) & ~small)
    return series.markers[(clean | sure) & ~false]


def _is_dotted_line(spots: Spots, zoom: float) -> bool:
    if len(spots) < 6:
        return False
    gaps = KDTree(spots.places).query(spots.places, 2)[0][:, 1]
    pitch = np.median(gaps)
    return bool(
        pitch < 3.5 * np.median(spots.sizes) * zoom and np.median(np.abs(gaps - pitch)) < 0.15 * pitch
    )
