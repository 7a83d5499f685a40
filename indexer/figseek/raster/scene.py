"""A figure's pixels as a Scene."""

from statistics import median

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster import text
from figseek.raster.denoise import denoised
from figseek.raster.keys import without_keys
from figseek.raster.pies import find_leaders, find_wedges
from figseek.raster.rules import find_structure
from figseek.raster.tracer import PixelTracer
from figseek.scene import Label, Scene
from figseek.settings import Settings

_USUAL_FONT_SIZE = 13


def build_scene(pixels: Pixels, labels: list[Label], settings: Settings) -> Scene:
    pixels = denoised(pixels)
    em = max(median(label.size for label in labels), 6) if labels else _USUAL_FONT_SIZE
    labels = without_keys(pixels, labels)
    marks = find_structure(pixels, labels, em)
    marks.wedges = find_wedges(pixels, labels)
    marks.curves += find_leaders(pixels, marks.wedges, labels)

    def reread(box: Box, angle: float, numeric: bool) -> Label | None:
        return text.read_label_at(pixels, box, settings, angle=angle, numeric=numeric)

    tracer = PixelTracer(pixels, labels, [rule.box for rule in marks.rules], em)
    return Scene(Box(0, 0, pixels.shape[1], pixels.shape[0]), labels, marks, max(1, em / 18), tracer, reread)
