"""Links words to the chart's labels, despite case, plurals, abbreviations, typos and OCR errors."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA

from figseek_qa.language.intervals import find_intervals
from figseek_qa.language.lexicon import kinds_of
from figseek_qa.language.likeness import is_misspelling, rivals, same_word, spelling_of
from figseek_qa.language.terms import Kind, Mention
from figseek_qa.language.words import KNOWN_KEYS, TIME_KEYS, Word, split_words
from figseek_qa.query.table import DIMENSIONS, Dimension, Table, numeral

_LONGEST_LABEL = 40  # in words
_WIDEST_GAP = 4  # words between two parts of one label
_MOST_LABELS = 2000
_ASIDE = re.compile(r"\s*\([^()]*\)")  # "Michelin (France)" is also called "Michelin"
_JOINTS = {"and", "or", "than", "between", "vs", "versus", ","}
_NOT_A_NAME = frozenset(Kind) - {Kind.NOUN, Kind.FACT, Kind.UNSUPPORTED}


@dataclass(frozen=True)
class Link:
    positions: tuple[int, ...]  # of the question's words
    mention: Mention
    score: float
    mended: bool = False  # spelt differently from the label


@dataclass(frozen=True)
class _Name:
    dimension: Dimension
    label: str
    words: tuple[Word, ...]

    @cached_property
    def ranges(self) -> list[tuple[float, float]]:
        return [interval.bounds for interval in find_intervals(self.words)]

    @cached_property
    def content(self) -> list[str]:
        return list(dict.fromkeys(word.key for word in self.words if word.has_content))


class LabelIndex:
    def __init__(self, table: Table) -> None:
        self.sizes = {dimension: table.size(dimension) for dimension in DIMENSIONS}
        self.names = [
            _Name(dimension, label, tuple(split_words(text))[:_LONGEST_LABEL])
            for dimension, label, text in _names(table)
        ]
        self.spellings: dict[str, list[_Name]] = {}
        for name in self.names:
            for spelling in {spelling_of(name.words), spelling_of(name.words, surface=True)} - {""}:
                self.spellings.setdefault(spelling, []).append(name)

    def links(self, words: list[Word]) -> list[Link]:
        """Every way in which some of the words may name a label."""
        return [*self._whole(words), *self._initials(words), *self._ranges(words), *self._partial(words)]

    def _whole(self, words: list[Word]) -> Iterator[Link]:
        longest = max((len(name.words) for name in self.names), default=0) + 2
        for start, word in enumerate(words):
            for end in range(start + 1, min(start + longest, len(words)) + 1 if word.key else 0):
                stretch = words[start:end]
                if stretch[-1].key:
                    yield from self._spelled(stretch, tuple(range(start, end)))

    def _spelled(self, stretch: list[Word], positions: tuple[int, ...]) -> Iterator[Link]:
        written = spelling_of(stretch, surface=True)
        size = sum(word.has_content for word in stretch) + 0.01 * len(stretch)
        exact = self.spellings.get(written) or self.spellings.get(spelling_of(stretch))
        if exact:
            as_printed = [n for n in exact if [w.text for w in n.words] == [w.text for w in stretch]]
            yield from _links(as_printed or exact, positions, size + 0.5)
        elif stretch[0].has_content and stretch[-1].has_content and not all(map(kinds_of, stretch)):
            near = process.extract(
                written, self.spellings.keys(), scorer=OSA.distance, score_cutoff=3, limit=3
            )
            found = [
                name for text, *_ in near if is_misspelling(written, text) for name in self.spellings[text]
            ]
            found = [name for name in found if not _conflict(stretch, name)]
            if len({name.label for name in found}) == 1:
                yield from (replace(link, mended=True) for link in _links(found, positions, size - 0.1))

    def _ranges(self, words: list[Word]) -> Iterator[Link]:
        for asked in find_intervals(words):
            alike = [name for name in self.names if asked.bounds in name.ranges]
            for link in _links(alike, tuple(range(asked.start, asked.end)), 0):
                shared = len(link.mention.labels) > 1
                size = sum(word.has_content for word in words[asked.start : asked.end])
                yield Link(
                    link.positions, replace(link.mention, loose=shared), size + (0 if shared else 0.45)
                )

    def _initials(self, words: list[Word]) -> Iterator[Link]:
        """ "RF" names "Random forest", and "random forest" names "RF"."""
        for name in self.names:
            parts = [word for word in name.words if word.has_content]
            letters = "".join(word.lower[0] for word in parts)
            for start, word in enumerate(words):
                if len(parts) > 1 and word.text.isupper() and word.lower == letters and letters.isalpha():
                    yield from _links([name], (start,), 0.9)
                elif len(parts) == 1 and parts[0].text.isupper() and 2 <= len(short := parts[0].lower) <= 5:
                    stretch = words[start : start + len(short)]
                    ordinary = any(not w.has_content or kinds_of(w) & _NOT_A_NAME for w in stretch)
                    if "".join(w.lower[0] for w in stretch) == short and not ordinary and short.isalpha():
                        link = Link(
                            tuple(range(start, start + len(short))),
                            Mention(name.dimension, (name.label,), True),
                            0.8,
                            True,
                        )
                        yield link

    def _partial(self, words: list[Word]) -> Iterator[Link]:
        """Some of a label's words, in any order. Words that fit several labels alike name them all."""
        printed = {word.lower: word for name in self.names for word in name.words if word.has_content}
        places: dict[str, set[int]] = {}
        for word in printed.values():
            found = {i for i, asked in enumerate(words) if asked.has_content and same_word(asked, word)}
            places.setdefault(word.key, set()).update(found)
        fits: dict[tuple[Dimension, tuple[int, ...]], dict[str, float]] = {}
        for name in self.names:
            for positions in _clusters(words, name, places):
                share = len(positions) / len(name.content)
                if _may_name(words, positions, name, share):
                    fits.setdefault((name.dimension, positions), {})[name.label] = share
        for (dimension, positions), shares in fits.items():
            best = max(shares.values())
            labels = tuple(label for label, share in shares.items() if share == 1 or best < 1)
            if len(labels) < self.sizes[dimension] or self.sizes[dimension] == 1:
                yield Link(positions, Mention(dimension, labels, best < 1), len(positions) - 0.5 + 0.4 * best)


