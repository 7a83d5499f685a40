"""Fonts for what figseek writes."""

import pymupdf


def visible_font() -> bytes:
    """A sans-serif font with Latin, Greek and Cyrillic letters, which the PDF library always carries."""
    return pymupdf.Font("helv").buffer
