"""Which glyphs of a patch are text, and where one label ends: decided on their shapes, before reading."""

from statistics import median

import numpy as np

from figseek.geometry import Box
from figseek.raster.text.ink import Glyph, Ink
from figseek.raster.text.run import Run
from figseek.raster.text.window import window

# In heights of the line's tall glyphs:
LABEL_GAP = 1.15  # wider than any space between words
SIGN_GAP = 0.45  # a sign outside the detected area stands at most this far from its number
DOT = 0.24
STROKE = 0.3
LONGEST_DASH = 1.5  # a longer one is a legend's line
SOLID = 0.42  # a swatch or a marker is at least this thick
TINT = 55  # levels between the strongest and the weakest channel
FILLED = 0.86  # of its box: no letter is so full
BLOT = 0.62  # of its own length


def runs_of(ink: Ink) -> list[Run]:
    glyphs = _on_the_line(ink)
    if not glyphs:
        return []
    height = _tall_height(glyphs)
    stroke = median(glyph.thickness for glyph in glyphs)
    groups: list[list[Glyph]] = [[]]
    reach = glyphs[0].box.x1
    tinted = _tinted(ink, glyphs, height)
    for glyph in glyphs:
        if glyph.box.x0 - reach > LABEL_GAP * height:
            groups.append([])
        if len(glyphs) > 2 and (glyph in tinted or _is_key(ink, glyph, height, stroke)):
            groups.append([])
        else:
            groups[-1].append(glyph)
        reach = max(reach, glyph.box.x1)
    trimmed = (_trimmed(group, ink.inner, height) for group in groups)
    return [Run(ink, group) for group in trimmed if group and not all(map(_is_blot, group))]


def _tinted(ink: Ink, glyphs: list[Glyph], height: float) -> list[Glyph]:
    """Coloured marks that stand singly among grey letters."""
    if len(glyphs) < 3 or np.ptp(ink.colors[ink.mask > 0], axis=1).max() < TINT:
        return []
    colors = [window(ink.colors, glyph.box)[window(ink.mask, glyph.box) > 0] for glyph in glyphs]
    tints = np.array([np.ptp(each.mean(axis=0)) if len(each) else 0 for each in colors])
    if np.quantile(tints, 0.4) > TINT / 3:
        return []
    around = np.pad(tints, 1)
    single = (tints > TINT) & (np.maximum(around[:-2], around[2:]) < 0.6 * tints)
    # Subpixel rendering colours thin strokes too.
    return [
        glyph for glyph, lone in zip(glyphs, single, strict=True) if lone and glyph.box.width > 0.55 * height
    ]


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
    squarish = 0.75 < box.width / box.height < 1.35 and box.height > 0.55 * height
    if squarish and glyph.mass > FILLED * box.area and glyph.thickness > 1.5 * stroke:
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


def _without_dots(group: list[Glyph], height: float) -> list[Glyph]:
    """Those of a grid line, before the text. They are shorter than a minus and higher than a point."""
    tall = [glyph.box for glyph in group if glyph.box.height > 0.5 * height]
    if not tall:
        return group
    text = Box.union(tall)
    return [
        glyph
        for glyph in group
        if glyph.box.x1 > text.x0 - 0.12 * height
        or max(glyph.box.width, glyph.box.height) > DOT * height
        or glyph.box.y1 > text.y1 - 0.15 * height
    ]


def _without_structure(group: list[Glyph], height: float) -> list[Glyph]:
    """The end of a bar or a piece of axis beside free letters reads as one more."""
    free = [glyph.box for glyph in group if not glyph.tangled and glyph.box.height > 0.6 * height]
    if not free:
        return group
    text = Box.union(glyph.box for glyph in group if not glyph.tangled)

    def is_structure(glyph: Glyph) -> bool:
        gap = -glyph.box.overlap(text, 0)
        thin = len(free) > 1 and glyph.box.width < STROKE * height and glyph in (group[0], group[-1])
        alone = sum(other.tangled for other in group) == 1
        return glyph.tangled and gap >= 0 and (thin or (alone and gap > SIGN_GAP * height))

    return [glyph for glyph in group if not is_structure(glyph)]


def _trimmed(group: list[Glyph], inner: Box, height: float) -> list[Glyph]:
    """Keeps of the glyphs beyond the detected area only those that follow on closely."""
    inside = [glyph.box for glyph in group if inner.holds(glyph.box.center)]
    if not inside:
        return []
    group = _without_dots(_without_structure(group, height), height)
    text = Box.union(inside)
    return [glyph for glyph in group if glyph.box.overlap(text, 0) > -SIGN_GAP * height]
