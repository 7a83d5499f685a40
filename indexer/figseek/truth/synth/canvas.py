"""An endless sheet that remembers what is drawn on it. Layout grows outwards from what is there."""

from collections.abc import Iterable
from dataclasses import dataclass

from figseek.drawing import Color
from figseek.geometry import XY, Box
from figseek.model import Role
from figseek.picture import Pixels
from figseek.truth.synth.fonts import Font
from figseek.truth.synth.shapes import Arc, Paint, Shape
from figseek.truth.synth.words import Words, set_glyphs

CENTER, LEFT, RIGHT, TOP, BOTTOM = (0.5, 0.5), (0.0, 0.5), (1.0, 0.5), (0.5, 0.0), (0.5, 1.0)
TOP_LEFT, BOTTOM_LEFT = (0.0, 0.0), (0.0, 1.0)


@dataclass(slots=True)
class Bitmap:
    box: Box
    pixels: Pixels

    def moved(self, dx: float, dy: float) -> "Bitmap":
        x0, y0, x1, y1 = self.box
        return Bitmap(Box(x0 + dx, y0 + dy, x1 + dx, y1 + dy), self.pixels)


Item = Shape | Words | Bitmap


class Canvas:
    def __init__(self) -> None:
        self.items: list[Item] = []  # later ones cover earlier ones
        self._extent: Box | None = None

    @property
    def extent(self) -> Box:
        return self._extent or Box(0, 0, 0, 0)

    @property
    def shapes(self) -> list[Shape]:
        return [item for item in self.items if isinstance(item, Shape)]

    @property
    def words(self) -> list[Words]:
        return [item for item in self.items if isinstance(item, Words)]

    def add(self, item: Item, *, behind: bool = False) -> None:
        self.items.insert(0 if behind else len(self.items), item)
        self._extent = Box.union([self._extent, item.box]) if self._extent else item.box

    def line(self, part: str, outline: Iterable[XY | Arc], paint: Paint, series: int | None = None) -> None:
        self.add(Shape(part, list(outline), paint, False, series))

    def polygon(
        self, part: str, outline: Iterable[XY | Arc], paint: Paint, series: int | None = None
    ) -> None:
        self.add(Shape(part, list(outline), paint, True, series))

    def backdrop(self, part: str, box: Box, paint: Paint) -> None:
        self.add(Shape(part, list(box.corners), paint, True), behind=True)

    def write(
        self,
        text: str | None,
        at: XY,
        font: Font,
        role: Role | None = "other",
        anchor: XY = CENTER,
        *,
        color: Color = (0, 0, 0),
        angle: float = 0,
        exponent: str = "",
    ) -> None:
        glyphs = set_glyphs(text or "", font, anchor, exponent)
        if text and any(placed.glyph.ink for placed in glyphs):
            spoken = " ".join(text.split()) + (f"^{exponent}" if exponent else "")
            self.add(Words(spoken, role, at, angle, color, font.stretch, glyphs))

    def paste(self, other: "Canvas", at: XY, anchor: XY = TOP_LEFT) -> XY:
        """Copy another canvas so that its anchor lands on `at`. Returns how far it moved."""
        box = other.extent
        dx, dy = at[0] - box.x0 - anchor[0] * box.width, at[1] - box.y0 - anchor[1] * box.height
        for item in other.items:
            self.add(item.moved(dx, dy))
        return dx, dy
