"""Gives every word of a question a meaning. Where words are ambiguous there are several readings."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, replace

from figseek_qa.language.appearance import find_looks
from figseek_qa.language.intervals import find_intervals
from figseek_qa.language.labels import Link
from figseek_qa.language.lexicon import find_phrases, kinds_of
from figseek_qa.language.numbers import NumberReader
from figseek_qa.language.senses import senses, word_sense
from figseek_qa.language.subject import Subject
from figseek_qa.language.terms import Kind, Term
from figseek_qa.language.words import PLACES, TIME_KEYS, Word, split_words

_MOST_READINGS = 24
_ARTICLES = ("the", "a", "an")
_STRUCTURE = {Kind.WH, Kind.AUXILIARY, Kind.AND, Kind.OR, Kind.BETWEEN, Kind.THAN, Kind.TO, Kind.FROM}


@dataclass(frozen=True)
class Claim:
    """Meanings that some words may have. Of overlapping claims the strongest stands."""

    positions: tuple[int, ...]
    strength: float
    meanings: list[Term]


def readings(words: list[Word], subject: Subject) -> Iterator[list[Term]]:
    """The question as terms, the likeliest reading first."""
    slots = [_described(claim, words) for claim in _settled(_claims(words, subject))]
    start = (0,) * len(slots)
    queue, seen = [(0, start)], {start}
    for _ in range(_MOST_READINGS):
        if not queue:
            return
        cost, choice = heapq.heappop(queue)
        yield [slot[index] for slot, index in zip(slots, choice, strict=True)]
        for position, slot in enumerate(slots):
            following = (*choice[:position], choice[position] + 1, *choice[position + 1 :])
            if following[position] < len(slot) and following not in seen:
                seen.add(following)
                heapq.heappush(queue, (cost + 1, following))


def _claims(words: list[Word], subject: Subject) -> Iterator[Claim]:
    links = subject.index.links(words)
    yield from (_label_claim(link, words, subject) for link in links)
    yield from _title_claims(words, subject)
    for start, end, meanings in find_looks(words, subject.table):
        yield Claim(tuple(range(start, end)), end - start + 0.3, meanings)
    for season in find_intervals(words):
        if season.is_season and not subject.table.times:
            year = Term(Kind.UNKNOWN, words[season.start].key, traits=frozenset({"year"}))
            yield Claim(tuple(range(season.start, season.end)), 1.3, [year])
    numbers = NumberReader(words, subject)
    for index, word in enumerate(words):
        if word.number is not None:
            length, meanings = numbers.read(index)
            placed = meanings[0].kind in (Kind.LABEL, Kind.COUNT) and not (
                meanings[0].kind is Kind.LABEL
                and not subject.table.numeric
                and word.key not in meanings[0].value.labels[0]
            )
            known = (
                meanings[0].kind is Kind.LABEL
                and meanings[0].value.labels[0] in subject.table.labels[meanings[0].value.dimension]
            )
            strength = (
                1.2 if known or (placed and subject.table.numeric) or meanings[0].kind is Kind.COUNT else 0.45
            )
            yield Claim(tuple(range(index, index + length)), strength + length - 1, meanings)
        yield Claim((index,), 0, word_sense(words, index, subject))
    for start, end, meanings in find_phrases(words):
        if found := senses(meanings, words, start, end, subject):
            yield Claim(tuple(range(start, end)), 0.4 if end - start == 1 else end - start - 0.3, found)


def _label_claim(link: Link, words: list[Word], subject: Subject) -> Claim:
    matched = [words[position] for position in link.positions]
    term = Term(Kind.LABEL, link.mention, traits=frozenset({"mended"} if link.mended else ()))
    keys = {word.key for word in matched if word.has_content}
    if all(kinds_of(word) for word in matched):
        # A label such as "Total", "No" or "A" is an ordinary word unless written as the chart writes it.
        as_printed = matched[0].text in link.mention.labels[0] and link.positions[0] > 0
        if (
            not as_printed
            and (not keys or kinds_of(matched[0]) & _STRUCTURE or matched[0].text == "total")
            and len(matched) == 1
        ):
            return Claim(link.positions, 0.3, [term])
    if link.mention.loose and keys <= subject.title_keys | subject.x_keys:
        return Claim(
            link.positions,
            min(link.score, 0.35) if any(map(kinds_of, matched)) else link.score,
            [Term(Kind.TOPIC), term],
        )
    if link.mention.loose:
        return Claim(
            link.positions,
            link.score,
            [term, Term(Kind.TOPIC)] if keys <= subject.heading_keys else [term, *_ordinary(matched)],
        )
    return Claim(link.positions, link.score, [term])


def _ordinary(matched: list[Word]) -> list[Term]:
    """In "where do people shop", the verb is no part of the label "Corner shop"."""
    plain = len(matched) == 1 and matched[0].text.islower() and matched[0].key not in PLACES | TIME_KEYS
    return [Term(Kind.UNKNOWN, matched[0].key)] if plain else []


def _title_claims(words: list[Word], subject: Subject) -> Iterator[Claim]:
    """Words quoted from a title only name the subject: "maximum temperature", "in 2012 dollars"."""
    x_title = subject.table.chart.x_axis.title
    sources = [(text, Term(Kind.TOPIC)) for text in subject.titles]
    sources += [(x_title, Term(Kind.NOUN, "x"))] if x_title else []
    asked = [(index, word) for index, word in enumerate(words) if word.key]
    for text, term in sources:
        keys = [word.key for word in split_words(text[:400]) if word.key]
        for start, length in _shared_runs([word.key for _, word in asked], keys):
            run = asked[start : start + length]
            while run and not run[-1][1].has_content:
                run.pop()
            while run and not run[0][1].has_content:
                run.pop(0)
            if sum(word.has_content for _, word in run) > 1:
                yield from _quotation(run, term, text == subject.table.chart.title)


def _quotation(run: list[tuple[int, Word]], term: Term, heading: bool) -> Iterator[Claim]:
    choosing = {Kind.EXTREME, Kind.COMPARISON, Kind.PLACE, Kind.WH}
    if kinds_of(run[0][1]) & choosing and term.kind is Kind.TOPIC:
        # "The highest temperature" may be the chart's subject and still ask for a maximum.
        run = run[1:]
    inner = any(word.number is not None for _, word in run[1:-1])
    positions = tuple(range(run[0][0], run[-1][0] + 1))
    # It beats operators and loose labels, but a whole label only where the title encloses a number.
    yield Claim(positions, len(run) if inner and not heading else 1.1, [term])


def _shared_runs(asked: list[str], printed: list[str]) -> Iterator[tuple[int, int]]:
    places: dict[str, list[int]] = {}
    for place, key in enumerate(printed):
        places.setdefault(key, []).append(place)
    for start, key in enumerate(asked):
        for place in places.get(key, []):
            length = 1
            while (
                asked[start + length : start + length + 1]
                == printed[place + length : place + length + 1]
                != []
            ):
                length += 1
            if length > 1:
                yield start, length


def _settled(claims: Iterator[Claim]) -> list[Claim]:
    """A weaker claim to the very same words survives as another meaning of them."""
    standing: dict[tuple[int, ...], Claim] = {}
    taken: set[int] = set()
    for claim in sorted(claims, key=lambda claim: (-claim.strength, -len(claim.positions), claim.positions)):
        rival = standing.get(claim.positions)
        if rival and claim.strength > 0:
            added = [m for m in claim.meanings if not any(_alike(m, known) for known in rival.meanings)]
            standing[claim.positions] = replace(rival, meanings=rival.meanings + added)
        elif taken.isdisjoint(claim.positions):
            standing[claim.positions] = claim
            taken.update(claim.positions)
    return sorted(standing.values(), key=lambda claim: claim.positions)


def _alike(meaning: Term, known: Term) -> bool:
    if Kind.LABEL is meaning.kind is known.kind:
        return bool(meaning.value.dimension == known.value.dimension)
    if known.kind is Kind.LABEL and meaning.kind in (Kind.UNKNOWN, Kind.TOPIC):
        return True
    return (meaning.kind, meaning.value) == (known.kind, known.value)


def _described(claim: Claim, words: list[Word]) -> list[Term]:
    text = " ".join(words[position].text for position in claim.positions)
    before = (word.lower for word in reversed(words[: claim.positions[0]]))
    lead = next((word for word in before if word not in _ARTICLES), "")
    return [replace(meaning, text=text, lead=lead) for meaning in claim.meanings]
