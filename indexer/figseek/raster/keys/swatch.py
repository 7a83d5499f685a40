"""A legend's rectangle: filled, hollow or hatched."""

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.keys.strip import Strip, as_color
from figseek.raster.markers.view import commonest_color
from figseek.raster.surface import runs
from figseek.scene import Key, Style

# In font sizes.
HEIGHTS = (0.3, 2.5)
WIDTHS = (0.3, 5.0)
OFF_MIDDLE = 0.45

SAME_COLOR = 24
WHOLE_SIDE = 0.9


def find_swatch(strip: Strip, left: int, right: int) -> Key | None:
    """The rectangle that fills these columns, if they hold one."""
    if right - left < 3 or not WIDTHS[0] <= (right - left) / strip.size <= WIDTHS[1]:
        return None
    contrast = strip.contrast[:, left:right]
    if rounded := _rounded(strip, left, right):
        return rounded
    for share in (0.45, 0.15):  # a dark outline round a pale fill may be fainter on one side
        inked = contrast > max(strip.faint, share * float(np.percentile(contrast[strip.rows(0.3)], 90)))
        if not (columns := np.flatnonzero(inked[strip.rows(0.2)].any(axis=0))).size:
            continue
        first, last = int(columns[0]), int(columns[-1]) + 1
        rows = _rows(strip, inked[:, first:last], strip.pixels[:, left + first : left + last])
        if rows and _is_round(inked[:, first:last], *rows):
            return None
        if rows and last - first >= 3 and _is_rectangle(inked[rows[0] : rows[1], first:last]):
            patch = strip.pixels[rows[0] : rows[1], left + first : left + last]
            return Key(strip.box(left + first, rows[0], left + last, rows[1]), swatch=_style(patch))
    return None


def _rounded(strip: Strip, left: int, right: int) -> Key | None:
    """A filled oblong with round corners."""
    contrast = strip.contrast[:, left:right]
    inked = contrast > max(strip.faint, 0.5 * float(np.median(contrast[strip.middle])))
    rows = [(top, bottom) for top, bottom in runs(inked.any(axis=1)) if top <= strip.middle < bottom]
    for top, bottom in rows:
        shape, height = inked[top:bottom], bottom - top
        oblong = 0.55 * strip.size < height < min(1.6 * strip.size, (right - left) / 1.4)
        if oblong and shape.mean() > 0.8 and not shape[[1, 1, -2, -2], [0, -1, 0, -1]].any():
            return Key(
                strip.box(left, top, right, bottom), swatch=_style(strip.pixels[top:bottom, left:right])
            )
    return None


def bare_pattern(strip: Strip, box: Box) -> Key | None:
    """A hatched or dotted square without an outline: its ink is spread evenly."""
    left, right = strip.columns(box)
    rows = slice(round(box.y0) - strip.top, round(box.y1) - strip.top)
    contrast = strip.contrast[rows, left:right]
    if min(contrast.shape) < max(6, 0.45 * strip.size) or box.height > 1.25 * box.width:
        return None
    ninths = cv2.resize(contrast, (3, 3), interpolation=cv2.INTER_AREA)
    if ninths.min() < 0.35 * ninths.max():
        return None
    return Key(box, swatch=Style(as_color(commonest_color(strip.pixels[rows, left:right].astype(np.uint8)))))


def _rows(strip: Strip, inked: NDArray[np.bool_], pixels: NDArray) -> tuple[int, int] | None:
    sides = inked[:, :2].any(axis=1) & inked[:, -2:].any(axis=1)
    spans = [span for span in runs(sides) if span[0] <= strip.middle + 1 and span[1] >= strip.middle]
    if not spans:
        return None
    top, bottom = max(spans, key=lambda span: span[1] - span[0])
    if bottom - top > 1.9 * strip.size:  # swatches that touch are parted by colour or by their outlines
        colors = np.median(pixels, axis=1)
        alike = np.abs(colors - colors[strip.middle]).max(axis=1) < SAME_COLOR
        top, bottom = next(span for span in runs(alike) if span[0] <= strip.middle < span[1])
        if bottom - top < 0.7 * strip.size:
            return None
        top -= top > 0 and not inked[top].all()
        bottom += bottom < len(inked) and not inked[bottom - 1].all()
    centred = abs((top + bottom) / 2 - strip.middle - 0.5) <= OFF_MIDDLE * strip.size
    return (
        (top, bottom)
        if centred and max(3, HEIGHTS[0] * strip.size) <= bottom - top <= HEIGHTS[1] * strip.size
        else None
    )


def _is_round(inked: NDArray[np.bool_], top: int, bottom: int) -> bool:
    """The middle of a disc fills a rectangle too, but the disc goes on above and below it."""
    beyond = inked[[max(top - 1, 0), min(bottom, len(inked) - 1)]]
    return bool(
        (beyond.mean(axis=1) > 0.4).all()
        and not beyond[:, [0, -1]].any()
        and inked.shape[1] > 1.3 * (bottom - top) > 0.6 * inked.shape[1]
    )


def _is_rectangle(inked: NDArray[np.bool_]) -> bool:
    depth = 1 if min(inked.shape) < 7 else 2
    sides = (
        inked[:depth].any(axis=0),
        inked[-depth:].any(axis=0),
        inked[:, :depth].any(1),
        inked[:, -depth:].any(1),
    )
    return all(side.mean() >= WHOLE_SIDE for side in sides)


def _style(patch: NDArray) -> Style:
    inset = min(max(1, round(0.18 * min(patch.shape[:2]))), 4)
    fill = commonest_color(patch[inset:-inset, inset:-inset].astype(np.uint8))
    edges = np.array([np.median(edge, axis=0) for edge in (patch[0], patch[-1], patch[:, 0], patch[:, -1])])
    darkest = edges[edges.sum(axis=1).argmin()]
    outlined = np.median(edges.sum(axis=1)) < fill.sum() - 3 * SAME_COLOR
    return Style(as_color(fill), as_color(darkest), 1) if outlined else Style(as_color(fill))
