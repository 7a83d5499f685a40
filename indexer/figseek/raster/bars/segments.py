"""Parts bars into the segments of a stack. One bar cannot tell: a stack repeats from bar to bar."""

from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from figseek.charts.styles import WHITE, color_distance, fill_distance
from figseek.geometry import Box
from figseek.raster.bars.looks import look_of, outline_width, within_outline
from figseek.raster.surface import Surface, runs, slices
from figseek.scene import Block, Style

_SAME_LOOK = 0.2
_SAME_PATTERN = 0.7
_STEP = 10  # in colour
_ERROR_BAR = 0.7  # font sizes
_MOST_JOINTS = 30


class Body(NamedTuple):
    """A whole bar or box, standing upright."""

    box: Box
    joints: list[float]  # that the network is sure of
    hints: list[float]  # that it only suspects
    median: float | None


def find_segments(surface: Surface, bodies: list[Body], swatches: list[Style]) -> list[list[Box]]:
    parted = [_segments(surface, body) for body in bodies]
    seen = sum(bool(body.joints) and len(blocks) > 1 for body, blocks in zip(bodies, parted, strict=True))
    # The inner half of an error bar, too, makes the end of a bar look different.
    seconds = [sorted(block.box.height for block in blocks)[-2] for blocks in parted if len(blocks) > 1]
    if (
        (seen > 0.4 * len(bodies) and max(seconds) > _ERROR_BAR * surface.em)
        or _are_stacks(parted, swatches, max(4, 0.35 * surface.em))
        or _diverge(parted)
    ):
        return [_without_slivers([b.box for b in blocks], len(swatches), surface.em) for blocks in parted]
    return [[body.box] for body in bodies]


def _without_slivers(boxes: list[Box], keys: int, em: float) -> list[Box]:
    """Where a stack has more segments than the legend has keys, the thinnest are its outlines."""
    while (
        len(boxes) > keys > 1 and (sliver := min(boxes, key=lambda box: box.height)).height < _ERROR_BAR * em
    ):
        at = boxes.index(sliver)
        above, below = boxes[:at], boxes[at + 1 :]
        joint = sliver.y0 if not above else sliver.y1 if not below else sliver.center[1]
        above[-1:] = [box._replace(y1=joint) for box in above[-1:]]
        below[:1] = [box._replace(y0=joint) for box in below[:1]]
        boxes = above + below
    return boxes


def _segments(surface: Surface, body: Body) -> list[Block]:
    """Stretches that look alike are one segment, crossed by a grid line, a median or a text."""

    def block(top: float, bottom: float) -> Block:
        box = body.box._replace(y0=top, y1=bottom)
        return Block(box, look_of(surface.pixels, within_outline(box, surface.em), surface.hidden))

    found: list[Block] = []
    for top, bottom in pairwise([body.box.y0, *_joints(surface, body), body.box.y1]):
        found.append(block(top, bottom))
        while (count := _last_alike(found, surface.em)) > 1:
            found[-count:] = [block(found[-count].box.y0, bottom)]
    return found


def _last_alike(found: list[Block], em: float) -> int:
    """How many of the last stretches are one segment."""
    if len(found) > 1 and _alike(found[-2].style, found[-1].style):
        return 2
    crossed = len(found) > 2 and found[-2].box.height < 1.5 * em
    return 3 if crossed and _alike(found[-3].style, found[-1].style) else 1


def _joints(surface: Surface, body: Body) -> list[float]:
    """The network may miss a change between like colours, and the pixels one between patterns."""
    box, rim = body.box, outline_width(surface.em)
    whole = look_of(surface.pixels, within_outline(box, surface.em), surface.hidden)
    steps = _color_steps(surface, box, rim)
    if whole.hatch:
        steps = [at for at in steps if any(abs(at - seen) < rim + 2 for seen in body.joints + body.hints)]
    guesses = body.joints + (body.hints if whole.hatch else [])
    joints = steps + [at for at in guesses if all(abs(at - step) > rim + 2 for step in steps)]
    return sorted(at for at in joints if box.y0 + rim < at < box.y1 - rim)[:_MOST_JOINTS]


def _color_steps(surface: Surface, box: Box, rim: int) -> list[float]:
    """The rows at which the fill changes, with or without a line between."""
    rows, columns = slices(within_outline(box, surface.em)._replace(y0=box.y0, y1=box.y1))
    patch = surface.pixels[rows, columns][:, :: 1 + int(box.width) // 24]
    if len(patch) < 2 * rim + 4 or not patch.size:
        return []
    profile = np.sort(patch, axis=1)[:, patch.shape[1] // 2]
    fills = cv2.medianBlur(profile[:, None], 2 * rim + 1)[:, 0].astype(np.int16)
    change = np.abs(fills[3:] - fills[:-3]).max(axis=1)
    edges = np.abs(np.diff(profile.astype(float), axis=0)).max(axis=1)
    steps = []
    for start, end in runs(change >= _STEP):
        near = np.arange(start, min(end + 2, len(edges)))
        at = rows.start + 1 + float(np.average(near, weights=edges[near] ** 2 + 1e-6))
        if end - start < 3 * rim + 6 and surface.hidden[int(at), columns].mean() < 0.8:
            steps.append(at)
    return steps


def _alike(a: Style, b: Style) -> bool:
    if bool(a.hatch) != bool(b.hatch):  # a short stretch shows too little of its pattern
        return color_distance(a.fill, b.fill) < 0.6 and min(a.fill or WHITE) < 170
    return fill_distance(a, b) < (_SAME_PATTERN if a.hatch or b.hatch else _SAME_LOOK)


def _are_stacks(parted: list[list[Block]], swatches: list[Style], thinnest: float) -> bool:
    """Whether most bodies change their look, and from the same one to the same other."""
    changes = [
        [(a.style, b.style) for a, b in pairwise(segments) if min(a.box.height, b.box.height) > thinnest][:12]
        for segments in parted[:40]
    ]
    changing = [each for each in changes if each]
    if len(changes) == 1:
        return bool(changing)

    def swatch_of(look: Style) -> Style | None:
        return next((s for s in swatches if not look.hatch and fill_distance(s, look) < _SAME_LOOK), None)

    keyed = [{swatch_of(a), swatch_of(b)} - {None} for each in changing for a, b in each]
    if sum(len(pair) == 2 for pair in keyed) >= max(2, 0.15 * len(changes)):
        return True

    def repeats(first: Style, second: Style) -> int:
        return sum(any(_alike(first, a) and _alike(second, b) for a, b in each) for each in changing)

    most = max((repeats(*change) for each in changing[:8] for change in each), default=0)
    return most >= max(2, 0.4 * len(changes))


def _diverge(parted: list[list[Block]]) -> bool:
    """Bars that grow both ways from one line all change their look there."""
    joints = [[segment.box.y1 for segment in segments[:-1] if not segment.style.hatch] for segments in parted]
    ragged = len({round(segments[-1].box.y1 / 4) for segments in parted}) > 1
    return ragged and any(all(any(abs(at - y) < 2 for y in each) for each in joints) for at in joints[0])
