"""A digital PDF page, and the figures cut from it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pymupdf

from figseek import limits
from figseek.documents.page import Line
from figseek.documents.rows import without_overprints
from figseek.documents.turns import mapped, quarter_turns, scaling
from figseek.drawing import Drawing
from figseek.geometry import Box
from figseek.ocr import Word
from figseek.pdf.paint import read_paint
from figseek.pdf.text import line_records, own_lines, read_lines, upright_turns, words_by_line
from figseek.pdf.weight import weigh_page
from figseek.picture import Picture, Pixels

OCR_SCALE = 3.0  # pixels per point: 6 pt type is 18 pixels high
SNAPSHOT_SCALE = 2.0  # at least
SNAPSHOT_SIDE = 1100  # pixels along a stored drawing, so that a small one bears enlarging
LAYOUT_SIDE = 1200  # the most pixels along a page in the rendering for layout
MOST_BLOCKS = 20_000  # enough to know that a page has graphics
MOSTLY = 0.6  # the share of a figure that images cover when it takes their resolution

_TEXT_BLOCK, _IMAGE_BLOCK, _PATH_BLOCK = 0, 1, 3
_TEXT = pymupdf.TEXT_CLIP | pymupdf.TEXT_MEDIABOX_CLIP
_IMAGES = pymupdf.TEXT_CLIP | pymupdf.TEXT_PRESERVE_IMAGES


class PlacedImage(NamedTuple):
    box: Box
    scale: float  # pixels per point
    corner: tuple[float, float]  # of its pixel grid


class PdfPage:
    """The page's content is interpreted once, into a display list that serves text and renderings."""

    recognised = False

    def __init__(self, page: pymupdf.Page) -> None:
        self._page = page
        self.paths, _, self.largest_image = weigh_page(page)
        self._list = page.get_displaylist(annots=False)
        self.number: int = page.number + 1
        self.shown = Box(0, 0, page.rect.width, page.rect.height)
        self.records = line_records(self._text_page(_TEXT).extractDICT())
        self.turns = upright_turns(self.records)
        self.angle = -90.0 * self.turns % 360
        self._to_layout = quarter_turns(self.turns, self.shown.width, self.shown.height)
        self.box = mapped(self.shown, self._to_layout)
        self._painted = read_lines(self.records, self.turns, self._to_layout)
        self.lines = without_overprints(self._painted)
        self.cut: list[Box] = []  # its figures, all of which are cut out before any is read

    def _text_page(self, flags: int) -> pymupdf.TextPage:
        return pymupdf.TextPage(self._list.get_textpage(flags))

    @cached_property
    def images(self) -> list[PlacedImage]:
        found = []
        for info in self._text_page(_IMAGES).extractIMGINFO():
            a, b, c, d, x, y = info["transform"]
            if width := math.hypot(a, b):
                scale = max(info["width"] / width, info["height"] / (math.hypot(c, d) or math.inf))
                found.append(PlacedImage(Box(*info["bbox"]).intersection(self.shown), scale, (x, y)))
        return found

    @cached_property
    def paint(self) -> Drawing:
        return read_paint(self._page, self.cut, has_images=bool(self.images))

    @cached_property
    def _blocks(self) -> list[tuple[Box, int]]:
        """The boxes of texts, images and paths, each with its kind, in the order of painting."""
        if self.paths > MOST_BLOCKS:
            return [(self.shown, _PATH_BLOCK)]
        blocks = self._text_page(_IMAGES | pymupdf.TEXT_COLLECT_VECTORS).extractBLOCKS()
        return [(Box(*block[:4]), block[6]) for block in blocks[:MOST_BLOCKS]]

    def graphics(self) -> list[Box]:
        boxes = [box for box, kind in self._blocks if kind != _TEXT_BLOCK]
        return [mapped(box, self._to_layout) for box in boxes] if self.turns else boxes

    def text_lies_under_image(self) -> bool:
        """Some scanners hide their OCR by painting the page's picture over it."""
        covered = False
        for box, kind in self._blocks:
            if kind == _IMAGE_BLOCK and box.area > 0.85 * self.shown.area:
                covered = True
            elif kind == _TEXT_BLOCK:
                covered = False
        return covered

    def word_rows(self) -> list[list[Word]]:
        """The words of each line, on the page as shown."""
        return [[word._replace(box=self.place(word.box)) for word in row] for row in self.words().values()]

    def words(self) -> dict[Line, list[Word]]:
        text = self._text_page(_TEXT)
        own = own_lines(text.extractDICT())
        found = [word for word in text.extractWORDS() if word[5:7] in own]
        words = [Word(word[4], mapped(Box(*word[:4]), self._to_layout), 1) for word in found]
        by_line = words_by_line(words, self._painted)
        return {line: by_line[line] for line in self.lines}

    def grey(self) -> Pixels:
        scale = min(1, LAYOUT_SIDE / max(self.shown.width, self.shown.height))
        return np.ascontiguousarray(np.rot90(self.render(self.shown, scale, grey=True).pixels, self.turns))

    def place(self, box: Box) -> Box:
        return mapped(box, np.asarray(np.linalg.inv(self._to_layout), np.float64)) if self.turns else box

    def cut_out(self, box: Box, caption: str | None) -> "PdfCutout":
        self.cut.append(self.place(box).intersection(self.shown))
        return PdfCutout(self, self.cut[-1], caption)

    def render(self, box: Box, scale: float, *, grey: bool = False) -> Picture:
        """A box of the page as shown, with the first pixel at its very corner."""
        scale = min(scale, math.sqrt(limits.WORKING_PIXELS / max(box.area, 1)))
        width, height = (max(round(box.length(axis) * scale), 1) for axis in (0, 1))
        x, y = width / box.width, height / box.height
        space = pymupdf.csGRAY if grey else pymupdf.csRGB
        mupdf = pymupdf.mupdf
        # PyMuPDF's own constructor adds separations, for which every pixel is converted once more.
        pixmap = mupdf.fz_new_pixmap(space.this, width, height, mupdf.FzSeparations(), 0)
        mupdf.fz_clear_pixmap_with_value(pixmap, 255)
        device = mupdf.fz_new_draw_device(mupdf.FzMatrix(), pixmap)
        matrix = mupdf.FzMatrix(x, 0, 0, y, -box.x0 * x, -box.y0 * y)
        window = mupdf.FzRect(0, 0, width, height)
        mupdf.fz_run_display_list(self._list.this, device, matrix, window, mupdf.FzCookie())
        mupdf.fz_close_device(device)
        pixels = np.array(mupdf.fz_pixmap_samples_memoryview(pixmap), np.uint8).reshape(
            (height, width) if grey else (height, width, 3)
        )
        return Picture(pixels, scaling(1 / x, 1 / y, box.x0, box.y0)[:2])


