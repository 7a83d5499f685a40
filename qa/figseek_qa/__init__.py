"""Questions about charts and papers, answered with evidence."""

from figseek_qa.answer import Answer, Evidence, Finding, UsedPoint
from figseek_qa.asking import MAX_QUESTION_LENGTH, ask, is_question, suggest

__all__ = [
    "MAX_QUESTION_LENGTH",
    "Answer",
    "Evidence",
    "Finding",
    "UsedPoint",
    "ask",
    "is_question",
    "suggest",
]
