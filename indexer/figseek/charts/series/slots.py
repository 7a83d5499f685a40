"""Sorts bars or boxes into categories, and across the categories into series."""

from collections.abc import Callable
from itertools import pairwise

from scipy.optimize import linear_sum_assignment

from figseek.charts.axes.rulers import Ruler
from figseek.charts.grouping import Item
from figseek.charts.styles import fill_distance
from figseek.scene import Key, Style


def group_slots(middles: list[float], thickness: float, categories: Ruler | None) -> list[list[int]]:
    """The indices of the columns that share a category."""
    if not middles:
        return []
    gaps = [after - before for before, after in pairwise(middles)]
    by_gap = [[0]]
    least, most = min(gaps, default=0), max(gaps, default=0)
    uneven = most > 1.25 * least and least < (2.4 if most > 2.2 * least else 1.7) * thickness
    for index, gap in enumerate(gaps, 1):
        if uneven and gap < min(gaps) + max(0.22 * thickness, 0.1 * (max(gaps) - min(gaps))):
            by_gap[-1].append(index)
        else:
            by_gap.append([index])
    if not categories or len(categories.ticks) == len(by_gap):
        return by_gap
    by_label: dict[int, list[int]] = {}
    for index, middle in enumerate(middles):
        by_label.setdefault(id(categories.nearest(middle)), []).append(index)
    regular = len({len(slot) for slot in by_gap}) == 1 and len(by_gap) > len(categories.ticks)
    skipping = regular and (
        uneven or categories.scale is not None or len({len(s) for s in by_label.values()}) > 1
    )
    return by_gap if skipping else list(by_label.values())


def split_series(
    groups: list[list[Item]], style_of: Callable[[Item], Style], keys: list[Key], grain: float
) -> list[list[Item]]:
    """Series go by look, or by rank in their groups where the looks do not tell them apart."""
    same_look = 0.02 if grain < 0.5 else 0.45
    swatches = [key.swatch for key in keys if key.swatch]
    most = max(map(len, groups))
    items = [item for group in groups for item in group]
    if most == 1 and len(swatches) < 2:
        return [items]
    looks: list[list[Item]] = []
    for item in items:
        nearest = min(
            looks[:40], key=lambda look: fill_distance(style_of(look[0]), style_of(item)), default=None
        )
        if nearest and fill_distance(style_of(nearest[0]), style_of(item)) <= same_look:
            nearest.append(item)
        else:
            looks.append([item])
    if _one_per_group(looks, groups) and (len(looks) <= max(most, len(swatches)) or most == 1):
        return looks
    if all(len(group) == most for group in groups):
        return [[group[rank] for group in groups] for rank in range(most)] if most > 1 else [items]
    full = next(group for group in groups if len(group) == most)
    return _by_likeness(groups, swatches if len(swatches) >= most else list(map(style_of, full)), style_of)


def _one_per_group(looks: list[list[Item]], groups: list[list[Item]]) -> bool:
    group_of = {id(item): index for index, group in enumerate(groups) for item in group}
    return all(len({group_of[id(item)] for item in look}) == len(look) for look in looks)


def _by_likeness(
    groups: list[list[Item]], models: list[Style], style_of: Callable[[Item], Style]
) -> list[list[Item]]:
    series: list[list[Item]] = [[] for _ in models]
    for group in groups:
        costs = [
            [
                fill_distance(style_of(item), model) + 0.01 * (rank - index) ** 2
                for index, model in enumerate(models)
            ]
            for rank, item in enumerate(group)
        ]
        for rank, index in zip(*linear_sum_assignment(costs), strict=True):
            series[index].append(group[rank])
    return [items for items in series if items]
