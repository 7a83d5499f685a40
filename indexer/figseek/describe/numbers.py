"""Numbers with no more digits than the picture supports."""

import math

from figseek.model import Axis

_EXACT_DIGITS = 12  # hides the noise of binary fractions and nothing else
_GROUPED_FROM = 10_000  # so that years stay whole words
_PLAIN_RANGE = (1e-4, 1e15)
_LARGEST_ROUNDED = 1e300
_CURRENCIES = "$€£¥₹"


def _decimals(value: float, axis: Axis | None, digits: int) -> int:
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    if axis and axis.resolution and axis.resolution > 0:
        step = abs(value) * math.log(10) * axis.resolution if axis.scale == "log" else axis.resolution
        if 0 < step < math.inf:
            decimals = min(decimals, -math.floor(math.log10(step)))
    return decimals


def format_number(value: float, axis: Axis | None = None, *, digits: int = _EXACT_DIGITS) -> str:
    """Rounds to the axis' resolution and to `digits`. Pass no axis for a value that the chart prints."""
    if not abs(value) < _LARGEST_ROUNDED:
        return f"{value:.{digits}g}"
    value = value and round(value, _decimals(value, axis, digits))
    if value == 0:
        return "0"
    if not _PLAIN_RANGE[0] <= abs(value) < _PLAIN_RANGE[1]:
        return f"{value:.{digits}g}"
    return f"{value:{',' if abs(value) >= _GROUPED_FROM else ''}.15g}"


def with_unit(number: str, unit: str | None) -> str:
    unit = (unit or "").strip().removeprefix("in ")
    if not unit:
        return number
    if unit in _CURRENCIES:
        return f"-{unit}{number[1:]}" if number.startswith("-") else unit + number
    return number + unit if unit[0] in "%‰" or unit == "°" else f"{number} {unit}"
