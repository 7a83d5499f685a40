"""A plot's pixels, told into paper, ink and what text or a legend hides."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.charts.labelling.texts import own_frame
from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.scene import Label

Mask = NDArray[np.bool_]

INK = 13  # the least difference from the paper that is not noise or a faint stripe
_DARK = 100  # in some channel
_LEVELS = 12  # colours are counted in steps of this


@dataclass(frozen=True)
class Surface:
    pixels: Pixels
    paper: Pixels  # its colour in each pixel
    ink: Mask
    hidden: Mask
    origin: tuple[int, int]
    plot: Box  # in these pixels
    em: float

    def turned(self) -> "Surface":
        """With x and y swapped, so that level bars stand upright."""
        layers = [np.ascontiguousarray(layer.swapaxes(0, 1)) for layer in (self.pixels, self.paper)]
        masks = [np.ascontiguousarray(mask.T) for mask in (self.ink, self.hidden)]
        return Surface(
            layers[0], layers[1], masks[0], masks[1], self.origin[::-1], swapped(self.plot), self.em
        )

    def outward(self, box: Box) -> Box:
        return shifted(box, *self.origin)

    def inward(self, box: Box) -> Box:
        return shifted(box, -self.origin[0], -self.origin[1])


def surface_of(pixels: Pixels, window: Box, plot: Box, hidden: Mask, em: float) -> Surface:
    rows, columns = slices(window)
    part = np.ascontiguousarray(pixels[rows, columns])
    plot = shifted(plot, -columns.start, -rows.start).intersection(Box(0, 0, part.shape[1], part.shape[0]))
    outer = rim_color(part)
    paper = _paper(part, plot, outer)
    # A tinted plot lies on another paper.
    ink = (difference(part, paper) > INK) & (
        box_mask(part.shape, [plot.grown(-1)]) | (distance_from(part, outer) > INK)
    )
    return Surface(part, paper, ink, hidden[rows, columns], (columns.start, rows.start), plot, em)


def rim_color(pixels: Pixels) -> NDArray[np.int16]:
    return common_colors(np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]]), 1)[0]


def _paper(pixels: Pixels, plot: Box, outer: NDArray[np.int16]) -> Pixels:
    """The ground may fade from top to bottom, so it is followed from row to row."""
    rows, columns = slices(plot)
    inside = pixels[:, columns][:, :: max(1, int(plot.width) // 150)].astype(np.int16)
    usual = widespread_color(pixels[rows, columns], outer)
    paper = np.empty((len(pixels), 3), np.int16)
    plain = (distance_from(inside.astype(np.uint8), usual) < 5).mean(axis=1)
    if (plain[rows] > 0.15).mean() > 0.9:
        return np.tile(np.tile(usual.astype(np.uint8), (pixels.shape[1], 1)), (len(pixels), 1, 1))
    start = int(plain.argmax())
    for way in (range(start, len(pixels), 4), range(start, -1, -4)):
        color = usual
        for row in way:
            alike = inside[row][np.abs(inside[row] - color).max(axis=1) <= 3]
            if len(alike) > 0.15 * inside.shape[1]:
                color = np.sort(alike, axis=0)[len(alike) // 2]
            paper[max(row - 3, 0) : row + 4] = color
    return np.ascontiguousarray(np.broadcast_to(paper.astype(np.uint8)[:, None], pixels.shape))


def widespread_color(pixels: Pixels, outer: NDArray[np.int16] | None = None) -> NDArray[np.int16]:
    """The ground shows in more rows and columns than any mark, though a mark may cover more."""
    step = max(1, max(pixels.shape[:2]) // 200)
    sample = np.ascontiguousarray(pixels[::step, ::step])

    def spread(color: NDArray[np.int16]) -> float:
        alike = distance_from(sample, color) <= _LEVELS / 2 + 2
        reach = (alike.mean(axis=0) > 0.02).mean() * (alike.mean(axis=1) > 0.02).mean()
        top = alike[: max(len(alike) // 12, 1)].mean()
        usual = outer is not None and np.abs(color - outer).max() < 5 and alike.mean() > 0.15
        dark_on_light = outer is not None and color.min() < _DARK < outer.min()  # an area, more likely
        merit = reach + 0.3 * usual + 0.25 * alike.mean() + 0.4 * top + 0.4 * color.min() / 255
        return float(merit - 0.4 * dark_on_light)

    return max(common_colors(sample.reshape(-1, 3), 0.04) or [np.full(3, 255, np.int16)], key=spread)


def common_colors(colors: Pixels, least_share: float) -> list[NDArray[np.int16]]:
    """Of a list of colours, those that make up this share, commonest first."""
    codes = (colors // _LEVELS).astype(np.int32) @ (1024, 32, 1)
    counts = np.bincount(codes, minlength=1)
    found: list[NDArray[np.int16]] = []
    for code in np.argsort(-counts)[:12]:
        if not counts[code] or (found and counts[code] < least_share * len(colors)):
            break
        found.append(np.median(colors[codes == code], axis=0).astype(np.int16))
    return found


def difference(a: Pixels, b: Pixels) -> Pixels:
    return strongest(cv2.absdiff(a, b))


def distance_from(pixels: Pixels, color: NDArray) -> Pixels:
    """In the channel that differs most."""
    return strongest(cv2.absdiff(pixels, (*color.tolist(), 0)))  # type: ignore[call-overload]


def strongest(channels: NDArray) -> Pixels:
    red, green, blue = cv2.split(channels)
    return np.asarray(cv2.max(cv2.max(red, green), blue))


def morphed(mask: Mask, operation: int, width: int, height: int) -> Mask:
    """An even kernel would move the result, so its sides are made odd."""
    kernel = np.ones((height | 1, width | 1), np.uint8)
    return np.asarray(cv2.morphologyEx(mask.astype(np.uint8), operation, kernel)).view(bool)


def runs(flags: Mask | np.bool_) -> list[tuple[int, int]]:
    padded = np.zeros(flags.size + 2, bool)
    padded[1:-1] = flags
    edges = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def box_mask(shape: tuple[int, ...], boxes: list[Box]) -> Mask:
    mask = np.zeros(shape[:2], bool)
    for box in boxes:
        mask[slices(box)] = True
    return mask


def text_mask(shape: tuple[int, ...], labels: list[Label], margin: float) -> Mask:
    mask = box_mask(shape, [label.box.grown(margin) for label in labels if abs(label.angle) % 90 < 8]).astype(
        np.uint8
    )
    for label in labels:
        if abs(label.angle) % 90 >= 8:
            frame = own_frame(label).grown(margin + 0.15 * label.size)
            corners = cv2.boxPoints((label.box.center, (frame.width, frame.height), -label.angle))
            cv2.fillPoly(mask, [np.rint(corners).astype(np.int32)], 1)
    return mask.astype(bool)


def slices(box: Box) -> tuple[slice, slice]:
    x0, y0 = (max(math.floor(edge), 0) for edge in box[:2])
    x1, y1 = (max(math.ceil(edge), 0) for edge in box[2:])
    return slice(y0, y1), slice(x0, x1)


def shifted(box: Box, dx: float, dy: float) -> Box:
    return Box(box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy)


def swapped(box: Box) -> Box:
    return Box(box.y0, box.x0, box.y1, box.x1)
