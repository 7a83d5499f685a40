"""Finds the number or the date in a sentence that a question asks for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from figseek_qa.answer import Scalar
from figseek_qa.language.words import SCALES
from figseek_qa.prose.request import Request
from figseek_qa.prose.tokens import Token
from figseek_qa.query.dates import MONTHS, is_year
from figseek_qa.query.execution import rounded

_POINTER = re.compile(
    r"\b(?:fig(?:ure)?s?|tables?|sec(?:tion)?s?|eqs?|equations?|algorithm|theorem|appendix|step|file|refs?)\W*$",
    re.IGNORECASE,
)
_CITED = re.compile(r"\[[\d,;\s–-]+\]|\([^()]*[A-Za-z.],? (?:19|20)\d\d[a-z]?\)|(?<=\bal\. )\(\d{4}\)")
_UNIT = re.compile(
    r"""\s?(%|°\s?[CF]|[x×](?!\w)|-?fold\b|(?:times|percent|seconds?|minutes?|hours?|days?|weeks?|months?|years?
    |points|[kmµμnc]?m|[kmµμn]?g|[mµμn]?s|[mµμ]?[lL]|min|h|[kMG]?Hz|[kKMGT]B|[kMG]?Pa|[kMG]?W|dB|K)\b)""",
    re.VERBOSE,
)
_FRACTION = re.compile(r"(?:/|\s?(?:–|-|to)\s?)\d+(?:\.\d+)?(?![\w.]\w)")
_SPREAD = re.compile(r" ?± ?[\d.]*\d")
_NOUN_WITHIN = 5  # words after its number


@dataclass(frozen=True)
class Span:
    """A possible answer: the tokens from `start` up to `end`. `fit` is from 0 to 1."""

    value: Scalar
    start: int
    end: int
    fit: float
    unit: str | None = None


def _numbers(text: str, tokens: list[Token], request: Request) -> Iterator[tuple[int, float]]:
    """Those that state something: no citation, pointer or part of a name such as "BLEU-4"."""
    cited = [found.span() for found in _CITED.finditer(text)]
    for index, token in enumerate(tokens):
        if (number := token.number) is None or token.key in request.keys:
            continue
        before = text[: token.start]
        attached = re.search(r"(?:\w[-–/.]|\d to |± ?)$", before) or (
            token.lower == "one" and text[token.end :].startswith(" of")
        )
        if (
            not attached
            and not _POINTER.search(before[-14:])
            and not any(a <= token.start < b for a, b in cited)
        ):
            yield index, -number if re.search(r"(?:^|[\s(=])[-−]$", before) else number


def amounts(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    for index, number in _numbers(text, tokens, request):
        token, end = tokens[index], index + 1
        if end < len(tokens) and tokens[end].lower in SCALES and len(tokens[end].text) > 2:
            number, end = number * SCALES[tokens[end].lower], end + 1
        value: Scalar = rounded(number)
        if more := _FRACTION.match(text, token.end):
            value = text[token.start : more.end()]
            end = sum(t.start < more.end() for t in tokens)
        spread = _SPREAD.match(text, tokens[end - 1].end)
        found = _UNIT.match(text, spread.end() if spread else tokens[end - 1].end)
        unit = found[1].lstrip("-") if found else None
        fit = (
            _count_fit(tokens, index, end, request, unit)
            if request.wanted == "count"
            else _amount_fit(token, unit, request)
        )
        if fit:
            yield Span(value, index, end, fit, unit)


def _count_fit(tokens: list[Token], index: int, end: int, request: Request, unit: str | None) -> float:
    """A count stands before its noun, or after "the number of" it."""
    if unit == "%":
        return 0
    following = []
    for token in tokens[end : end + _NOUN_WITHIN + 2]:
        if token.number is not None or token.text in (",", ";", ".", "and"):
            break
        following.append(token.key)
    if shared := sum(key in following for key in request.head):
        noun = list(takewhile(bool, following))[-1:]
        its_noun = request.head[-1] in following or not set(noun).isdisjoint(request.head)
        return (0.9 if its_noun else 0.3) + 0.1 * shared / len(request.head)
    preceding = [token for token in tokens[:index] if token.key][-8:]
    stated = index and tokens[index - 1].lower in ("is", "was", "are", "were", "=", ":", "to")
    if stated and any(token.key in request.head for token in preceding):
        return 0.6
    # "1885 were screened and 1589 included" leaves the noun out.
    bare = not following or not following[0] or following[0] in request.keys
    return (
        0.35
        if bare
        and any(token.key in request.head for token in tokens)
        and not is_year(tokens[index].number or 0)
        else 0
    )


def _amount_fit(token: Token, unit: str | None, request: Request) -> float:
    if {"percent", "proport"} & set(request.head) and unit not in ("%", "percent"):
        return 0.3
    if (token.text.isalpha() and not request.comparative) or is_year(token.number or 0):
        return 0.8 if unit else 0.2
    if request.comparative:
        return 1 if unit in ("x", "×", "times", "fold", "%", "percent") else 0.6
    return 1 if unit else 0.8


def dates(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    for index, token in enumerate(tokens):
        if not (token.text.isdigit() and is_year(token.number or 0)) or token.key in request.keys:
            continue
        month = next(
            (
                i
                for i in range(max(index - 3, 0), index)
                if tokens[i].key in MONTHS and tokens[i].text.istitle()
            ),
            None,
        )
        start = index if month is None else month - (month > 0 and tokens[month - 1].text.isdigit())
        introduced = start > 0 and tokens[start - 1].lower in (
            "in",
            "on",
            "since",
            "from",
            "until",
            "by",
            "between",
        )
        value: Scalar = int(token.text) if month is None else text[tokens[start].start : token.end]
        yield Span(value, start, index + 1, 1 if introduced else 0.4)
