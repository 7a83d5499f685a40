"""Words that choose among points: "the second highest", "the two smallest", "the leftmost"."""

from dataclasses import dataclass

from figseek_qa.language.terms import Kind, Term, Terms, first, has, without
from figseek_qa.query.table import Table
from figseek_qa.query.tree import Query, call
from figseek_qa.refusals import NotUnderstood

CHOOSING = (Kind.EXTREME, Kind.ORDINAL, Kind.COUNT, Kind.PLACE, Kind.RANK)
_FROM_THE_END = ("right", "last", "latest", "bottom", "penultimate")


@dataclass(frozen=True)
class Chooser:
    start: int  # its terms' place in the question
    end: int
    terms: tuple[Term, ...]
    noun: str | None  # the kind of noun that follows
    ranked: bool  # the question speaks of ranks, so "last" means lowest

    @property
    def count(self) -> int:
        return term.value if (term := first(self.terms, Kind.COUNT)) else 1

    @property
    def ordinal(self) -> int:
        if has(self.terms, Kind.RANK, "second") or has(self.terms, Kind.PLACE, "penultimate"):
            return 2
        return term.value if (term := first(self.terms, Kind.ORDINAL)) else 1

    @property
    def place(self) -> str | None:
        return term.value if (term := first(self.terms, Kind.PLACE)) else None

    def direction(self, table: Table) -> int:
        """1 for the highest values, -1 for the lowest, 0 for a choice by place."""
        if extreme := first(self.terms, Kind.EXTREME):
            return int(extreme.value)
        by_place = self.count == 1 and (
            self.noun == "series" or (self.noun == "mark" and table.chart.horizontal)
        )
        if self.place in ("top", "bottom") and not by_place:
            return 1 if self.place == "top" else -1
        if self.ranked and self.place in (None, "last", "penultimate"):
            return -1 if self.place else 1
        return 0

    @property
    def from_the_end(self) -> bool:
        return self.place in _FROM_THE_END

    def applied(self, points: Query, table: Table) -> Query:
        if direction := self.direction(table):
            if self.count > 1:
                return call("top" if direction > 0 else "bottom", points, self.count)
            if self.ordinal > 1:
                return call("rank", points, direction * self.ordinal)
            return call("max" if direction > 0 else "min", points)
        ordered = call(self.order(table), points)
        if self.place == "middle":
            return call("middle", ordered)
        if self.ordinal > 1:
            return call("nth", ordered, -self.ordinal if self.from_the_end else self.ordinal)
        return call("last" if self.from_the_end else "first", ordered, self.count)

    def order(self, table: Table) -> str:
        if self.place == "middle" and self.ranked:
            return "sorted"
        in_time = self.place in (None, "last", "penultimate") and "x" in table.times and self.noun != "mark"
        return "chronological" if in_time or self.place in ("earliest", "latest") else "drawn"


def find_choosers(terms: Terms) -> list[Chooser]:
    runs: list[list[int]] = []
    for index, term in enumerate(terms):
        if term.kind in CHOOSING:
            if runs and _continues(terms, runs[-1], index):
                runs[-1].append(index)
            else:
                runs.append([index])
    choosers = []
    for run in runs:
        own = tuple(terms[index] for index in run)
        following = next(iter(without(terms[run[-1] + 1 : run[-1] + 3], Kind.LABEL)), None)
        noun = following.value if following and following.kind is Kind.NOUN else None
        if without(own, Kind.RANK, Kind.COUNT) or has(own, Kind.RANK, "second"):
            choosers.append(Chooser(run[0], run[-1] + 1, own, noun, has(terms, Kind.RANK)))
    return _without_echoes(choosers)


def _continues(terms: Terms, run: list[int], index: int) -> bool:
    """ "The second bar from the right" is one choice; "the largest of the last three" is two."""
    term, own = terms[index], [terms[i] for i in run]
    between = terms[run[-1] + 1 : index]
    if term.kind is Kind.PLACE and not first(own, Kind.EXTREME, Kind.PLACE):
        return not without(between, Kind.NOUN, Kind.FROM, Kind.TO, Kind.LABEL)
    if (
        term.kind is Kind.EXTREME
        and first(own, Kind.COUNT)
        and not first(own, Kind.EXTREME)
        and not first(own, Kind.ORDINAL)
    ):
        return not first(own, Kind.PLACE) or has(own, Kind.PLACE, "top", "bottom")
    return not between and term.lead not in ("of", "among", "in")


def _without_echoes(choosers: list[Chooser]) -> list[Chooser]:
    """ "The leading brand with the highest share" says one thing twice."""
    kept: list[Chooser] = []
    for chooser in choosers:
        extremes = {term.value for term in chooser.terms if term.kind is Kind.EXTREME}
        if len(extremes) > 1:
            raise NotUnderstood("The question asks for both the highest and the lowest at once.")
        echo = kept and extremes and len(chooser.terms) == 1 and has(kept[-1].terms, Kind.EXTREME, *extremes)
        if not echo:
            kept.append(chooser)
    return kept
