"""Tells other spellings of a word from other words."""

import re

from rapidfuzz.distance import OSA

from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.words import KNOWN_KEYS, TIME_KEYS, Word

_LOOKALIKES = (("rn", "m"), ("0", "o"), ("1", "l"), ("i", "l"), ("5", "s"))
_SHORTEST_MISSPELT, _TWO_SLIPS_FROM = 5, 11


def spelling_of(words: list[Word] | tuple[Word, ...], *, surface: bool = False) -> str:
    parts = [(word.lower if surface and word.number is None else word.key) for word in words if word.key]
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(parts))


def _unconfused(text: str) -> str:
    for seen, meant in _LOOKALIKES:
        text = text.replace(seen, meant)
    return text


def is_misspelling(written: str, printed: str) -> bool:
    if sum(c.isalpha() for c in written) >= 3 and _unconfused(written) == _unconfused(printed):
        return True
    if min(len(written), len(printed)) < _SHORTEST_MISSPELT or written[0] != printed[0]:
        return False
    if re.sub(r"\D", "", written) != re.sub(r"\D", "", printed):
        return False
    return OSA.distance(written, printed) <= (2 if len(printed) >= _TWO_SLIPS_FROM else 1)


def same_word(asked: Word, printed: Word) -> bool:
    if asked.key == printed.key:
        return True
    if kinds_of(asked) or {asked.key, printed.key} <= KNOWN_KEYS | TIME_KEYS:
        return False
    short, long = sorted((asked.lower, printed.lower), key=len)
    clipped = len(short) >= 4 and short.isalpha() and long.startswith(short) and short == printed.lower
    return (clipped and not kinds_of(printed)) or is_misspelling(asked.lower, printed.lower)


def rivals(asked: Word, printed: Word, adjacent: bool) -> bool:
    """Whether the question has another word where the label has this one: South Korea, South Africa."""
    if asked.key in TIME_KEYS and printed.key in TIME_KEYS:
        return adjacent
    if asked.number is not None and printed.number is not None:
        return adjacent or min(asked.number, printed.number) > 1000
    names = asked.text[0].isupper() and printed.text[0].isupper()
    return (
        adjacent
        and asked.has_content
        and not kinds_of(asked)
        and (names or (asked.key in KNOWN_KEYS and printed.key in KNOWN_KEYS))
    )
