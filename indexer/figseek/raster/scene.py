"""A figure's pixels as a Scene."""

from statistics import median

from figseek.classify import classify_picture
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster import text
from figseek.raster.denoise import denoised
from figseek.raster.keys import without_keys
from figseek.raster.pies import find_leaders, find_wedges
from figseek.raster.rules import find_structure
from figseek.raster.tracer import PixelTracer
from figseek.scene import Label, Rule, Scene
from figseek.settings import Settings

_USUAL_FONT_SIZE = 13
_NO_PIE = 0.02  # the chance that a first glance gives it
_ONE_PLOT = 0.55  # of the picture's width


def build_scene(pixels: Pixels, labels: list[Label], settings: Settings) -> Scene:
    pixels = denoised(pixels)
    em = max(median(label.size for label in labels), 6) if labels else _USUAL_FONT_SIZE
    labels = without_keys(pixels, labels)
    marks = find_structure(pixels, labels, em)
    if _may_hold_pies(pixels, marks.rules, em):
        marks.wedges = find_wedges(pixels, labels)
        marks.curves += find_leaders(pixels, marks.wedges, labels)

    def reread(box: Box, angle: float, numeric: bool) -> Label | None:
        return text.read_label_at(pixels, box, settings, angle=angle, numeric=numeric)

    tracer = PixelTracer(pixels, labels, [rule.box for rule in marks.rules], em)
    return Scene(Box(0, 0, pixels.shape[1], pixels.shape[0]), labels, marks, max(1, em / 18), tracer, reread)


def _may_hold_pies(pixels: Pixels, rules: list[Rule], em: float) -> bool:
    """The search is slow, and needless where one axis spans a picture that looks like no pie."""
    height, width = pixels.shape[:2]
    axes = [
        r for r in rules if r.box.width > _ONE_PLOT * width and 0.6 * height < r.box.y0 < height - 1.5 * em
    ]
    return not axes or classify_picture(pixels).types["pie"] > _NO_PIE
