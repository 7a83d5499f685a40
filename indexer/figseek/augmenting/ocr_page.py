"""What hOCR and ALTO have in common: pages of passages, to which figure blocks are added."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from lxml import etree

from figseek.augmenting.figure_text import description_lines, word_lines
from figseek.augmenting.placing import anchor
from figseek.augmenting.transcript import Line, Passage, Sheet, Word, scaled
from figseek.export.markup import Element
from figseek.geometry import Box

_ID_PREFIX = "figseek_"
_DESCRIPTION = "description"


def local_name(element: Element) -> str:
    return etree.QName(element).localname if isinstance(element.tag, str) else ""


def _name(element: Element) -> str:
    return str(element.get("id") or element.get("ID") or "")


def _is_ours(element: Element) -> bool:
    return _name(element).startswith(_ID_PREFIX)


def whole_box(box: Box) -> tuple[int, int, int, int]:
    x0, y0, x1, y1 = (max(round(edge), 0) for edge in box)
    return x0, y0, max(x1, x0 + 1), max(y1, y0 + 1)


class OcrPage(ABC):
    def __init__(self, element: Element) -> None:
        self.element = element

    @abstractmethod
    def size(self) -> tuple[float, float] | None:
        """In the units of its boxes."""

    @abstractmethod
    def paragraphs(self) -> Iterator[tuple[Element, list[Line]]]:
        """Each with its element."""

    @abstractmethod
    def add_block(self, after: Element | None, name: str, box: Box, parts: dict[str, list[Line]]) -> Element:
        """`after` is a paragraph or an added block. Without it, at the start of the page."""

    def _scale(self, width: float, height: float) -> tuple[float, float]:
        own = self.size() or (width, height)
        return own[0] / width, own[1] / height

    def passages(self, width: float, height: float) -> dict[Passage, Element]:
        """In the units of a page of that size."""
        x, y = self._scale(width, height)
        return {
            Passage.of([line.scaled(1 / x, 1 / y) for line in lines]): element
            for element, lines in self.paragraphs()
            if lines
        }

    def own_lines(self, width: float, height: float) -> list[Line]:
        """Without what figseek has added."""
        passages = self.passages(width, height).items()
        return [line for passage, element in passages if not _is_ours(element) for line in passage.lines]

    def text(self) -> str:
        """As OCR programs print it, but with each description on one line."""
        paragraphs = (
            (" " if _name(element).endswith(_DESCRIPTION) else "\n").join(line.text for line in lines)
            for element, lines in self.paragraphs()
        )
        return "\n\n".join(paragraphs) + "\n"

    def add_figures(self, sheet: Sheet) -> None:
        if any(map(_is_ours, self.element.iter(etree.Element))):
            return
        x, y = self._scale(sheet.width, sheet.height)
        elements = self.passages(sheet.width, sheet.height)
        passages = list(elements)
        known: list[Word] = [word for passage in passages for line in passage.lines for word in line.words]
        latest: dict[Element | None, Element] = {}  # so that figures at one place keep their order
        for rank, figure in enumerate(sheet.figures, 1):
            parts = {
                _DESCRIPTION: description_lines(figure, sheet.angle, known),
                "words": word_lines(figure, known),
            }
            parts = {name: [line.scaled(x, y) for line in lines] for name, lines in parts.items() if lines}
            if parts:
                passage = anchor(figure, sheet.captions.get(figure.id), passages)
                place = elements[passage] if passage else None
                name, box = f"{_ID_PREFIX}{sheet.number}_{rank}", scaled(Box(*figure.bbox), x, y)
                latest[place] = self.add_block(latest.get(place, place), name, box, parts)
