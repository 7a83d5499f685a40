"""Pies and doughnuts in pixels."""

from figseek.raster.pies.finding import find_wedges
from figseek.raster.pies.leaders import find_leaders

__all__ = ["find_leaders", "find_wedges"]
