"""The strip of picture beside a text, turned so that the text lies before its first column."""

from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.drawing import Color
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.markers.view import Floats, commonest_color
from figseek.raster.surface import runs
from figseek.scene import Label, Side

# In font sizes.
LENGTH = 8.5
HALF_HEIGHT = 1.6
RULE_WIDTH = 0.25

FAINT = 14  # the least difference from the paper, in any channel, that is not noise


@dataclass(frozen=True)
class Strip:
    pixels: Floats
    paper: Floats
    size: float  # of the font
    middle: int  # the row of the text's middle
    start: int  # the picture's x of the edge next to the text
    top: int
    direction: int
    open_ended: bool  # it ends for its length, not at another text or the picture's edge
    faint: float = FAINT  # less contrast than this is paper

    @cached_property
    def contrast(self) -> Floats:
        red, green, blue = cv2.split(np.abs(self.pixels - self.paper))
        return np.maximum(np.maximum(red, green), blue)

    def columns(self, box: Box) -> tuple[int, int]:
        left, right = sorted(round((x - self.start) * self.direction) for x in box.span(0))
        return left, right

    def box(self, left: float, top: float, right: float, bottom: float) -> Box:
        x0, x1 = sorted(float(self.start + self.direction * column) for column in (left, right))
        return Box(x0, float(self.top + top), x1, float(self.top + bottom))

    def rows(self, reach: float) -> slice:
        """Those within so many font sizes of the middle."""
        return slice(
            max(0, self.middle - round(reach * self.size)), self.middle + round(reach * self.size) + 1
        )

    def upright_rules(self) -> NDArray[np.bool_]:
        """The columns of thin lines that cross the whole strip: frames, axes, grid lines."""
        faintest, usual = np.sort(self.contrast, axis=0)[[len(self.pixels) // 25, len(self.pixels) // 2]]
        crossed = faintest > np.maximum(FAINT, 0.6 * usual)
        for left, right in runs(crossed):
            crossed[left:right] = right - left <= max(3, RULE_WIDTH * self.size)
        return crossed

    def cut(self, column: int | None) -> "Strip":
        return self if column is None else replace(self, pixels=self.pixels[:, :column], open_ended=False)

    def without_rules(self) -> "Strip":
        """With the lines that cross the whole strip, either way, taken out."""
        pixels, contrast = self.pixels.copy(), self.contrast
        level = np.sort(contrast, axis=1)[:, contrast.shape[1] // 16] * (contrast.shape[1] > 4 * self.size)
        upright = np.where(self.upright_rules(), np.median(contrast, axis=0), 0)
        ruled = np.maximum(np.where(level > FAINT / 2, np.median(contrast, axis=1), 0)[:, None], upright)
        faded = contrast <= 1.15 * ruled + FAINT / 2
        # What lies on both sides of a rule also lies under it.
        kept = ((contrast > FAINT) & ~faded).astype(np.uint8)
        pixels[faded & (ruled > 0) & (cv2.morphologyEx(kept, cv2.MORPH_CLOSE, np.ones((3, 3))) == 0)] = (
            self.paper
        )
        return replace(self, pixels=pixels)


def as_color(values: NDArray) -> Color:
    red, green, blue = values.clip(0, 255).round().astype(int).tolist()
    return red, green, blue


def is_stray(label: Label) -> bool:
    """Whether it may be what OCR made of a key."""
    letters = [letter for letter in label.text if letter.isalnum()]
    if abs(label.angle) > 80 and len(letters) < 4 and not label.text.isdigit():
        return True  # a column of markers
    return len(letters) < 2 or (
        len(letters) == 2 and bool(set(letters) & set("一口") or set(letters) <= set("oO0xX"))
    )


def strip_beside(pixels: Pixels, label: Label, side: Side, labels: list[Label]) -> Strip | None:
    box, size = label.box, max(label.size, 6)
    middle = int(box.center[1])
    top = max(0, middle - round(HALF_HEIGHT * size))
    rows = pixels[top : middle + round(HALF_HEIGHT * size) + 1]
    numeric = not any(map(str.isalpha, label.text))
    texts = [
        other.box
        for other in labels
        if other is not label
        and other.box.overlap(box, 1) > 0.3 * box.height
        and (not is_stray(other) or (numeric and other.text.isdigit()))
    ]
    if side == "left":
        start = min(int(box.x0) - 1, pixels.shape[1])
        room = start - max([0] + [int(text.x1) + 2 for text in texts if text.x1 < box.x0])
    else:
        start = max(int(np.ceil(box.x1)) + 1, 0)
        room = min([pixels.shape[1]] + [int(text.x0) - 1 for text in texts if text.x0 > box.x1]) - start
    length = min(room, round(LENGTH * size))
    behind = rows[
        max(0, int(box.y0) - top - 2) : int(box.y1) - top + 3, max(0, int(box.x0) - 2) : int(box.x1) + 3
    ]
    if length < 4 or not behind.size or not 0 <= middle < len(pixels):
        return None
    part = rows[:, start - length : start][:, ::-1] if side == "left" else rows[:, start : start + length]
    direction = -1 if side == "left" else 1
    paper = commonest_color(np.concatenate([behind[0], behind[-1], behind[:, 0], behind[:, -1]]))
    return Strip(part.astype(np.float32), paper, size, middle - top, start, top, direction, length < room)
