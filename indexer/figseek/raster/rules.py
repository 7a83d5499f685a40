"""Axes, ticks, grid lines and plot backgrounds, from pixels."""

from collections.abc import Iterator
from statistics import fmean

import cv2
import numpy as np

from figseek.charts.grouping import clusters
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.surface import (
    Mask,
    box_mask,
    distance_from,
    morphed,
    rim_color,
    runs,
    slices,
    swapped,
    text_mask,
    widespread_color,
)
from figseek.scene import Block, Label, Marks, Rule, Style

# Contrasts.
_FAINT = 7
_TICK = 30
# In font sizes.
_THICKEST = 0.4
_LONG = 2.5
_DASH_GAP = 0.5
_BACKGROUND = 5

_MOST_PIECES = 4000


def find_structure(pixels: Pixels, labels: list[Label], em: float) -> Marks:
    grey = np.asarray(cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY), np.uint8)
    text = text_mask(grey.shape, labels, 1)
    beside = box_mask(grey.shape, [label.box.grown(1.6 * em) for label in labels])
    level = _level_rules(grey, text, beside, em)
    upright = _level_rules(grey.T.copy(), text.T.copy(), beside.T.copy(), em)
    rules = level + [Rule(swapped(rule.box), rule.style) for rule in upright]
    return Marks(rules=rules, blocks=list(_backgrounds(pixels, em)))


def _level_rules(grey: Pixels, text: Mask, beside: Mask, em: float) -> list[Rule]:
    across = np.ones((max(5, round(_THICKEST * em)) | 1, 1), np.uint8)
    dark, light = (
        np.asarray(cv2.morphologyEx(grey, hat, across), np.uint8)
        for hat in (cv2.MORPH_BLACKHAT, cv2.MORPH_TOPHAT)
    )
    light *= grey - light > 170  # a white grid on a tinted ground, not the gaps between bars
    round_text = morphed(text, cv2.MORPH_DILATE, 3, 7)  # where JPEG leaves echoes
    dark, light = (ridge * ~(round_text & (ridge < _TICK)) for ridge in (dark, light))
    long = _long_lines(dark, text, em)
    lines = [
        box
        for ridge, mask in ((dark, long), (light, _long_lines(light, text, em)))
        for box in _centres(ridge, mask, em)
    ]
    lines = [line for line in _joined(lines, grey, text, em) if line.width > _LONG * em]
    stubs = (dark > _TICK) & ~text & beside & ~morphed(long, cv2.MORPH_DILATE, 1, 3)
    stubs &= np.roll(stubs, 1, axis=1) | np.roll(stubs, -1, axis=1)
    ticks = [box for box in _centres(dark, stubs, 0.75 * em) if box.width < 1.5 * em]
    return [Rule(box, Style(stroke=(0, 0, 0), width=1)) for box in lines + ticks]


def _long_lines(ridge: Pixels, text: Mask, em: float) -> Mask:
    """The crests of the ridges that run level, with their dashes joined."""
    ridge = ridge * ~text
    gap, length = (np.ones((1, max(5, round(size * em)) | 1), np.uint8) for size in (_DASH_GAP, 1.2))
    steady = cv2.morphologyEx(cv2.morphologyEx(ridge, cv2.MORPH_CLOSE, gap), cv2.MORPH_OPEN, length)
    # JPEG leaves faint echoes beside dark lines.
    crests = (steady > _FAINT) & (
        steady >= cv2.convertScaleAbs(cv2.dilate(steady, np.ones((9, 1), np.uint8)), alpha=0.4)
    )
    starts = (crests & ~np.roll(crests, 1, axis=0)).astype(np.uint8)
    crowded = cv2.boxFilter(starts, -1, (1, 17), normalize=False) > 2  # a pattern
    return np.asarray(crests & ~morphed(crowded, cv2.MORPH_DILATE, 1, 5))


def _centres(ridge: Pixels, mask: Mask, em: float) -> Iterator[Box]:
    for x, y, width, height in _bounds(mask)[:_MOST_PIECES]:
        if height == 1:
            yield Box(x, y + 0.5, x + width, y + 0.5)
            continue
        own = mask[y : y + height, x : x + width]
        weights = (ridge[y : y + height, x : x + width] * own).sum(axis=1, dtype=float)
        for top, bottom in runs(weights > 0.5 * weights.max()):
            if bottom - top > max(4, _THICKEST * em):
                continue
            columns = np.flatnonzero(own[top:bottom].any(axis=0))
            if len(columns) > 0.7 * width:
                middle = y + 0.5 + fmean(range(top, bottom), weights[top:bottom].tolist())
                yield Box(x + int(columns[0]), middle, x + int(columns[-1]) + 1, middle)


def _bounds(mask: Mask) -> list[cv2.typing.Rect]:
    """Of its connected parts. On a sparse mask, outlines are far quicker to find than components."""
    outlines, family = cv2.findContours(mask.view(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    return [cv2.boundingRect(outline) for index, outline in enumerate(outlines) if family[0, index, 3] < 0][
        ::-1
    ]


def _joined(pieces: list[Box], grey: Pixels, text: Mask, em: float) -> Iterator[Box]:
    """A line runs on behind bars and text, but not across bare paper."""
    reach = max(3, round(_THICKEST * em))
    for row in clusters(pieces, lambda piece: piece.y0, 0.8):
        if len(row) == 1:
            yield row[0]
            continue
        y = min(int(_level_of(row)), len(grey) - 1)
        own = np.zeros(grey.shape[1], bool)
        for piece in row:
            own[int(piece.x0) : int(piece.x1)] = True
        band = grey[max(y - reach, 0) : y + reach + 1].astype(np.int16)
        ground = np.median(band[[0, -1]][:, own])
        near = grey[max(y - 1, 0) : y + 2].astype(np.int16)
        covered = own | text[y] | ((np.abs(near - ground).max(axis=0) > _FAINT) & (near.min(axis=0) < 248))
        for start, end in runs(morphed(covered[None], cv2.MORPH_CLOSE, round(_DASH_GAP * em), 1)[0]):
            if parts := [piece for piece in row if start <= piece.center[0] < end]:
                at = _level_of(parts)
                yield Box(min(part.x0 for part in parts), at, max(part.x1 for part in parts), at)


def _level_of(pieces: list[Box]) -> float:
    return fmean([piece.y0 for piece in pieces], [piece.width for piece in pieces])


def _backgrounds(pixels: Pixels, em: float) -> Iterator[Block]:
    """Large rectangles in another colour than the picture's rim."""
    rim = rim_color(pixels)
    tinted = distance_from(pixels, rim) > 5
    solid = morphed(morphed(tinted, cv2.MORPH_OPEN, 5, 5), cv2.MORPH_CLOSE, 5, 5)
    solid = morphed(solid, cv2.MORPH_OPEN, round(2 * em), round(2 * em))
    for x, y, width, height in _bounds(solid):
        box = Box(x, y, x + width, y + height)
        own = solid[slices(box)]
        if min(width, height) > _BACKGROUND * em and own.mean() > 0.8 and _is_rimmed(own):
            red, green, blue = widespread_color(pixels[slices(box)]).tolist()
            if min(red, green, blue) > 170:
                yield Block(box, Style(fill=(red, green, blue)))


def _is_rimmed(solid: Mask) -> bool:
    return all(side.mean() > 0.7 for side in (solid[2], solid[-3], solid[:, 2], solid[:, -3]))
