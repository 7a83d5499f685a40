"""Things that lie together along one dimension."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Item = TypeVar("Item")


def clusters(items: Iterable[Item], key: Callable[[Item], float], gap: float) -> list[list[Item]]:
    """The items in order of `key`, split wherever it jumps by more than `gap`."""
    groups: list[list[Item]] = []
    last = 0.0
    for item in sorted(items, key=key):
        if not groups or key(item) - last > gap:
            groups.append([])
        groups[-1].append(item)
        last = key(item)
    return groups
