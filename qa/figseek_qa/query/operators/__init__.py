"""Importing this package registers every operator."""

from figseek_qa.query.operators import arithmetic, comparing, naming, pairing, ranking, selecting, trends  # noqa: F401
