"""Narrows a word's meanings by its neighbours and by what the chart is about."""

import re
from dataclasses import replace

from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.subject import Subject
from figseek_qa.language.terms import Kind, Term
from figseek_qa.language.words import PLACES, SCALES, TIME_KEYS, Word

_NOTHING = Word("", "")
_SENSES = ("best", "worst", "fastest", "slowest")
# Nouns that are as often a part of a quantity's name as an operator: "GDP growth", "profit margin".
_COMPOUNDING = {"growth", "ratio", "change", "margin", "factor", "gain", "gap", "range", "distance", "shift"}
_WAITING = re.compile(r"\b(it (takes?|took)|until(?! \d)|needed|required)\b")
_NOT_SUPERLATIVES = (
    "interest",
    "forest",
    "harvest",
    "request",
    "protest",
    "contest",
    "invest",
    "arrest",
    "west",
    "test",
)


def word_sense(words: list[Word], index: int, subject: Subject) -> list[Term]:
    """For a word that neither the lexicon nor a label claims."""
    word = words[index]
    before, after = words[index - 1] if index else _NOTHING, (words[index + 1 :] or [_NOTHING])[0]
    if not word.key or word.key in SCALES:
        return [Term(Kind.FILLER)]
    if word.ordinal and before.lower not in ("per", "/"):
        ordinal = Term(Kind.ORDINAL, word.ordinal)
        return [ordinal, Term(Kind.TOPIC)] if word.key in subject.keys else [ordinal]
    if word.lower == "times" and (kinds_of(after) & {Kind.COMPARISON} or after.lower == "as"):
        return [Term(Kind.PAIRWISE, "ratio")]
    if word.key in subject.x_keys and word.key not in subject.y_keys:
        return [
            Term(
                Kind.FILLER if word.key in subject.x_unit_keys and before.number is not None else Kind.NOUN,
                "x",
            )
        ]
    if word.key in subject.keys and (word.key in subject.heading_keys or word.key not in subject.label_keys):
        return [Term(Kind.TOPIC, word.key)]
    superlative = (
        word.lower.endswith("est") and len(word.lower) > 5 and not word.lower.endswith(_NOT_SUPERLATIVES)
    )
    if word.text.islower() and (
        superlative
        or (
            word.lower.endswith("er")
            and after.lower == "than"
            and not any(Kind.COMPARISON in kinds_of(w) for w in words[:index])
        )
    ):
        return [Term(Kind.UNSUPPORTED)]
    traits = (
        {"name"}
        if word.key in PLACES or (index and word.text[0].isupper() and not word.text.isupper())
        else set()
    )
    traits |= {"time"} if word.key in TIME_KEYS and word.lower != "may" else set()
    return [Term(Kind.UNKNOWN, word.key, traits=frozenset(traits))]


def senses(meanings: list[Term], words: list[Word], start: int, end: int, subject: Subject) -> list[Term]:
    phrase = words[start:end]
    before, after = words[start - 1] if start else _NOTHING, (words[end:] or [_NOTHING])[0]
    fitting = [_resolved(m, subject) for m in meanings if _fits(m, words, start, end, subject)]
    if not fitting:
        return []
    keys = {word.key for word in phrase if word.has_content}
    main, topic = fitting[0], Term(Kind.TOPIC, phrase[0].key)
    if main.kind in (Kind.FILLER, Kind.WH, Kind.AUXILIARY) or not keys:
        return fitting
    if keys <= subject.x_keys - subject.y_keys and (main.kind is Kind.NOUN or "weak" in main.traits):
        return [Term(Kind.NOUN, "x")] if main.kind is Kind.NOUN else [Term(Kind.NOUN, "x"), *fitting]
    if main.kind is Kind.NOUN:
        quantity = (
            keys <= subject.y_keys and main.value in ("time", "entity", "mark") and before.lower != "which"
        )
        return [topic, *fitting] if quantity else fitting
    ordinary = topic if keys <= subject.keys else Term(Kind.UNKNOWN, phrase[0].key)
    if keys <= subject.y_keys and main.kind not in (Kind.EXTREME, Kind.SUMMARY):
        return [topic, *fitting]
    compound = before.has_content and not kinds_of(before) and before.number is None
    if phrase[0].lower in _COMPOUNDING and (
        (after.lower == "rate" and (subject.table.in_percent or not subject.quantity))
        or (compound and (before.key not in subject.keys or keys <= subject.heading_keys))
    ):
        return [ordinary, *fitting]
    if main.kind is Kind.UNSUPPORTED and keys <= subject.heading_keys:
        return [topic]
    if keys <= subject.heading_keys or phrase[0].lower in _COMPOUNDING:
        return [*fitting, ordinary]
    weak = "weak" in main.traits and main.kind is not Kind.MOVEMENT
    return [*fitting, ordinary] if weak or main.means(Kind.COMPARISON, "positive", "negative") else fitting


