"""Tells the picture of a page from the picture of a figure."""

import cv2
import numpy as np

from figseek.documents.blocks import group_lines
from figseek.documents.labels import read_label
from figseek.documents.page import Page
from figseek.documents.scan.letters import text_rows
from figseek.documents.scan.straightening import level_sheet
from figseek.geometry import Box
from figseek.picture import Picture, Pixels

SMALLEST_PAGE = 750  # pixels along its longer side: text on a smaller page is not legible
GLANCE = 1700  # pixels along the copy in which rows are counted
PAPER_SHAPES = (11 / 8.5, 2**0.5, 14 / 8.5)
FEWEST_ROWS = 12  # long rows of text that make a page; a chart's title and notes have fewer
FEWEST_WORDS = 90


def has_paper_shape(box: Box) -> bool:
    return any(abs(box.height / box.width / shape - 1) < 0.02 for shape in PAPER_SHAPES)


def is_portrait(box: Box) -> bool:
    """As books and journals are, whatever size they were trimmed to."""
    return 1.2 < box.height / box.width < 1.8


def may_be_page(picture: Picture) -> bool:
    """A quick look, before any OCR."""
    short, long = sorted(picture.pixels.shape[:2])
    if long < SMALLEST_PAGE or not 1.1 < long / short < 2:
        return False
    if has_paper_shape(picture.box):  # a plate has only its caption
        return bool(text_rows(_glance(picture), shortest=12))
    return has_rows_of_text(
        picture, FEWEST_ROWS // 2 if is_portrait(picture.box) and long > GLANCE else FEWEST_ROWS
    )


def has_rows_of_text(picture: Picture, fewest: int = FEWEST_ROWS) -> bool:
    mask = _glance(picture)
    return sum(row.height < max(mask.shape) / 45 for row in text_rows(mask)) >= fewest


def _glance(picture: Picture) -> Pixels:
    shrink = min(GLANCE / max(picture.pixels.shape[:2]), 1)
    small = cv2.resize(picture.pixels, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    return level_sheet(Picture(np.asarray(small, np.uint8))).mask


def reads_as_page(page: Page) -> bool:
    """The verdict after OCR: there are paragraphs, or there is a caption on a sheet of paper."""
    blocks = group_lines(page.lines)
    words = sum(b.words for b in blocks if len(b.lines) >= 3 and b.words >= 5 * len(b.lines))
    captioned = any(read_label(block.text) for block in blocks)
    on_paper = has_paper_shape(page.box) or has_paper_shape(page.shown)
    return words >= FEWEST_WORDS or (captioned and (on_paper or words >= FEWEST_WORDS / 2))
