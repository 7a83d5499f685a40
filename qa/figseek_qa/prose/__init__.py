"""Factoids: short answers from the sentences of a paper."""
