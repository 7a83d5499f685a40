"""Fonts for what figseek writes."""

import struct

import pymupdf

FIGURE_FONT = "FigseekFigureText"  # of the words and descriptions of figures
PAGE_FONT = "GlyphLessFont"  # of a scan's text: the name by which other programs know an OCR layer
EM, ADVANCE, DESCENT = 1000, 500, 200
_GLYPH_BOX = (0, -DESCENT, ADVANCE, EM - DESCENT)
_MOST_CMAP_ENTRIES = 100  # in one section


def visible_font() -> bytes:
    """A sans-serif font with Latin, Greek and Cyrillic letters, which the PDF library always carries."""
    return pymupdf.Font("helv").buffer


def _truetype(tables: dict[bytes, bytes]) -> bytes:
    count = len(tables)
    levels = count.bit_length() - 1
    header = struct.pack(">IHHHH", 0x10000, count, 16 << levels, levels, 16 * count - (16 << levels))
    offset, directory, body = len(header) + 16 * count, b"", b""
    for tag, table in sorted(tables.items()):
        padded = table + bytes(-len(table) % 4)
        checksum = sum(struct.unpack(f">{len(padded) // 4}I", padded)) & 0xFFFFFFFF
        directory += struct.pack(">4sIII", tag, checksum, offset + len(body), len(table))
        body += padded
    return header + directory + body


def _one_glyph_program() -> bytes:
    """The smallest TrueType font. Its glyph is a box, because some viewers pass over text without extent."""
    glyph = struct.pack(">h4hHH4B", 1, *_GLYPH_BOX, 3, 0, 1, 1, 1, 1)  # one contour, four points on it
    glyph += struct.pack(">4h4h", 0, 0, ADVANCE, 0, -DESCENT, EM, 0, -EM)  # steps in x, then in y
    head = struct.pack(
        ">4I2H2q4h2H3h", 0x10000, 0x10000, 0, 0x5F0F3CF5, 3, EM, 0, 0, *_GLYPH_BOX, 0, 1, 2, 0, 0
    )
    return _truetype(
        {
            b"glyf": glyph,
            b"head": head,
            b"hhea": struct.pack(
                ">I3hH4h14xH", 0x10000, EM - DESCENT, -DESCENT, 0, ADVANCE, 0, 0, ADVANCE, 1, 2
            ),
            b"hmtx": struct.pack(">Hh", ADVANCE, 0) * 2,
            b"loca": struct.pack(">3H", 0, 0, len(glyph) // 2),
            b"maxp": struct.pack(">I6H16x", 0x10000, 2, 4, 1, 0, 0, 1),
            b"post": struct.pack(">I28x", 0x30000),
        }
    )


def add_object(pdf: pymupdf.Document, source: str, stream: bytes | None = None) -> int:
    xref = pdf.get_new_xref()
    pdf.update_object(xref, source)
    if stream is not None:
        pdf.update_stream(xref, stream)
    return xref


class InvisibleFont:
    """Stands for every character of every script with one glyph, as the fonts of OCR programs do."""

    def __init__(self, pdf: pymupdf.Document, name: str) -> None:
        self._pdf, self._name = pdf, name
        self._codes: dict[str, int] = {}
        self.xref = add_object(pdf, "<<>>")

    def encode(self, text: str) -> str:
        """As a PDF string."""
        codes = (self._codes.setdefault(char, len(self._codes) + 1) for char in text)
        return "<" + "".join(f"{code:04x}" for code in codes) + ">"

    def finish(self) -> None:
        pdf, program = self._pdf, _one_glyph_program()
        file = add_object(pdf, f"<</Length1 {len(program)}>>", program)
        descriptor = add_object(
            pdf,
            f"<</Type/FontDescriptor/FontName/{self._name}/Flags 5/FontBBox[{' '.join(map(str, _GLYPH_BOX))}]"
            f"/ItalicAngle 0/Ascent {EM - DESCENT}/Descent {-DESCENT}/CapHeight {EM - DESCENT}/StemV 80"
            f"/FontFile2 {file} 0 R>>",
        )
        glyphs = add_object(pdf, "<<>>", b"\0\0" + b"\0\1" * len(self._codes))
        descendant = add_object(
            pdf,
            f"<</Type/Font/Subtype/CIDFontType2/BaseFont/{self._name}/DW {ADVANCE}/CIDToGIDMap {glyphs} 0 R"
            f"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
            f"/FontDescriptor {descriptor} 0 R>>",
        )
        pdf.update_object(
            self.xref,
            f"<</Type/Font/Subtype/Type0/BaseFont/{self._name}/Encoding/Identity-H"
            f"/DescendantFonts[{descendant} 0 R]/ToUnicode {add_object(pdf, '<<>>', self._cmap())} 0 R>>",
        )

    def _cmap(self) -> bytes:
        pairs = [f"<{code:04x}> <{char.encode('utf-16-be').hex()}>" for char, code in self._codes.items()]
        lines = [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
        ]
        for start in range(0, len(pairs), _MOST_CMAP_ENTRIES):
            section = pairs[start : start + _MOST_CMAP_ENTRIES]
            lines += [f"{len(section)} beginbfchar", *section, "endbfchar"]
        return "\n".join([*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]).encode()
