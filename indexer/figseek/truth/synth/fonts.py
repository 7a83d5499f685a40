"""Glyph outlines and metrics, from the fonts inside matplotlib and PyMuPDF: the same on every machine."""

import io
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

import matplotlib
import numpy as np
import pymupdf
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path as GlyphPath

from figseek.errors import UsageError
from figseek.geometry import Box

Weight = Literal["regular", "bold", "italic"]

FAMILIES = {  # regular, bold, italic
    "helvetica": ("helv", "hebo", "heit"),
    "times": ("tiro", "tibo", "tiit"),
    "courier": ("cour", "cobo", "coit"),
    "dejavu": ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf"),
    "dejavu-serif": ("DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf", "DejaVuSerif-Italic.ttf"),
    "dejavu-mono": ("DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf", "DejaVuSansMono-Oblique.ttf"),
    "stix": ("STIXGeneral.ttf", "STIXGeneralBol.ttf", "STIXGeneralItalic.ttf"),
    "droid": ("cjk", "hebo", "heit"),
}
_FALLBACKS = ("DejaVuSans.ttf", "cjk")
_SUBUNITS = 64  # matplotlib divides even unscaled outlines by this


@dataclass(frozen=True)
class Font:
    family: str
    size: float
    weight: Weight = "regular"
    stretch: float = 1

    @property
    def face(self) -> str:
        return FAMILIES[self.family][("regular", "bold", "italic").index(self.weight)]

    def width(self, text: str) -> float:
        return sum(glyph(self.face, char).advance for char in text) * self.size * self.stretch

    def wrap(self, text: str, width: float) -> str:
        lines: list[str] = []
        for word in text.split():
            if lines and self.width(f"{lines[-1]} {word}") <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return "\n".join(lines)


class Glyph(NamedTuple):
    """In ems from the glyph's origin."""

    face: str
    number: int  # in its font
    advance: float
    ink: Box | None  # y grows downwards
    path: str  # PDF operators; y grows upwards


@cache
def font_file(face: str) -> bytes:
    if face.endswith(".ttf"):
        return Path(matplotlib.get_data_path(), "fonts", "ttf", face).read_bytes()
    return pymupdf.Font(face).buffer


@cache
def _opened(face: str) -> FT2Font:
    return FT2Font(io.BytesIO(font_file(face)))


@cache
def glyph(face: str, char: str) -> Glyph:
    holder = next((name for name in (face, *_FALLBACKS) if _opened(name).get_char_index(ord(char))), None)
    if holder is None:
        raise UsageError(f"none of the generator's fonts has the character U+{ord(char):04X}")
    font = _opened(holder)
    advance = font.load_char(ord(char), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM
    vertices, codes = font.get_path()
    index = font.get_char_index(ord(char))
    if not len(vertices):
        return Glyph(holder, index, advance, None, "")
    outline = GlyphPath(vertices * _SUBUNITS / font.units_per_EM, codes)
    left, bottom, right, top = map(float, outline.get_extents().extents)
    return Glyph(holder, index, advance, Box(left, -top, right, -bottom), _operators(outline))


def _operators(outline: GlyphPath) -> str:
    operators = []
    for curve, _ in outline.iter_bezier():  # type: ignore[misc]  # matplotlib's stub omits the codes
        points = curve.control_points  # type: ignore[has-type]
        if len(points) == 3:  # PDF has cubic curves only
            start, control, end = points
            points = np.array([start, (start + 2 * control) / 3, (end + 2 * control) / 3, end])
        given = points[1:] if len(points) > 1 else points
        operators.append(
            " ".join(f"{v:.3f}" for v in given.ravel()) + {1: " m", 2: " l", 4: " c"}[len(points)]
        )
    return " ".join(operators)
