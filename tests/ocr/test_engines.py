import os
import shutil

import pytest

from figseek.errors import UsageError
from figseek.ocr import figure_engine
from figseek.raster.text import read_labels
from figseek.settings import Settings
from tests.ocr.pictures import bar_chart, new_axes, pixels_of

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
def test_a_missing_language_is_named():
    with pytest.raises(UsageError, match="lacks the language xyz"):
        figure_engine(Settings(ocr="tesseract", language="eng+xyz"))


def test_a_folder_without_usable_models_is_refused(tmp_path):
    with pytest.raises(UsageError, match="no OCR model here"):
        figure_engine(Settings(ocr_models=str(tmp_path)))
    (tmp_path / "my_det.onnx").write_text("no model")
    with pytest.raises(UsageError, match="not a usable ONNX model"):
        figure_engine(Settings(ocr_models=str(tmp_path)))
