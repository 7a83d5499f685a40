"""What a search finds, on both kinds of library."""

import random

import pytest

from figseek.errors import UsageError
from figseek.library import FacetValue, Filters, open_library
from tests.library.papers import found, shelf

ALL = {"deaths", "crash", "accuracy", "layers", "weight"}


@pytest.fixture(scope="module")
def library(module_library_location):
    with open_library(module_library_location) as opened:
        for extraction in shelf():
            opened.add(extraction)
        yield opened


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("softmax", "layers"),
        ("lorry", "crash"),
        ("seatbelt", "deaths"),
        ("guardrails", "deaths crash"),
        ("accidents mortality letters alps", "deaths crash"),
        ("lorry volunteers", "crash"),
        ("lorry softmax", ""),
        # Forms of words
        ("ZURICH", "crash"),
        ("muller", "deaths crash"),
        ("classification", "accuracy"),
        ("fatality", "deaths"),
        ("caption:mice", "weight"),
        ("resnet-50", "accuracy"),
        ("resnet30", ""),
        ("神经", "layers"),
        ("经神", ""),
        ("soft*", "layers"),
        ("the lorry of zürich", "crash"),
        # Errors of typing and of OCR
        ("sofmtax", "layers"),
        ("fatalaties", "deaths"),
        ("text:transformer", "accuracy"),
        ("text:exposure", "weight layers"),
        ("text:count", ""),
        ('"sofmtax"', ""),
        # Syntax
        ('"rural highways"', "deaths"),
        ('"highways rural"', ""),
        ('author:"muller bo"', ""),
        ("caption:rural", "deaths"),
        ("title:rural", "accuracy layers"),
        ("lorry OR softmax", "crash layers"),
        ("rural NOT softmax", "deaths accuracy"),
        ("rural -title:deep", "deaths"),
        ("(lorry OR softmax) AND author:ana", "crash"),
        ("caption:(lorry OR layers)", "crash layers"),
        ("-chen", "weight"),
        ("kind:diagram", "layers"),
        ("type:scatter", "weight"),
        ("figure:s2", "layers"),
        ("year:2005", "deaths crash"),
        ("year:>2005", "accuracy layers"),
        ("year:2000..2019 kind:chart", "deaths accuracy"),
        ("-year:2005", "accuracy layers weight"),
        # Data
        ("value:>1000", "deaths"),
        ("value:>1250", ""),
        ("value:>=1250", "deaths"),
        ("y:accuracy", "accuracy weight"),
        ("y:accuracy value:>90", "accuracy"),
        ("y:fatalities trend:falling", "deaths"),
        ("y:loss trend:rising", ""),
        ("trend:flat", "weight"),
        ("?!", ""),
    ],
)
def test_query(library, query, expected):
    results = library.search(query)
    assert {hit.id for hit in results.hits} == set(expected.split())
    assert results.total == len(expected.split())


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        (Filters(kinds=("photo", "diagram")), "crash layers"),
        (Filters(chart_types=("line",)), "accuracy"),
        (Filters(year_from=2006), "accuracy layers"),
        (Filters(year_to=2006), "deaths crash"),
        (Filters(authors=("Ana Muller",)), "deaths crash"),
        (Filters(documents=("mice", "unknown")), "weight"),
        (Filters(number="1"), "deaths accuracy"),
        (Filters(corrected=True), ""),
        (Filters(x_axis="epochs", above=90), "accuracy"),
        (Filters(y_axis="accuracy", below=20), "weight"),
    ],
)
def test_filters(library, filters, expected):
    assert set(found(library, filters=filters)) == set(expected.split())


def test_a_figures_own_words_lead_under_every_model(library):
    for model in library.models:
        first, *rest = library.search("rural roads", model=model).hits
        assert (first.id, {hit.id for hit in rest}) == ("deaths", {"accuracy", "layers"})
        assert first.score >= 1 > rest[0].score > 0


def test_each_model_scores_in_its_own_way(library):
    scores = {library.search("fatalities", model=model).hits[0].score for model in library.models}
    assert len(scores) == len(library.models)


def test_any_term_and_chosen_fields(library):
    assert found(library, "lorry zurich softmax", match="any") == ["crash", "layers"]
    assert found(library, "rural", fields=["text"]) == ["deaths"]
    assert found(library, "rural", fields="text") == ["deaths"]


