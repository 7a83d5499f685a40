"""Ranges in words, so that "65 and older" finds the label "65+" and "2018-2019" finds "2018/19"."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from figseek_qa.language.words import SCALES, Word
from figseek_qa.query.dates import is_year

_UPWARDS = {"more", "over", "above", "older", "higher", "greater", "longer", "up", "plus", ">", "≥", "least"}
_DOWNWARDS = {"less", "under", "below", "younger", "lower", "fewer", "shorter", "<", "≤", "most"}
_BEFORE_NUMBER = {"than", "$", "€", "£", "the", "age", "of"}
_LONGEST_UNIT = 3  # words


@dataclass(frozen=True)
class Interval:
    start: int  # its words' place
    end: int
    bounds: tuple[float, float]

    @property
    def is_season(self) -> bool:
        return is_year(self.bounds[0]) and self.bounds[1] == self.bounds[0] + 1


def find_intervals(words: Sequence[Word]) -> Iterator[Interval]:
    lower = [word.lower for word in words] + [""] * (_LONGEST_UNIT + 4)
    for index, word in enumerate(words):
        if word.number is None:
            continue
        number, end = _scaled(words, index)
        if found := _closed(words, lower, index) or _open_after(words, lower, index):
            yield found
            continue
        start = index - 1
        while start > 0 and lower[start] in _BEFORE_NUMBER:
            start -= 1
        if start > 0 and lower[start - 1 : start + 1] == ["up", "to"]:
            yield Interval(start - 1, end, (-math.inf, number))
        elif start >= 0 and lower[start] in _UPWARDS | _DOWNWARDS:
            yield Interval(
                start, end, (number, math.inf) if lower[start] in _UPWARDS else (-math.inf, number)
            )


def _scaled(words: Sequence[Word], index: int) -> tuple[float, int]:
    scale = SCALES.get(words[index + 1].key) if index + 1 < len(words) else None
    return (words[index].number or 0) * (scale or 1), index + 1 + bool(scale)


def _past_unit(words: Sequence[Word], index: int) -> int:
    end = index
    while end < min(index + _LONGEST_UNIT, len(words)) and words[end].number is None:
        if not words[end].has_content or words[end].lower in ("+", "plus"):
            break
        end += 1
    return end


def _closed(words: Sequence[Word], lower: list[str], index: int) -> Interval | None:
    low, end = _scaled(words, index)
    joint = _past_unit(words, end)
    second = joint + 1 + (lower[joint + 1] in ("$", "€", "£"))
    opener = next((i for i in range(index - 1, max(index - 5, -1), -1) if lower[i] == "between"), None)
    joined = lower[joint] in ("to", "-", "/") or (lower[joint] == "and" and opener is not None)
    if not joined or second >= len(words) or words[second].number is None:
        return None
    high, end = _scaled(words, second)
    if is_year(low):
        if lower[joint] not in ("-", "/"):  # "from 2018 to 2019" spans two labels
            return None
        high += low // 100 * 100 + 100 * (high < low % 100) if high < 100 else 0
    return Interval(opener if opener == index - 1 else index, end, (low, high)) if low < high else None


def _open_after(words: Sequence[Word], lower: list[str], index: int) -> Interval | None:
    number, end = _scaled(words, index)
    joint = _past_unit(words, end)
    if lower[joint] in ("+", "plus") and not any(w.number is not None for w in words[joint + 1 : joint + 2]):
        return Interval(index, joint + 1, (number, math.inf))
    if (
        lower[joint] in ("or", "and", "&")
        and lower[joint + 1] in _UPWARDS | _DOWNWARDS
        and lower[joint + 2] != "than"
    ):
        return Interval(
            index, joint + 2, (number, math.inf) if lower[joint + 1] in _UPWARDS else (-math.inf, number)
        )
    return None
