"""The gap between two bars has walls too. Its pixels tell it from a hollow bar, or a very low one."""

from statistics import median

import numpy as np

from figseek.geometry import Box
from figseek.raster.bars.looks import look_of, within_outline
from figseek.raster.bars.missed import barest_profile
from figseek.raster.bars.segments import Body
from figseek.raster.surface import Surface, slices

# Contrasts.
_BLANK = 6
_OUTLINE = 12
_LOW_BAR = 25

_LOW = 4  # pixels
_UNEVEN = 0.2  # of the usual thickness


def without_ghosts(surface: Surface, bodies: list[Body]) -> list[Body]:
    low = {body.box for body in bodies if body.box.height < max(_LOW, 0.25 * surface.em)}
    blank = {body.box for body in bodies if body.box not in low and _is_blank(surface, body.box)}
    suspects = low | blank
    widths = [body.box.width for body in bodies if body.box not in suspects]
    usual = median(widths) if len(widths) > len(blank) else None

    def is_real(box: Box) -> bool:
        if usual and box in suspects and abs(box.width - usual) > _UNEVEN * usual + 0.5:
            return False
        if box in low:
            return _stands_out(surface, box)
        return box not in blank or all(_is_ruled(surface, box, end) for end in box.span(1))

    return [body for body in bodies if is_real(body.box)]


def _is_blank(surface: Surface, box: Box) -> bool:
    inner = within_outline(box, surface.em)
    look, paper = look_of(surface.pixels, inner, surface.hidden), surface.paper[slices(inner)]
    return bool(look.fill and not look.hatch and np.abs(paper[0, 0].astype(int) - look.fill).max() < _BLANK)


def _is_ruled(surface: Surface, box: Box, end: float) -> bool:
    across = slices(Box(box.x0, end, box.x1, end).grown(-0.2 * box.width, 2))
    contrast = np.abs(surface.pixels[across].astype(int) - surface.paper[across])
    return not contrast.size or bool(np.quantile(contrast.max(axis=(0, 2)), 0.3) > _OUTLINE)


def _stands_out(surface: Surface, box: Box) -> bool:
    """Whether the floor looks otherwise here than along its barest stretches."""
    rows, columns = slices(box.grown(-0.2 * box.width, 1))
    own = surface.pixels[rows, columns]
    bare = barest_profile(surface.pixels[rows, slices(surface.plot.grown(-2))[1]])
    return bool(own.size and np.abs(np.median(own, axis=1) - bare).max() > _LOW_BAR)
