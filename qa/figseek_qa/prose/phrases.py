"""Finds the name, phrase or clause in a sentence that a question asks for."""

import re
from collections.abc import Iterator
from itertools import groupby

from figseek_qa.language.words import PLACES
from figseek_qa.prose.amounts import Span
from figseek_qa.prose.request import Request
from figseek_qa.prose.tokens import Token

_LINKS = ("is", "are", "was", "were", "be", "as", "called", "named", "using", "=", ":")
_CLAUSE_END = re.compile(r"[,;:]\s|\s[(\[]|\.?\s*$")
_OPENS = {
    "date": re.compile(r"\b(?=(?:after|before|during|every|at the (?:start|beginning|end))\s)"),
    "reason": re.compile(
        r"\b(?:because(?: of)?|due to|owing to|since|in order to|so that|to (?=avoid|ensure|reduce))\s*"
    ),
    "manner": re.compile(r"\b(?:as|by|using|with|via|through)\s+"),
}
_LONGEST = 25  # tokens


def _span(text: str, tokens: list[Token], start: int, end: int, fit: float) -> Span:
    return Span(text[tokens[start].start : tokens[end - 1].end], start, end, fit)


def _new_phrases(tokens: list[Token], request: Request) -> Iterator[tuple[int, int]]:
    """Runs of words that the question does not hold. "Se-Al" and "v11b.pl" stay whole."""

    def is_new(index: int) -> bool:
        token = tokens[index]
        joined = [0 < i < len(tokens) and tokens[i - 1].end == tokens[i].start for i in (index, index + 1)]
        if token.text in "-./" and all(joined):
            return is_new(index - 1) and tokens[index + 1].text[0].isalnum()
        verb = token.text.islower() and len(token.text) > 4 and token.text.endswith(("ed", "ly"))
        in_name = (
            token.text[0].isalnum()
            and joined[1]
            and tokens[index + 1].text == "-"
            and token.number is not None
        )
        return in_name or (bool(token.key) and token.key not in request.keys and not verb)

    for new, group in groupby(range(len(tokens)), key=is_new):
        run = list(group)
        while run and not tokens[run[-1]].text[0].isalnum():
            run.pop()
        if new and run and any(tokens[index].number is None for index in run):
            yield run[0], run[-1] + 1


def _is_name(tokens: list[Token], start: int, end: int) -> bool:
    written = "".join(token.text for token in tokens[start:end])
    return any(c.isupper() or c.isdigit() for c in written[start == 0 :])


def _word_before(tokens: list[Token], index: int) -> str:
    return next((t.lower for t in reversed(tokens[:index]) if t.lower not in ("the", "a", "an")), "")


def things(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    for start, end in _new_phrases(tokens, request):
        beside = [tokens[i].key for i in (start - 1, end) if 0 <= i < len(tokens)]
        before = _word_before(tokens, start)
        anchored = any(token.key in request.keys for token in tokens[max(start - 4, 0) : start])
        signs = [
            bool(request.head) and request.head[-1] in beside,
            _is_name(tokens, start, end),
            anchored and (before in _LINKS or before == request.last_word),
        ]
        if any(signs):
            yield _span(text, tokens, start, end, min(0.25 + 0.3 * sum(signs), 1))


def people(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    name = r"[A-Z][^\W\d_]+(?:[-´'’][^\W\d_]+)*"
    for found in re.finditer(rf"{name}(?:(?: and | & | ){name})*( et al\.)?", text):
        inside = [index for index, token in enumerate(tokens) if found.start() <= token.start < found.end()]
        if (
            inside
            and tokens[inside[0]].key
            and not any(tokens[index].key in request.keys for index in inside)
        ):
            cited = found[1] or re.match(r",? (?:\[\d|\(?(?:1[89]|20)\d\d)", text[found.end() :])
            if cited or _word_before(tokens, inside[0]) == "by":
                yield Span(found[0], inside[0], inside[-1] + 1, 1)
    for start, end in _new_phrases(tokens, request):
        if _word_before(tokens, start) == "by" and not tokens[start].text.endswith("ing"):
            yield _span(text, tokens, start, end, 0.7)


def places(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    for start, end in _new_phrases(tokens, request):
        located = _word_before(tokens, start) in ("in", "at", "from", "near", "across")
        known = any(token.key in PLACES for token in tokens[start:end])
        if located or known:
            yield _span(text, tokens, start, end, 1 if tokens[start].text.istitle() else 0.5)


def clauses(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    for opening in _OPENS[request.wanted].finditer(text):
        stop = _CLAUSE_END.search(text, opening.end())
        inside = [
            i
            for i, t in enumerate(tokens)
            if opening.end() <= t.start < (stop.start() if stop else len(text))
        ]
        keys = [tokens[index].key for index in inside if tokens[index].key]
        if len(inside) <= _LONGEST and 2 * sum(key not in request.keys for key in keys) > len(keys):
            yield _span(text, tokens, inside[0], inside[-1] + 1, 0.7)


def expansions(text: str, tokens: list[Token], request: Request) -> Iterator[Span]:
    """The shortest run of words before "(HAC)" that starts with its first letter and holds the others."""
    for index, token in enumerate(tokens):
        if token.key not in request.head or index < 2 or tokens[index - 1].text != "(":
            continue
        letters = ".*".join(re.escape(letter) for letter in token.text.removesuffix("s").casefold()[:10])
        for start in range(index - 2, max(index - 2 - 2 * len(token.text) - 2, -1), -1):
            span = _span(text, tokens, start, index - 1, 1)
            if tokens[start].key and re.match(letters, str(span.value).casefold()[:120]):
                yield span
                break
