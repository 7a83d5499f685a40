"""Reads, makes and extends hOCR."""

import html
import re
from collections.abc import Iterator

from lxml import etree

from figseek.augmenting.ocr_page import OcrPage, local_name, whole_box
from figseek.augmenting.transcript import Line, Sheet, Transcript, Word
from figseek.export.markup import Element, add
from figseek.geometry import Box

_XHTML = "http://www.w3.org/1999/xhtml"
_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat"}
_AREAS = {"ocr_carea", "ocrx_block"}
_CAPABILITIES = ("ocr_page", "ocr_carea", "ocr_par", "ocr_line", "ocrx_word")
_BBOX = re.compile(r"(?:^|;)\s*bbox" + r"\s+(-?\d+(?:\.\d+)?)" * 4)
_ANGLE = re.compile(r"(?:^|;)\s*textangle\s+(-?\d+(?:\.\d+)?)")


def _classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


def _having(parent: Element, classes: set[str]) -> list[Element]:
    return [element for element in parent.iter(etree.Element) if _classes(element) & classes]


def _box(element: Element) -> Box | None:
    found = _BBOX.search(element.get("title", ""))
    return Box(*map(float, found.groups())) if found else None


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        if child.tag is etree.Entity:
            parts.append(html.unescape(child.text))
        elif isinstance(child.tag, str):
            parts.append(_text(child))
        parts.append(child.tail or "")
    return "".join(parts)


def _line(element: Element) -> Line:
    """Some programs mark no words, and then the line counts as one."""
    words = _having(element, {"ocrx_word"}) or [element]
    found = [(" ".join(_text(word).split()), _box(word)) for word in words]
    angle = _ANGLE.search(element.get("title", ""))
    return Line([Word(text, box) for text, box in found if text and box], float(angle[1]) if angle else 0)


def _is_paragraph(element: Element) -> bool:
    return "ocr_par" in _classes(element) or local_name(element) == "p"


def _title(box: Box) -> str:
    return "bbox {} {} {} {}".format(*whole_box(box))


def _add_paragraph(parent: Element, lines: list[Line], name: str) -> None:
    paragraph = add(
        parent, "p", class_="ocr_par", id=name, title=_title(Box.union(line.box for line in lines))
    )
    paragraph.text = paragraph.tail = "\n"
    for line in lines:
        angle = round(line.angle) % 360
        title = _title(line.box) + (f"; textangle {angle}" if angle else "; baseline 0 0")
        row = add(paragraph, "span", class_="ocr_line", title=title)
        row.tail = "\n"
        for word in line.words:
            add(row, "span", word.text, class_="ocrx_word", title=_title(word.box)).tail = " "


class HocrPage(OcrPage):
    def size(self) -> tuple[float, float] | None:
        box = _box(self.element)
        return (box.x1, box.y1) if box and min(box.x1, box.y1) > 0 else None

    def paragraphs(self) -> Iterator[tuple[Element, list[Line]]]:
        groups: dict[Element, list[Line]] = {}
        for element in _having(self.element, _LINES):
            if len(_having(element, _LINES)) == 1 and (line := _line(element)).words:
                paragraph = next(filter(_is_paragraph, element.iterancestors()), element)
                groups.setdefault(paragraph, []).append(line)
        yield from groups.items()

    def add_block(self, after: Element | None, name: str, box: Box, parts: dict[str, list[Line]]) -> Element:
        block = add(self.element, "div", "\n", class_="ocr_carea", id=name, title=_title(box))
        block.tail = "\n"
        for part, lines in parts.items():
            _add_paragraph(block, lines, f"{name}_{part}")
        if after is None:
            self.element.insert(0, block)
        else:
            area = after.getparent()
            ends_area = _classes(area) & _AREAS and next(after.itersiblings(etree.Element), None) is None
            (area if ends_area else after).addnext(block)
        return block


def hocr_pages(root: Element) -> list[OcrPage]:
    return [HocrPage(element) for element in _having(root, {"ocr_page"})]


def declare_capabilities(root: Element) -> None:
    """hOCR must list the classes that it uses."""
    for meta in root.xpath("//*[@name='ocr-capabilities']"):
        listed = meta.get("content", "").split()
        if missing := [name for name in _CAPABILITIES if name not in listed]:
            meta.set("content", " ".join(listed + missing))


def new_hocr(transcript: Transcript, dpi: float | None) -> Element:
    """The pages' text without the figures. With `dpi`, points become pixels."""
    root = etree.Element(f"{{{_XHTML}}}html", nsmap={None: _XHTML})
    head, body = add(root, "head"), add(root, "body", "\n")
    add(head, "title", transcript.document.title or transcript.document.source)
    add(head, "meta", http_equiv="Content-Type", content="text/html;charset=utf-8")
    add(head, "meta", name="ocr-system", content="figseek")
    add(head, "meta", name="ocr-capabilities", content=" ".join(_CAPABILITIES))
    scale = dpi / 72 if dpi else 1
    sheets = {sheet.number: sheet for sheet in transcript.sheets}
    for page_number in range(1, transcript.document.pages + 1):
        sheet = sheets.get(page_number) or Sheet(page_number, 1, 1, 0, False)  # one that could not be read
        title = f"{_title(Box(0, 0, sheet.width * scale, sheet.height * scale))}; ppageno {sheet.number - 1}"
        title += f"; scan_res {dpi:g} {dpi:g}" if dpi else ""
        page = add(body, "div", "\n", class_="ocr_page", id=f"page_{sheet.number}", title=title)
        for number, passage in enumerate(sheet.passages, 1):
            if lines := [line.scaled(scale, scale) for line in passage.lines if line.words]:
                area = add(
                    page, "div", class_="ocr_carea", title=_title(Box.union(line.box for line in lines))
                )
                _add_paragraph(area, lines, f"par_{sheet.number}_{number}")
    return root
