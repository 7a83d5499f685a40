"""Markers from pixels."""
