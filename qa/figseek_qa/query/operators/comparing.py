"""Operators that compare values: as filters, and as questions with yes or no for an answer."""

from collections.abc import Callable
from decimal import Decimal

from figseek_qa.query.curves import paired
from figseek_qa.query.execution import Result, Run, Statement, operator, some
from figseek_qa.query.table import Entries, Entry
from figseek_qa.query.tree import plain
from figseek_qa.refusals import NoAnswer

_STEPS_OF_SLACK = 2  # a measured value may be this many of the picture's steps from the true one
_MISREAD = 0.005  # of the largest value
Test = Callable[[Entry, Entry], bool]


def _slack(first: Entry, second: Entry) -> float:
    """A number in the question stands for all that round to it."""
    written = [entry.value for entry in (first, second) if not entry.sources]
    decimals = [Decimal(plain(value)).as_tuple().exponent for value in written]
    rounding = max((0.5 * 10.0 ** min(int(exponent), 0) for exponent in decimals), default=0)
    rounding = min(rounding, 0.02 * abs(second.value))
    return max(rounding, _STEPS_OF_SLACK * max(first.step, second.step), 1e-9 * abs(first.value))


def same(first: Entry, second: Entry) -> bool:
    return abs(first.value - second.value) <= _slack(first, second)


def _passing(run: Run, test: Test, pairs: list[tuple[Entry, Entry]]) -> Entries:
    if test is not same and any(0 < abs(a.value - b.value) <= max(a.step, b.step) for a, b in pairs):
        run.warn("Some values are closer than the picture can tell apart.")
    return [first for first, second in pairs if test(first, second)]


def _nearly(run: Run, pairs: list[tuple[Entry, Entry]]) -> Entries:
    """A measured point may be a little further off than the picture's resolution promises."""
    reach = _MISREAD * max(map(abs, run.table.extent))
    found = [a for a, b in pairs if a.step and not b.sources and abs(a.value - b.value) <= reach]
    if found:
        run.warn("No value is exactly that; this is the nearest, as measured in the picture.")
    return found


def _register(name: str, says: str, test: Test) -> None:
    @operator(name, "points", "points", says=f"those of {{0}} that are {says} {{1}}")
    def keep(run: Run, entries: Entries, bound: Entries) -> Entries:
        pairs = [(a, b) for a, b in paired(run.table, entries, bound) if a != b]
        if len(entries) == 1 and len(pairs) > 1:
            return entries if len(_passing(run, test, pairs)) == len(pairs) else []
        if test is same and len(bound) == 1 and pairs:
            closest = min(abs(a.value - b.value) for a, b in pairs) + bound[0].step
            pairs = [(a, b) for a, b in pairs if abs(a.value - b.value) <= closest + a.step / 2]
            if not any(same(a, b) for a, b in pairs):
                return _nearly(run, pairs)
        return _passing(run, test, pairs)

    @operator(f"is_{name}", "points", "points", says=f"{{0}} is {{not}}{says} {{1}}")
    def holds(run: Run, entries: Entries, bound: Entries) -> Statement:
        pairs = paired(run.table, some(entries), bound)
        passing = len(_passing(run, test, pairs))
        if 0 < passing < len(pairs):
            raise NoAnswer(f"It holds for {passing} of {len(pairs)} points. Ask about one, or say “always”.")
        return Statement(passing > 0, entries + bound)


_register("above", "above", lambda a, b: a.value > b.value)
_register("below", "below", lambda a, b: a.value < b.value)
_register("at_least", "at least", lambda a, b: a.value >= b.value)
_register("at_most", "at most", lambda a, b: a.value <= b.value)
_register("equal", "equal to", same)
_register("unequal", "different from", lambda a, b: not same(a, b))


@operator("between", "points", "points", "points", says="those of {0} that are between {1} and {2}")
def between(run: Run, entries: Entries, first: Entries, second: Entries) -> Entries:
    if len(first) != 1 or len(second) != 1:
        raise NoAnswer("between() needs one value at each end.")
    low, high = sorted((first[0].value, second[0].value))
    return [entry for entry in entries if low <= entry.value <= high and entry not in (*first, *second)]


@operator("any", "points", says="there are {no}such points: {0}")
def exists(run: Run, entries: Entries) -> Statement:
    return Statement(bool(entries), entries)


@operator("none", "points", says="there are {some}such points: {0}")
def none(run: Run, entries: Entries) -> Statement:
    return Statement(not entries, entries)


@operator("is_among", "any", "any", says="{0} is {not}among {1}")
def is_among(run: Run, few: Result, many: Result) -> Statement:
    support = [
        entry for part in (few, many) for entry in (part.support if isinstance(part, Statement) else part)
    ]
    return Statement(bool(_members(few)) and _members(few) <= _members(many), support)


def _members(result: Result) -> set[object]:
    if isinstance(result, Statement):
        return set(result.value) if isinstance(result.value, list) else {result.value}
    return {(e.series, e.x) for entry in result for e in (entry, *entry.ties)}
