"""What a number in a question is: a label, a place on the x axis, a value, or how many to take."""

import math

from figseek_qa.language.cues import BEFORE_X, NumberCues
from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.terms import Kind, Mention, Term
from figseek_qa.language.words import SCALES
from figseek_qa.query.dates import is_year
from figseek_qa.query.table import DIMENSIONS, numeral
from figseek_qa.query.tree import plain

_SHORT_SCALES = {"m": 1e6, "b": 1e9}
_MOST_COUNTED = 20


class NumberReader(NumberCues):
    def read(self, index: int) -> tuple[int, list[Term]]:
        """How many words the number takes up, and its meanings, the likeliest first."""
        word, after = self.words[index], self._at(index + 1)
        number = word.number or 0.0
        if after.lower in ("times", "fold") or (
            after.lower in ("x", "×") and self._at(index + 2).number is None
        ):
            return 2, [Term(Kind.FACTOR, number), Term(Kind.NUMBER, number)]
        if after.lower == "s" and is_year(number) and "x" in self.table.times:
            return 2, [Term(Kind.SPAN, ("x", {"start": plain(number), "end": plain(number + 9)}))]
        if after.lower == "s" and self._at(index - 1).lower == "the" and number >= 10 and number % 10 == 0:
            digits = f"{number:.0f}"
            width = 10 ** (len(digits) - len(digits.rstrip("0")))
            return 2, [Term(Kind.FILTER, ("between", number, number + width * 0.9999))]
        if (
            self._before(index).lower in ("per", "every")
            or self._prices_of(index)
            or self._dates_nothing(index)
        ):
            return 1, [Term(Kind.FILLER)]
        if counting := self._counting(index):
            return 1, counting
        scale = SCALES.get(after.key) or _SHORT_SCALES.get(after.lower)
        if scale and after.key not in self.subject.x_unit_keys | (self.subject.y_unit_keys - set(SCALES)):
            on_x = self._label(number * scale, True) if self._x_cue(index) else None
            value = Term(Kind.NUMBER, self._scaled(number, scale))
            return 2, [on_x, value] if on_x else [value]
        meanings = self._label_or_value(index)
        named = meanings[0].kind is Kind.NUMBER and self._ends_name(index)
        return 1, [Term(Kind.FILLER), *meanings] if named else meanings

    def _counting(self, index: int) -> list[Term]:
        word, before, after = self.words[index], self._before(index), self._at(index + 1)
        number = word.number or 0
        if word.lower == "one" and not self._value_cue(index) and not self._x_cue(index):
            return [Term(Kind.NOUN, "entity")] if before.lower == "which" else [Term(Kind.FILLER)]
        if not 1 < number <= _MOST_COUNTED or number != int(number) or after.key == "percent":
            return []
        choosing = {Kind.EXTREME, Kind.PLACE}
        picks_before = (kinds_of(before) & choosing or before.ordinal == 1) and self._at(
            index - 2
        ).lower != "at"
        picks_before = picks_before and self._at(index - 1) is before
        picks_after = kinds_of(after) & choosing and not self._x_cue(index, by_title=True)
        if picks_before or picks_after or (before.lower == "which" and word.text.isalpha()):
            return [Term(Kind.COUNT, int(number)), *self._label_or_value(index)]
        listed = self._at(index - 1).lower in ("the", "all", "these", "those", "any", "both")
        if listed and word.text.isalpha():
            return [Term(Kind.FILLER, int(number))]
        if (listed or (word.text.isalpha() and not self._value_cue(index))) and after.has_content:
            meanings = [Term(Kind.FILLER, int(number)), Term(Kind.NUMBER, number)]
            return meanings if not self._x_cue(index) or listed else []
        return []

    def _scaled(self, number: float, scale: float) -> float:
        """In the chart's own terms: 1.4 billion is 1400 on an axis in millions."""
        if self.subject.scale:
            return float(f"{number * scale / self.subject.scale:.12g}")
        size = max(map(abs, self.table.extent)) or 1
        candidates = (number * scale, number)
        return min(candidates, key=lambda value: abs(math.log((abs(value) or 1) / size)))

    def _label(self, number: float, placed: bool) -> Term | None:
        table = self.table
        for dimension in DIMENSIONS:
            if dimension == "x" and table.continuous:
                if number in table.x_numbers or (placed and ("x" not in table.times or number > 1000)):
                    return Term(Kind.LABEL, Mention("x", (plain(number),)))
            elif labels := tuple(label for label in table.labels[dimension] if numeral(label) == number):
                return Term(Kind.LABEL, Mention(dimension, labels))
        if placed and is_year(number):
            timed = next((d for d, times in table.times.items() if max(times.values()) > 1), None)
            return Term(Kind.LABEL, Mention(timed, (plain(number),))) if timed else None
        return (
            Term(Kind.LABEL, Mention("x", (plain(number),)))
            if placed and table.numeric and "x" not in table.times
            else None
        )

    def _label_or_value(self, index: int) -> list[Term]:
        word, group = self.words[index], self._partners(index)
        number = word.number or 0.0
        low, high = self.table.extent
        reach = (high - low) / 2
        year = is_year(number) and "," not in word.text
        titled = any(self._x_cue(i, by_title=True) for i in group)
        placed = titled or any(self._x_cue(i) for i in group)
        compared = any(self._value_cue(i) for i in group)
        could_be_value = low - reach <= number <= high + reach
        yearly = year and (
            not could_be_value
            or not (compared or self._stated(group[0]) or self._before(min(group)).lower == "between")
        )
        label, value = (
            self._label(number, placed or yearly or self._parallel(index)),
            Term(Kind.NUMBER, number),
        )
        if any(map(self._has_y_unit, group)) and not titled:
            return [value]
        if (
            year
            and could_be_value
            and not placed
            and len(group) == 1
            and number not in self.table.x_numbers
            and self._before(index).lower == "of"
            and Kind.NOUN in kinds_of(self._at(index - 2))
        ):
            return [value]
        if label is None and titled and not year and self._before(index).lower == "at":
            return [Term(Kind.ABSENT)]
        setting = (
            word.key in self.subject.heading_keys
            and not compared
            and (year or self._before(index).lower in BEFORE_X)
        )
        if label is None and setting:  # "in 1990" or "with 8 threads", as the caption says
            return [Term(Kind.TOPIC, word.key), value]
        if label is None:
            dated = year and (placed or yearly) and not compared
            return [Term(Kind.UNKNOWN, word.key, traits=frozenset({"year"}))] if dated else [value]
        if titled or (placed and not compared) or yearly:
            return [label] if year or titled else [label, value]
        all_labels = all(self._label(self.words[i].number or 0, False) for i in group)
        if (compared or self._stated(index) or not all_labels) and not self._parallel(index):
            return [value, label]
        ranged = (
            len(group) > 1 and could_be_value and not year and self.words[0].lower in ("which", "list", "how")
        )
        return [value, label] if ranged else [label, value]

    def _parallel(self, index: int) -> bool:
        """In "Does 75 mg give more than 25 mg?" the second number is what the first is."""
        if Kind.AUXILIARY not in kinds_of(self.words[0]) or self._at(1).number is None:
            return False
        unit = self._at(2)
        return (
            index == 1
            or (
                self._before(index).lower == "than"
                and (not unit.has_content or bool(kinds_of(unit)) or unit.key == self._at(index + 1).key)
                and self._label(self.words[index].number or 0, False) is not None
            )
            or (unit.has_content and unit.key == self._at(index + 1).key and not kinds_of(unit))
        )
