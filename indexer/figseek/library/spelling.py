"""Finds the library's words that are one typing or OCR error away from a word of a query.

Each store keeps a vocabulary. A word is filed under its forms with one letter left out, which any two
words one edit apart have in common, and under its n-grams, which find it inside words that OCR ran together.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

SHORTEST = 4  # in a shorter word, one letter is too much of it
SHORTEST_SURE = 5  # from here on a word can hardly be mistaken for, or hide in, another by chance
GRAM_SIZES = (3, 4, 5)
MOST_VARIANTS = 24
MOST_CANDIDATES = 200
_EDGE = "_"
_LOOKALIKE_PAIRS = {"rn": "m", "cl": "d", "vv": "w"}
_LOOKALIKES = str.maketrans("01i58c", "ollsbe")


class Probe(NamedTuple):
    """Asks a vocabulary for the words that have any of the keys, or all of the grams."""

    keys: list[str]
    grams: list[str]


def is_spelled(word: str) -> bool:
    """Whether the word belongs in a vocabulary. Numbers do not: 1984 is no misspelling of 1985."""
    return len(word) >= SHORTEST - 1 and not word.replace(".", "").isdigit()


def _shape(word: str) -> str:
    """Equal for words that differ in glyphs that OCR confuses."""
    for pair, letter in _LOOKALIKE_PAIRS.items():
        word = word.replace(pair, letter)
    return word.translate(_LOOKALIKES)


def look_alike(first: str, second: str) -> bool:
    return _shape(first) == _shape(second)


def keys(word: str) -> list[str]:
    return sorted({word, _shape(word), *(word[:at] + word[at + 1 :] for at in range(len(word)))})


def _grams(text: str, size: int) -> list[str]:
    return [text[at : at + size] for at in range(len(text) - size + 1)]


def grams(word: str) -> list[str]:
    return [gram for size in GRAM_SIZES for gram in _grams(_EDGE + word, size)]


def _covering(text: str) -> list[str]:
    return _grams(text, min(len(text), GRAM_SIZES[-1]))


def probe_near(word: str) -> Probe:
    return Probe(keys(word), _covering(word) if len(word) >= SHORTEST_SURE else [])


def probe_prefix(prefix: str) -> Probe:
    return Probe([], _covering(_EDGE + prefix))


def _one_edit_apart(first: str, second: str) -> bool:
    # Spelled out, because importing RapidFuzz would take a tenth of the time that a search may take.
    at = next((at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), None)
    if at is None:
        return abs(len(first) - len(second)) == 1
    a, b = first[at:], second[at:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def _differ_in_number(first: str, second: str) -> bool:
    """ResNet50 and ResNet30 are two things."""
    return re.sub(r"\d+", "#", first) == re.sub(r"\d+", "#", second)


def variants(word: str, candidates: Iterable[str], *, known: bool) -> list[str]:
    """The candidates that may stand for the word, nearest first. A known word gets less benefit of doubt."""
    others = sorted(set(candidates) - {word}, key=lambda other: (abs(len(other) - len(word)), other))
    found = [other for other in others if look_alike(other, word)]
    if is_spelled(word) and len(word) >= (SHORTEST_SURE if known else SHORTEST):
        found += [o for o in others if _one_edit_apart(word, o) and not _differ_in_number(word, o)]
    if is_spelled(word) and len(word) >= SHORTEST_SURE and (known or not found):
        found += [other for other in others if word in other and len(other) >= len(word) + SHORTEST - 1]
    return list(dict.fromkeys(found))[:MOST_VARIANTS]
