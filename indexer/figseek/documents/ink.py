"""The graphics of a page: the ink that remains when its text is taken away.

Working from a rendering settles clips, masks, white paint and the margins of images at once, serves
scans alike, and costs the same for ten paths as for a million.
"""

import math

import cv2
import numpy as np

from figseek.documents.page import Page
from figseek.geometry import Box

CONTRAST = 7  # grey levels between ink and its background
FRAME_WIDTH = 4  # pixels
_BRIDGE = np.ones((3, 3), np.uint8)  # joins the dashes of a line and the corners of a frame


class Ink:
    def __init__(self, page: Page, captions: list[Box], logos: list[Box]) -> None:
        self._grey = page.grey()
        self._scale = self._grey.shape[1] / page.box.width
        self._all = _differs(self._grey, _commonest(self._grey[::4, ::4], or_white=True))
        for logo in logos:
            self._all[self._window(logo.grown(1))] = 0
        self._not_text = np.ones_like(self._all)
        for line in page.lines:
            self._not_text[self._window(line.box.grown(0.1 * line.size + 0.5))] = 0
        self.frames: list[Box] = []  # drawn round a figure and its caption together
        self.graphics = self._components()
        for _ in range(2):  # a frame may stand within a page's border
            if self._dissolve_frames(captions):
                self.graphics = self._components()

    def trimmed(self, box: Box) -> Box | None:
        """The box round all that is painted in a box, text included."""
        rows, columns = self._window(box)
        x, y, width, height = cv2.boundingRect(self._all[rows, columns])
        return self._box(columns.start + x, rows.start + y, width, height) if width else None

    def is_ruling(self, box: Box) -> bool:
        """Whether the graphics in a box are only long, thin, level and upright lines, as in a table."""
        window = self._window(box)
        edges = cv2.morphologyEx(self._grey[window], cv2.MORPH_GRADIENT, _BRIDGE) > 3 * CONTRAST
        ink = edges.astype(np.uint8) & np.asarray(cv2.erode(self._not_text[window], _BRIDGE), np.uint8)
        level, upright = (cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones(shape)) for shape in ((1, 9), (7, 1)))
        return int(ink[(level == 0) & (upright == 0)].sum()) <= 0.04 * int(ink.sum())

    def _dissolve_frames(self, captions: list[Box]) -> bool:
        found = False
        for graphic in self.graphics:
            caption = next((box for box in captions if graphic.grown(2).contains(box)), None)
            if caption is None:
                continue
            inner = self._window(graphic.grown(-FRAME_WIDTH / self._scale))
            shade = _commonest(self._grey[self._window(caption)])
            kept = self._all[inner] & _differs(self._grey[inner], shade)
            self._all[self._window(graphic)] = 0
            self._all[inner] = kept
            self.frames.append(graphic)
            found = True
        return found

    def _components(self) -> list[Box]:
        joined = cv2.dilate(self._all & self._not_text, _BRIDGE)
        stats = cv2.connectedComponentsWithStats(joined, ltype=cv2.CV_32S)[2][1:, :4]
        return [self._box(x + 1, y + 1, max(w - 2, 1), max(h - 2, 1)) for x, y, w, h in stats.tolist()]

    def _box(self, x: int, y: int, width: int, height: int) -> Box:
        return Box(*(edge / self._scale for edge in (x, y, x + width, y + height)))

    def _window(self, box: Box) -> tuple[slice, slice]:
        x0, y0, x1, y1 = (max(edge * self._scale, 0) for edge in box)
        return slice(int(y0), math.ceil(y1)), slice(int(x0), math.ceil(x1))


def _commonest(grey: np.ndarray, *, or_white: bool = False) -> int:
    counts = np.bincount(grey.ravel(), minlength=256)
    # A page that is mostly one flat picture still has white paper round it.
    return 255 if or_white and counts[255] > 0.15 * grey.size else int(counts.argmax())


def _differs(grey: np.ndarray, background: int) -> np.ndarray:
    return cv2.LUT(grey, (abs(np.arange(256) - background) > CONTRAST).astype(np.uint8))
