"""Pies and doughnuts: their wedges, names and values."""
