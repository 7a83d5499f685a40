"""Numbers as charts print them."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

_MULTIPLIERS = {
    **dict.fromkeys(("k", "K", "thousand"), 1e3),
    **dict.fromkeys(("M", "mn", "mln", "Mio", "million", "millions"), 1e6),
    **dict.fromkeys(("B", "G", "bn", "billion", "billions"), 1e9),
    **dict.fromkeys(("T", "tn", "trillion"), 1e12),
}
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("\u00a0\u2009\u202f\u2007'’", " "),
        **dict.fromkeys("×·⋅∙", "x"),
        "％": "%",
        "，": ",",
    }
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<currency>(?:[A-Z]{1,2})?[$€£¥₹]|) ?(?P<late_sign>-?)"
    r"(?P<digits>\d[\d., ]*\d|\d|[.,]\d+)?"
    r"(?: ?[eE](?P<exponent>[-+]?\d{1,3})"
    r"| ?[x*]? ?(?P<base>(?<![\d.])(?:10|2))\^(?P<power>[-+]?\d{1,3}(?:\.\d+)?))?"
    r" ?(?P<suffix>[^\d\s^.,:;()\[\]<>=+-][^\d^,;()<>=]{0,16}(?:\^?[23])?)?"
)
_POWER_ONLY = re.compile(r"(?<![\d.,])(?=(?:10|2)\^)")


class Number(NamedTuple):
    value: float
    unit: str | None
    step: float  # the place value of its last digit


@lru_cache(maxsize=4096)
def parse_number(text: str, decimal_comma: bool = False) -> Number | None:
    """`decimal_comma` settles only what is ambiguous, such as 1,200 and 1.200."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    text = text.translate(_PLAIN).strip().rstrip("*†‡").strip()
    if "x" not in text and "*" not in text:
        text = _POWER_ONLY.sub("1x", text, count=1)
    elif text.startswith("x"):
        text = "1" + text
    match = _NUMBER.fullmatch(text) if len(text) < 40 else None
    if not match or not match["digits"] or not (digits := _digits(match["digits"], decimal_comma)):
        return None
    word, _, rest = (match["suffix"] or "").strip().partition(" ")
    factor, unit = (
        (_MULTIPLIERS[word], rest) if word in _MULTIPLIERS else (1, (match["suffix"] or "").strip())
    )
    power = float(match["exponent"] or match["power"] or 0)
    if abs(power) > 250:
        return None
    factor *= float(match["base"] or 10) ** power
    sign = -1 if "-" in (match["sign"], match["late_sign"]) else 1
    value = float(f"{sign * float(digits) * factor:.15g}")
    return Number(value, unit or match["currency"] or None, factor * 10.0 ** -len(digits.partition(".")[2]))


def _digits(text: str, decimal_comma: bool) -> str | None:
    """The number with a point for its decimal mark and no other separator."""
    text = re.sub(r" ?([.,]) ?", r"\1", text)
    for decimal, group in ((",", "."), (".", ",")) if decimal_comma else ((".", ","), (",", ".")):
        whole, mark, fraction = text.partition(decimal)
        grouped = re.fullmatch(rf"\d*|[1-9]\d{{0,2}}(?:[ {group}]\d\d)*(?:[ {group}]\d{{3}})+", whole)
        if grouped and (not mark or re.fullmatch(r"\d+(?: \d{3})*", fraction)):
            return re.sub(r"\D", "", whole) + ("." + fraction.replace(" ", "") if mark else "")
    return None


def shortest(value: float, slack: float) -> float:
    """The number with the fewest digits within `slack` of a measured value."""
    if abs(value) <= slack:
        return 0.0
    if not slack > 0 or not math.isfinite(value):
        return value
    places = -math.floor(math.log10(slack)) - 1
    while abs((rounded := round(value, places)) - value) > slack:
        places += 1
    return float(rounded)
