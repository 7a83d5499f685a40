"""What a factoid question wants, and the words by which its sentence is known."""

import re
from dataclasses import dataclass
from itertools import takewhile
from typing import Literal

from figseek_qa.prose.tokens import Token, keys_of, normalized, tokens_of

Wanted = Literal["count", "amount", "date", "person", "place", "expansion", "manner", "reason", "thing"]

_WH = ("what", "which", "who", "whom", "when", "where", "why", "how")
_OPENERS: dict[str, Wanted] = {
    "who": "person",
    "whom": "person",
    "when": "date",
    "where": "place",
    "why": "reason",
}
_DEGREES = frozenset(
    "much long large big old high low far often fast wide deep small heavy accurate".split()  # noqa: SIM905
)
_MEASURES = frozenset(
    keys_of("""number amount percentage percent proportion fraction share rate ratio value score level size
    accuracy temperature age cost length duration weight mass concentration dose speed frequency threshold
    probability count total mean average median volume latency throughput prevalence""")
)
_DATES = frozenset(keys_of("year date month decade century"))
_PLACES = frozenset(keys_of("country city town continent"))
# They shape a question, and its sentence may well do without them.
_FRAMING = frozenset(
    keys_of("use there study paper author authors get come stand mean name call kind type value number")
)
_EXPANSION = re.compile(r"(\S+) (?:stands? for|short for|mean)\W*$", re.IGNORECASE)


@dataclass(frozen=True)
class Request:
    wanted: Wanted
    keys: tuple[str, ...]
    head: tuple[str, ...]  # of the noun asked for: "patients" in "how many patients"
    names: frozenset[str]  # the keys of names and numbers, for which nothing else can stand in
    last_word: str  # "with" in "what was it aligned with?"

    generic_head: bool  # the sentence that answers "which package" need not say "package"
    comparative: bool  # "how much faster than"

    def weight(self, key: str) -> float:
        if key in self.names:
            return 2
        return 0.3 if key in _FRAMING or (key in self.head and self.generic_head) else 1


def read_request(question: str) -> Request | None:
    """None for a question that no short stretch of prose answers, such as one of yes or no."""
    question = normalized(question)
    tokens = [token for token in tokens_of(question) if token.text[0].isalnum()]
    start = next((index for index, token in enumerate(tokens) if token.lower in _WH), None)
    if start is None or start == len(tokens) - 1:
        return None
    wanted, skipped = _wanted(tokens[start].lower, tokens[start + 1 :])
    rest = tokens[start + 1 + skipped :]
    head = _head(rest, direct=wanted == "count" or tokens[start].lower in ("which", "how"))
    if wanted == "thing" and head:
        last = head[-1]
        wanted = (
            "date"
            if last in _DATES
            else "place"
            if last in _PLACES
            else "amount"
            if last in _MEASURES
            else wanted
        )
    if (short := _EXPANSION.search(question)) and sum(map(str.isupper, short[1])) > 1:
        wanted, rest, head = (
            "expansion",
            [t for t in rest if t.start < short.end(1)],
            tuple(keys_of(short[1])),
        )
    asked = [token for token in (*tokens[:start], *rest) if token.key]
    if wanted in ("date", "place"):
        asked = [token for token in asked if token.key not in _DATES | _PLACES]
    names = (t.key for t in asked if t.text[0].isdigit() or (t.start > 0 and not t.text.islower()))
    if _FRAMING.union(("highest", "lowest")).issuperset(token.key for token in asked):
        return None
    generic = wanted == "thing" and bool(tokens[start + 1].key)
    keys = tuple(dict.fromkeys(token.key for token in asked))
    return (
        Request(wanted, keys, head, frozenset(names), tokens[-1].lower, generic, " than " in question)
        if keys
        else None
    )


def _wanted(wh: str, following: list[Token]) -> tuple[Wanted, int]:
    """With the number of further words that the question word takes up."""
    if wh != "how":
        return _OPENERS.get(wh, "thing"), 0
    if following[0].lower == "many":
        return "count", 1
    return ("amount", 1) if following[0].lower in _DEGREES else ("manner", 0)


def _head(tokens: list[Token], *, direct: bool) -> tuple[str, ...]:
    if not direct and tokens and tokens[0].lower in ("is", "was", "are", "were"):
        tokens = tokens[1 + (len(tokens) > 1 and tokens[1].lower == "the") :]
    phrase = list(takewhile(lambda token: token.key or token.lower == "s", tokens))
    # A participle after the noun is the verb: "which compound showed".
    end = next(
        (
            i
            for i, token in enumerate(phrase)
            if i and token.lower.endswith("ed") and not phrase[i - 1].lower.endswith("ly")
        ),
        None,
    )
    return tuple(token.key for token in phrase[:end] if token.key)
