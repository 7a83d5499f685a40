"""The numbers in the labels of a pie, and whether they are in proportion to its wedges."""

import re
from functools import lru_cache
from typing import NamedTuple

from figseek.charts.labelling.numbers import Number, parse_number

_AMOUNT = re.compile(
    r"[(\[]?(?:[nN] ?= ?)?([$€£]?\d(?:[\d.,]| (?=\d{3}\b)|(?<=1) (?=\d))*(?: ?(?:%|[$€£]|[kKMB]|bn))?)[)\]]?"
)
_JOINT = " ,;:–-"
_LEADER = re.compile(r"^[-–—~_/\\|\]]+ ?(?=\D)|^[-–—~_]+ | [-–—~_]+$")


class Reading(NamedTuple):
    """A label taken as a name and a number."""

    name: str
    number: Number


class Proportion(NamedTuple):
    per_share: float  # the amount that one percent of the pie stands for
    unit: str | None
    slack: float  # percent

    def misfit(self, number: Number, share: float) -> float:
        """Up to 1 where the number may be the wedge's."""
        if (number.unit == "%") != (self.unit == "%"):
            return float("inf")
        rounding = min(0.5 * number.step / self.per_share, 1)
        return abs(number.value / self.per_share - share) / (self.slack + rounding)


def bare_name(text: str) -> str:
    """Without the end of a leader line, which OCR reads as a dash."""
    return _LEADER.sub("", text).strip()


def is_amount(text: str) -> bool:
    return any(not reading.name for reading in readings(text))


@lru_cache(maxsize=1024)
def readings(text: str) -> tuple[Reading, ...]:
    """Every way to take it: "Day 3 120 (45%)" holds 45%, and 120 or 3 120."""
    found = []
    for name, number in _splits(bare_name(text)):
        found.append(Reading(name, number))
        for rest, other in _splits(name):
            if (other.unit == "%") != (number.unit == "%"):
                found += [Reading(rest, other)] + [Reading(rest, number)] * (not rest or other.unit == "%")
    return tuple(found)


def _splits(text: str) -> list[Reading]:
    found = []
    for cut in range(len(text)):
        before = text[cut - 1] if cut else " "
        parted = (
            before in " ,;:"
            or text[cut] in "(["
            or (text[cut].isdigit() and (before.islower() or before == ")"))
        )
        in_number = cut > 1 and before == "," and text[cut - 2].isdigit() and text[cut].isdigit()
        if parted and not in_number and (number := _amount(text[cut:])):
            found.append(Reading(text[:cut].strip(_JOINT), number))
        if (
            text[cut] == " "
            and not re.match(r" \d{3}\b", text[cut:])
            and (number := _amount(text[:cut].rstrip(_JOINT)))
        ):
            found.append(Reading(text[cut:].strip(_JOINT), number))
    return found


def _amount(text: str) -> Number | None:
    match = _AMOUNT.fullmatch(text)
    return parse_number(re.sub(r"(?<=1) (?!\d{3})(?=\d)", "", match[1]).rstrip(".,")) if match else None


def find_proportion(
    numbers: list[list[Number]], shares: list[float], slack: float, percent: bool
) -> Proportion | None:
    """The one that the most wedges' numbers fit, if those are most of the wedges that have any."""
    offered = [[n for n in own if (n.unit == "%") == percent and n.value >= 0] for own in numbers]
    known = [(own, share) for own, share in zip(offered, shares, strict=True) if own]
    trials = [
        Proportion(n.value / share, n.unit, slack) for own, share in known for n in own if n.value * share > 0
    ]

    def misfits(trial: Proportion) -> list[float]:
        return [min(trial.misfit(number, share) for number in own) for own, share in known]

    def fitting(trial: Proportion) -> int:
        return sum(misfit <= 1 for misfit in misfits(trial))

    best = min(trials, key=lambda trial: sum(min(misfit, 1.5) for misfit in misfits(trial)), default=None)
    whole = Proportion(1, "%", slack)
    if percent and known and fitting(whole) > len(known) / 2 and fitting(whole) >= fitting(best or whole):
        return whole
    enough = max(2, len(known) / 2 + 0.1, 0 if percent else len(shares) / 2)
    return best if best and fitting(best) >= enough else None
