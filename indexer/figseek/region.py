"""A figure as its document hands it over for reading."""

from typing import Protocol

from figseek.drawing import Drawing
from figseek.geometry import Box
from figseek.picture import Picture


class Region(Protocol):
    @property
    def box(self) -> Box:
        """Its place on the page, without the caption."""

    @property
    def caption(self) -> str | None: ...

    def drawing(self) -> Drawing | None:
        """What the PDF paints in the box. None for an image file or a scan."""

    def picture(self, scale: float | None = None) -> Picture:
        """The box as upright pixels.

        `scale` asks a PDF page for so many pixels per point. Without it an image comes at its own
        resolution, and a drawing at one that suits OCR. Image files and scans ignore it.
        """
