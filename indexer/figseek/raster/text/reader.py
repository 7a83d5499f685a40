"""Reads the text of areas of one picture, each at the angle that reads best."""

from collections.abc import Sequence

from figseek.ocr import Area, Engine
from figseek.picture import Pixels
from figseek.raster.text.ink import lift_ink
from figseek.raster.text.layout import runs_of
from figseek.raster.text.run import Run

SURE = 0.93  # a reading this confident is not tried at other angles


class Reader:
    def __init__(self, pixels: Pixels, engine: Engine) -> None:
        self.pixels = pixels
        self.engine = engine

    def runs_in(self, area: Area) -> list[Run]:
        """Not yet read."""
        return runs_of(lift_ink(self.pixels, area))

    def read(self, runs: Sequence[Run], alphabet: str | None = None) -> list[Run]:
        strips = [run.strip() for run in runs]
        lines = self.engine.read_strips([strip for strip, _ in strips], alphabet)
        return [
            run.spelled([letter._replace(x=letter.x + start) for letter in letters])
            for run, (_, start), letters in zip(runs, strips, lines, strict=True)
        ]

    def read_groups(self, groups: Sequence[list[Run]]) -> list[list[Run]]:
        """Reads all in one call of the engine."""
        read = iter(self.read([run for group in groups for run in group]))
        return [[next(read) for _ in group] for group in groups]
