"""The ink where text was detected: turned level, freed of its background and parted into glyphs."""

from dataclasses import dataclass
from typing import NamedTuple

import cv2
import numpy as np

from figseek.geometry import XY, Box
from figseek.ocr import Area
from figseek.picture import Pixels
from figseek.raster.text.density import density_of
from figseek.raster.text.window import window

AREA_HEIGHT = 36  # an area is worked on at about this height, in pixels
SIDE_MARGIN, TOP_MARGIN = (
    0.6,
    0.25,
)  # looked at round the area, in its heights: what runs out there is not text
INK_LEVEL = 0.48  # of the fullest ink nearby
FAINTEST_INK = 0.27  # of the text's contrast


class Glyph(NamedTuple):
    """A connected piece of ink, in its patch's pixels."""

    box: Box
    mass: int  # pixels
    thickness: float  # of its thickest place
    tangled: bool = False  # touches a line or something else that leaves the patch


@dataclass(slots=True, eq=False)
class Ink:
    frame: Area  # the patch's place in the picture
    scale: float  # patch pixels to a pixel of the picture
    colors: Pixels
    density: Pixels  # 0 on the background, 255 in full ink
    mask: Pixels  # 1 on the glyphs
    inner: Box  # the detected area within the patch
    glyphs: list[Glyph]  # from left to right

    def place(self, point: XY) -> XY:
        """Where a point of the patch lies in the picture."""
        frame = self.frame
        return frame.point(point[0] / self.scale - frame.length / 2, point[1] / self.scale - frame.height / 2)


def lift_ink(pixels: Pixels, area: Area) -> Ink:
    scale = AREA_HEIGHT / area.height
    scale = round(scale) if scale > 1 else max(scale, 0.5)
    frame = _on_pixel_grid(area.grown(SIDE_MARGIN * area.height, TOP_MARGIN * area.height))
    colors = frame.cut(pixels, scale)
    dx, dy = (frame.length - area.length) / 2 * scale, (frame.height - area.height) / 2 * scale
    inner = Box(0, 0, colors.shape[1], colors.shape[0]).grown(-dx, -dy)
    density = density_of(colors, inner, scale)
    mask, glyphs = _glyphs(_inked(density, scale), inner)
    return Ink(frame, scale, colors, density, mask, inner, sorted(glyphs))


def _on_pixel_grid(area: Area) -> Area:
    return area if area.angle % 90 else Area.of(Box(*map(round, area.box)), area.angle)


def _inked(density: Pixels, scale: float) -> Pixels:
    """Hairlines come out paler than stems, so each place is judged by its surroundings."""
    nearby = cv2.dilate(density, np.ones((2 * round(max(1.5 * scale, 2)) + 1,) * 2, np.uint8))
    return ((density > 255 * FAINTEST_INK) & (density > cv2.convertScaleAbs(nearby, alpha=INK_LEVEL))).view(
        np.uint8
    )


def _glyphs(inked: Pixels, inner: Box) -> tuple[Pixels, list[Glyph]]:
    depth = cv2.distanceTransform(inked, cv2.DIST_L2, 3)
    numbers, pieces = _pieces(inked, depth)
    patch = Box(0, 0, inked.shape[1], inked.shape[0]).grown(-1)
    leaves = np.array([False, *(not patch.contains(piece.box) for piece in pieces)])
    kept = np.array([False, *(_belongs(piece.box, inner) for piece in pieces)]) & ~leaves
    mask = kept[numbers].astype(np.uint8)
    glyphs = [piece for piece, keep in zip(pieces, kept[1:], strict=True) if keep]
    if leaves.any():
        glyphs += _untangle(leaves[numbers].astype(np.uint8), depth, inner, glyphs, mask)
    return mask, glyphs


def _pieces(inked: np.ndarray, depth: np.ndarray) -> tuple[np.ndarray, list[Glyph]]:
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(inked, connectivity=8)
    pieces = []
    for number, (x, y, width, height, mass) in enumerate(stats[1:].tolist(), 1):
        place = np.s_[y : y + height, x : x + width]
        thickness = 2 * float(depth[place][numbers[place] == number].max()) - 1
        pieces.append(Glyph(Box(x, y, x + width, y + height), mass, thickness))
    return numbers, pieces


def _belongs(box: Box, inner: Box) -> bool:
    """The detector often leaves out a sign before or after a number, so the ends are generous."""
    return inner.grown(0.45 * inner.height, -0.08 * inner.height).holds(box.center)


def _untangle(tangle: Pixels, depth: np.ndarray, inner: Box, free: list[Glyph], mask: Pixels) -> list[Glyph]:
    """The letters that hang on an axis, a grid line, a curve or the next line. Adds them to the mask."""
    tall = [glyph.box for glyph in free if glyph.box.height > 0.3 * inner.height]
    band = Box.union(tall) if tall else inner.grown(0, -0.15 * inner.height)
    band = Box(inner.x0, band.y0, inner.x1, band.y1)
    if not window(tangle, band.grown(-0.15 * inner.height, 0)).any():
        return []
    loose = tangle.copy()
    for shape in ((round(1.05 * inner.height) | 1, 1), (1, round(1.3 * inner.height) | 1)):
        lines = cv2.morphologyEx(tangle, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
        loose[cv2.dilate(lines, np.ones((3, 3), np.uint8)) > 0] = 0
    loose = np.asarray(cv2.morphologyEx(loose, cv2.MORPH_CLOSE, np.ones((7, 1), np.uint8)), np.uint8) & tangle
    banded = np.zeros_like(loose)
    rows = np.s_[round(band.y0) : round(band.y1)]
    banded[rows] = loose[rows]
    numbers, pieces = _pieces(banded, depth)
    core = inner.grown(-0.15 * inner.height, 0)
    letters = []
    for number, piece in enumerate(pieces, 1):
        box = piece.box
        if box.height > 0.5 * band.height and box.overlap(core, 0) > 0.5 * min(box.width, inner.height):
            letters.append(piece._replace(box=box.intersection(band), tangled=True))
            window(mask, letters[-1].box)[window(numbers, letters[-1].box) == number] = 1
    return letters
