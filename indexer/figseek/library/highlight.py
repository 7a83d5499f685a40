"""Shows where a query matched: offsets into excerpts, and boxes on the page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING

from figseek.library.fields import DOUBT_MARK, DOUBTFUL
from figseek.library.results import Highlight, Paper
from figseek.library.store import Card
from figseek.library.tree import Forms
from figseek.library.words import beginnings, located_words, stem

if TYPE_CHECKING:
    from figseek.model import BBox

EXCERPT = 240  # characters
LEAD = 60  # of them before the first match
SLANT = 10  # degrees off level or upright, beyond which a word's place in its box is unknown
_BETWEEN = " · "

Span = tuple[int, int]


class Highlighter:
    def __init__(self, terms: Iterable[Forms]) -> None:
        self.sought: dict[str, set[tuple[str, ...]]] = defaultdict(set)
        for phrase in (phrase for term in terms for phrase in term.phrases):
            for field in phrase.fields:
                plain = tuple(token.removeprefix(DOUBT_MARK) for token in phrase.tokens)
                self.sought["text" if field == DOUBTFUL else field].add(plain)
        tokens = {token for phrases in self.sought.values() for phrase in phrases for token in phrase}
        self._beginnings = tuple({beginning for token in tokens for beginning in beginnings(token)})

    def _may_match(self, text: str) -> bool:
        lowered = text.lower()
        return any(beginning in lowered for beginning in self._beginnings)

    def _stretches(self, text: str) -> list[Span]:
        """From space to space, where a sought word may be. To fold every word would take much longer."""
        if not text.replace(_BETWEEN, "").isascii():
            return [(0, len(text))]
        lowered, found = text.lower() + " ", set()
        for beginning in self._beginnings:
            end = 0
            while (at := lowered.find(beginning, end)) >= 0:
                end = lowered.find(" ", at)
                found.add((lowered.rfind(" ", 0, at) + 1, end))
        return sorted(found)

    def spans(self, field: str, text: str) -> list[Span]:
        """Of each word that is part of a match."""
        if not (phrases := self.sought.get(field)) or not (stretches := self._stretches(text)):
            return []
        located = [
            (stem(word), start, end)
            for stretch in stretches
            for word, start, end in located_words(text, *stretch)
            if word.startswith(self._beginnings)
        ]
        found = tuple(token for token, _, _ in located)
        matched = {
            (start, end)
            for length in set(map(len, phrases))
            for at in range(len(found) - length + 1)
            if found[at : at + length] in phrases and _in_a_row(text, located[at : at + length])
            for _, start, end in located[at : at + length]
        }
        return sorted(matched)

    def highlights(self, card: Card, paper: Paper) -> dict[str, Highlight]:
        texts = {
            "text": _printed(card),
            "caption": card["caption"],
            "description": card["description"],
            "labels": _BETWEEN.join(card["labels"]),
            "mentions": " ".join(card["mentions"]),
            "x": _BETWEEN.join(card["x"]),
            "y": _BETWEEN.join(card["y"]),
            "title": paper.title,
            "authors": ", ".join(paper.authors),
            "abstract": paper.abstract,
            "keywords": _BETWEEN.join(paper.keywords),
            "venue": paper.venue,
        }
        found = ((field, text, self.spans(field, text)) for field, text in texts.items() if text)
        return {field: _excerpt(text, spans) for field, text, spans in found if spans}

    def in_body(self, paragraphs: Iterable[str]) -> Highlight | None:
        likeliest_first = sorted(paragraphs, key=self._may_match, reverse=True)
        return next(
            (_excerpt(text, spans) for text in likeliest_first if (spans := self.spans("body", text))), None
        )

    def boxes(self, card: Card) -> list[BBox]:
        printed = _printed(card)
        fields = ("text", "labels", "x", "y")
        distinct = {frozenset(self.sought[field]): field for field in fields if field in self.sought}
        spans = sorted(
            {span for field in distinct.values() for span in self.spans(field, printed)}, reverse=True
        )
        boxes, start = [], 0
        for text, x0, y0, x1, y1, angle in card["texts"]:
            while spans and spans[-1][0] < start + len(text):
                first, last = ((edge - start) / len(text) for edge in spans.pop())
                boxes.append(_part((x0, y0, x1, y1), angle, first, last))
            start += len(text) + len(_BETWEEN)
        return list(dict.fromkeys(boxes))


def _in_a_row(text: str, located: list[tuple[str, int, int]]) -> bool:
    return not any(any(located_words(text, end, start)) for (_, _, end), (_, start, _) in pairwise(located))


def _printed(card: Card) -> str:
    return _BETWEEN.join(text[0] for text in card["texts"])


def _part(box: BBox, angle: float, first: float, last: float) -> BBox:
    """The stretch of a line of text between two shares of its length, taking letters as equally wide."""
    x0, y0, x1, y1 = box
    quarter = round(angle / 90)
    if abs(angle - 90 * quarter) > SLANT:
        return box
    if quarter % 4 in (1, 2):  # reads upwards or leftwards
        first, last = 1 - last, 1 - first
    if quarter % 2:
        return x0, round(y0 + first * (y1 - y0), 2), x1, round(y0 + last * (y1 - y0), 2)
    return round(x0 + first * (x1 - x0), 2), y0, round(x0 + last * (x1 - x0), 2), y1


def _excerpt(text: str, spans: list[Span]) -> Highlight:
    if len(text) <= EXCERPT:
        return Highlight(text, spans)
    start = max(min(spans[0][0] - LEAD, len(text) - EXCERPT), 0)
    if start:
        start = text.find(" ", start, spans[0][0]) + 1 or spans[0][0]
    end = max(start + EXCERPT, spans[0][1])
    if end < len(text):
        end = max(text.rfind(" ", start, end), spans[0][1])
    before, after = "…" * (start > 0), "…" * (end < len(text))
    shift = len(before) - start
    kept = [(first + shift, last + shift) for first, last in spans if last <= end]
    return Highlight(before + text[start:end] + after, kept)
