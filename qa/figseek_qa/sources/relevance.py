"""How well a chart fits a question: the share of the question's own words that it accounts for."""

from dataclasses import dataclass

from figseek_qa.charts import ChartFinding
from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.subject import Subject
from figseek_qa.language.terms import Kind, Term
from figseek_qa.language.words import SCALES, Word, split_words

_IN_CAPTION, _IN_PAPER, _LOOSE = 0.9, 0.5, 0.8
# A word that is not a name may be the asker's own way to put it, and a generic noun even more so.
_PLAIN_WORD, _GENERIC_NOUN = 0.6, 0.25


@dataclass(frozen=True, order=True)
class Fit:
    """Better fits sort higher."""

    coverage: float
    quantity: float  # the share of the value axis' title that the question names
    single: bool  # one value, where another chart gives one for each series
    anchored: bool  # the question names more of the chart than a number
    lacks_name: bool


def fit(found: ChartFinding) -> Fit:
    subject = found.subject
    weighed = [_weighed(word, term, subject) for term in found.terms for word in _topical(term)]
    total = sum(weight for weight, _ in weighed)
    asked = {word.key for term in found.terms for word in split_words(term.text)}
    quantity = subject.quantity_keys
    named = (word for term in found.terms if term.kind is not Kind.NOUN for word in _topical(term))
    return Fit(
        coverage=round(sum(weight * credit for weight, credit in weighed) / total, 2) if total else 1,
        quantity=round(len(quantity & asked) / len(quantity), 1) if quantity else 0,
        single=not isinstance(found.finding.answer, list),
        anchored=bool(quantity & asked) or any(w.number is None and w.key in subject.own_keys for w in named),
        lacks_name=any(term.kind is Kind.UNKNOWN and term.traits for term in found.terms),
    )


def _topical(term: Term) -> list[Word]:
    if term.kind not in (Kind.LABEL, Kind.TOPIC, Kind.UNKNOWN, Kind.NOUN):
        return []
    words = [word for word in split_words(term.text) if word.has_content and word.key not in SCALES]
    return [word for word in words if term.kind is not Kind.NOUN or word.key not in ("valu", "number")]


def _weighed(word: Word, term: Term, subject: Subject) -> tuple[float, float]:
    """The word's weight, and how much of it the chart earns."""
    if term.kind is Kind.LABEL:
        return 1, _LOOSE if term.value.loose or "mended" in term.traits else 1
    if term.means(Kind.NOUN, "mark", "series", "color", "name") or (
        term.means(Kind.NOUN, "time") and subject.table.times
    ):
        return _GENERIC_NOUN, 1
    if word.key in subject.title_keys | subject.x_keys:
        credit = 1.0
    elif word.key in subject.heading_keys:
        credit = _IN_CAPTION
    else:
        credit = _IN_PAPER if word.key in subject.keys else 0
    if kinds_of(word):
        return _GENERIC_NOUN, credit
    return (1 if credit or term.traits else _PLAIN_WORD), credit
