"""Scales, and the panels that they measure."""
