"""A canvas as a PDF page, or as the pixels of that page."""

from itertools import groupby

import numpy as np
import pymupdf

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.truth.synth.canvas import Bitmap, Canvas, Item
from figseek.truth.synth.colors import lighter
from figseek.truth.synth.fonts import font_file
from figseek.truth.synth.operators import glyph_matrix, numbers, outlined, painted, rgb
from figseek.truth.synth.shapes import Shape
from figseek.truth.synth.words import Words


def render_pdf(canvas: Canvas, page: Box, *, outline_figure_text: bool = False) -> bytes:
    with pymupdf.open() as document:
        _PageWriter(document, page, outline_figure_text, outline_page_text=False).write(canvas)
        document.subset_fonts()
        return document.tobytes(garbage=3, deflate=True, no_new_id=True)


def render_pixels(canvas: Canvas, page: Box, scale: float) -> Pixels:
    """`scale` is in pixels per point."""
    with pymupdf.open() as document:
        _PageWriter(document, page, outline_figure_text=True, outline_page_text=True).write(canvas)
        pixmap = document[0].get_pixmap(matrix=pymupdf.Matrix(scale, scale))
    return np.frombuffer(pixmap.samples, np.uint8).reshape(pixmap.height, pixmap.width, 3)


class _PageWriter:
    def __init__(
        self, document: pymupdf.Document, box: Box, outline_figure_text: bool, outline_page_text: bool
    ) -> None:
        self.document, self.box = document, box
        self.outline_figure_text, self.outline_page_text = outline_figure_text, outline_page_text
        self.page = document.new_page(width=box.width, height=box.height)
        self.resources: dict[str, dict[str, str]] = {}  # by kind: the name of each definition
        self.fonts: dict[str, str] = {}

    def write(self, canvas: Canvas) -> None:
        steps = [f"1 0 0 -1 {numbers(-self.box.x0, self.box.y1)} cm"]
        steps += [f"q {self._operators(item)} Q" for item in canvas.items]
        self.document.xref_set_key(
            self.page.xref, "Contents", self._stream("<<>>", "\n".join(steps).encode())
        )
        kinds = [
            f"/{kind}<<{' '.join(f'/{name} {definition}' for definition, name in names.items())}>>"
            for kind, names in self.resources.items()
        ]
        self.document.xref_set_key(self.page.xref, "Resources", f"<<{''.join(kinds)}>>")

    def _operators(self, item: Item) -> str:
        if isinstance(item, Words):
            as_outlines = self.outline_figure_text if item.role else self.outline_page_text
            return f"{rgb(item.color)} rg {outlined(item) if as_outlines else self._typed(item)}"
        if isinstance(item, Bitmap):
            return self._image(item)
        opacity = item.paint.opacity
        state = f"/{self._named('ExtGState', f'<</ca {opacity}/CA {opacity}>>')} gs " if opacity < 1 else ""
        return state + painted(item, self._shading(item))

    def _typed(self, words: Words) -> str:
        steps = []
        for (face, _, _), group in groupby(words.glyphs, lambda g: (g.glyph.face, g.y, g.size)):
            run = list(group)
            codes = "".join(f"{placed.glyph.number:04x}" for placed in run)
            steps.append(f"BT /{self._font(face)} 1 Tf {glyph_matrix(words, run[0])} Tm <{codes}> Tj ET")
        return " ".join(steps)

    def _font(self, face: str) -> str:
        if face not in self.fonts:
            xref = self.page.insert_font(f"F{len(self.fonts)}", fontbuffer=font_file(face))
            self.fonts[face] = self._named("Font", f"{xref} 0 R")
        return self.fonts[face]

    def _shading(self, shape: Shape) -> str | None:
        if not (shape.paint.sheen and shape.paint.fill):
            return None
        x0, y0, x1, y1 = shape.box
        line = numbers(x0, y0, x1, y0) if shape.paint.sheen == "x" else numbers(x0, y1, x0, y0)
        colors = f"/C0[{rgb(shape.paint.fill)}]/C1[{rgb(lighter(shape.paint.fill, 0.4))}]"
        function = f"/Function<</FunctionType 2/Domain[0 1]/N 1{colors}>>"
        return self._named("Shading", f"<</ShadingType 2/ColorSpace/DeviceRGB/Coords[{line}]{function}>>")

    def _image(self, bitmap: Bitmap) -> str:
        height, width = bitmap.pixels.shape[:2]
        head = f"<</Subtype/Image/Width {width}/Height {height}/ColorSpace/DeviceRGB/BitsPerComponent 8>>"
        name, box = self._named("XObject", self._stream(head, bitmap.pixels.tobytes())), bitmap.box
        return f"{numbers(box.width, 0, 0, -box.height, box.x0, box.y1)} cm /{name} Do"

    def _named(self, kind: str, definition: str) -> str:
        names = self.resources.setdefault(kind, {})
        return names.setdefault(definition, f"{kind}{len(names)}")

    def _stream(self, head: str, content: bytes) -> str:
        xref = self.document.get_new_xref()
        self.document.update_object(xref, head)
        self.document.update_stream(xref, content, compress=False)
        return f"{xref} 0 R"
