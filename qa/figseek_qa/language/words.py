"""Splits questions and labels into words, each with a key under which its spellings meet."""

import math
import re
import threading
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib.resources import files

import snowballstemmer

from figseek_qa.query.dates import MONTHS, full_year, month_number
from figseek_qa.query.tree import plain

_TOKEN = re.compile(
    r"""(?P<ordinal>\d{1,4})(?:st|nd|rd|th)\b
    | (?<![\d'])'(?P<year>\d\d)(?![\d'])
    | (?P<code>\b[2-6](?-i:[DG])\b)
    | (?P<number>(?:(?<![\w%)])-[$€£]?)?(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?<![\w.])(?=\.\d))
        (?:\.\d+)?(?:e[-+]?\d{1,3}\b)?)
    | (?P<initials>(?:[a-z]\.){2,}|\b[a-z]\.[a-z]\b)
    | (?P<word>[a-z]{1,3}(?=(?:19|20)\d\d\b)|[^\W\d_][^\W_]*(?:'(?!s\b)[a-z]{1,2}\b)?)(?:'s\b)?
    | (?P<sign>[<>!]=|[-+*/×÷<>=≥≤%$€£&,;:()\#])""",
    re.IGNORECASE | re.VERBOSE,
)
_PLAIN_SIGNS = str.maketrans("’‘`´‐‑‒–—−", "''''------")
_SIGN_KEYS = {
    "%": "percent",
    "$": "dollar",
    "€": "euro",
    "£": "pound",
    "&": "and",
    "+": "+",
    "<": "<",
    ">": ">",
}
_CARDINALS = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_ORDINALS = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_TENS = {"twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "seventy": 70, "eighty": 80}
SPELLED = {word: n for n, word in enumerate(_CARDINALS)} | _TENS | {"ninety": 90, "fifteen": 15}
_LONGEST_REMEMBERED = 200  # characters; labels and questions come back for chart after chart
_REMEMBERED_WORDS = 50_000
SCALES = {"hundred": 1e2, "thousand": 1e3, "k": 1e3, "million": 1e6, "mn": 1e6, "billion": 1e9, "bn": 1e9}
SCALES |= {"trillion": 1e12, "tn": 1e12}
_PERIODS = {"quarter": "q", "half": "h", "semester": "s"}
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
FUNCTION_WORDS = frozenset(
    "a an the of in on at for to from by with and or as is are was were be been per that than it its "  # noqa: SIM905
    "this these those who which what how do does did have has had their there i".split()
)


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    key: str  # empty for punctuation
    number: float | None = None
    ordinal: int | None = None

    @property
    def lower(self) -> str:
        return self.text.casefold()

    @property
    def has_content(self) -> bool:
        return bool(self.key) and self.lower not in FUNCTION_WORDS and self.key != "and"


def _read_synonyms() -> tuple[dict[str, str], frozenset[str]]:
    keys: dict[str, str] = {}
    places = set()
    for line in files(__package__).joinpath("synonyms.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            names = line.lstrip("*").split(", ")
            keys |= dict.fromkeys(names, names[0])
            if line.startswith("*"):
                places.add(names[0])
    return keys, frozenset(places)


_SYNONYMS, PLACES = _read_synonyms()
KNOWN_KEYS = frozenset(_SYNONYMS.values())
TIME_KEYS = frozenset([*MONTHS, *_WEEKDAYS, "q1", "q2", "q3", "q4"])
_PHRASE_STARTS = {name.split()[0] for name in _SYNONYMS if " " in name}
_STEMMER, _STEMMING = snowballstemmer.stemmer("english"), threading.Lock()


@lru_cache(maxsize=_REMEMBERED_WORDS)
def key_of(word: str) -> str:
    if word in _SYNONYMS:
        return _SYNONYMS[word]
    if month := month_number(word):
        return MONTHS[month - 1]
    if day := next((day for day in _WEEKDAYS if word in (day, day[:3])), None):
        return day
    with _STEMMING:
        return str(_STEMMER.stemWord(word))


@lru_cache(maxsize=_REMEMBERED_WORDS)
def _word(kind: str | None, text: str, whole: str) -> Word:
    """From a match of _TOKEN: its group's name, that group, and all of it."""
    if kind == "ordinal":
        return Word(whole, str(int(text)), ordinal=int(text))
    if kind == "year":
        return Word(whole, str(full_year(int(text))), full_year(int(text)))
    if kind == "number":
        number = float(re.sub("[,$€£]", "", text))
        return Word(text, plain(number), number) if math.isfinite(number) else Word(text, text)
    if kind == "sign":
        return Word(text, _SIGN_KEYS.get(text, ""))
    text = text.replace(".", "").replace("'", "")
    lower = text.casefold()
    if lower in SPELLED:
        return Word(text, str(SPELLED[lower]), SPELLED[lower])
    ordinal = _ORDINALS.index(lower) if lower in _ORDINALS else None
    return Word(text, key_of(lower), ordinal=ordinal)


def _merged(words: list[Word]) -> Iterator[Word]:
    """ "United States" and "first quarter" each become one word."""
    index = 0
    while index < len(words):
        word, length = words[index], 1
        following = words[index + 1].lower if index + 1 < len(words) else ""
        if word.ordinal in (1, 2, 3, 4) and following in _PERIODS:
            word, length = Word(f"{word.text} {following}", f"{_PERIODS[following]}{word.ordinal}"), 2
        elif word.lower in _PHRASE_STARTS:
            for size in (4, 3, 2):
                text = " ".join(w.text for w in words[index : index + size])
                if " " in text and text.casefold() in _SYNONYMS:
                    word, length = replace(word, text=text, key=_SYNONYMS[text.casefold()]), size
                    break
        yield word
        index += length


def split_words(text: str) -> list[Word]:
    return list(_remembered(text) if len(text) <= _LONGEST_REMEMBERED else _split(text))


def _split(text: str) -> tuple[Word, ...]:
    text = unicodedata.normalize("NFKD", text.translate(_PLAIN_SIGNS))
    if not text.isascii():
        text = "".join(character for character in text if not unicodedata.combining(character))
    found = _TOKEN.finditer(text)
    return tuple(_merged([_word(match.lastgroup, match[match.lastgroup or 0], match[0]) for match in found]))


_remembered = lru_cache(maxsize=4096)(_split)


def content_keys(text: str | None) -> list[str]:
    return [word.key for word in split_words(text or "") if word.has_content]


def other_names(key: str) -> list[str]:
    """The words under which a chart may print the same thing."""
    if key in TIME_KEYS:
        return [key, key[:3]]
    return [name for name, its_key in _SYNONYMS.items() if its_key == key and " " not in name]


@cache
def quantity_families() -> dict[str, int]:
    lines = files(__package__).joinpath("quantities.txt").read_text("utf-8").splitlines()
    return {key: number for number, line in enumerate(lines[1:]) for key in content_keys(line)}
