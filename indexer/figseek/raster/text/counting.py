"""Digits that ran together, as the numbers that count in even steps."""

import re
from collections.abc import Iterator
from decimal import Decimal

PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,6})(\.\d{1,4})?")


def as_progression(text: str) -> list[str]:
    """The text as three or more numbers at even steps, or as two years. Empty if it is neither."""
    unit = "%" * text.endswith("%")
    for first in _leading_numbers(text, unit):
        for second in _leading_numbers(text[len(first) :], unit):
            terms, rest = [first, second], text[len(first + second) :]
            start, value = (Decimal(term.rstrip("%")) for term in terms)
            step = value - start
            while rest and step:
                value += step
                fitting = [
                    term for term in _leading_numbers(rest, unit) if Decimal(term.rstrip("%")) == value
                ]
                if not fitting:
                    break
                terms.append(fitting[-1])
                rest = rest[len(fitting[-1]) :]
            years = 1800 < start < value < 2200 and step <= 20
            if not rest and (len(terms) > 2 or years):
                return terms
    return []


def _leading_numbers(text: str, unit: str) -> Iterator[str]:
    for end in range(1, min(len(text), 12) + 1):
        if text[:end].endswith(unit) and PLAIN_NUMBER.fullmatch(text[: end - len(unit)]):
            yield text[:end]
