"""Search by data: "charts whose y axis is accuracy with a value above 90"."""

import math
import re
from dataclasses import asdict, dataclass, fields
from typing import Any, get_args

from figseek.library import Filters
from figseek.library.results import Trend
from figseek.model import ChartType, Figure
from figseek_qa.intent import is_query
from figseek_qa.language.lexicon import find_phrases
from figseek_qa.language.terms import Kind, Term
from figseek_qa.language.words import SCALES, Word, content_keys, split_words
from figseek_qa.query.operators.trends import direction_of
from figseek_qa.query.table import Table, grouped
from figseek_qa.query.tree import Query, call, read_query
from figseek_qa.refusals import NoAnswer

_TYPES = {name: name for name in get_args(ChartType)} | {"column": "bar", "doughnut": "pie"}
_TRENDS = {"increasing": "rising", "decreasing": "falling", "flat": "flat"}
_STEADY = ("flat", "constant", "stable", "steady")
_IDLE = {"figures", "search", "where", "whose", "mention", "mentions", "labelled", "labeled", "something"}
_REFUSED = (Kind.NOT, Kind.OR, Kind.EXCEPT, Kind.ALWAYS, Kind.UNSUPPORTED)
_MOST_WORDS = 20


@dataclass(frozen=True)
class Conditions:
    """All but `about` and `type` hold for one and the same series."""

    type: str | None = None
    about: str = ""
    x: str | None = None
    y: str | None = None
    above: float | None = None
    below: float | None = None
    trend: Trend | None = None

    def query(self) -> Query:
        return call("charts", **{name: value for name, value in asdict(self).items() if value != ""})

    def filters(self) -> Filters:
        return Filters(
            kinds=("chart",),
            chart_types=(self.type,) if self.type else (),
            x_axis=self.x,
            y_axis=self.y,
            above=self.above,
            below=self.below,
            trend=self.trend,
        )

    def hold_in(self, figure: Figure) -> bool:
        printed = [figure.caption or "", figure.description, *(text.text for text in figure.texts)]
        charts = [chart for chart in figure.charts if self.type in (None, chart.type)]
        return _says(" ".join(printed), self.about) and any(self._hold_in(Table(c)) for c in charts)

    def _hold_in(self, table: Table) -> bool:
        for name, entries in grouped(table.entries, "series").items():
            values = [entry.value for entry in table.in_order(entries)]
            ordered = (table.numeric or "x" in table.times) and len(values) > 2
            if (
                _says(table.chart.x_axis.title, self.x)
                and _says(table.axis_of(table.series[name]).title or table.chart.title, self.y)
                and (self.above is None or max(values) > self.above)
                and (self.below is None or min(values) < self.below)
                and (self.trend is None or (ordered and _TRENDS.get(direction_of(values)) == self.trend))
            ):
                return True
        return False


def _says(text: str | None, words: str | None) -> bool:
    return set(content_keys(words)) <= set(content_keys(text))


def read_conditions(text: str) -> Conditions:
    found = _checked(read_query(text)) if is_query(text) else _Reader(split_words(text)).read()
    for name in {"about", "x", "y"} & set(found):
        found[name] = " ".join(re.findall(r"\w+", found[name].lower())[:_MOST_WORDS])
    return Conditions(**found)


def _checked(query: Query) -> dict[str, Any]:
    names = [field.name for field in fields(Conditions)]
    if query.arguments or set(query.options) - set(names):
        raise NoAnswer(f"charts() takes only the options {', '.join(names)}.")
    choices = {"type": get_args(ChartType), "trend": get_args(Trend)}
    for name, value in query.options.items():
        if not isinstance(value, float if name in ("above", "below") else str):
            raise NoAnswer(f"The option {name} takes {'a number' if name in ('above', 'below') else 'text'}.")
        if name in choices and value not in choices[name]:
            raise NoAnswer(f"The option {name} is one of {', '.join(choices[name])}.")
    return dict(query.options)


