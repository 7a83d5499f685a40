"""Running text as tokens that keep their places. Far cheaper than `split_words`, as papers are long."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from figseek_qa.language.words import FUNCTION_WORDS, SPELLED, key_of, other_names

_WORD = re.compile(
    r"\d{1,3}(?:[, ]\d{3})+(?![\d.]\d|\w)|"
    r"\d+(?:\.\d+)?(?=(?:x|[kmµμn]?[gms]|ml|h|[kMGT]B|[kMG]?Hz)?(?!\w))|[^\W_]+"
)
_TOKEN = re.compile(rf"{_WORD.pattern}|\S")
_EXTREMES = dict.fromkeys(("highest", "most", "largest", "greatest", "biggest", "maximum"), "highest")
_EXTREMES |= dict.fromkeys(("lowest", "fewest", "smallest", "minimum"), "lowest")
# Words that tell no sentence from another.
STOP_WORDS = FUNCTION_WORDS | frozenset(
    """about according after all also among any before being between both but can could each either had into
    many may might much must not only our over s shall should so some such then they them through under up
    upon us using very we when where whether while whom whose why will within would you
    """.split()  # noqa: SIM905
)


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    key: str  # empty for punctuation and stop words
    start: int
    end: int

    @property
    def lower(self) -> str:
        return self.text.casefold()

    @property
    def number(self) -> float | None:
        if self.text[0].isdigit() and re.fullmatch(r"[0-9, ]{1,20}(\.[0-9]{1,20})?", self.text):
            return float(re.sub("[, ]", "", self.text))
        return SPELLED.get(self.lower)


@lru_cache(maxsize=50_000)
def _key(text: str) -> str:
    lower = text.casefold()
    if lower in _EXTREMES:
        return _EXTREMES[lower]
    if not text[0].isalnum() or (lower in STOP_WORDS and not (text.isupper() and len(text) > 1)):
        return ""
    if (number := SPELLED.get(lower)) is not None:
        return str(number)
    return re.sub("[, ]", "", text) if text[0].isdigit() else key_of(lower)


def normalized(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def keys_of(text: str) -> list[str]:
    return list(filter(None, map(_key, _WORD.findall(text))))


def tokens_of(text: str) -> list[Token]:
    return [Token(found[0], _key(found[0]), *found.span()) for found in _TOKEN.finditer(text)]


class Sieve:
    """Finds a question's keys in long text, and stems only the words that start like one of them."""

    def __init__(self, keys: Collection[str]) -> None:
        self.keys = frozenset(keys)
        starts = {
            name[: max(len(name) - 2, 2)]
            for key in keys
            for name in (key, *other_names(key))
            if not name[0].isdigit()
        }
        starts |= {word for word, key in _EXTREMES.items() if key in keys}
        if any(key[0].isdigit() for key in keys):
            starts |= {*"0123456789", *(word for word, number in SPELLED.items() if str(number) in keys)}
        self.pattern = re.compile(
            rf"(?<![^\W_])(?={'|'.join(map(re.escape, sorted(starts)))})(?:{_WORD.pattern})", re.IGNORECASE
        )

    def found_in(self, text: str) -> list[str]:
        return [key for key in map(_key, self.pattern.findall(text)) if key in self.keys]
