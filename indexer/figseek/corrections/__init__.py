"""Corrections of a reading: typed edits that turn one Figure into another."""

from figseek.corrections.apply import apply_edits
from figseek.corrections.edits import Edit

__all__ = ["Edit", "apply_edits"]
