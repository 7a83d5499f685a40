"""Dates as axes print them, counted in their own unit so that unlabelled places can be named."""

import calendar
import re
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

# Not calendar.month_name, which follows the locale.
_NAMES = "january february march april may june july august september october november december"
_MONTHS = _NAMES.split()
_MONTH = r"(?P<month>[A-Za-z]{3,9})\.?"
_YEAR = r"['’]?(?P<year>\d{4}|\d\d)"
_MONTH_FORMS = [rf"{_MONTH}[ ,/-]*{_YEAR}", r"(?P<year>\d{4})[ -]" + _MONTH, _MONTH]
_QUARTER_FORMS = [rf"Q(?P<quarter>[1-4])[ /-]*{_YEAR}", r"(?P<year>\d{4})[ /-]?Q(?P<quarter>[1-4])"]
_DAY_FORMS = [
    r"(?P<year>\d{4})[-/](?P<month>\d\d)[-/](?P<day>\d\d)",
    rf"{_MONTH} (?P<day>\d\d?),? (?P<year>\d{{4}})",
    rf"(?P<day>\d\d?)[ -]{_MONTH}[ -]{_YEAR}",
]


class Calendar(NamedTuple):
    counts: list[float]
    name: Callable[[float], str]


def read_dates(texts: list[str]) -> Calendar | None:
    """The labels as counts of days, months, quarters or seasons, if all are dates of one form."""
    for reader in (_days, _months, _quarters, _seasons):
        if len(texts) > 1 and (found := reader(texts)):
            return found
    return None


def _matches(forms: list[str], texts: list[str]) -> list[dict[str, str]]:
    for form in forms:
        matches = [re.fullmatch(form, text.strip("* ")) for text in texts]
        if all(matches):
            return [match.groupdict() for match in matches if match]
    return []


def _year(text: str | None) -> int:
    year = int(text or 0)
    return year if not text or len(text) == 4 else year + (2000 if year < 50 else 1900)


def _month(text: str) -> int | None:
    if text.isdigit():
        return int(text) - 1 if 1 <= int(text) <= 12 else None
    return next((index for index, name in enumerate(_MONTHS) if name.startswith(text.lower())), None)


def _days(texts: list[str]) -> Calendar | None:
    counts = []
    for parts in _matches(_DAY_FORMS, texts):
        month, year = _month(parts["month"]), _year(parts["year"])
        if month is None or not year or not 1 <= int(parts["day"]) <= calendar.monthrange(year, month + 1)[1]:
            return None
        counts.append(float(date(year, month + 1, int(parts["day"])).toordinal()))
    last = date.max.toordinal()
    return (
        Calendar(counts, lambda n: date.fromordinal(min(max(round(n), 1), last)).isoformat())
        if counts
        else None
    )


def _months(texts: list[str]) -> Calendar | None:
    found = _matches([*_MONTH_FORMS, r"(?P<year>\d{4})[-/](?P<month>\d\d)"], texts)
    if not found or (found[0]["month"].isdigit() and _seasons(texts)):
        return None
    dated, counts = "year" in found[0], list[float]()
    for parts in found:
        if (month := _month(parts["month"])) is None:
            return None
        count = 12.0 * _year(parts.get("year")) + month
        while not dated and counts and count <= counts[-1]:
            count += 12
        counts.append(count)

    def name(count: float) -> str:
        year, month = divmod(round(count), 12)
        if found[0]["month"].isdigit():
            return f"{year}-{month + 1:02}"
        word = _MONTHS[month].title()[: None if any(len(parts["month"]) > 4 for parts in found) else 3]
        return f"{word} {year}" if dated else word

    return Calendar(counts, name)


def _quarters(texts: list[str]) -> Calendar | None:
    counts = [
        4.0 * _year(parts["year"]) + int(parts["quarter"]) - 1 for parts in _matches(_QUARTER_FORMS, texts)
    ]
    form = "Q{1} {0}" if texts[0].startswith("Q") else "{0} Q{1}"
    return Calendar(counts, lambda n: form.format(round(n) // 4, round(n) % 4 + 1)) if counts else None


def _seasons(texts: list[str]) -> Calendar | None:
    """Years that straddle two calendar years: 2019/20."""
    found = _matches([r"(?P<year>\d{4})(?P<mark>[-/–])(?P<next>\d\d)"], texts)
    if not found or any((int(parts["year"]) + 1) % 100 != int(parts["next"]) for parts in found):
        return None
    mark = found[0]["mark"]
    return Calendar([float(p["year"]) for p in found], lambda n: f"{round(n)}{mark}{(round(n) + 1) % 100:02}")