@dataclass(frozen=True)
class PdfCutout:
    page: PdfPage
    box: Box
    caption: str | None

    def drawing(self) -> Drawing | None:
        return self.page.paint.within(self.box) if self.page.paths <= limits.WORKING_PATHS else None

    def picture(self, scale: float | None = None) -> Picture:
        image = None if scale else self._main_image()
        if image:
            picture = self.page.render(_on_grid(self.box, image), image.scale)
        else:
            picture = self.page.render(self.box, scale or OCR_SCALE)
        if not self.page.turns:
            return picture
        back = np.linalg.inv(quarter_turns(self.page.turns, picture.box.width, picture.box.height))
        return Picture(
            np.ascontiguousarray(np.rot90(picture.pixels, self.page.turns)), picture.to_page @ back
        )

    def snapshot(self) -> Picture:
        image = self._main_image()
        scale = min(SNAPSHOT_SIDE / max(self.box.width, self.box.height, 1), image.scale if image else 8)
        return self.page.render(self.box, max(scale, SNAPSHOT_SCALE))

    def _main_image(self) -> PlacedImage | None:
        shares = [(image.box.intersection(self.box).area, image) for image in self.page.images]
        if sum(share for share, _ in shares) < MOSTLY * self.box.area:
            return None
        image = max(shares, key=lambda entry: entry[0])[1]
        return image if image.scale >= 0.7 else None  # a coarser one is a heat map's cells or a gradient


def _on_grid(box: Box, image: PlacedImage) -> Box:
    """The box grown to the image's pixel edges, so that rendering copies its pixels without blurring them."""
    edges = []
    for edge, origin, snap in zip(box, image.corner * 2, (math.floor,) * 2 + (math.ceil,) * 2, strict=True):
        edges.append(origin + snap(round((edge - origin) * image.scale, 2)) / image.scale)
    return Box(*edges)
