"""The public entry points."""

from typing import Any

from figseek.model import Chart, Document
from figseek_qa.answer import Answer, Evidence
from figseek_qa.charts import answer_from_chart
from figseek_qa.intent import is_question
from figseek_qa.language.subject import Context
from figseek_qa.references import split_reference
from figseek_qa.refusals import NoAnswer

MAX_QUESTION_LENGTH = 1000


def ask(
    question: str,
    *,
    library: Any = None,
    figure: str | None = None,
    document: Document | None = None,
    chart: Chart | None = None,
) -> Answer:
    try:
        if chart is None:
            raise NoAnswer("Questions cannot be answered yet.")
        found = answer_from_chart(split_reference(question).question, chart, Context(), Evidence())
        return Answer(**dict(found.finding))
    except NoAnswer as refusal:
        return Answer(text=str(refusal), reason=str(refusal))


def suggest(chart: Chart) -> list[str]:
    return ["What is the highest value?"] if chart.series else []
