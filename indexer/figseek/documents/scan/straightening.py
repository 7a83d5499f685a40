"""A scan turned upright and level, with the way back to the original page."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from figseek.documents.scan.cleaning import clean, to_grey
from figseek.documents.scan.letters import (
    find_letters,
    ink_mask,
    measure_slant,
    stands_on_baselines,
    text_rows,
)
from figseek.documents.turns import Affine, quarter_turns
from figseek.geometry import Box
from figseek.ocr import read_lines
from figseek.picture import Picture, Pixels
from figseek.settings import Settings

LEVEL_ENOUGH = 0.06  # degrees: turning by less would only blur
SAMPLE_ROWS = 3
SAMPLE_LENGTH = 14  # heights of a row that are read to tell which way up it is


@dataclass(frozen=True)
class Sheet:
    pixels: Pixels  # grey or RGB
    to_page: Affine

    @cached_property
    def grey(self) -> Pixels:
        return to_grey(self.pixels)

    @cached_property
    def mask(self) -> Pixels:
        return ink_mask(self.grey)

    @cached_property
    def letters(self) -> NDArray[np.int32]:
        return find_letters(self.mask)

    def turned(self, turns: int) -> "Sheet":
        if not turns:
            return self
        back = np.linalg.inv(quarter_turns(turns, self.pixels.shape[1], self.pixels.shape[0]))
        return Sheet(np.ascontiguousarray(np.rot90(self.pixels, turns)), self.to_page @ back)

    def tilted(self, degrees: float) -> "Sheet":
        if abs(degrees) < LEVEL_ENOUGH:
            return self
        height, width = self.pixels.shape[:2]
        by_centers = cv2.getRotationMatrix2D(((width - 1) / 2, (height - 1) / 2), degrees, 1)
        by_edges = np.vstack([cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1), (0, 0, 1)])
        pixels = cv2.warpAffine(
            self.pixels, by_centers, (width, height), flags=cv2.INTER_CUBIC, borderValue=(255,) * 3
        )
        return Sheet(np.asarray(pixels), self.to_page @ np.linalg.inv(by_edges))

    def crop(self, box: Box) -> Picture:
        x0, y0, x1, y1 = (max(round(edge), 0) for edge in box)
        pixels = self.pixels[y0 : max(y1, y0 + 1), x0 : max(x1, x0 + 1)]
        rgb = pixels.copy() if pixels.ndim == 3 else np.dstack([pixels] * 3)
        return Picture(rgb, self.to_page[:2] @ np.array([[1, 0, x0], [0, 1, y0], [0, 0, 1]]))


def level_sheet(picture: Picture, turns: int | None = None) -> Sheet:
    """Clean, with level rows. Unless the quarter `turns` are known, it may still be upside down."""
    sheet = Sheet(clean(picture.pixels), np.vstack([picture.to_page, (0, 0, 1)])).turned(turns or 0)
    slant = measure_slant(sheet.letters)
    return sheet.turned(slant.turns if turns is None else 0).tilted(slant.degrees)


def right_way_up(sheet: Sheet, settings: Settings) -> Sheet:
    if stands_on_baselines(sheet.letters):
        return sheet
    rows = sorted(text_rows(sheet.mask, shortest=8), key=lambda row: -row.width)[:SAMPLE_ROWS]
    starts = [row._replace(x1=min(row.x1, row.x0 + SAMPLE_LENGTH * row.height)) for row in rows]
    crops = [sheet.crop(box.grown(box.height / 5)).pixels for box in starts]
    flipped = [np.ascontiguousarray(crop[::-1, ::-1]) for crop in crops]
    as_is, turned = (
        sum(sure for _, sure in read_lines(way, settings)) if way else 0 for way in (crops, flipped)
    )
    return sheet.turned(2) if turned > 1.01 * as_is else sheet
