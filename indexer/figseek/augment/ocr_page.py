"""What hOCR and ALTO have in common: pages of passages, to which figure blocks are added."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from lxml import etree

from figseek.augment.figure_text import description_lines, word_lines
from figseek.augment.placing import anchor
from figseek.augment.transcript import Line, Passage, Sheet, Word, scaled
from figseek.export.markup import Element
from figseek.geometry import Box

ID_PREFIX = "figseek_"


def local_name(element: Element) -> str:
    return etree.QName(element).localname if isinstance(element.tag, str) else ""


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
        """Each with the element after which a new block may stand."""

    @abstractmethod
    def add_block(self, after: Element | None, name: str, box: Box, parts: dict[str, list[Line]]) -> Element:
        """Without `after`, at the start of the page."""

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

    def add_figures(self, sheet: Sheet, captions: dict[str, Box]) -> None:
        if self.element.xpath(f".//*[starts-with(@id, '{ID_PREFIX}') or starts-with(@ID, '{ID_PREFIX}')]"):
            return
        x, y = self._scale(sheet.width, sheet.height)
        elements = self.passages(sheet.width, sheet.height)
        passages = list(elements)
        known: list[Word] = [word for passage in passages for line in passage.lines for word in line.words]
        latest: dict[Element | None, Element] = {}  # so that figures at one place keep their order
        for rank, figure in enumerate(sheet.figures, 1):
            parts = {"description": description_lines(figure, known), "words": word_lines(figure, known)}
            parts = {name: [line.scaled(x, y) for line in lines] for name, lines in parts.items() if lines}
            if parts:
                passage = anchor(figure, captions.get(figure.id), passages, passages)
                place = elements[passage] if passage else None
                name, box = f"{ID_PREFIX}{sheet.number}_{rank}", scaled(Box(*figure.bbox), x, y)
                latest[place] = self.add_block(latest.get(place, place), name, box, parts)
