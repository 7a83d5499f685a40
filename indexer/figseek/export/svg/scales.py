"""From values to shares of an axis' length, with round ticks."""

import math
from dataclasses import dataclass, field

from figseek.describe.numbers import format_number

_TICKS = 6
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: list[tuple[float, str]]  # share and label
    log: bool = False
    slots: dict[str, int] = field(default_factory=dict)  # of categories

    def share(self, value: str | float) -> float:
        if isinstance(value, str):
            value = self.slots[value]
        elif self.log:
            value = math.log10(value) if value > 0 else self.low
        return min(1, max(0, (value - self.low) / (self.high - self.low)))  # in this order, NaN becomes 0


def category_scale(labels: list[str]) -> Scale:
    slots = {label: index for index, label in enumerate(labels)}
    ticks = [((index + 0.5) / len(labels), label) for label, index in slots.items()]
    return Scale(-0.5, max(len(labels), 1) - 0.5, ticks, slots=slots)


def _power(exponent: int, plain: bool) -> str:
    return format_number(10.0**exponent) if plain else "10" + str(exponent).translate(_SUPERSCRIPTS)


def _log_scale(values: list[float], bars: bool) -> Scale:
    least = math.log10(min(values))
    low = math.ceil(least) - 1 if bars else math.floor(least)
    high = max(math.ceil(math.log10(max(values))), low + 1)
    exponents = range(low, high + 1, math.ceil((high - low) / (_TICKS + 2)))
    ticks = [((each - low) / (high - low), _power(each, low >= -3 and high <= 4)) for each in exponents]
    return Scale(low, high, ticks, log=True)


def number_scale(values: list[float], *, log: bool, zero: bool = False, tight: bool = False) -> Scale:
    """`zero` is for bars, which grow from it. A `tight` scale does not run on to the next round value."""
    if log and (positive := [value for value in values if value > 0]):
        return _log_scale(positive, zero)
    values = [*values, 0] if zero or not values else values
    low, high = min(values), max(values)
    if high - low <= max(abs(high) * 1e-9, 1e-200):
        margin = abs(high) / 10 if abs(high) > 1e-100 else 1
        low, high = low - margin, high + margin
    decade = 10.0 ** math.floor(math.log10((high - low) / _TICKS))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size * (_TICKS + 1) >= high - low)
    if tight:
        step = max(step, 1) if all(float(value).is_integer() for value in values) else step
        low, high = low - (high - low) * 0.03, high + (high - low) * 0.03
    else:
        low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    marks = [
        index * step for index in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    ]
    return Scale(low, high, [((mark - low) / (high - low), format_number(mark)) for mark in marks])
