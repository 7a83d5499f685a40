"""Operators on all pairs of points, and on points against a list of numbers."""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

from figseek_qa.query.execution import Run, derived, operator, some
from figseek_qa.query.operators.comparing import same
from figseek_qa.query.table import Entries, grouped
from figseek_qa.refusals import NoAnswer

_MOST_PAIRED = 100


def _register(name: str, says: str, combine: Callable[[float, float], float]) -> None:
    @operator(name, "points", says=f"the {says} of any two of {{0}}")
    def paired(run: Run, entries: Entries) -> Entries:
        if len(entries) > _MOST_PAIRED:
            raise NoAnswer(f"Pairs can be sought among at most {_MOST_PAIRED} points.")
        return [derived(combine(a.value, b.value), [a, b]) for a, b in combinations(entries, 2)]


_register("pair_sums", "sums", lambda a, b: a + b)
_register("pair_differences", "differences", lambda a, b: abs(a - b))


@operator("members", "points", says="the points behind {0}")
def members(run: Run, entries: Entries) -> Entries:
    used = {id(point) for entry in some(entries) for one in (entry, *entry.ties) for _, point in one.sources}
    return [entry for entry in run.table.entries if id(entry.sources[0][1]) in used]


@operator("missing", "points", "points", says="what the list lacks of {0}")
def missing(run: Run, entries: Entries, listed: Entries) -> Entries:
    """Of the smallest row, column or whole that holds every listed number, the points left over."""
    groups = [entries, *grouped(entries, "series").values(), *grouped(entries, "x").values()]
    rests = [rest for group in groups if len(group) > len(listed) and (rest := _left_over(group, listed))]
    if not rests:
        raise NoAnswer("No series holds all of those numbers and more.")
    return min(rests, key=len)


def _left_over(group: Entries, listed: Entries) -> Entries:
    rest = list(group)
    for number in listed:
        closest = min(rest, key=lambda entry: abs(entry.value - number.value))
        if not same(closest, replace(number, sources=())):
            return []
        rest.remove(closest)
    return rest
