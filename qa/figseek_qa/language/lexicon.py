"""Finds the phrases of lexicon.toml in a question, with spaCy's phrase matcher."""

import itertools
import re
import threading
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

from figseek_qa.language.terms import Kind, Term
from figseek_qa.language.words import Word

Phrase = tuple[str, ...]

# Long words that no ordinary word is one slip away from.
_MENDED = (
    *("highest", "largest", "greatest", "biggest", "smallest", "lowest", "maximum", "minimum", "average"),
    *("difference", "between", "percentage", "leftmost", "rightmost", "increase", "decrease", "category"),
)
_MATCHING = threading.Lock()


def _phrases(pattern: str) -> Iterator[Phrase]:
    parts = re.findall(r"\([^()]*\|[^()]*\)|\S+", pattern)
    choices = [part[1:-1].split("|") if "|" in part else [part] for part in parts]
    for chosen in itertools.product(*choices):
        yield tuple(" ".join(chosen).split())


def _term(key: str) -> Term:
    kind, *rest = key.split()
    value: Any = rest[0] if rest else None
    if value and re.fullmatch(r"-?[\d.]+", value):
        value = float(value)
    return Term(Kind(kind), value, traits=frozenset(rest[1:]))


@cache
def meanings() -> dict[Phrase, list[Term]]:
    entries = tomllib.loads(files(__package__).joinpath("lexicon.toml").read_text("utf-8"))
    found: dict[Phrase, list[Term]] = {(",",): [Term(Kind.COMMA)]}
    for key, patterns in entries.items():
        for pattern in patterns.split(", "):
            for phrase in _phrases(pattern):
                found.setdefault(phrase, []).append(_term(key))
    return found


@cache
def _vocabulary() -> frozenset[str]:
    return frozenset(word for phrase in meanings() for word in phrase)


@cache
def _matcher() -> Any:
    from spacy.matcher import PhraseMatcher
    from spacy.tokens import Doc
    from spacy.vocab import Vocab

    vocabulary = Vocab()
    matcher = PhraseMatcher(vocabulary)
    matcher.add("phrase", [Doc(vocabulary, words=list(phrase)) for phrase in meanings()])
    return matcher


def _spelling(word: Word) -> str:
    """Words outside the lexicon all become one, so that spaCy's vocabulary does not grow in a server."""
    if word.lower in _vocabulary():
        return word.lower
    near = process.extractOne(word.lower, _MENDED, scorer=OSA.distance, score_cutoff=1)
    return near[0] if near and len(word.lower) > 5 and near[0][0] == word.lower[0] else "?"


def find_phrases(words: list[Word]) -> list[tuple[int, int, list[Term]]]:
    """Every stretch of words that the lexicon knows, overlapping ones too."""
    from spacy.tokens import Doc

    spellings = [_spelling(word) for word in words]
    with _MATCHING:
        matches = _matcher()(Doc(_matcher().vocab, words=spellings))
    return [(start, end, meanings()[tuple(spellings[start:end])]) for _, start, end in matches]


def kinds_of(word: Word) -> set[Kind]:
    return {term.kind for term in meanings().get((word.lower,), [])}
