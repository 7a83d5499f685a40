"""The public entry points."""

import re
from typing import Any

from figseek.model import Chart, Document
from figseek_qa.answer import Answer

MAX_QUESTION_LENGTH = 1000


def ask(
    question: str,
    *,
    library: Any = None,
    figure: str | None = None,
    document: Document | None = None,
    chart: Chart | None = None,
) -> Answer:
    reason = "Questions cannot be answered yet."
    return Answer(text=reason, reason=reason)


def is_question(text: str) -> bool:
    return bool(re.search(r"\?\s*$|^\s*(what|which|who|when|how|is|are|does|do|did)\b", text, re.I))


def suggest(chart: Chart) -> list[str]:
    return ["What is the highest value?"] if chart.series else []
