"""Tells charts, photographs, diagrams, three-axis plots and other figures apart."""

from figseek.classify.picture import Guess, classify_picture

__all__ = ["Guess", "classify_picture"]
