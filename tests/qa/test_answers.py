"""What comes with an answer's value."""

import re

import pytest

from figseek.errors import UsageError
from figseek.model import Axis, Chart, Point, Series
from figseek_qa import ask, suggest
from figseek_qa.asking import MAX_QUESTION_LENGTH
from figseek_qa.intent import is_question, keywords
from figseek_qa.query.execution import OPERATORS
from tests.programs import ROOT
from tests.qa.charts import CHARTS, series

MEASURED = Chart(
    confidence=0.6,
    y_axis=Axis(title="Mass (kg)", resolution=0.1),
    series=[
        Series(
            points=[
                Point(x="Ash", y=12.3456, position=(10, 20)),
                Point(x="Elm", y=12.31, position=(30, 21)),
                Point(x="Oak", y=4.125, position=(50, 80), printed=True),
            ]
        )
    ],
)


@pytest.mark.parametrize(
    ("chart", "question", "text"),
    [
        ("wheat", "Yield of France?", "The yield for France is 7.5 t/ha."),
        ("wheat", "Which country is lowest?", "South Africa has the lowest yield (2.5 t/ha)."),
        ("wheat", "How many are above 5?", "The number of values that are above 5 is 4."),
        ("sales", "Revenue in 2018?", "The revenue in 2018 is 210 million U.S. dollars."),
        (
            "roads",
            "What is the largest drop in Rural?",
            "The highest fall in the values of Rural is 300 (1985 to 1986).",
        ),
    ],
)
def test_the_sentence(chart, question, text):
    assert ask(question, chart=CHARTS[chart]).text == text


def test_a_value_is_rounded_to_what_the_picture_supports_unless_it_is_printed():
    assert ask("What is the mass of ash?", chart=MEASURED).answer == 12.3
    assert ask("What is the mass of oak?", chart=MEASURED).answer == 4.125


def test_evidence_holds_the_points_used_and_their_places():
    answer = ask("What is the difference between ash and oak?", chart=MEASURED)
    assert answer.unit == "kg"
    assert [(point.x, point.position) for point in answer.evidence[0].points] == [
        ("Ash", (10, 20)),
        ("Oak", (50, 80)),
    ]


def test_low_confidence_and_a_close_call_are_said():
    answer = ask("Which is heaviest?", chart=MEASURED)
    assert "low confidence (0.60)" in answer.text
    assert any("too close" in warning for warning in answer.warnings)


def test_words_taken_on_trust_and_mended_labels_are_said():
    assert "Acme" in ask("What was Acme's revenue in 2018?", chart=CHARTS["sales"]).warnings[0]
    assert "Ireland" in ask("Yield of Irland?", chart=CHARTS["wheat"]).warnings[0]


def test_a_label_is_found_despite_ocr_errors():
    chart = Chart(series=[series(None, ["Gerrnany", "ltaly", "P0land"], [1, 2, 3])])
    assert [ask(f"Value of {name}?", chart=chart).answer for name in ("Germany", "Italy", "Poland")] == [
        1,
        2,
        3,
    ]


def test_a_refusal_says_what_there_is_and_what_to_ask():
    answer = ask("What is the yield of Peru?", chart=CHARTS["wheat"])
    assert "Peru" in answer.reason
    assert "Ireland" in answer.reason
    assert answer.suggestions[0] == "Which category has the highest yield?"


@pytest.mark.parametrize("name", CHARTS)
def test_every_chart_has_suggestions(name):
    questions = suggest(CHARTS[name], limit=3)
    assert len(set(questions)) == 3
    assert all(ask(question, chart=CHARTS[name]).warnings == [] for question in questions)


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("max(points(),)x()", "not well formed"),
        ("largest(points())", "no operator largest"),
        ("max()", "takes 1 argument"),
        ("points(colour=1)", "no option colour"),
        ("sum(title())", "needs numbers"),
        ("top(points(), 1.5)", "whole number"),
        ("ratio(max(points()), 0)", "divide by zero"),
        ("abs(" * 40 + "1" + ")" * 40, "nested"),
        ("abs(__import__('os').getcwd())", "not well formed"),
    ],
)
def test_a_faulty_query_is_explained(query, reason):
    assert reason in ask(query, chart=CHARTS["wheat"]).reason


@pytest.mark.parametrize("question", ["", " \n", "a" * (MAX_QUESTION_LENGTH + 1)])
def test_an_empty_or_overlong_question_is_refused(question):
    with pytest.raises(UsageError):
        ask(question, chart=CHARTS["wheat"])


def test_questions_are_told_from_searches():
    asked = ["which year is highest", "rural deaths in 1984?", "charts with a rising trend", "max(points())"]
    assert all(map(is_question, asked))
    assert not any(map(is_question, ["wheat yield", "WHO", "caption:(island)", "poly(ethylene)"]))
    assert keywords("Which country had the highest wheat yield in 1990?") == "country wheat yield 1990"


def test_the_manual_lists_every_operator():
    manual = (ROOT / "docs" / "questions.md").read_text("utf-8")
    assert [name for name in OPERATORS if not re.search(rf"`{re.sub('^y2?_', 'x_', name)}[`(]", manual)] == []


def test_a_gap_needs_both_series():
    chart = Chart(
        type="line", series=[series("A", [1990, 1991, 1992], [5, 6, 9]), series("B", [1991, 1992], [2, 3])]
    )
    assert ask("When is the gap smallest?", chart=chart).answer == 1991


def test_a_year_between_two_points_is_not_dropped_from_a_sum():
    chart = Chart(type="line", series=[series(None, [1970, 1980], [1000, 3000])])
    assert ask("What is the sum of the values of 1975 and 1980?", chart=chart).answer == 5000


def test_the_place_of_a_value_has_its_unit():
    answer = ask("What is the highest latency of zstd?", chart=CHARTS["codecs"])
    assert answer.text.endswith("is 8 ms (1 KiB).")


@pytest.mark.parametrize(
    ("title", "unit"), [("K(x)", None), ("t[2]", None), ("Time(s)", "s"), ("Gain (x)", "x")]
)
def test_an_argument_or_an_index_is_no_unit(title, unit):
    chart = CHARTS["wheat"].model_copy(update={"y_axis": Axis(title=title)})
    assert ask("What is the highest value?", chart=chart).unit == unit
