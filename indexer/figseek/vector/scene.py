"""A figure's drawing as a Scene."""

from statistics import median

from figseek.drawing import Drawing
from figseek.scene import Label, Marker, Scene
from figseek.vector.marks import read_marks

_GRAIN = 0.02  # points: programs round coordinates to about a hundredth
_USUAL_FONT_SIZE = 8


def build_scene(drawing: Drawing, labels: list[Label], symbols: list[Marker]) -> Scene:
    em = median(label.size for label in labels) if labels else _USUAL_FONT_SIZE
    return Scene(drawing.box, labels, read_marks(drawing.paths, symbols, em), _GRAIN)
