"""Reads the text of areas of one picture, each at the angle that reads best."""

from collections.abc import Sequence

import cv2
import numpy as np

from figseek.ocr import Area, Engine
from figseek.picture import Pixels
from figseek.raster.text.ink import lift_ink
from figseek.raster.text.layout import runs_of
from figseek.raster.text.run import Run

SQUEEZE = 0.72  # text narrowed so far reads as well, in that share of the time
NARROWEST_GLYPH = 0.42  # of the line's height; narrow type is squeezed no further than this
DOUBTFUL = 0.9  # a reading with a letter less sure than this is repeated at full size
SHORT = 6  # letters; so few are read at full height at once


class Reader:
    def __init__(self, pixels: Pixels, engine: Engine) -> None:
        self.pixels = pixels
        self.engine = engine
        self._runs: dict[Area, list[Run]] = {}

    def runs_in(self, area: Area) -> list[Run]:
        """Not yet read."""
        if area not in self._runs:
            self._runs[area] = runs_of(lift_ink(self.pixels, area))
        return self._runs[area]

    def read(self, runs: Sequence[Run], alphabet: str | None = None, *, quickly: bool = False) -> list[Run]:
        strips = [run.strip() for run in runs]
        scales = [_squeeze(run) if quickly else 1 for run in runs]
        pictures = [
            np.asarray(cv2.resize(strip, None, fx=scale, fy=1, interpolation=cv2.INTER_AREA), np.uint8)
            for (strip, _), scale in zip(strips, scales, strict=True)
        ]
        lines = self.engine.read_strips(pictures, alphabet, quickly=quickly)
        return [
            run.spelled([letter._replace(x=letter.x / scale + start) for letter in letters])
            for run, (_, start), scale, letters in zip(runs, strips, scales, lines, strict=True)
        ]

    def reread_doubtful(self, runs: list[Run]) -> list[Run]:
        doubtful = [run for run in runs if _is_doubtful(run) and (_squeeze(run) < 1 or len(run.text) > SHORT)]
        again = dict(zip(doubtful, self.read(doubtful), strict=True))
        return [max(again.get(run, run), run, key=lambda reading: reading.confidence) for run in runs]

    def read_groups(self, groups: Sequence[list[Run]]) -> list[list[Run]]:
        """Reads all in one call of the engine."""
        read = iter(self.read([run for group in groups for run in group], quickly=True))
        return [[next(read) for _ in group] for group in groups]


def _squeeze(run: Run) -> float:
    pitch = run.extent.width / len(run.glyphs) / run.extent.height
    return 1 if len(run.glyphs) == 1 and pitch < 1.2 else min(max(NARROWEST_GLYPH / pitch, SQUEEZE), 1)


def _is_doubtful(run: Run) -> bool:
    weakest = min((min(c.confidence if c.text != " " else 1, 1 - c.skipped) for c in run.letters), default=0)
    return run.confidence > 0.6 and weakest < DOUBTFUL
