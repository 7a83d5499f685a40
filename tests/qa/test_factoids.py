import pytest

from figseek_qa import ask
from tests.qa.papers import ROADS


@pytest.mark.parametrize(
    ("question", "expected", "unit", "page"),
    [
        ("How many police districts gave reports?", 42, None, 1),
        ("How many crashes were screened?", 1885, None, 2),
        ("How many crashes were ultimately included?", 1589, None, 2),
        ("What share of drivers wore a seat belt?", 63, "%", 1),
        ("What was the mean age of the drivers?", 46.9, "years", 1),
        ("Which year had the most speeding tickets?", 1996, None, 1),
        ("How long did each interview last?", 45, "minutes", 2),
        ("How much faster is the model than the earlier implementation?", 8, "x", 2),
        ("In which year did the records begin?", 1979, None, 1),
        ("When were the stations visited?", "every autumn", None, 1),
        ("Where are the police districts?", "Norway", None, 1),
        ("Who first showed when records began?", "Lindqvist et al.", None, 1),
        ("Which package were the reports coded with?", "CrashCoder", None, 2),
        ("Why were night records dropped?", "the clocks of the stations disagreed", None, 2),
        ("What does ISS stand for?", "injury severity score", None, 2),
    ],
)
def test_the_short_answer_comes_with_its_sentence_and_page(question, expected, unit, page):
    answer = ask(question, document=ROADS)
    assert (answer.answer, answer.unit, answer.evidence[0].page) == (expected, unit, page)
    assert any(answer.evidence[0].sentence in paragraph.text for paragraph in ROADS.body)


@pytest.mark.parametrize(
    "question",
    [
        "How many police districts in Sweden gave reports?",
        "How many crashes were screened in 1999?",
        "How many bicycles were screened?",
        "How many victims does the injury severity score rank?",
        "What is the capital of Norway?",
        "Which year had the fewest speeding tickets?",
        "Who coded the reports?",
        "Were night records dropped?",
    ],
)
def test_a_sentence_that_is_merely_near_gives_no_answer(question):
    assert ask(question, document=ROADS).answer is None


def test_a_chart_answers_before_the_prose():
    answer = ask("How many urban fatalities were there in 1984?", document=ROADS)
    assert (answer.answer, answer.evidence[0].figure_id) == (600, "roads-1")
