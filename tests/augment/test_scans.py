import io
import re
import subprocess
import sys

import pymupdf
import pytest
from PIL import Image

import figseek
from figseek import Document, Paragraph
from figseek.augmenting.pdf import write_pdf
from figseek.augmenting.transcript import Line, Passage, Sheet, Transcript, Word
from figseek.geometry import Box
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
    question = "When was the highest value of breeding pairs?"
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
            assert Box(*found).iou(Box(*wanted)) > 0.4
    assert write(target, tmp_path / "again.pdf").read_bytes() == target.read_bytes()


@pytest.mark.parametrize("angle", [1.5, -1, 91.5])
def test_the_lines_of_a_skewed_scan_come_out_whole(tmp_path, angle):
    texts = ["Rats eat the eggs and chicks of birds that nest in burrows on the islands", "of the Atlantic."]
    turn = pymupdf.Matrix(-angle) * pymupdf.Matrix(1, 0, 0, 1, 50, 500)
    lines = []
    for row, text in enumerate(texts):
        boxes = {
            w: pymupdf.Rect(5 * w.start(), 13 * row, 5 * w.end(), 13 * row + 10)
            for w in re.finditer(r"\S+", text)
        }
        lines.append(Line([Word(word[0], Box(*box * turn)) for word, box in boxes.items()], angle))
    Image.new("1", (600, 600), 1).save(tmp_path / "in.png", dpi=(72, 72))
    sheet = Sheet(1, 600, 600, angle, True, [Passage.of(lines)])
    write_pdf(
        Transcript(Document(id="d", source="s", pages=1), [sheet], {}),
        tmp_path / "in.png",
        tmp_path / "out.pdf",
    )
    assert flat(output_of("pdftotext", tmp_path / "out.pdf", "-").decode()) == " ".join(texts)
    with pymupdf.open(tmp_path / "out.pdf") as pdf:
        assert tuple(pdf[0].search_for("islands")[0]) == pytest.approx(lines[0].words[-1].box, abs=6)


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
    (figure,) = document.figures
    assert figure.bbox == pytest.approx((56, 411, 285, 559), abs=5)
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
