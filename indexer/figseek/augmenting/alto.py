"""Reads and extends ALTO, versions 1 to 4."""

import math
from collections.abc import Iterator

from figseek.augmenting.ocr_page import OcrPage, whole_box
from figseek.augmenting.transcript import Line, Word
from figseek.export.markup import Element, add
from figseek.geometry import Box


def _numbers(element: Element, *names: str) -> list[float] | None:
    try:
        values = [float(element.get(name, "")) for name in names]
    except ValueError:
        return None
    return values if all(map(math.isfinite, values)) else None


def _box(element: Element) -> Box | None:
    if not (numbers := _numbers(element, "HPOS", "VPOS", "WIDTH", "HEIGHT")):
        return None
    x, y, width, height = numbers
    return Box(x, y, x + width, y + height)


def _line(element: Element) -> Line:
    found = [
        (string.get("CONTENT", "").strip(), _box(string) or _box(element))
        for string in element.iter("{*}String")
    ]
    return Line([Word(text, box) for text, box in found if text and box])


def _place(box: Box) -> dict[str, int]:
    x0, y0, x1, y1 = whole_box(box)
    return {"HPOS": x0, "VPOS": y0, "WIDTH": x1 - x0, "HEIGHT": y1 - y0}


def _add_text_block(parent: Element, lines: list[Line], name: str) -> None:
    block = add(parent, "TextBlock", ID=name, **_place(Box.union(line.box for line in lines)))
    block.tail = "\n"
    for line in lines:
        row = add(block, "TextLine", **_place(line.box))
        row.tail = "\n"
        for index, word in enumerate(line.words):
            if index:
                add(row, "SP")
            add(row, "String", **_place(word.box), CONTENT=word.text)


def _link(before: Element, block: Element) -> None:
    """Where the file states a reading order of its own, the block joins it."""
    if following := before.get("IDNEXT"):
        before.set("IDNEXT", block.get("ID"))
        block.set("IDNEXT", following)
    for reference in before.getroottree().iterfind("{*}ReadingOrder//{*}ElementRef"):
        if before.get("ID") in reference.get("REF", "").split():
            name = block.get("ID")
            reference.addnext(add(reference.getparent(), "ElementRef", ID=f"{name}_order", REF=name))
            return


class AltoPage(OcrPage):
    def size(self) -> tuple[float, float] | None:
        numbers = _numbers(self.element, "WIDTH", "HEIGHT")
        return (numbers[0], numbers[1]) if numbers and min(numbers) > 0 else None

    def paragraphs(self) -> Iterator[tuple[Element, list[Line]]]:
        for block in self.element.iter("{*}TextBlock"):
            yield block, [line for line in map(_line, block.iter("{*}TextLine")) if line.words]

    def _print_space(self) -> Element:
        space = self.element.find("{*}PrintSpace")
        if space is None:
            space = add(self.element, "PrintSpace", **_place(Box(0, 0, *self.size() or (0, 0))))
        return space

    def add_block(self, after: Element | None, name: str, box: Box, parts: dict[str, list[Line]]) -> Element:
        parent = self._print_space() if after is None else after.getparent()
        block = add(parent, "ComposedBlock", ID=name, **_place(box), TYPE="figure")
        block.tail = "\n"
        for part, lines in parts.items():
            _add_text_block(block, lines, f"{name}_{part}")
        if after is None:
            parent.insert(len(parent.findall("{*}Shape")), block)
        else:
            after.addnext(block)
            _link(after, block)
        return block


def alto_pages(root: Element) -> list[OcrPage]:
    return [AltoPage(element) for element in root.iter("{*}Page")]
