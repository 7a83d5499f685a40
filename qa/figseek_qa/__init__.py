"""Questions about charts and papers, answered with evidence."""

from figseek_qa.answer import Answer, Evidence, Finding, UsedPoint
from figseek_qa.asking import ask
from figseek_qa.suggestions import suggest

__all__ = ["Answer", "Evidence", "Finding", "UsedPoint", "ask", "suggest"]
