"""Axis limits, ticks and the ways of printing numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from figseek.truth.synth.dice import Dice

_PADDING = 0.045
_SUFFIXES = ((1e9, "B"), (1e6, "M"), (1e3, "k"))


class Mark(NamedTuple):
    """A labelled tick."""

    value: float
    label: str
    exponent: str = ""


@dataclass(frozen=True)
class Notation:
    prefix: str = ""
    suffix: str = ""
    minus: str = "-"
    thousands: bool = False
    abbreviated: bool = False  # 1.5k

    def text(self, value: float, places: int | None = None) -> str:
        """Without `places`, as many as the value has."""
        size, letter = abs(value), ""
        if self.abbreviated:
            unit, letter = next((pair for pair in _SUFFIXES if size >= pair[0]), (1, ""))
            size, places = size / unit, None
        digits = f"{size:{',' if self.thousands else ''}.{decimals(size) if places is None else places}f}"
        return f"{self.minus if value < 0 else ''}{self.prefix}{digits}{letter}{self.suffix}"


@dataclass
class Scale:
    low: float
    high: float
    marks: list[Mark]
    minor: list[float] = field(default_factory=list)
    log: bool = False
    categorical: bool = False
    notation: Notation = Notation()
    multiplier: str = ""  # printed once, at the axis' end

    def share(self, value: float) -> float:
        if self.log:
            return math.log(max(value, self.low) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    @property
    def base(self) -> float:
        """Where bars start."""
        return min(max(0, self.low), self.high)


def decimals(value: float) -> int:
    mantissa, exponent = f"{value:.11e}".split("e")
    return max(0, len(mantissa.rstrip("0").split(".")[1]) - int(exponent))


def nice_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 2.5, 5, 10) if power * step >= least * 0.999)


def random_notation(unit: str | None, largest: float, dice: Dice) -> Notation:
    return Notation(
        prefix="$" if unit == "USD" and dice.chance(0.6) else "",
        suffix="%" if unit == "%" and dice.chance(0.4) else "",
        minus=dice.choice("-−"),
        thousands=largest >= 5000 and dice.chance(0.5),
        abbreviated=largest >= 5000 and dice.chance(0.25 if largest < 1e6 else 0.5),
    )


def category_scale(labels: Sequence[str], margin: float = 0.5) -> Scale:
    marks = [Mark(index, label) for index, label in enumerate(labels)]
    return Scale(-margin, len(labels) - 1 + margin, marks, categorical=True)


def linear_scale(values: Sequence[float], most: int, notation: Notation, padded: bool, dice: Dice) -> Scale:
    """With at most about `most` ticks."""
    low, high = min(values), max(values)
    if low == high:
        low, high = min(low, 0), max(high, 0) or (0 if low else 1)
    step = nice_step((high - low) / max(most - 1, 3 if padded else 2))
    if padded:
        room = _PADDING * (high - low)
        low, high = low - room * (low != 0), high + room
    else:
        low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    if last - first < 2 and padded:
        return linear_scale(values, most, notation, False, dice)
    ticks = [float(f"{step * index:.12g}") for index in range(first, last + 1)]
    power = math.floor(math.log10(max(abs(low), abs(high))))
    factored = (power >= 6 or power <= -4) and not notation.abbreviated and not notation.prefix
    unit = 10.0**power if factored and dice.chance(0.6) else 1
    places = decimals(step / unit) if dice.chance(0.7) else None
    marks = [Mark(tick, notation.text(tick / unit, places)) for tick in ticks]
    parts = dice.choice([2, 2, 5])
    minor = [step * i / parts for i in range((first - 1) * parts, (last + 1) * parts) if i % parts]
    minor = [value for value in minor if low <= value <= high]
    return Scale(low, high, marks, minor, notation=notation, multiplier=f"1e{power}" if unit != 1 else "")


def log_scale(values: Sequence[float], notation: Notation, dice: Dice) -> Scale:
    first = math.floor(math.log10(min(values)) - 0.05)
    last = math.ceil(math.log10(max(values)))
    form = dice.weighted({"power": 5, "plain": 3 if first > -5 and last < 7 else 0, "e": 1})

    def mark(power: int) -> Mark:
        if form == "power":
            return Mark(10.0**power, "10", str(power).replace("-", notation.minus))
        return Mark(10.0**power, notation.text(10.0**power) if form == "plain" else f"1E{power:+03d}")

    minor = [step * 10.0**power for power in range(first, last) for step in range(2, 10)]
    marks = [mark(power) for power in range(first, last + 1)]
    return Scale(10.0**first, 10.0**last, marks, minor, log=True, notation=notation)
