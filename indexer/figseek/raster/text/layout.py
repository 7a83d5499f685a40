"""Which glyphs of a patch are text, and where one label ends: decided on their shapes, before reading."""

from statistics import median

import numpy as np

from figseek.geometry import Box
from figseek.raster.text.ink import Glyph, Ink, window
from figseek.raster.text.run import Run

# In heights of the line's tall glyphs:
LABEL_GAP = 1.15  # wider than any space between words
SIGN_GAP = 0.45  # a sign outside the detected area stands at most this far from its number
LONGEST_DASH = 1.5  # a longer one is a legend's line
SOLID = 0.42  # a swatch or a marker is at least this thick
BLOT = 0.62  # of its own length


def runs_of(ink: Ink) -> list[Run]:
    glyphs = _on_the_line(ink)
    if not glyphs:
        return []
    height = _tall_height(glyphs)
    stroke = median(glyph.thickness for glyph in glyphs)
    groups: list[list[Glyph]] = [[]]
    reach = glyphs[0].box.x1
    for glyph in glyphs:
        if glyph.box.x0 - reach > LABEL_GAP * height:
            groups.append([])
        if len(glyphs) > 2 and _is_key(ink, glyph, height, stroke):
            groups.append([])
        else:
            groups[-1].append(glyph)
        reach = max(reach, glyph.box.x1)
    trimmed = (_trimmed(group, ink.inner, height) for group in groups)
    return [Run(ink, group) for group in trimmed if group and not all(map(_is_blot, group))]


def _is_blot(glyph: Glyph) -> bool:
    """A filled marker, or a speck."""
    return glyph.thickness > BLOT * max(glyph.box.width, glyph.box.height)


def _tall_height(glyphs: list[Glyph]) -> float:
    heights = sorted(glyph.box.height for glyph in glyphs)
    letters = [height for height in heights if height >= 0.4 * heights[-1]]
    return letters[len(letters) * 4 // 5]


def _on_the_line(ink: Ink) -> list[Glyph]:
    """Leaves out specks, and the bits of other things above and below."""
    inside = [glyph for glyph in ink.glyphs if ink.inner.holds(glyph.box.center)]
    if not inside:
        return []
    height = _tall_height(inside)
    band = Box.union(glyph.box for glyph in inside if glyph.box.height >= 0.6 * height)
    return [
        glyph
        for glyph in ink.glyphs
        if glyph.mass >= 0.006 * height**2
        and (glyph.box.overlap(band, 1) > 0 or _is_accent(glyph.box, band, height))
    ]


def _is_accent(box: Box, band: Box, height: float) -> bool:
    """Or an underscore."""
    near = box.overlap(band, 1) > -0.3 * height and box.overlap(band, 0) > 0
    return near and box.height < 0.45 * height and box.width < 1.3 * height


def _is_key(ink: Ink, glyph: Glyph, height: float, stroke: float) -> bool:
    """Whether it is the swatch, marker or line of a legend entry."""
    box = glyph.box
    if glyph.thickness >= SOLID * height and glyph.thickness > 2.2 * stroke:
        return True
    if glyph.tangled or min(box.width, box.height) < 0.5 * height:
        return box.width > LONGEST_DASH * height and box.height < 0.4 * height
    shape = window(ink.mask, box)
    if box.width > LONGEST_DASH * height and _is_skewered(shape):
        return True
    rim = max(round(ink.scale), 2)
    sides = shape[:rim].T, shape[-rim:].T, shape[:, :rim], shape[:, -rim:]
    is_square = 0.85 < box.width / box.height < 1.2
    return (
        is_square and all(side.any(axis=1).mean() > 0.93 for side in sides) and glyph.mass > 2.8 * box.width
    )


def _is_skewered(shape: np.ndarray) -> bool:
    """A marker on a line: the middle row is inked from end to end, and most columns hold little else."""
    return bool(shape[len(shape) // 2].mean() > 0.95 and np.quantile(shape.mean(axis=0), 0.4) < 0.33)


def _trimmed(group: list[Glyph], inner: Box, height: float) -> list[Glyph]:
    """Keeps of the glyphs beyond the detected area only those that follow on closely."""
    inside = [glyph.box for glyph in group if inner.holds(glyph.box.center)]
    if not inside:
        return []
    text = Box.union(inside)
    return [glyph for glyph in group if glyph.box.overlap(text, 0) > -SIGN_GAP * height]
