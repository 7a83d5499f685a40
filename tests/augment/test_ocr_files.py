import re

import pymupdf
import pytest
from lxml import etree

from figseek import Figure, UnreadableFile, UsageError
from figseek.augmenting.ocr_file import OcrFile
from figseek.augmenting.placing import anchor
from figseek.augmenting.transcript import Line, Passage, Word
from figseek.geometry import Box
from tests.augment.papers import CAPTION_END, FACT, NEXT_PARAGRAPH, OPENING, PAPER, flat, in_order, write


def text_of(path):
    return flat(OcrFile.read(path).pages[0].text())


def without_additions(path):
    root = OcrFile.read(path).root
    for element in root.xpath("//*[starts-with(@id, 'figseek_') or starts-with(@ID, 'figseek_')]"):
        element.getparent().remove(element)
    return [(e.tag, dict(e.attrib), (e.text or "").strip()) for e in root.iter(etree.Element)]


@pytest.mark.parametrize("kind", ["hocr", "alto"])
def test_the_file_comes_back_with_the_charts_and_all_else_kept(tesseract, tmp_path, kind):
    given = getattr(tesseract, kind)
    target = write(PAPER, tmp_path / given.name, given)
    assert f"{CAPTION_END} [Figure description: {OPENING}" in text_of(target)
    assert in_order(text_of(target), FACT, NEXT_PARAGRAPH)
    assert without_additions(target) == without_additions(given)
    assert write(PAPER, tmp_path / f"again{given.suffix}", target).read_bytes() == target.read_bytes()


def test_added_words_lie_in_their_figure_in_the_files_units(tesseract, tmp_path):
    (page,) = OcrFile.read(write(PAPER, tmp_path / "out.xml", tesseract.alto)).pages
    with pymupdf.open(PAPER) as pdf:
        width, height = pdf[0].rect.br
        caption = pdf[0].search_for("Figure 1.")[0]
    (description,) = [passage for passage in page.passages(width, height) if FACT in passage.text]
    assert Box(caption.x0, caption.y0 - 190, 295, caption.y0).contains(description.box)


def test_new_hocr_holds_the_whole_page(tmp_path):
    target = write(PAPER, tmp_path / "out.hocr")
    assert in_order(text_of(target), "Seabird Recovery", CAPTION_END, OPENING, NEXT_PARAGRAPH)
    assert OcrFile.read(target).pages[0].size() == pytest.approx((2480, 3508), abs=2)


RESAVED = {
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "as UTF-16": lambda text: text.encode("utf-16"),
    "in a declared code page": lambda text: text.replace("UTF-8", "windows-1252").encode("cp1252", "replace"),
    "with Windows line ends": lambda text: text.replace("\n", "\r\n").encode(),
    "as loose HTML": lambda text: re.sub(r"<\?xml.*?>|</p>", "", text).replace("/>", ">").encode(),
}


@pytest.mark.parametrize("how", RESAVED)
def test_hocr_may_be_saved_in_other_ways(tesseract, tmp_path, how):
    text = tesseract.hocr.read_text(encoding="utf-8").replace(">Young<", ">Jüngere<")
    (tmp_path / "in.hocr").write_bytes(RESAVED[how](text))
    target = write(PAPER, tmp_path / "out.hocr", tmp_path / "in.hocr")
    assert in_order(text_of(target), CAPTION_END, FACT, "Jüngere birds from")


@pytest.mark.parametrize(
    ("kind", "spoil", "cause"),
    [
        ("hocr", lambda text: text[: len(text) // 2], "truncated"),
        ("alto", lambda text: text[: len(text) // 2], "not well-formed"),
        ("hocr", lambda text: b"Just some text.", "not hOCR or ALTO"),
        ("hocr", lambda text: text.replace(b">Young<", b">J\xfcngere<"), r"line \d+ is not UTF-8"),
        ("alto", lambda text: text.replace(b'<Page WIDTH="1', b'<Page WIDTH="3'), "another shape"),
        ("alto", lambda text: text.replace(b"</Page>", b"</Page><Page/>"), "2 against 1"),
        ("hocr", lambda text: text.replace(b"bbox 0 0", b"x 0 0", 1), "does not state its size"),
    ],
)
def test_a_wrong_file_is_refused_by_name(tesseract, tmp_path, kind, spoil, cause):
    (tmp_path / "in.xml").write_bytes(spoil(getattr(tesseract, kind).read_bytes()))
    with pytest.raises(UnreadableFile, match=f"in.xml: .*{cause}"):
        write(PAPER, tmp_path / "out.xml", tmp_path / "in.xml")


def test_hocr_does_not_become_alto(tesseract, tmp_path):
    with pytest.raises(UsageError, match=r"end the output in \.hocr"):
        write(PAPER, tmp_path / "out.alto", tesseract.hocr)


def test_a_figure_whose_caption_the_ocr_lacks_follows_its_first_mention():
    texts = ["As Flgure 3 shows, the harvest doubled in ten years.", "Prices fell.", "Then came the frost."]
    page = [
        Passage.of([Line([Word(text, Box(0, y, 100, y + 8))])])
        for text, y in zip(texts, (0, 10, 90), strict=True)
    ]
    figure = Figure(id="f", page=1, bbox=(0, 20, 100, 70))
    caption = Box(0, 72, 100, 80)
    assert anchor(figure, caption, page) is page[1]
    figure.mentions = ["As Figure 3 shows, the harvest doubled in ten years."]
    assert anchor(figure, caption, page) is page[0]
