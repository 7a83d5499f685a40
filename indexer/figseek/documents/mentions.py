"""The sentences of the body that refer to each figure."""

import re
from collections import defaultdict
from collections.abc import Iterator

from figseek.documents.labels import FIGURE_WORDS, NUMBER, PICTURE_WORDS, SUPPLEMENT, read_label, series_of
from figseek.documents.prose import ends_sentence, join_lines, sentences
from figseek.model import Figure, Paragraph

MOST_MENTIONS = 20
LONGEST_RANGE = 30
INTERRUPTIONS = 4  # footnotes and formulas that may stand between the halves of a sentence

_PANELS = r"(?:[A-Za-z](?:[,–-][A-Za-z])*\b|\s?\([A-Za-z](?:[,–-]\s?[A-Za-z])*\))?"
_ITEM = rf"(?:{NUMBER}|[IVX]{{1,5}}\b){_PANELS}"
_JOINER = r"(?:,|,? ?(?:and|or|und|et|&)|to|[–-])"
_REFERENCE = re.compile(
    rf"(?<![A-Za-z])(?i:(?P<supplement>{SUPPLEMENT})\s+)?(?i:{FIGURE_WORDS}|(?P<picture>{PICTURE_WORDS}))"
    rf"(?P<plural>[sS]|en)?\.?\s*(?P<list>{_ITEM}(?:\s*{_JOINER}\s*{_ITEM})*|(?=\)))"
)
_LISTED = re.compile(rf"(to|[–-])?\s*({NUMBER}|\b[IVX]{{1,5}}\b)")
_RANGE = re.compile(r"([A-Z]?)(\d+)[–-]\1?(\d+)")
_LEADER = re.compile(r"(?:\. ?){5,}")

Key = tuple[str, str | None]  # a series and a number


def add_mentions(figures: list[Figure], body: list[Paragraph]) -> None:
    by_key: dict[Key, list[Figure]] = defaultdict(list)
    for figure in figures:
        if label := read_label(figure.caption or ""):
            by_key[label.series, label.number].append(figure)
    for page, text in _passages(body) if by_key else ():
        for sentence in sentences(text) if _REFERENCE.search(text) and not _LEADER.search(text) else ():
            for key in _references(sentence, by_key):
                # Numbers start again in each chapter or paper of a volume.
                figure = min(by_key[key], key=lambda figure: abs(figure.page - page))
                if sentence not in figure.mentions and len(figure.mentions) < MOST_MENTIONS:
                    figure.mentions.append(sentence)


def _passages(body: list[Paragraph]) -> list[tuple[int, str]]:
    """Paragraphs, joined again where a column, a page or a figure has cut a sentence."""
    passages: list[tuple[int, list[str]]] = []
    for paragraph in body:
        unfinished = [
            parts for _, parts in passages[-INTERRUPTIONS:] if _is_unfinished(parts[-1], paragraph.text)
        ]
        if unfinished:
            unfinished[-1].append(paragraph.text)
        elif not paragraph.heading:
            passages.append((paragraph.page, [paragraph.text]))
    return [(page, join_lines(parts)) for page, parts in passages]


def _is_unfinished(text: str, following: str) -> bool:
    if text.endswith(("Fig.", "Figs.", "Figure", "Figures")):
        return following[:1].isdigit()
    return len(text) > 30 and not ends_sentence(text) and following[:1].islower()


def _references(sentence: str, known: dict[Key, list[Figure]]) -> Iterator[Key]:
    for match in _REFERENCE.finditer(sentence):
        series = series_of(match)
        numbers = list(_numbers(match["list"], series, known)) if match["list"] else [None]
        if not match["plural"] and "," in match["list"]:  # "in Figure 2, 5 of the runs"
            numbers = numbers[:1]
        for number in numbers:
            yield from [
                key for key in ((series, number), ("", f"S{number}" if series else number)) if key in known
            ][:1]


def _numbers(listed: str, series: str, known: dict[Key, list[Figure]]) -> Iterator[str | None]:
    last = ""
    for through, printed in _LISTED.findall(listed):
        number = printed.replace("–", "-")
        span = _RANGE.fullmatch(f"{last}-{number}" if through else number)
        if span and (through or (series, number) not in known):  # "2-4" may also be chapter 2's fourth
            first, final = int(span[2]), int(span[3])
            yield from (f"{span[1]}{n}" for n in range(first, min(final, first + LONGEST_RANGE) + 1))
        else:
            yield number
        last = number
