"""Pages that are pictures."""

import io
import random

import numpy as np
import pymupdf
import pytest
from PIL import Image
from pytest import approx

from benchmarks.generated_pdfs import HEIGHT, LEFT, WIDTH, add_page, bar_chart, fill, prose, write
from figseek import ocr
from figseek.documents.scan.cleaning import clean
from figseek.documents.scan.halftone import descreened
from figseek.documents.scan.straightening import level_sheet
from figseek.documents.scan.words import lines_of
from figseek.geometry import Box
from figseek.ocr import Word
from figseek.picture import Picture
from figseek.pipeline import transcribe_document
from figseek.settings import Settings
from tests.programs import need

CHART = Box(LEFT, 200, 296, 360)
CAPTION = "Figure 2: Barley harvested in each year."
OPENING = prose(1, 7)
SCALE = 200 / 72


@pytest.fixture(scope="module")
def printed():
    """Little text, since OCR takes time by the word."""
    with pymupdf.open() as pdf:
        page = pdf.new_page(width=WIDTH, height=HEIGHT)
        write(page, LEFT, 100, OPENING)
        bar_chart(page, CHART)
        write(page, LEFT, 380, CAPTION)
        fill(page, LEFT, 420, 460)
        yield page


def scanned(page, degrees=0.0):
    """Turned anticlockwise, on paper that darkens to one side, with grain and dust."""
    image = page.get_pixmap(dpi=200, colorspace="gray").pil_image()
    image = image.rotate(degrees, Image.Resampling.BICUBIC, expand=degrees > 45, fillcolor=255)
    rng = np.random.default_rng(0)
    pixels = np.array(image) * np.linspace(0.95, 0.75, image.width) + rng.normal(0, 3, image.size[::-1])
    pixels[rng.integers(image.height, size=150), rng.integers(image.width, size=150)] = 0
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def add_scan(pdf, image):
    page, file = pdf.new_page(width=image.width / SCALE, height=image.height / SCALE), io.BytesIO()
    image.save(file, "jpeg", quality=85)
    page.insert_image(page.rect, stream=file.getvalue())
    return page


def turned(box, degrees, size):
    """Where `scanned` puts a box, on a page of this size in points."""
    turn = pymupdf.Matrix(1, 0, 0, 1, -WIDTH / 2, -HEIGHT / 2) * pymupdf.Matrix(-degrees)
    return Box(*pymupdf.Rect(box) * turn * pymupdf.Matrix(1, 0, 0, 1, size[0] / 2, size[1] / 2))


def assert_is_page(document, box, page=1):
    (figure,) = [figure for figure in document.figures if figure.page == page]
    assert (figure.number, figure.caption) == ("2", CAPTION)
    assert Box(*figure.bbox).iou(box) > 0.93
    assert OPENING[1] in next(paragraph.text for paragraph in document.body if paragraph.page == page)


@pytest.mark.parametrize("degrees", [1.5, 89, 180])
def test_a_scan_is_turned_upright_and_its_boxes_back(pdf, locate, printed, degrees):
    need("tesseract")
    size = add_scan(pdf, scanned(printed, degrees)).rect[2:]
    assert_is_page(locate(pdf), turned(CHART, degrees, size))


def test_without_tesseract(pdf, locate, printed, monkeypatch):
    monkeypatch.setattr(ocr.shutil, "which", lambda program: None)
    add_scan(pdf, scanned(printed))
    assert_is_page(locate(pdf), CHART)


def test_a_tiff_of_a_page_and_a_figure(tmp_path, locate, printed):
    chart = printed.get_pixmap(dpi=300, clip=CHART.grown(10)).pil_image()
    scanned(printed).save(tmp_path / "both.tif", save_all=True, append_images=[chart])
    document = locate(tmp_path / "both.tif")
    assert_is_page(document, Box(*(edge * SCALE for edge in CHART)))
    assert (document.figures[1].caption, document.figures[1].bbox) == (None, (0, 0, *chart.size))


