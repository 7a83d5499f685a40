"""Searches of random papers, against what their words say."""

import random
from collections import Counter

import pytest

from figseek.library import open_library
from figseek.library.sqlite import matching
from tests.library.papers import figure, paper

WORDS = ["ant", "bee", "cod", "elk", "fox", "gnu", "hen", "owl"]


def some_words(rng, count):
    return rng.choices(WORDS, weights=[2**-rank for rank in range(len(WORDS))], k=count)


@pytest.fixture(scope="module")
def stocked(module_library_location):
    """The library, and by figure its own words, all its words and its year."""
    rng, figures = random.Random(1), {}
    with open_library(module_library_location) as library:
        for number in range(70):
            body, year = some_words(rng, 6), rng.randint(2000, 2003)
            captions = {f"{number}-{at}": some_words(rng, 4) for at in range(rng.randint(0, 3))}
            shown = (figure(id, " ".join(words)) for id, words in captions.items())
            library.add(paper(str(number), *shown, body=" ".join(body), year=year))
            figures |= {id: (set(own), {*own, *body}, year) for id, own in captions.items()}
        yield library, figures


@pytest.mark.parametrize("few", [3, 2000])
@pytest.mark.parametrize(
    ("pattern", "holds"),
    [
        ("{} {} {}", lambda a, b, c: a and b and c),
        ("{} {} OR {}", lambda a, b, c: a and (b or c)),
        ("({} {}) OR {}", lambda a, b, c: (a and b) or c),
        ("{} {} -{}", lambda a, b, c: a and b and not c),
    ],
)
def test_hits_totals_and_facets(stocked, monkeypatch, few, pattern, holds):
    monkeypatch.setattr(matching, "_FEW", few)
    (library, figures), rng = stocked, random.Random(pattern)
    for _ in range(12):
        asked = rng.sample(WORDS, 3)
        years = {id: year for id, (_, words, year) in figures.items() if holds(*(w in words for w in asked))}
        wanted = asked[:2] if "-" in pattern else asked
        whole = {id for id in years if figures[id][0].issuperset(wanted)}
        results = library.search(pattern.format(*asked), facets=True, limit=1000)
        ids = [hit.id for hit in results.hits]
        assert (results.total, sorted(ids)) == (len(years), sorted(years))
        assert set(ids[: len(whole)]) == whole
        assert {each.value: each.figures for each in results.facets["year"]} == Counter(
            map(str, years.values())
        )
        assert library.search(pattern.format(*asked), offset=2, limit=3).hits == results.hits[2:5]
