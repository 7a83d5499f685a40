"""Masks whose connected shapes may be the pieces of an exploded pie."""

from collections.abc import Iterator

import cv2
import numpy as np

from figseek.picture import Pixels

OFF_PAPER = 14, 60  # levels: enough for a pale wedge, and enough to keep blurred wedges apart
STRONG_EDGES = 90, 180  # of the gradient; the echoes of JPEG stay below


def silhouettes(pixels: Pixels) -> Iterator[Pixels]:
    """What differs from the paper, with its holes filled and without lines and text."""
    for paper in _papers(pixels):
        for slack in OFF_PAPER:
            inked = 255 - cv2.inRange(pixels, paper - slack, paper + slack)
            filled = np.zeros_like(inked)
            outlines, nesting = cv2.findContours(inked, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
            for index, outline in enumerate(outlines):
                _, _, width, height = cv2.boundingRect(outline)
                if (
                    nesting[0, index, 3] < 0 and 100 < cv2.contourArea(outline) < 0.9 * width * height
                ):  # no frame
                    cv2.drawContours(filled, [outline], 0, 1, cv2.FILLED)
            cross = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))
            yield np.asarray(cv2.dilate(cv2.erode(filled, np.ones((5, 5), np.uint8)), cross))


def _papers(pixels: Pixels) -> list[np.ndarray]:
    """The colour at the picture's edge, and that of a tinted panel within it."""
    inset = min(pixels.shape[:2]) // 8
    edge, inner = (
        np.median(np.concatenate([part[0], part[-1], part[:, 0], part[:, -1]]), axis=0)
        for part in (pixels[2:-2, 2:-2], pixels[inset:-inset, inset:-inset])
    )
    return [edge, inner] if abs(edge - inner).max() > OFF_PAPER[0] / 2 and inner.min() > 180 else [edge]


def faces(pixels: Pixels, edges: Pixels) -> Iterator[Pixels]:
    """The areas that edges enclose: the tops of wedges in relief."""
    for lines in (edges, cv2.Canny(pixels, *STRONG_EDGES, L2gradient=True)):
        yield (cv2.dilate(lines, np.ones((3, 3), np.uint8)) == 0).view(np.uint8)
