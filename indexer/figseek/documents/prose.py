"""Printed lines as running text."""

import re
import unicodedata
from collections.abc import Iterable

_COMBINING = dict(
    zip(
        "¨´`ˆ˜ˇ˘˙˚¯˝¸",
        "\u0308\u0301\u0300\u0302\u0303\u030c\u0306\u0307\u030a\u0304\u030b\u0327",
        strict=True,
    )
)
_LOOSE_ACCENT = re.compile(r"([¨´ˆ˜ˇ˘˙˚¯˝¸]|(?<=\w)`) ?([A-Za-zı])")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ud800-\udfff\ufffe\uffff]")
# A hyphen at a line's end stays in these compounds.
_FIRST_HALF = re.compile(r"self|well|two|three|.*-(?:of|the|to|by|and)|\w+-of-\w+", re.I)
_SECOND_HALF = re.compile(
    r"(?:based|driven|specific|related|induced|level|scale|dimensional|term|art|free|order)\b|(?:of|to|the)-"
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_IDEOGRAPH = re.compile("[\u3040-\u30ff\u3400-\u9fff]")
_SENTENCE_END = re.compile(r"(?:[.!?][\"”’)]?\s+(?=[A-ZÀ-Þ“\"(])|。)")
_ABBREVIATION = re.compile(r"\b(?:figs?|abb|eqn?s?|refs?|secs?|tab|al|e\.g|i\.e|cf|vs|no|dr|suppl?)$", re.I)


def tidy(text: str) -> str:
    """Single spaces, no control characters, and TeX's separate accents back on their letters."""
    text = " ".join(_UNPRINTABLE.sub("", text).replace("\xad", "").split())
    return text if text.isascii() else unicodedata.normalize("NFC", _LOOSE_ACCENT.sub(_accented, text))


def _accented(match: re.Match[str]) -> str:
    letter = unicodedata.normalize("NFC", match[2].replace("ı", "i") + _COMBINING[match[1]])
    return letter if len(letter) == 1 else match[0]


def join_lines(lines: Iterable[str]) -> str:
    """Mends the words that a line break has split."""
    parts: list[str] = []
    for line in filter(None, map(str.strip, lines)):
        if parts:
            parts[-1] = _ending(parts[-1], line)
        parts.append(line)
    return tidy("".join(parts))


def _ending(line: str, following: str) -> str:
    if line[-1] in "-‐\xad" and line[-2:-1].isalnum():
        word = line.rsplit(" ", 1)[-1][:-1]
        compound = line[-1] != "\xad" and (_SECOND_HALF.match(following) or _FIRST_HALF.fullmatch(word))
        return line[:-1] if line[-2].isalpha() and following[0].islower() and not compound else line
    return line if _IDEOGRAPH.match(line[-1]) and _IDEOGRAPH.match(following) else line + " "


def count_words(text: str) -> int:
    """Words of two letters or more; in scripts without spaces, pairs of characters."""
    return len(_WORD.findall(text)) + (0 if text.isascii() else len(_IDEOGRAPH.findall(text)) // 2)


def ends_sentence(text: str) -> bool:
    return text.rstrip(' )]"”’').endswith((".", "!", "?", "。"))


def sentences(text: str) -> list[str]:
    found, start = [], 0
    for end in _SENTENCE_END.finditer(text):
        if not _ABBREVIATION.search(text[max(end.start() - 8, 0) : end.start()]):
            found.append(text[start : end.end()].strip())
            start = end.end()
    return [*found, text[start:].strip()] if text[start:].strip() else found
