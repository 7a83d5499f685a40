"""Scores a reader against a labelled folder."""
