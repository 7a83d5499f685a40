"""Text that a drawing shows but does not spell: letters turned into paths, or fonts without a Unicode map."""

import re
import unicodedata
from dataclasses import replace

import cv2
import numpy as np

from figseek.drawing import Drawing, Outline, Path
from figseek.geometry import XY, Box
from figseek.scene import Label

_LETTER_HEIGHTS = (1.5, 24)  # points
_FEWEST_LETTERS = 8
_FEWEST_SHAPES = 5  # markers repeat a few shapes; text has many
_FEWEST_DENTED = 3  # of those shapes; among markers only crosses and stars are
_DENT = 0.1  # of a shape's convex hull
_MOST_EXAMINED = 3000
_LOST_LIGATURE = re.compile("[a-z]\ufffd[a-z]")  # such as Calibri's "ti", which Unicode lacks


def is_readable(label: Label) -> bool:
    unknown = sum(char == "\ufffd" or unicodedata.category(char) in ("Cc", "Co") for char in label.text)
    return unknown <= 0.25 * len(label.text) and not _LOST_LIGATURE.search(label.text)


def has_unreadable_text(drawing: Drawing, labels: list[Label]) -> bool:
    spelled = sum(len(label.text) for label in labels if is_readable(label))
    if sum(len(label.text) for label in labels) - spelled > max(3, 0.25 * spelled):
        return True
    if any(_LOST_LIGATURE.search(label.text) for label in labels):
        return True
    filled = [path for path in drawing.paths if path.fill and not path.stroke][-_MOST_EXAMINED:]
    letters = [outline.points for path in filled for outline in path.outlines[:200] if _is_letter(outline)]
    return (
        len(letters) >= max(_FEWEST_LETTERS, 0.15 * spelled)
        and len(set(map(len, letters))) >= _FEWEST_SHAPES
        and len({len(points) for points in letters if _is_dented(points)}) >= _FEWEST_DENTED
    )


def _is_letter(outline: Outline) -> bool:
    if len(outline.points) < 8:
        return False
    box = Box.around(outline.points)
    return _LETTER_HEIGHTS[0] < max(box.width, box.height) < _LETTER_HEIGHTS[1]


def _is_dented(points: list[XY]) -> bool:
    ring = np.array(points, np.float32)
    return cv2.contourArea(ring) < (1 - _DENT) * cv2.contourArea(cv2.convexHull(ring))


def without_lettering(drawing: Drawing, labels: list[Label]) -> Drawing:
    """Without the paths that draw these labels, which would pass for marks."""
    if not labels:
        return drawing
    x0, y0, x1, y1 = np.array([label.box.grown(0.3 * label.size) for label in labels]).T

    def is_lettering(path: Path) -> bool:
        box = path.box
        return bool(path.fill) and bool(
            ((x0 <= box.x0) & (y0 <= box.y0) & (box.x1 <= x1) & (box.y1 <= y1)).any()
        )

    return replace(drawing, paths=[path for path in drawing.paths if not is_lettering(path)])
