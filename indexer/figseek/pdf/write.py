"""Adds invisible text and attachments to a PDF, and leaves all that it held as it was."""

import shutil
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import pymupdf
from pymupdf import mupdf

from figseek.documents.files import AnyPath
from figseek.geometry import XY, Box
from figseek.pdf.file import open_pdf
from figseek.pdf.write_font import ADVANCE, EM, InvisibleFont, add_object

_DONE = "FigseekAugmented"  # a key of each page that has been added to


class Run(NamedTuple):
    """Text stretched to a length, in the coordinates of the page as shown."""

    text: str
    origin: XY  # on the baseline
    direction: XY
    length: float
    height: float


def _shown_order(text: str) -> str:
    """A PDF holds letters from left to right, and extractors turn Arabic and Hebrew round again."""
    return text[::-1] if any(unicodedata.bidirectional(char) in ("R", "AL") for char in text) else text


def _operators(run: Run, font: InvisibleFont, name: str) -> str:
    (x, y), (dx, dy) = run.origin, run.direction
    stretch = 100 * run.length / (len(run.text) * run.height * ADVANCE / EM)
    place = f"{dx:.5f} {dy:.5f} {dy:.5f} {-dx:.5f} {x:.3f} {y:.3f} Tm"
    return f"/{name} {run.height:.3f} Tf {stretch:.2f} Tz {place} {font.encode(_shown_order(run.text))} Tj"


def _dictionary(parent: mupdf.PdfObj, key: str, inherited: bool = False) -> mupdf.PdfObj:
    name = mupdf.pdf_new_name(key)
    found = mupdf.pdf_dict_get_inheritable(parent, name) if inherited else mupdf.pdf_dict_get(parent, name)
    return found if mupdf.pdf_is_dict(found) else mupdf.pdf_dict_put_dict(parent, name, 1)


class PdfWriter:
    """Pages count from 1."""

    def __init__(self, pdf: pymupdf.Document) -> None:
        self._pdf = pdf
        self._fonts: dict[str, InvisibleFont] = {}
        self.changed = False

    def size(self, number: int) -> XY:
        rect = self._pdf[number - 1].rect
        return rect.width, rect.height

    def is_done(self, number: int) -> bool:
        return self._pdf.xref_get_key(self._pdf.page_xref(number - 1), _DONE)[0] != "null"

    def words(self, number: int) -> list[tuple[str, Box]]:
        page = self._pdf[number - 1]
        turn = page.rotation_matrix
        return [(word[4], Box(*(pymupdf.Rect(word[:4]) * turn))) for word in page.get_text("words")]

    def add_text(self, number: int, font_name: str, runs: Sequence[Run]) -> None:
        runs = [run for run in runs if run.text and min(run.length, run.height) >= 0.001]
        if not runs:
            return
        if font_name not in self._fonts:
            self._fonts[font_name] = InvisibleFont(self._pdf, font_name)
        font, page = self._fonts[font_name], self._pdf[number - 1]
        name = f"Figseek{font.xref}"
        low_level = mupdf.pdf_page_from_fz_page(page.this)
        fonts = _dictionary(_dictionary(low_level.obj(), "Resources", inherited=True), "Font")
        mupdf.pdf_dict_puts(fonts, name, mupdf.pdf_new_indirect(low_level.doc(), font.xref, 0))
        shown = mupdf.FzMatrix()
        mupdf.pdf_page_transform(low_level, mupdf.FzRect(), shown)
        back = mupdf.fz_invert_matrix(shown)
        matrix = " ".join(f"{value:.6f}" for value in (back.a, back.b, back.c, back.d, back.e, back.f))
        text = "\n".join(_operators(run, font, name) for run in runs)
        self._append(page, f"\nq {matrix} cm BT 3 Tr 0 Tc 0 Tw 0 Ts\n{text}\nET Q\n")

    def _append(self, page: pymupdf.Page, content: str) -> None:
        page.wrap_contents()  # so that nothing the page leaves set, such as a scale or a clip, applies
        streams = [*page.get_contents(), add_object(self._pdf, "<<>>", content.encode())]
        self._pdf.xref_set_key(page.xref, "Contents", f"[{' '.join(f'{xref} 0 R' for xref in streams)}]")
        self._pdf.xref_set_key(page.xref, _DONE, "true")
        self.changed = True

    def attach(self, name: str, content: bytes, description: str) -> None:
        if name not in self._pdf.embfile_names():
            self._pdf.embfile_add(name, content, filename=name, ufilename=name, desc=description)
            self.changed = True

    def finish(self) -> None:
        for font in self._fonts.values():
            font.finish()


def page_sizes(path: AnyPath) -> list[XY]:
    with open_pdf(path) as pdf:
        return [PdfWriter(pdf).size(number) for number in range(1, pdf.page_count + 1)]


@contextmanager
def extend_pdf(source: AnyPath, target: AnyPath) -> Iterator[PdfWriter]:
    """The additions follow the original's bytes as an update. Only a damaged file is written anew."""
    if source != target:
        shutil.copyfile(source, target)
    with open_pdf(target) as pdf:
        writer = PdfWriter(pdf)
        yield writer
        writer.finish()
        if not writer.changed:
            return
        if pdf.name and pdf.can_save_incrementally():
            try:
                pdf.saveIncr()
            except mupdf.FzErrorSystem as error:
                raise OSError(str(error).rpartition(": ")[2]) from error
            return
        rewritten = pdf.tobytes(encryption=pymupdf.PDF_ENCRYPT_KEEP, deflate=True)
    with open(target, "wb") as file:
        file.write(rewritten)