class _Reader:
    """Each run of plain words belongs to the axis or the bound beside it, or else says the topic."""

    def __init__(self, words: list[Word]) -> None:
        self.words = words
        self.phrases = {
            start: (end, terms) for start, end, terms in sorted(find_phrases(words), key=lambda p: p[1])
        }
        self.found: dict[str, Any] = {}
        self.run: list[str] = []
        self.open_axis: str | None = None

    def read(self) -> dict[str, Any]:
        index = 0
        while index < len(self.words):
            index = self._step(index)
        self._close(None)
        return self.found

    def _step(self, index: int) -> int:
        word = self.words[index]
        end, terms = self.phrases.get(index, (index + 1, []))
        term = terms[0] if terms else Term(Kind.UNKNOWN)
        name = word.lower.removesuffix("s").removesuffix("plot")
        if index < 6 and name in _TYPES and not self.found.keys() - {"trend"}:
            self.found["type"] = _TYPES[name]
        elif term.means(Kind.FACT, "x", "y"):
            named_before = not self.open_axis and "on" in [
                w.lower for w in self.words[max(index - 2, 0) : index]
            ]
            self._close(term.value if named_before else None)
            self.open_axis = None if named_before else term.value
        elif bound := next((t for t in terms if t.kind in (Kind.COMPARISON, Kind.BETWEEN)), None):
            return self._bound(bound, index, end)
        elif word.lower in _STEADY or (term.means(Kind.MOVEMENT, 1, -1) and not self._is_noun(word)):
            self.found["trend"] = (
                "flat" if word.lower in _STEADY else "rising" if term.value > 0 else "falling"
            )
        elif term.kind in _REFUSED:
            raise NoAnswer(f"A search by data cannot use “{word.text}”.")
        elif self._is_plain(word, term):
            self.run += [w.text for w in self.words[index:end]]
        elif word.lower in ("and", "with", "whose", "where", "that", ",") and self.run:
            self._close(None)
        return end

    def _is_noun(self, word: Word) -> bool:
        return bool(self.run) and word.lower in ("growth", "gain", "reduction")

    def _is_plain(self, word: Word, term: Term) -> bool:
        if (
            not word.has_content
            or word.lower in _IDLE
            or not word.text[-1].isalnum()
            or word.lower.endswith("plots")
        ):
            return False
        if term.kind is Kind.NOUN:
            return word.key not in ("valu", "seri", "point", "line", "curv", "bar")
        return (
            term.kind in (Kind.UNKNOWN, Kind.MOVEMENT, Kind.PAIRWISE, Kind.SUMMARY) or word.lower == "yield"
        )

    def _bound(self, bound: Term, start: int, end: int) -> int:
        places = [i for i in range(end, min(end + 5, len(self.words))) if self.words[i].number is not None]
        places = places[: 2 if bound.kind is Kind.BETWEEN else 1]
        numbers = [self._number(place) for place in places]
        if not numbers and self.words[start].lower == "over":  # "over time"
            return end
        if len(numbers) == 2:
            self.found["above"], self.found["below"] = sorted(numbers)
        elif numbers and bound.value in ("above", "below"):
            self.found[bound.value] = numbers[0]
        elif numbers and bound.value in ("at_least", "at_most"):
            side, outwards = ("above", -1) if bound.value == "at_least" else ("below", 1)
            self.found[side] = numbers[0] + outwards * 1e-9 * (abs(numbers[0]) or 1)
        else:
            raise NoAnswer(f"I cannot tell what “{self.words[start].text}” compares with.")
        if not all(math.isfinite(self.found.get(side, 0)) for side in ("above", "below")):
            raise NoAnswer("The number is too large.")
        self._close(None if "y" in self.found else "y")
        following = self.words[places[-1] + 1 : places[-1] + 2]
        return places[-1] + 1 + any(word.key in (*SCALES, "percent") for word in following)

    def _number(self, place: int) -> float:
        scale = next((SCALES.get(word.key, 1) for word in self.words[place + 1 : place + 2]), 1)
        return (self.words[place].number or 0) * scale

    def _close(self, name: str | None) -> None:
        if self.run:
            name = self.open_axis or name or "about"
            self.found[name] = " ".join([self.found.get(name, ""), *self.run]).strip()
            self.run, self.open_axis = [], None
