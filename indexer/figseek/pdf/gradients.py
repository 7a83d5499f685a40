"""Gradient fills. MuPDF reports where they lie but not their colours, so those are taken from a rendering."""

import math
from bisect import bisect_left
from collections import defaultdict

import cv2
import numpy as np
import pymupdf

from figseek.drawing import Color, Path
from figseek.geometry import Box
from figseek.picture import Pixels

_ZOOM = 1.5
_LONGEST_SIDE = 1500  # pixels
_SAME_GRADIENT = 18  # the distance between colours
_MOST_GRADIENTS = 60


def gradient_fills(page: pymupdf.Page, clips: list[Path], shadings: list[tuple[int, Box]]) -> list[Path]:
    """Each is filled with its middle colour, and like gradients with exactly the same one."""
    if not (filled := _clips_painted_through(clips, shadings)):
        return []
    zoom = min(_ZOOM, _LONGEST_SIDE / max(page.rect.width, page.rect.height))
    pixmap = page.get_pixmap(matrix=pymupdf.Matrix(zoom, zoom), colorspace=pymupdf.csRGB, alpha=False)
    pixels = np.frombuffer(pixmap.samples, np.uint8).reshape(pixmap.height, pixmap.width, 3)
    known: list[Color] = []
    paths = []
    for order, clip in filled:
        seen = _color_within(clip, pixels, zoom)
        color = next((each for each in known if math.dist(each, seen) < _SAME_GRADIENT), seen)
        if color not in known and len(known) < _MOST_GRADIENTS:
            known.append(color)
        paths.append(Path(clip.outlines, clip.box, color, None, 0, (), 1, clip.clip, order))
    return paths


def _clips_painted_through(clips: list[Path], shadings: list[tuple[int, Box]]) -> list[tuple[int, Path]]:
    waiting: dict[int, list[Path]] = defaultdict(list)
    for clip in clips:
        waiting[clip.order].append(clip)
    filled, orders = [], sorted(waiting)
    for order, box in shadings:
        # A clip has the order of the last path before it.
        queue = waiting[orders[max(bisect_left(orders, order) - 1, 0)]] if orders else []
        if queue and box.touches(queue[0].box):
            filled.append((order, queue.pop(0)))
    return filled


def _color_within(clip: Path, pixels: Pixels, zoom: float) -> Color:
    height, width = pixels.shape[:2]
    left, top = (
        int(np.clip(zoom * at, 0, side - 1)) for at, side in ((clip.box.x0, width), (clip.box.y0, height))
    )
    part = pixels[
        top : max(round(zoom * clip.box.y1), top + 1), left : max(round(zoom * clip.box.x1), left + 1)
    ]
    rings = [
        (np.array(each.points) * zoom - (left, top)).clip(-1e5, 1e5).astype(np.int32)
        for each in clip.outlines
    ]
    inside = np.zeros(part.shape[:2], np.uint8)
    cv2.fillPoly(inside, rings, 1)
    core = cv2.erode(inside, np.ones((3, 3), np.uint8), borderValue=0) > 0  # clear of the outline
    red, green, blue = (
        np.median(part[core] if core.any() else part.reshape(-1, 3), axis=0).astype(int).tolist()
    )
    return red, green, blue
