"""The map between a position along an axis and a value."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean


@dataclass(frozen=True)
class Scale:
    slope: float  # value, or decades, per unit of position
    offset: float
    log: bool = False
    broken: "tuple[float, Scale] | None" = None  # the place of a break, and the scale above it
    mirrored: bool = False  # values grow from zero both ways, as in a population pyramid

    def value(self, position: float) -> float:
        if self.broken and position < self.broken[0]:
            return self.broken[1].value(position)
        linear = self.slope * position + self.offset
        return 10.0 ** min(linear, 300) if self.log else abs(linear) if self.mirrored else linear

    def position(self, value: float) -> float:
        if self.broken and (above := self.broken[1].position(value)) < self.broken[0]:
            return above
        if self.log and value <= 0:
            return math.inf
        return ((math.log10(value) if self.log else value) - self.offset) / self.slope

    def slack(self, position: float, grain: float) -> float:
        """How much the value changes within `grain` of a position."""
        return abs(self.value(position + grain) - self.value(position))

    def times(self, factor: float) -> "Scale":
        broken = self.broken and (self.broken[0], self.broken[1].times(factor))
        if self.log:
            return Scale(self.slope, self.offset + math.log10(factor), True, broken)
        return Scale(self.slope * factor, self.offset * factor, False, broken)

    def shifted(self, distance: float) -> "Scale":
        return Scale(self.slope, self.offset - self.slope * distance, self.log, self.broken)


def fit_scale(positions: Sequence[float], values: Sequence[float], log: bool) -> Scale | None:
    """Least squares in position, where the error is."""
    if len(values) < 2 or (log and min(values) <= 0):
        return None
    levels = [math.log10(value) for value in values] if log else values
    position, level = fmean(positions), fmean(levels)
    spread = sum((each - level) * (each - level) for each in levels)
    together = sum((p - position) * (each - level) for p, each in zip(positions, levels, strict=True))
    if not spread or not together or not math.isfinite(spread / together):
        return None
    slope = spread / together
    return Scale(slope, level - slope * position, log)


def candidate_scales(positions: Sequence[float], values: Sequence[float]) -> Iterator[tuple[Scale, int]]:
    """The scales through nearby pairs, each with the index of its first label. Linear ones come first."""
    for log in (False, True):
        for first in range(len(values)):
            for second in range(first + 1, min(first + 4, len(values))):
                pair = (positions[first], positions[second]), (values[first], values[second])
                if scale := fit_scale(*pair, log):
                    yield scale, first