def test_an_earlier_ocr_is_used_beside_digital_pages(pdf, locate, printed, tmp_path):
    """Its words come in any order and size, and it has lost the caption's label."""
    add_page(pdf, 1)
    page, rng = add_scan(pdf, scanned(printed)), random.Random(0)
    words = [word for word in printed.get_text("words") if word[4] not in ("Figure", "2:")]
    for x0, _, x1, y1, text, *_ in rng.sample(words, len(words)):
        size, start = rng.uniform(9, 13), pymupdf.Point(x0, y1 - 2.8)
        stretch = pymupdf.Matrix((x1 - x0) / pymupdf.get_text_length(text, fontsize=size), 1)
        page.insert_text(start, text, fontsize=size, render_mode=3, morph=(start, stretch))
    document = locate(pdf)
    assert document.figures[0].bbox == approx((LEFT, 70, 296, 230), abs=2)
    assert_is_page(document, CHART, page=2)
    assert [page.recognised for page in transcribe_document(tmp_path / "made.pdf", Settings())[1]] == [
        False
    ] * 2


def test_a_page_whose_letters_are_outlines(pdf, locate, printed):
    with pymupdf.open() as source:
        source.insert_pdf(printed.parent)
        fill(source[0], LEFT, 500, 560)
        drawing = pymupdf.open(stream=source[0].get_svg_image(text_as_path=True).encode(), filetype="svg")
    assert_is_page(locate(pymupdf.open(stream=drawing.convert_to_pdf())), CHART)


def test_a_blank_scan_has_nothing(pdf, locate):
    with pymupdf.open() as blank:
        add_scan(pdf, scanned(blank.new_page(width=WIDTH, height=HEIGHT)))
    document = locate(pdf)
    assert (document.figures, document.body, document.warnings) == ([], [], [])


@pytest.mark.parametrize("degrees", [-7.0, -0.4, 0.0, 2.3])
def test_skew_is_measured(printed, degrees):
    to_page = level_sheet(Picture(np.array(scanned(printed, degrees)))).to_page
    assert np.degrees(np.arctan2(-to_page[1, 0], to_page[0, 0])) == approx(degrees, abs=0.15)


def test_a_screen_becomes_flat_tints_and_the_gap_between_bars_stays():
    y, x = np.mgrid[:400, :400]
    screen = np.cos((x + y) * 0.75) + np.cos((x - y) * 0.75)
    pixels = np.full((400, 400), 255, np.uint8)
    bars = [(np.s_[100:380, 40:180], 0.5), (np.s_[200:380, 198:340], -0.6)]
    for bar, threshold in bars:
        pixels[bar] = 255 * (screen[bar] < threshold)
    flat = descreened(np.dstack([pixels] * 3), 3300)[..., 0]
    for bar, _ in bars:
        assert np.percentile(flat[bar][6:-6, 6:-6], [1, 99]) == approx([pixels[bar].mean()] * 2, abs=6)
    assert flat[:97].min() == flat[:, 183:195].min() == 255


def test_a_chart_without_a_screen_is_left_as_it_is(printed):
    pixels = np.array(printed.get_pixmap(dpi=200).pil_image())
    assert np.array_equal(descreened(pixels, len(pixels)), pixels)


def test_cleaning_whitens_the_paper_and_keeps_greys(printed):
    pixels = clean(np.array(scanned(printed)))
    assert (pixels[1500:] > 245).mean() > 0.999
    assert pixels[1500:].min() > 200
    assert pixels[880:920, 300:320].mean() == approx(
        printed.get_pixmap(colorspace="gray").pixel(112, 325)[0], abs=12
    )


@pytest.mark.parametrize(
    ("read", "meant"),
    [
        ("Fic. l. Yield", "Fig. 1. Yield"),
        ("‘Fig. 6 Yield", "Fig. 6 Yield"),
        ("Figure 12, Yield", "Figure 12. Yield"),
        ("Figure 2, left", "Figure 2, left"),
    ],
)
def test_misread_labels(read, meant):
    words = [Word(text, Box(30 * at, 0, 30 * at + 26, 9), 0.9) for at, text in enumerate(read.split())]
    assert [line.text for line in lines_of([words])] == [meant]
