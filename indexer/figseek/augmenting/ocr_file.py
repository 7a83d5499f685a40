"""An hOCR or ALTO file: read whatever its encoding, and written back as UTF-8 with all else kept."""

import codecs
import re
from dataclasses import dataclass
from functools import cached_property

from lxml import etree

from figseek.augmenting.alto import alto_pages
from figseek.augmenting.hocr import declare_capabilities, hocr_pages
from figseek.augmenting.ocr_page import OcrPage, local_name
from figseek.augmenting.transcript import Transcript
from figseek.documents.files import AnyPath, open_file, shown_path
from figseek.errors import UnreadableFile
from figseek.export.markup import Element
from figseek.geometry import XY

MAX_OCR_BYTES = 200 * 2**20
_SAME_SHAPE = 0.03
_NEITHER = "not hOCR or ALTO"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED = re.compile(rb"""<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}


def _decoded(content: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    declared = _DECLARED.search(content[:4096])
    encoding = encoding or (declared[1].decode() if declared else "utf-8")
    if declared and encoding.lower().startswith(("utf-16", "utf-32")) and b"\0" not in content[:64]:
        encoding = "utf-8"  # the declaration could be read as ASCII, so it is wrong
    try:
        return content.decode(encoding)
    except LookupError:
        raise UnreadableFile(name, f"it declares the unknown encoding {encoding}") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        cause = f"line {line} is not {encoding}; save it as UTF-8, or declare its encoding"
        raise UnreadableFile(name, cause) from None


def _parsed(text: str, name: str) -> tuple[Element, bool]:
    """The root, and whether the file is XML. hOCR may be any HTML."""
    content = _DECLARATION.sub("", text).strip("\x1a\0").encode()
    parser = etree.XMLParser(resolve_entities=False, no_network=True, strip_cdata=False)
    try:
        return etree.fromstring(content, parser), True
    except etree.XMLSyntaxError as error:
        if b"ocr_page" not in content:
            cause = f"the ALTO is not well-formed: {error.msg}" if b"alto" in content[:4096] else _NEITHER
            raise UnreadableFile(name, cause) from None
    # An HTML parser would pass off what is left of a cut file as the whole.
    if len(re.findall(rb"(?i)<div\b[^>]*(?<!/)>", content)) > len(re.findall(rb"(?i)</div\s*>", content)):
        raise UnreadableFile(name, "the hOCR is truncated")
    return etree.fromstring(content, etree.HTMLParser(encoding="utf-8", default_doctype=False)), False


@dataclass
class OcrFile:
    name: str
    root: Element
    is_xml: bool = True

    @staticmethod
    def read(path: AnyPath) -> "OcrFile":
        name = shown_path(path)
        with open_file(path) as file:
            content = file.read(MAX_OCR_BYTES + 1)
        if len(content) > MAX_OCR_BYTES:
            raise UnreadableFile(name, f"the file is larger than the limit of {MAX_OCR_BYTES // 2**20} MiB")
        ocr = OcrFile(name, *_parsed(_decoded(content, name), name))
        if not ocr.pages:
            raise UnreadableFile(name, "the ALTO has no pages" if ocr.is_alto else _NEITHER)
        return ocr

    @property
    def is_alto(self) -> bool:
        return local_name(self.root).lower() == "alto"

    @cached_property
    def pages(self) -> list[OcrPage]:
        return alto_pages(self.root) if self.is_alto else hocr_pages(self.root)

    @property
    def endings(self) -> tuple[str, ...]:
        return (".xml", ".alto") if self.is_alto else (".hocr", ".html", ".htm", ".xhtml", ".xml")

    def check_pages(self, sizes: list[XY], source: str) -> None:
        """Refuses a file that was made from other pages."""
        if len(self.pages) != len(sizes):
            counts = f"{len(self.pages)} against {len(sizes)}"
            raise UnreadableFile(self.name, f"its number of pages differs from that of {source}: {counts}")
        for number, (page, (width, height)) in enumerate(zip(self.pages, sizes, strict=True), 1):
            if not (size := page.size()):
                raise UnreadableFile(self.name, f"page {number} does not state its size")
            if abs(size[0] / size[1] * height / width - 1) > _SAME_SHAPE:
                shapes = f"{size[0]:g} × {size[1]:g} against {width:g} × {height:g}"
                raise UnreadableFile(self.name, f"page {number} has another shape in {source}: {shapes}")

    def add_figures(self, transcript: Transcript) -> None:
        for sheet in transcript.sheets:
            self.pages[sheet.number - 1].add_figures(sheet)
        declare_capabilities(self.root)

    def to_bytes(self) -> bytes:
        if not self.is_alto:
            self._suit_browsers()
        tree = self.root.getroottree()
        if self.is_xml:
            doctype = None
            if "XHTML" in (tree.docinfo.public_id or ""):  # libxml2 would add attributes of its own
                doctype = tree.docinfo.doctype
                tree.docinfo.clear()
            return etree.tostring(tree, encoding="UTF-8", xml_declaration=True, doctype=doctype) + b"\n"
        return etree.tostring(tree, method="html", encoding="unicode").encode() + b"\n"

    def _suit_browsers(self) -> None:
        for element in self.root.iter(etree.Element):
            if element.text is None and local_name(element) not in _VOID:
                element.text = ""  # to an HTML parser <title/> never ends
            elif local_name(element) == "meta":
                if element.get("charset"):
                    element.set("charset", "utf-8")
                if element.get("http-equiv", "").lower() == "content-type":
                    element.set(
                        "content",
                        re.sub(r"(?i)(charset=)(?!utf-8)[\w.:-]+", r"\1utf-8", element.get("content", "")),
                    )
