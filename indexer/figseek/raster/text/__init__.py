"""The text of a picture, as labels."""

from figseek.raster.text.labels import read_label_at, read_labels

__all__ = ["read_label_at", "read_labels"]
