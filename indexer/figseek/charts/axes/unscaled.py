"""Charts without a value axis: the values printed at their marks give the scale."""

from statistics import median

import numpy as np

from figseek.charts.axes.panels import Panel
from figseek.charts.axes.rows import labels_beside
from figseek.charts.axes.rulers import Ruler, TickLabel
from figseek.charts.axes.scales import Scale, fit_scale
from figseek.charts.axes.structure import Structure
from figseek.charts.axes.tick_labels import row_ruler
from figseek.charts.grouping import clusters
from figseek.charts.labelling.printed import printed_number
from figseek.charts.labelling.texts import Texts
from figseek.charts.series.bars import Bar, Stand, stands
from figseek.charts.series.lines import distances_to
from figseek.geometry import Box
from figseek.scene import Label, Marks

_NEAR = 2.2  # font sizes
_MOST_LABELS = 200
_MOST_BLOCKS = 1000


def infer_scale(panel: Panel, marks: Marks, texts: Texts, structure: Structure) -> bool:
    """Gives the panel a ruler for an axis that has no scale, if printed values agree on one."""
    axes = [axis for axis, ruler in enumerate(panel.rulers) if not ruler or not ruler.scale]
    labels = [label for label in texts.free if panel.reach.touches(label.box) and printed_number(label)]
    if not axes or not 2 <= len(labels) <= _MOST_LABELS or len(marks.blocks) > _MOST_BLOCKS:
        return False
    tolerance = structure.tolerance * 1.25
    fits = [
        (*_bar_scale(stand, labels, tolerance), stand)
        for axis in axes
        for stand in stands(marks.blocks, axis, tolerance)
    ]
    agreeing, scale, stand = max(
        fits, key=lambda fit: (len(fit[0]), _rising(fit[2])), default=([], None, None)
    )
    if scale and stand and len(agreeing) >= max(2, 0.5 * len(stand.bars)):
        panel.rulers[stand.axis] = _ruler(stand.axis, scale, stand.box, agreeing)
        panel.plot = stand.box
        _find_categories(panel, stand, agreeing, texts, structure)
        return True
    if 1 in axes and marks.curves:
        agreeing, scale = _curve_scale(marks, labels)
        if scale and len(agreeing) >= max(3, 0.4 * len(labels)):
            if not panel.rulers[0]:
                _find_abscissa(
                    panel, Box.union(curve.box for curve in marks.curves), agreeing, texts, structure
                )
            panel.rulers[1] = _ruler(1, scale, panel.plot, agreeing)
            return True
    return False


def _bar_scale(stand: Stand, labels: list[Label], tolerance: float) -> tuple[list[Label], Scale | None]:
    """The value per length on which the most labels agree with a bar beside them."""
    pairs = [
        (label, bar, abs(number.value), number.step)
        for bar in stand.bars
        for label in labels
        if _is_beside(label, bar, stand.axis) and (number := printed_number(label))
    ]
    if not pairs:
        return [], None
    lengths = np.array([abs(bar.end - bar.start) for _, bar, _, _ in pairs])
    values, steps = np.array([pair[2:] for pair in pairs]).T
    ratios = (values / np.maximum(lengths, tolerance))[(lengths > 3 * tolerance) & (values > 0)][:300]
    if not len(ratios):
        return [], None
    fitting = (
        np.abs(np.outer(ratios, lengths) - values)
        <= np.outer(ratios, tolerance + 0.015 * lengths) + steps / 2
    )
    best = fitting[fitting.sum(axis=1).argmax()]
    agreeing = list({pair[1]: pair[0] for pair, fits in zip(pairs, best, strict=True) if fits}.values())
    if np.ptp(lengths[best]) < tolerance:
        return [], None  # boxes of one size with a number in each say nothing of a scale
    slope = float(values[best].sum() / lengths[best].sum()) * (1 if stand.axis == 0 else -1)
    mirrored = not any((number := printed_number(label)) and number.value < 0 for label in agreeing)
    return list(dict.fromkeys(agreeing)), Scale(slope, -slope * stand.baseline, mirrored=mirrored)


def _rising(stand: Stand) -> int:
    """Stacks of one length could as well stand on their other end."""
    return sum((bar.end > bar.start) == (stand.axis == 0) for bar in stand.bars)


def _is_beside(label: Label, bar: Bar, axis: int) -> bool:
    box = bar.block.box
    aside = abs(label.box.center[1 - axis] - box.center[1 - axis])
    return (
        aside < box.length(1 - axis) / 2 + 0.3 * label.size and box.distance(label.box) < _NEAR * label.size
    )


def _curve_scale(marks: Marks, labels: list[Label]) -> tuple[list[Label], Scale | None]:
    """The scale through two labelled points that suits the most others."""
    pairs = []
    for label in labels:
        x = label.box.center[0]
        for curve in marks.curves[:20]:
            near = (
                distances_to(curve.points, np.array([label.box.center]))[0]
                < _NEAR * label.size + label.box.width / 2
            )
            if near and (number := printed_number(label)):
                xs, ys = np.array(sorted(curve.points)).T
                pairs.append((label, float(np.interp(x, xs, ys)), number.value, number.step))
    best: tuple[list[Label], Scale | None] = ([], None)
    for _, y, value, _ in pairs[:40]:
        for _, other_y, other, _ in pairs[:40]:
            scale = (
                fit_scale((y, other_y), (value, other), False) if other_y - y > 2 * labels[0].size else None
            )
            if not scale or scale.slope >= 0:
                continue
            fits = [
                p
                for p in pairs
                if abs(scale.value(p[1]) - p[2]) <= scale.slack(p[1], 0.2 * p[0].size) + p[3] / 2
            ]
            if len(agreeing := list(dict.fromkeys(p[0] for p in fits))) > len(best[0]):
                best = agreeing, fit_scale([p[1] for p in fits], [p[2] for p in fits], False)
    return best


def _ruler(axis: int, scale: Scale, box: Box, agreeing: list[Label]) -> Ruler:
    size = median(label.size for label in agreeing)
    ends = [TickLabel(Label("", box, size), at, scale.value(at)) for at in box.span(axis)]
    units = [number.unit for label in agreeing if (number := printed_number(label)) and number.unit]
    return Ruler(axis, ends, scale, 1 if axis == 1 else -1, unit=units[0] if units else None, inferred=True)


def _find_categories(
    panel: Panel, stand: Stand, values: list[Label], texts: Texts, structure: Structure
) -> None:
    axis = 1 - stand.axis
    if panel.rulers[axis]:
        return
    inward = 1 if axis == 1 else -1
    free = [label for label in texts.free if label not in values]
    if row := labels_beside(stand.box.grown(1), axis, inward, free, (14 if axis == 1 else 4) * texts.size):
        panel.rulers[axis] = row_ruler(row, axis, inward, texts, structure)


def _find_abscissa(
    panel: Panel, curves: Box, values: list[Label], texts: Texts, structure: Structure
) -> None:
    """The highest row of labels under the curves that is about as wide as they are."""
    under = [label for label in texts.free if label not in values and label.box.y0 > curves.y1]
    for row in clusters(under, lambda label: label.box.y0, 0.45 * texts.size):
        box = Box.union(label.box for label in row)
        if len(row) > 1 and box.overlap(curves, 0) > 0.7 * curves.width:
            panel.plot = curves._replace(y1=box.y0 - 0.3 * texts.size)
            lines = labels_beside(panel.plot.grown(2 * texts.size, 0), 0, -1, under, texts.size)
            panel.rulers[0] = row_ruler(lines, 0, -1, texts, structure) if lines else None
            return
