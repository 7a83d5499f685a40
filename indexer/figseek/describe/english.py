"""Lists, counts and sentence ends."""

from collections.abc import Iterable

_SMALL = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def listed(items: Iterable[str], most: int | None = None) -> str:
    words = list(items)
    if most and len(words) > most + 1:
        words[most:] = [f"{len(words) - most:,} more"]
    if len(words) < 3:
        return " and ".join(words)
    nested = any(", " in word or " and " in word for word in words)
    return f"{', '.join(words[:-1])}{',' if nested else ''} and {words[-1]}"


def counted(number: int, noun: str, plural: str | None = None) -> str:
    word = _SMALL[number] if number < len(_SMALL) else f"{number:,}"
    return f"{word} {noun if number == 1 else plural or noun + 's'}"


def one_line(text: str) -> str:
    return " ".join(text.split())


def quoted(text: str) -> str:
    return f"“{one_line(text)}”"


def sentence(text: str) -> str:
    """`text` must start with a word of ours: a label such as "pH" may not be capitalised."""
    text = one_line(text)
    return text[0].upper() + text[1:] + ("" if text.endswith(".") else ".")