def _fits(meaning: Term, words: list[Word], start: int, end: int, subject: Subject) -> bool:
    before = words[start - 1] if start else _NOTHING
    following = [word for word in words[end : end + 3] if word.text not in "$€£"]
    after = following[0] if following else _NOTHING
    text = " ".join(word.lower for word in words[start:end])
    if "degree" in meaning.traits:
        return after.text.islower() and after.has_content and not kinds_of(after)
    if "verb" in meaning.traits:
        chooses = kinds_of(after) & {Kind.COMPARISON, Kind.EXTREME} or after.lower == "at"
        return bool(chooses) and before.lower not in ("the", "-", "year")
    if "majority" in meaning.traits:
        return subject.table.in_percent
    if "elapsed" in meaning.traits:
        return _asks_elapsed(words, start, end, subject)
    if text == "until" and _asks_elapsed(words, 0, 2, subject):
        return after.number is not None
    if "numeric" in meaning.traits:
        after = (
            following[1]
            if after.lower == "the" and len(following) > 1 and text not in ("over", "under")
            else after
        )
        return (
            after.number is not None
            and not (text == "top" and before.lower in ("the", ""))
            and not after.text.isalpha()
        )
    if "trailing" in meaning.traits:
        return (
            any(word.number is not None for word in words[max(start - 3, 0) : start])
            and after.lower != "than"
        )
    if meaning.kind is Kind.WH and text in ("count", "tally", "list"):
        return start == 0 or (after.lower in ("the", "of") and before.lower in ("please", "you", ","))
    if meaning.means(Kind.WH, "many") and text == "how many times":
        return Kind.COMPARISON not in kinds_of(after) and after.lower != "as"
    if meaning.kind is Kind.ONSET:
        return Kind.MOVEMENT in kinds_of(after)
    if meaning.kind is Kind.MISSING:
        return sum(word.number is not None for word in words) > 1
    if "age" in meaning.traits:
        return "age" in subject.title_keys
    if end - start > 1 and any(
        w.text.istitle() and w.key in subject.label_keys for w in words[start + 1 : end]
    ):
        return False
    if meaning.means(Kind.WH, "percent"):
        return after.lower not in ("point", "points")
    if meaning.kind is Kind.MOVEMENT:
        return subject.table.chart.type != "histogram"
    if text in ("-", "/", ":"):
        return before.number is not None and after.number is not None
    if text == "mode":
        return before.lower == "the" and not after.has_content
    if text == "then":
        return any(Kind.COMPARISON in kinds_of(word) for word in words[:start])
    if text in ("+", "*"):
        return bool(after.key) and after.lower not in ("in", "and", "for", "of")
    return True


def _asks_elapsed(words: list[Word], start: int, end: int, subject: Subject) -> bool:
    """ "After how many epochs" and "how long does it take" ask for a place on the x axis, not for a count."""
    phrase, rest = [word.lower for word in words[start:end]], words[end:]
    if "how" not in phrase or not rest or not subject.table.numeric or "x" in subject.table.times:
        return False
    measure = rest[0].key if phrase[-1] == "many" else "time"
    if measure not in subject.x_keys or subject.table.chart.type == "histogram":
        return False
    waits = _WAITING.search(" ".join(word.lower for word in rest)) is not None
    return waits or phrase[0] != "how"


def _resolved(meaning: Term, subject: Subject) -> Term:
    if meaning.value not in _SENSES:
        return meaning
    polarity, traits = subject.polarity(meaning.value), meaning.traits | {meaning.value}
    if meaning.kind is Kind.PAIRWISE:
        return replace(meaning, value="ratio" if polarity > 0 else "inverse")
    if meaning.kind in (Kind.EXTREME, Kind.SORT):
        return replace(meaning, value=polarity, traits=traits)
    return replace(meaning, value="above" if polarity > 0 else "below", traits=traits)
