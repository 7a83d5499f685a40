"""Corrections of a reading: typed edits that turn one Figure into another."""
