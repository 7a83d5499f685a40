import os
import shutil

import numpy as np
import pytest
from onnxruntime import InferenceSession
from PIL import Image, ImageDraw, ImageFont

from figseek.errors import UsageError
from figseek.ocr import figure_engine
from figseek.ocr.engine import spelling
from figseek.ocr.heights import with_free_height
from figseek.ocr.rapid import _bundled_models, _decode, _model_file
from figseek.raster.text import read_labels
from figseek.settings import Settings
from tests.ocr.pictures import bar_chart, new_axes, pixels_of

FONT = ImageFont.load_default(26)
needs_tesseract = pytest.mark.skipif(
    not shutil.which("tesseract") and not os.environ.get("CI"), reason="Tesseract is not installed"
)


@needs_tesseract
def test_tesseract_reads_a_chart_through_the_same_interface():
    texts = {label.text for label in read_labels(pixels_of(bar_chart()), Settings(ocr="tesseract"))}
    assert texts >= {
        "Trees planted by species",
        "Number of trees",
        "Oak",
        "Birch",
        "Willow",
        "20",
        "30",
        "40",
    }


@pytest.mark.parametrize("name", ["rapidocr", pytest.param("tesseract", marks=needs_tesseract)])
def test_a_page_comes_as_lines_of_words(name):
    axes, lines = new_axes((5, 1.5)), ["Street trees cool the air", "in every season measured"]
    axes.text(0, 0.5, "\n".join(lines), size=18)
    axes.axis("off")
    read = figure_engine(Settings(ocr=name)).read_page(pixels_of(axes), 150)
    assert [[word.text for word in line] for line in read] == [line.split() for line in lines]
    assert read[0][0].box.x1 <= read[0][1].box.x0


@needs_tesseract
def test_an_unknown_engine_is_refused():
    with pytest.raises(UsageError, match="not 'easyocr'"):
        Settings(ocr="easyocr")


def test_a_missing_language_is_named():
    with pytest.raises(UsageError, match="lacks the language xyz"):
        figure_engine(Settings(ocr="tesseract", language="eng+xyz"))


def test_a_folder_without_usable_models_is_refused(tmp_path):
    with pytest.raises(UsageError, match="no OCR model here"):
        figure_engine(Settings(ocr_models=str(tmp_path)))
    (tmp_path / "my_det.onnx").write_text("no model")
    with pytest.raises(UsageError, match="not a usable ONNX model"):
        figure_engine(Settings(ocr_models=str(tmp_path)))


def strips_of(*texts):
    strips = []
    for text in texts:
        strip = Image.new("L", (round(FONT.getlength(text)) + 10, 36), 255)
        ImageDraw.Draw(strip).text((5, 2), text, font=FONT)
        strips.append(np.array(strip))
    return strips


@pytest.mark.parametrize("quickly", [False, True])
def test_strips_that_share_a_call_come_back_in_their_order(quickly):
    texts = ["25", "Rainfall in spring", "7.5", *map(str, range(30, 60)), "Mean height of trees", "1.5"]
    lines = figure_engine(Settings()).read_strips(strips_of(*texts), quickly=quickly)
    assert list(map(spelling, lines)) == texts


def test_the_freed_recognizer_reads_full_strips_as_before_and_low_ones_too():
    model = _model_file(_bundled_models(), "rec").read_bytes()
    original, freed = InferenceSession(model), InferenceSession(with_free_height(model))
    full = {"x": np.random.default_rng(0).uniform(-1, 1, (1, 3, 48, 64)).astype(np.float32)}
    assert np.allclose(freed.run(None, full)[0], original.run(None, full)[0], atol=1e-5)
    assert freed.run(None, {"x": full["x"][:, :, :32]})[0].shape[:2] == (1, 8)


def test_a_model_that_is_built_otherwise_is_not_edited():
    assert with_free_height(_model_file(_bundled_models(), "det").read_bytes()) is None


def test_a_letter_that_was_nearly_read_is_noted_on_the_next():
    blank, nearly = [1, 0, 0, 0, 0], [0.6, 0, 0, 0.4, 0]
    steps = np.array([[0, 1, 0, 0, 0], blank, [0, 0, 1, 0, 0], nearly, [0, 1, 0, 0, 0]], np.float32)
    letters = _decode(steps, ["", "7", "2", ".", " "], 8)
    assert spelling(letters) == "727"
    assert [letter.skipped for letter in letters] == pytest.approx([0, 0, 0.4])
