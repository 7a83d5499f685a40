"""The samples beside the texts of a legend."""

from figseek.raster.keys.reading import key_beside
from figseek.raster.keys.swallowed import without_keys

__all__ = ["key_beside", "without_keys"]
