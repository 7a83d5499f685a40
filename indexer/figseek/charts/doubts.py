"""What speaks against a reading, in words and as a confidence."""

import math


class Doubts:
    def __init__(self) -> None:
        self._factors: dict[str, float] = {}

    def add(self, factor: float, warning: str) -> None:
        """`factor` is the chance that the table is right all the same."""
        self._factors[warning] = min(factor, self._factors.get(warning, 1))

    @property
    def confidence(self) -> float:
        return round(0.99 * math.prod(self._factors.values()), 2)

    @property
    def warnings(self) -> list[str]:
        return sorted(self._factors, key=self._factors.__getitem__)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
