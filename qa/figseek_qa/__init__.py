"""Questions about charts and papers, answered with evidence."""

from figseek_qa.answer import Answer, Evidence, Finding, UsedPoint
from figseek_qa.asking import MAX_QUESTION_LENGTH, ask
from figseek_qa.intent import is_question, keywords
from figseek_qa.suggestions import suggest

__all__ = [
    "MAX_QUESTION_LENGTH",
    "Answer",
    "Evidence",
    "Finding",
    "UsedPoint",
    "ask",
    "is_question",
    "keywords",
    "suggest",
]
