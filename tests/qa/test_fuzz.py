"""Whatever is asked of whatever chart, there is an answer or a reason, and never an exception.

FUZZ_ROUNDS sets the length of a run.
"""

import json
import os
import random

import pytest

from figseek.model import Axis, Chart, Point, Series
from figseek_qa import ask
from figseek_qa.language.lexicon import meanings
from figseek_qa.query.execution import OPERATORS
from tests.qa.charts import CHARTS
from tests.qa.papers import PAPERS
from tests.qa.test_questions import CASES

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "600"))
BY_MEANING = {}
for phrase, terms in meanings().items():
    BY_MEANING.setdefault((terms[0].kind, terms[0].value), []).append(" ".join(phrase))
ODD = [
    "0",
    "-1",
    "2",
    "1e308",
    "9" * 400,
    "1984",
    "2nd",
    "0th",
    "%",
    "(",
    "“",
    "\0",
    "\ud800",
    "٣",
    "²",
    "{0}",
    "blue",
    "年",
]
NUMBERS = [0, 0, 1, -1, 2.5, 1984, 1e-300, 1e308, -1e308, float("nan"), float("inf")]


def odd_chart(dice):
    xs = dice.choice([NUMBERS, ["", " ", "Total", "2019", "Q1", "{0}", "5-10", "May"], [1990, 1991, "1992*"]])
    scale = dice.choice([None, "log", "time", "linear", "category"])
    axis = Axis(
        title=dice.choice([None, "", "Year", "(%)"]), scale=scale, resolution=dice.choice([None, *NUMBERS])
    )
    rows = [
        Series(
            name=dice.choice([None, "", "A", "2019", "Total"]),
            color=dice.choice([None, "#0000ff", "blue"]),
            axis=dice.choice(["y", "y", "y2"]),
            points=[
                Point(x=dice.choice(xs), y=dice.choice([None, *NUMBERS])) for _ in range(dice.randrange(5))
            ],
        )
        for _ in range(dice.randrange(4))
    ]
    return Chart(
        type=dice.choice(["bar", "line", "pie", "histogram", "box"]), x_axis=axis, y_axis=axis, series=rows
    )


def labels_of(chart):
    return [str(label) for one in chart.series for label in (one.name, *(point.x for point in one.points))]


def mutated(dice, question, chart):
    words = question.split()
    for _ in range(dice.randrange(1, 5)):
        source = dice.choice([dice.choice(list(BY_MEANING.values())), labels_of(chart) or ODD, ODD, [""]])
        place = dice.randrange(len(words) + 1)
        words[place : place + dice.randrange(3)] = [dice.choice(source)]
    return " ".join(words).strip()[:1000] or "?"


def random_query(dice, chart, depth):
    name = dice.choice(list(OPERATORS)) if depth else "points"
    arguments = [
        dice.choice(["1", "2", "-1", "1e308"])
        if kind == "whole" or dice.random() < 0.1
        else random_query(dice, chart, dice.randrange(depth))
        for kind in OPERATORS[name].takes
    ]
    for option in sorted(OPERATORS[name].options):
        if dice.random() < 0.3:
            values = ["x", "series"] if option == "by" else [*labels_of(chart), 2, [], [1984, "A"]]
            arguments.append(f"{option}={json.dumps(dice.choice(values))}")
    return f"{name}({', '.join(arguments)})"


def check(question, **scope):
    try:
        answer = ask(question, **scope)
        json.loads(answer.model_dump_json())
    except Exception as error:
        raise AssertionError(f"{question!r}") from error
    assert (answer.answer is None) == bool(answer.reason), question
    return answer


@pytest.mark.parametrize("odd", [False, True])
def test_damaged_questions(odd):
    dice, answered = random.Random(1), 0
    for _ in range(ROUNDS):
        name, question, _ = dice.choice(CASES)
        chart = odd_chart(dice) if odd else CHARTS[name]
        answer = check(mutated(dice, question, chart), chart=chart)
        if answer.answer is not None and len(answer.query) <= 1000:
            answered += 1
            assert ask(answer.query, chart=chart).answer == answer.answer
    assert answered > ROUNDS / 100


def test_random_queries():
    dice = random.Random(2)
    for _ in range(ROUNDS):
        chart = dice.choice([odd_chart(dice), dice.choice(list(CHARTS.values()))])
        check(random_query(dice, chart, 3)[:1000], chart=chart)


def test_damaged_questions_about_documents():
    dice = random.Random(3)
    openings = [
        "charts with a value above 5",
        "Who showed when records began",
        "What is the maximum in Figure 1 (a) of x",
        "How many crashes were screened",
        "What does ISS stand for",
        "charts(above=1)",
        "Why were night records dropped",
    ]
    for _ in range(ROUNDS // 2):
        check(mutated(dice, dice.choice(openings), CHARTS["roads"]), document=dice.choice(PAPERS))
