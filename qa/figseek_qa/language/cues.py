"""What the words around a number say of it."""

from figseek_qa.language.lexicon import kinds_of, meanings
from figseek_qa.language.subject import Subject
from figseek_qa.language.terms import Kind
from figseek_qa.language.words import Word
from figseek_qa.query.dates import MONTHS, is_year

BEFORE_X = {"at", "in", "for", "with", "after", "before", "since", "until", "during", "on", "year", "when"}
_BEFORE_VALUE = {"than", "then", "over", "under", "least", "most", "exactly", "reach", "reaches", "hit"}
_JOINTS = {"and", "to", "-", "or", ","}
_NOTHING = Word("", "")


class NumberCues:
    def __init__(self, words: list[Word], subject: Subject) -> None:
        self.words, self.subject, self.table = words, subject, subject.table

    def _at(self, index: int) -> Word:
        return self.words[index] if 0 <= index < len(self.words) else _NOTHING

    def _before(self, index: int) -> Word:
        skipped = ("the", "a", "=", "$", "€", "£", "about", "around", "approximately", "roughly", "(")
        return next((w for w in reversed(self.words[:index]) if w.lower not in skipped), _NOTHING)

    def _dates_nothing(self, index: int) -> bool:
        """The 6 of "as of September 6", where no label claims it."""
        day = 1 <= (self.words[index].number or 0) <= 31
        return day and any(
            self._at(i).key in MONTHS and self._at(i).text.istitle() for i in (index - 1, index + 1)
        )

    def _ends_name(self, index: int) -> bool:
        """ "Formula 1" and "COVID-19", of which the chart knows nothing."""
        place = index - 1 - (self._at(index - 1).text == "-")
        name = self._at(place)
        known = name.key in self.subject.label_keys | self.subject.y_unit_keys | {"dollar", "euro", "us"}
        return place > 0 and name.text[0].isupper() and not known and not kinds_of(name)

    def _prices_of(self, index: int) -> bool:
        """ "In constant 2012 dollars" names a unit, not a year of the chart."""
        following = [self._at(index + 1).key, self._at(index + 2).key]
        money = following[following[0] == "us"] in ("dollar", "euro", "price")
        cue = self._at(index - 1).lower
        return (
            money
            and is_year(self.words[index].number or 0)
            and (
                cue in ("constant", "chained", "real", "(")
                or (cue == "in" and self._at(index - 2).lower == "(")
            )
        )

    def _partners(self, index: int) -> list[int]:
        """The numbers of a range or list share their cues: "between 5 and 10 mg"."""
        found = [index]
        for step in (-1, 1):
            for distance in (2, 3):
                joint = self._at(index + step * (distance - 1) if step > 0 else index - 1)
                partner = index + step * distance
                if joint.lower in _JOINTS and self._at(partner).number is not None:
                    found.append(partner)
        return found

    def _x_cue(self, index: int, *, by_title: bool = False) -> bool:
        before, after = self._before(index), self._at(index + 1)
        if before.lower in ("of", "is"):
            earlier = self._at(self.words.index(before, max(index - 3, 0)) - 1)
            before = (
                earlier
                if earlier.key in self.subject.x_keys
                and "which" not in [w.lower for w in self.words[max(index - 5, 0) : index]]
                else before
            )
        only_x = self.subject.x_keys - self.subject.y_keys
        titled = before.key in only_x or after.key in only_x or self._at(index - 1).lower == "="
        return titled or (not by_title and before.lower in BEFORE_X and not self._has_y_unit(index))

    def _has_y_unit(self, index: int) -> bool:
        keys = {
            self._at(index + 1).key,
            self._at(index - 1).key if not self._at(index - 1).text.isalpha() else "",
        }
        return bool(keys & ((self.subject.y_unit_keys | {"percent", "dollar", "euro"}) - self.subject.x_keys))

    def _value_cue(self, index: int) -> bool:
        before = self._before(index)
        compares = any(term.kind is Kind.COMPARISON for term in meanings().get((before.lower,), []))
        return compares or before.lower in _BEFORE_VALUE or self._at(index - 2).lower in ("equal", "closest")

    def _stated(self, index: int) -> bool:
        """ "has 54", "a value of 54", "is 54"."""
        return index > 1 and self._before(index).lower in ("has", "have", "had", "is", "was", "be", "equals")
