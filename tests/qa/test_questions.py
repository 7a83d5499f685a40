"""Each file in questions/ asks the chart of its name: `question => answer`, with the answer in JSON."""

import json
from pathlib import Path

import pytest

from figseek_qa import ask
from tests.qa.charts import CHARTS

CASES = [
    (path.stem, *line.split(" => "))
    for path in sorted(Path(__file__).with_name("questions").glob("*.txt"))
    for line in path.read_text("utf-8").splitlines()
]


def is_right(given, expected):
    if isinstance(expected, list):
        return isinstance(given, list) and len(given) == len(expected) and all(map(is_right, given, expected))
    if type(expected) in (int, float):
        return type(given) in (int, float) and given == pytest.approx(expected, rel=1e-3)
    return type(given) is type(expected) and given == expected


@pytest.mark.parametrize(("chart", "question", "expected"), CASES)
def test_question(chart, question, expected):
    answer = ask(question, chart=CHARTS[chart])
    assert is_right(answer.answer, json.loads(expected)), answer.text
    if answer.answer is None:
        assert answer.reason
    else:
        assert ask(answer.query, chart=CHARTS[chart]).answer == answer.answer