def test_an_empty_query_lists_the_newest_first_in_pages(library):
    pages = [found(library, offset=offset, limit=2) for offset in (0, 2, 4, 6)]
    assert pages == [["weight", "accuracy"], ["layers", "deaths"], ["crash"], []]
    assert library.search(limit=0).total == 5


def test_facets_count_all_hits(library):
    assert library.search("chen", facets=True, limit=1).facets == {
        "kind": [FacetValue("chart", 2), FacetValue("diagram", 1), FacetValue("photo", 1)],
        "chart_type": [FacetValue("bar", 2), FacetValue("line", 1)],
        "year": [FacetValue("2005", 2), FacetValue("2019", 2)],
        "author": [FacetValue("Bo Chen", 4), FacetValue("Ana Müller", 2)],
    }


def test_highlights_and_boxes_show_the_matched_words(library):
    (hit,) = library.search("highway seatbelts").hits
    marked = {field: [h.text[a:b] for a, b in h.spans] for field, h in hit.highlights.items()}
    assert marked == {"text": ["highways"], "mentions": ["seatbelt"]}
    assert hit.boxes == [(160, 40, 240, 50)]
    assert library.search("guardrail").hits[0].highlights["body"].spans == [(0, 10)]


def test_a_respelling_is_told(library):
    assert library.search("sofmtax").respelled == {"sofmtax": ["softmax"]}


def test_papers(library):
    assert [paper.id for paper in library.papers().papers] == ["mice", "nets", "roads"]
    assert [paper.id for paper in library.papers("chen year:<2010").papers] == ["roads"]
    assert library.papers("chen", limit=1).total == 2


def test_charts_for_a_question_and_similar_figures(library):
    assert [hit.id for hit in library.charts_for("Which year has the most fatalities?")][:1] == ["deaths"]
    assert {hit.id for hit in library.charts_for("what is the maximum")} == {"deaths", "accuracy", "weight"}
    assert "weight" in [hit.id for hit in library.similar("accuracy")]
    assert "accuracy" not in [hit.id for hit in library.similar("accuracy")]


@pytest.mark.parametrize(
    "options",
    [
        {"query": "a" * 2001},
        {"query": "a " * 65},
        {"model": "magic"},
        {"fields": ["colour"]},
        {"limit": -1},
        {"offset": 2**40},
        {"match": "some"},
        {"filters": Filters(above=float("nan"))},
        {"filters": Filters(kinds="chart")},
    ],
)
def test_a_wrong_request_is_refused(library, options):
    with pytest.raises(UsageError):
        library.search(**options)


PIECES = [
    *"""AND OR NOT NEAR ( ) (( )) " “ ' - -- * : ^ { } [ ] \\ / ~ _ . .. % ; , + < >= title: text: year:
    value: kind: type: figure: trend: x: y: author: rural roads fatal* lorry sofmtax 1e99 1e999
    2005 -5 0.5 ٣ ² ǅ ß ﬁ 神 😀 nan inf rising""".split(),  # noqa: SIM905
    *["\x00", "\ud800", "\u0301", "\u200d", "\n", "9" * 30, "z" * 90],
]


def random_query(rng):
    return "".join(rng.choice(PIECES) + rng.choice(["", " "]) for _ in range(rng.randint(1, 14)))


def test_no_text_is_a_syntax_error(library):
    rng = random.Random(1)
    nested = [
        "(" * 900 + "rural",
        "NOT (lorry OR " * 20,
        "-(" * 600 + "a",
        " ".join(f"ro{n}*" for n in range(64)),
    ]
    for query in [*nested, *(random_query(rng) for _ in range(150))]:
        results = library.search(query, match=rng.choice(["all", "any"]))
        assert len(results.hits) == results.total and {hit.id for hit in results.hits} <= ALL, query
        assert library.papers(query).total <= 3
        assert len(library.charts_for(query)) <= 3


def test_both_kinds_match_the_same_figures(tmp_path, elasticsearch_url):
    rng = random.Random(2)
    terms = "rural roads -lorry chen year:2005 type:bar value:>50 y:accuracy fatal* OR OR NOT ( ) mouse"
    with open_library(tmp_path) as folder, open_library(elasticsearch_url) as server:
        for extraction in shelf():
            folder.add(extraction)
            server.add(extraction)
        for _ in range(150):
            query = " ".join(rng.choices(terms.split(), k=rng.randint(1, 6)))
            assert set(found(folder, query)) == set(found(server, query)), query
