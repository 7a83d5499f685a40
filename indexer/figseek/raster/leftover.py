"""Draws marks back over their plot, to see what ink they leave unexplained."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.raster.surface import Mask, Surface, box_mask
from figseek.scene import Marks

_PLAY = 2.5  # pixels


def data_ink(surface: Surface, reach: Box, rules: list[Box]) -> Mask:
    """The ink in the plot that is neither text, legend, frame nor grid."""
    plot = surface.plot
    long = [
        surface.inward(rule)
        for rule in rules
        if rule.width > 0.7 * plot.width or rule.height > 0.7 * plot.height
    ]
    ruled = box_mask(surface.ink.shape, [rule.grown(_PLAY) for rule in long])
    inside = box_mask(surface.ink.shape, [surface.inward(reach).grown(-_PLAY)])
    return surface.ink & inside & ~ruled & ~surface.hidden


def drawn_back(surface: Surface, marks: Marks) -> Mask:
    boxes = [mark.box for group in (marks.blocks, marks.rules, marks.markers) for mark in group]
    boxes += [block.box.grown(marks.depth) for block in marks.blocks if marks.depth]
    drawn = box_mask(surface.ink.shape, [surface.inward(box).grown(_PLAY) for box in boxes]).astype(np.uint8)
    for shapes, filled in ((marks.patches, True), (marks.curves, False)):
        for shape in shapes:
            points = np.rint(np.array(shape.points) - surface.origin).astype(np.int32)
            cv2.polylines(drawn, [points], filled, 1, round(2 * _PLAY))
            if filled:
                cv2.fillPoly(drawn, [points], 1)
    return drawn.astype(bool)
