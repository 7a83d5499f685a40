import pytest

from figseek.errors import UsageError
from figseek.library import NotFound, open_library
from figseek.model import Extraction
from figseek_qa import ask
from tests.qa.papers import LEARNING, PAPERS, ROADS


@pytest.fixture(scope="module")
def library(module_library_location):
    with open_library(module_library_location) as library:
        for paper in PAPERS:
            library.add(Extraction(document=paper))
        yield library


@pytest.mark.parametrize(
    ("question", "expected", "figure"),
    [
        ("Which country had the highest wheat yield in 1990?", "France", "harvests-2"),
        ("Which country had the highest wheat yield in 2015?", "Ireland", "harvests-1"),
        ("How many rural fatalities were there in 1984?", 1250, "roads-1"),
        ("How much rain does Peru get?", 1700, "harvests-3"),
        ("What is the highest value in Figure 2 of grain harvests?", 6.5, "harvests-2"),
        ('In Figure 1 of "Traffic safety", when does Urban peak?', 1988, "roads-1"),
        (
            "In Figure 1 of the paper on birdsong, what is the accuracy at epoch 3 in panel b?",
            60,
            "learning-1",
        ),
        ("What is the accuracy for finches at epoch 2?", 85, "learning-1"),
        ("How many traffic lights has the junction?", 14, "roads-3"),
        ("max(points()) in Figure 3 of drought", 1700, "harvests-3"),
    ],
)
def test_the_chart_that_answers_is_found(library, question, expected, figure):
    answer = ask(question, library=library)
    assert (answer.answer, answer.evidence[0].figure_id) == (expected, figure)


def test_other_answers_are_listed_with_their_sources(library):
    answer = ask("What is the wheat yield of Egypt?", library=library)
    found = {one.evidence[0].figure_id: one.answer for one in (answer, *answer.alternatives)}
    assert found == {"harvests-1": 6, "harvests-2": 5}
    assert "One other source answers differently." in answer.warnings


def test_prose_answers_where_no_chart_does(library):
    answer = ask("From how many police districts were reports gathered?", library=library)
    evidence = answer.evidence[0]
    assert (answer.answer, evidence.source, evidence.page) == (42, "roads.pdf", 1)


@pytest.mark.parametrize(
    "question",
    [
        "What is the wheat yield of Chile?",
        "What was the wheat yield of Egypt in 1970?",
        "What is the population of Egypt?",
        "How many elephants were there in 1984?",
        "What is the highest value?",
        "What is the highest value in Figure 1 of underwater basket weaving?",
        "max(points())",
    ],
)
def test_what_the_library_does_not_say_gets_a_reason(library, question):
    answer = ask(question, library=library)
    assert answer.answer is None
    assert answer.reason


SEARCHES = [
    ("charts whose y axis is accuracy with a value above 90", {"learning-1"}),
    ("charts whose y axis is accuracy with a value above 96", set()),
    ("Find plots with accuracy of at least 96%", {"learning-1"}),
    ("charts with a rising trend", {"roads-1", "learning-1"}),
    ("Which charts show fatalities going up?", {"roads-1"}),
    ("line charts with epoch on the x axis and a falling trend", {"learning-1"}),
    ("bar charts where the yield is below 2", {"harvests-2"}),
    ("charts with values between 1500 and 2 thousand", {"harvests-3"}),
    ("pie charts about commuters", {"roads-2"}),
    ("Show me all pie charts", {"roads-2"}),
    ("Which charts show seat belts?", set()),
]


@pytest.mark.parametrize(("question", "expected"), SEARCHES)
def test_search_by_data(library, question, expected):
    answer = ask(question, library=library)
    assert set(answer.answer) == expected == {evidence.figure_id for evidence in answer.evidence}
    assert ask(answer.query, library=library).answer == answer.answer
    assert {id for paper in PAPERS for id in ask(question, document=paper).answer} == expected


def test_a_figure_is_asked_by_its_id(library):
    assert ask("What is the highest value?", library=library, figure="harvests-2").answer == 6.5
    assert ask("How long did each interview last?", library=library, figure="roads-1").answer == 45
    with pytest.raises(NotFound):
        ask("What is the highest value?", library=library, figure="nowhere")


@pytest.mark.parametrize(
    ("where", "expected"),
    [("in panel a", 96), ("in Figure 1(b)", 80), ("in the right panel", 80), ("in Figure 1 (Training)", 96)],
)
def test_a_panel_is_named_by_letter_place_or_title(where, expected):
    answer = ask(f"What is the highest accuracy {where}?", document=LEARNING)
    assert (answer.answer, answer.alternatives) == (expected, [])


def test_panels_without_letters_are_told_apart_by_number():
    document = LEARNING.model_copy(deep=True)
    for chart in document.figures[0].charts:
        chart.panel = None
    answer = ask("What is the highest accuracy?", document=document)
    found = {one.evidence[0].panel: one.answer for one in (answer, *answer.alternatives)}
    assert found == {"1": 96, "2": 80}
    assert ask("What is the highest accuracy in panel 2?", document=document).answer == 80
    assert "panel 3" in ask("What is the highest accuracy in panel 3?", document=document).reason


@pytest.mark.parametrize(
    ("question", "document", "reason"),
    [
        ("What is the maximum in panel c?", LEARNING, "panel c"),
        ("What is the maximum in Figure 9?", ROADS, "no Figure 9"),
        ("What is the maximum in Figure 3?", ROADS, "No table was read"),
    ],
)
def test_a_missing_figure_or_panel_is_named(question, document, reason):
    assert reason in ask(question, document=document).reason


def test_a_year_after_a_figure_is_no_title():
    assert ask("What is Urban in Figure 1 in 1985?", document=ROADS).answer == 800


def test_a_question_needs_somewhere_to_look():
    with pytest.raises(UsageError, match="library"):
        ask("What is the maximum?")


def test_a_paper_is_asked_without_naming_a_chart_and_a_library_is_not(library):
    question = "which year has the maximum value"
    answer = ask(question, document=ROADS)
    assert (answer.answer, answer.alternatives) == (1984, [])
    assert "which chart" in ask(question, library=library).reason


def test_a_figure_is_described():
    assert (
        ask("What does Figure 3 show?", document=ROADS).answer
        == "Figure 3. A junction with 14 traffic lights."
    )