def _names(table: Table) -> Iterator[tuple[Dimension, str, str]]:
    for dimension, labels in table.labels.items():
        bare = {label: _ASIDE.sub("", label) for label in labels[:_MOST_LABELS] if "(" in label}
        uses = Counter([*bare.values(), *labels[:_MOST_LABELS]])
        yield from (
            (dimension, label, text)
            for label, text in bare.items()
            if uses[text] == 1 and numeral(text) is None
        )
    for label in [] if table.numeric else table.labels["x"][:_MOST_LABELS]:
        if numeral(label) is None:
            yield "x", label, label
    for entry in table.entries[:_MOST_LABELS]:
        if entry.x is not None and (printed := entry.sources[0][1].label):
            yield "x", entry.x, printed
    for name, series in list(table.series.items())[:_MOST_LABELS]:
        if name is not None and numeral(name) is None:
            yield "series", name, name
        # With two value axes, an axis' title names the series on it.
        title = table.axis_of(series).title
        if name and title and len({s.axis for s in table.series.values()}) > 1:
            yield "series", name, title.partition("(")[0]


def _links(names: list[_Name], positions: tuple[int, ...], score: float) -> Iterator[Link]:
    for dimension in DIMENSIONS:
        if labels := tuple(dict.fromkeys(name.label for name in names if name.dimension == dimension)):
            yield Link(positions, Mention(dimension, labels), score)


def _conflict(stretch: list[Word], name: _Name) -> bool:
    """Iceland is no misspelling of Ireland, nor "Group B" of "Group A"."""
    asked, printed = {w.key for w in stretch if w.key}, {w.key for w in name.words if w.key}
    extra, lacking = asked - printed, printed - asked
    distinct = [
        any(key in KNOWN_KEYS | TIME_KEYS or len(key) <= 2 for key in keys) for keys in (extra, lacking)
    ]
    return all(distinct) or (bool(extra) != bool(lacking))


def _clusters(words: list[Word], name: _Name, places: dict[str, set[int]]) -> Iterator[tuple[int, ...]]:
    """Runs of nearby words, in which each word of the label occurs once and no list moves on."""
    own = {word.lower for word in name.words}
    joints = _JOINTS - own - ({"and", "or", ","} if own & {"&", "and", "/", "or", ","} else set())
    run: dict[str, int] = {}
    for position, key in sorted((place, part) for part in name.content for place in places[part]):
        if position in run.values():
            continue
        gap = words[max(run.values(), default=position) + 1 : position]
        if key in run or len(gap) > _WIDEST_GAP or any(word.lower in joints for word in gap):
            yield tuple(sorted(run.values()))
            run = {}
        run[key] = position
    if run:
        yield tuple(sorted(run.values()))


def _may_name(words: list[Word], positions: tuple[int, ...], name: _Name, share: float) -> bool:
    matched = [words[position] for position in positions]
    between = [words[p] for p in range(positions[0], positions[-1]) if p not in positions]
    ranging = "to" in {word.lower for word in between} - {word.lower for word in name.words}
    if ranging and any(word.number is not None for word in matched):
        return False
    if share == 1:
        return len(matched) > 1 or not kinds_of(matched[0])
    beside = [words[p] for p in (positions[0] - 1, positions[-1] + 1) if 0 < p < len(words)]
    if all(kinds_of(word) or word.ordinal for word in matched):
        # In "used and new cars", an everyday word is one of a list of labels.
        idle = all(kinds_of(word) == {Kind.FILLER} for word in matched) and matched[0].key == name.content[0]
        return idle and any(word.lower in _JOINTS - {","} for word in beside)
    if all(word.number is not None or kinds_of(word) for word in matched) and len(matched) == 1:
        return (matched[0].number or 0) >= 10
    lacking = [
        word for word in name.words if word.has_content and not any(same_word(m, word) for m in matched)
    ]
    nearby = [*words[max(positions[0] - 2, 0) : positions[0]], *words[positions[-1] + 1 : positions[-1] + 3]]
    return not any(rivals(word, gap, word in beside) for word in nearby for gap in lacking)
