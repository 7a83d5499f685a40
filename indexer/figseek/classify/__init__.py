"""Tells charts, photographs, diagrams, three-axis plots and other figures apart."""

from figseek.classify.picture import Guess, classify_picture
from figseek.classify.verdict import decide_kind

__all__ = ["Guess", "classify_picture", "decide_kind"]
