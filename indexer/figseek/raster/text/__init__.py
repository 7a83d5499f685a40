"""The text of a picture, as labels."""

from figseek.raster.text.erasing import erased
from figseek.raster.text.labels import read_label_at, read_labels
from figseek.raster.text.turning import turn_upright

__all__ = ["erased", "read_label_at", "read_labels", "turn_upright"]
