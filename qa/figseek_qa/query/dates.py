"""Puts labels such as "Q3 '19", "May 2020" and "2018/19" in the order of time."""

import re
from collections.abc import Sequence

MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
FIRST_YEAR, LAST_YEAR = 1500, 2200

_YEAR = re.compile(r"(?<![\d.,])(1[5-9]\d\d|2[01]\d\d)(?!\d)|['’‘`](\d\d)\b")
_ISO = re.compile(r"\d{4}-(\d\d)-(\d\d)")
_PART = re.compile(r"\b([qhs])([1-4])\b")
_DAY = re.compile(r"(?<![\d'’])([0-3]?\d)(?!\d)")
_MOST_WORDS = 4


def is_year(number: float) -> bool:
    return FIRST_YEAR <= number <= LAST_YEAR and number == int(number)


def full_year(two_digits: int) -> int:
    return two_digits + (2000 if two_digits < 50 else 1900)


def month_number(word: str) -> int | None:
    if len(word) < 3:
        return None
    return next((n for n, name in enumerate(MONTHS, 1) if word in (name, name[:3], name[:4])), None)


def moment(label: str) -> float | None:
    """The label as a year with a fraction; below 1 for a month or quarter without a year."""
    text = label.casefold()
    if len(text.split()) > _MOST_WORDS:
        return None
    found = _YEAR.search(text)
    year = (int(found[1]) if found[1] else full_year(int(found[2]))) if found else None
    if iso := _ISO.match(text):
        return (year or 0) + (int(iso[1]) - 1) / 12 + int(iso[2]) / 400
    if part := _PART.search(text):
        return (year or 0) + (int(part[2]) - 1) / (4 if part[1] == "q" else 2)
    if month := next(filter(None, map(month_number, re.findall(r"[a-z]+", text))), None):
        day = _DAY.search(text)
        return (year or 0) + (month - 1) / 12 + (int(day[1]) / 400 if day else 0)
    return year


def moments(labels: Sequence[str]) -> list[float | None] | None:
    """None unless nearly all labels are times: one may be misread, or be a total."""
    found = [moment(label) for label in labels]
    known = sum(value is not None for value in found)
    return found if known and known >= 0.75 * len(labels) else None
