"""Names a pie's wedges from a legend, by their looks and by their order."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from figseek.charts.labelling.legends import Entry, Legend
from figseek.charts.labelling.naming import key_mismatch
from figseek.charts.pies.rings import Pie, pie_box
from figseek.charts.tracks import Track

_UNLIKE = 1.6
_IN_ORDER = 0.3  # the mismatch a wedge that the legend's order makes up for
_POOLED = 0.2
_ALIKE = 0.06


class Naming(NamedTuple):
    names: list[str | None]
    cost: float  # a wedge
    ambiguous: bool  # other names would fit as well


def name_by_legend(pie: Pie, legends: list[Legend]) -> Naming | None:
    """A legend that was found in parts is also tried as one."""
    namings = [_naming(pie, legend.entries) for legend in legends]
    if len(legends) > 1:
        entries = [entry for legend in legends for entry in legend.entries]
        pooled = _naming(pie, entries)
        namings.append(
            Naming(
                pooled.names,
                pooled.cost + _POOLED,
                pooled.ambiguous or len(entries) > len(pie) or _are_apart(legends),
            )
        )
    return min(namings, key=lambda naming: naming.cost, default=None)


def _are_apart(legends: list[Legend]) -> bool:
    """Too far to be the parts of one."""
    size = legends[0].entries[0].lines[0].size
    return any(all(a.box.distance(b.box) > 5 * size for b in legends if b is not a) for a in legends)


def _naming(pie: Pie, entries: list[Entry]) -> Naming:
    tracks = [Track("pie", [], fill=wedge.style) for wedge in pie]
    mismatch = np.array([[key_mismatch(track, entry.key) for entry in entries] for track in tracks])
    mismatch = np.minimum(mismatch, 2 * _UNLIKE)
    rows, columns = linear_sum_assignment(mismatch)
    pairs = {i: j for i, j in zip(rows.tolist(), columns.tolist(), strict=True) if mismatch[i, j] < _UNLIKE}
    cost = sum(mismatch[i, pairs[i]] if i in pairs else _UNLIKE for i in range(len(pie))) / len(pie)
    ambiguous = any(_swap_cost(mismatch, pairs, a, b) < _ALIKE for a in pairs for b in pairs if a < b)
    if len(pie) == len(entries):
        capped = np.minimum(mismatch, _UNLIKE)
        orders = sorted(_orders(entries), key=lambda order: capped[np.arange(len(pie)), order].sum())
        best, second = (float(capped[np.arange(len(pie)), order].mean()) for order in orders[:2])
        if best < min(cost + _IN_ORDER * (1 - 2 / len(pie)) + 1e-9, 0.9 * _UNLIKE):
            pairs, cost, ambiguous = dict(enumerate(orders[0])), best, second - best < _ALIKE / len(pie)
    box = pie_box(pie)
    remoteness = min(entry.box.distance(box) for entry in entries) / box.width
    spare = max(len(entries) - len(pie), 0) / len(entries)
    names = [entries[pairs[i]].name if i in pairs else None for i in range(len(pie))]
    return Naming(names, cost + 0.4 * remoteness + 0.3 * spare, ambiguous)


def _swap_cost(mismatch: np.ndarray, pairs: dict[int, int], a: int, b: int) -> float:
    return float(
        mismatch[a, pairs[b]] + mismatch[b, pairs[a]] - mismatch[a, pairs[a]] - mismatch[b, pairs[b]]
    )


def _orders(entries: list[Entry]) -> set[tuple[int, ...]]:
    """The legend by rows or by columns, from any wedge on, either way round."""
    size, indexes = entries[0].lines[0].size, list(range(len(entries)))
    by_columns = sorted(indexes, key=lambda i: (round(entries[i].key.box.center[0] / (2 * size)), i))
    turns = [order[::way] for order in (indexes, by_columns) for way in (1, -1)]
    return {tuple(order[start:] + order[:start]) for order in turns for start in indexes}
