import io
import re
import subprocess
import sys

import pymupdf
import pytest
from PIL import Image

import figseek
from figseek import Document, Paragraph
from figseek_qa import ask
from tests.augment.papers import (
    BAR_CHART,
    CAPTION_END,
    NEXT_PARAGRAPH,
    flat,
    in_order,
    pdf_text,
    pixels,
    write,
)
from tests.programs import need, output_of

PEAK = re.compile(r"The highest value of Breeding pairs is 8[56]\d, in 2020")


def answer(question, text):
    """From the text alone, as a search engine would hold it."""
    body = [Paragraph(page=1, text=flat(paragraph)) for paragraph in text.split("\n\n")]
    return ask(question, document=Document(id="text", source="text", pages=1, body=body)).answer


def test_only_the_augmented_text_answers_the_charts_question(scan, tmp_path):
    question = "In which year was the number of breeding pairs highest?"
    plain = output_of("tesseract", scan.png, "-").decode()
    augmented = write(scan.png, tmp_path / "out.txt").read_text(encoding="utf-8")
    assert "number of breeding pairs" in flat(plain)
    assert "2020" not in str(answer(question, plain))
    assert "2020" in str(answer(question, augmented))
    assert in_order(augmented, CAPTION_END, PEAK.search(augmented)[0], NEXT_PARAGRAPH)


def test_a_scan_gets_a_text_layer_with_words_in_their_places(scan, tmp_path):
    target = write(scan.pdf, tmp_path / "out.pdf")
    assert pixels(target) == pixels(scan.pdf)
    text = flat(output_of("pdftotext", target, "-").decode())
    assert "We counted occupied burrows along the same twelve lines each June." in text
    assert PEAK.search(text)
    assert PEAK.search(pdf_text(target, clip=BAR_CHART))
    with pymupdf.open(target) as pdf, pymupdf.open(scan.original) as original:
        for word in ("neighbouring", "800"):
            (found,), (wanted,) = pdf[0].search_for(word), original[0].search_for(word)
            assert tuple(found) == pytest.approx(tuple(wanted), abs=4)
    assert write(target, tmp_path / "again.pdf").read_bytes() == target.read_bytes()


def test_an_image_becomes_a_pdf_with_its_pixels_and_the_given_words(tesseract, tmp_path):
    hocr = tmp_path / "proofread.hocr"
    hocr.write_bytes(tesseract.hocr.read_bytes().replace(b">Young<", b">Juvenile<"))
    target = write(tesseract.png, tmp_path / "out.pdf", hocr)
    assert "Juvenile birds from" in pdf_text(target)
    assert PEAK.search(pdf_text(target, clip=BAR_CHART))
    with pymupdf.open(target) as pdf:
        embedded = pdf.extract_image(pdf[0].get_images()[0][0])["image"]
    assert Image.open(io.BytesIO(embedded)).tobytes() == Image.open(tesseract.png).tobytes()


def ocrmypdf(*arguments):
    need("tesseract", "gs")
    command = [sys.executable, "-m", "ocrmypdf", "--plugin", "figseek.ocrmypdf", "--jobs", "1", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_ocrmypdf_plugin_fills_the_layer_and_the_sidecar(scan, tmp_path):
    target, sidecar = tmp_path / "out.pdf", tmp_path / "out.txt"
    assert ocrmypdf("--sidecar", sidecar, scan.pdf, target).returncode == 0
    text = sidecar.read_text(encoding="utf-8")
    assert in_order(text, CAPTION_END, PEAK.search(text)[0], NEXT_PARAGRAPH)
    layer = flat(output_of("pdftotext", target, "-").decode())
    assert PEAK.search(layer)
    assert NEXT_PARAGRAPH in layer
    document = figseek.extract(target)
    assert [figure.number for figure in document.figures] == ["1"]
    assert not any("bar chart" in paragraph.text for paragraph in document.body)


def test_ocrmypdf_keeps_its_plain_text_when_figseek_fails(scan, tmp_path, monkeypatch):
    monkeypatch.setenv("FIGSEEK_MEMORY_LIMIT", "20")
    done = ocrmypdf("--output-type", "pdf", scan.pdf, tmp_path / "out.pdf")
    assert done.returncode == 0
    assert "figseek added nothing to this page" in flat(done.stderr)
    assert NEXT_PARAGRAPH in pdf_text(tmp_path / "out.pdf")


def test_the_plugin_refuses_a_renderer_that_would_lose_its_text(scan, tmp_path):
    done = ocrmypdf("--pdf-renderer", "sandwich", scan.pdf, tmp_path / "out.pdf")
    assert done.returncode == 1
    assert "needs the default renderer" in flat(done.stderr)
