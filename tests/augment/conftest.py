from types import SimpleNamespace

import pymupdf
import pytest

from tests.augment.papers import PAPER
from tests.programs import output_of

DPI = 200


@pytest.fixture(scope="session")
def scan(tmp_path_factory):
    """Only the column with the bar chart, to spare OCR the time."""
    folder = tmp_path_factory.mktemp("scan")
    with pymupdf.open(PAPER) as paper, pymupdf.open() as pdf:
        page = paper[0]
        page.draw_rect((0, 0, page.rect.width, 235), color=None, fill=(1, 1, 1))
        page.draw_rect((297, 0, page.rect.width, page.rect.height), color=None, fill=(1, 1, 1))
        page.get_pixmap(dpi=DPI).save(folder / "scan.png")
        pdf.new_page(-1, page.rect.width, page.rect.height).insert_image(
            page.rect, filename=folder / "scan.png"
        )
        pdf.ez_save(folder / "scan.pdf")
    return SimpleNamespace(png=folder / "scan.png", pdf=folder / "scan.pdf", original=PAPER)


@pytest.fixture(scope="session")
def tesseract(tmp_path_factory):
    """What Tesseract makes of the whole page."""
    base = tmp_path_factory.mktemp("tesseract") / "page"
    with pymupdf.open(PAPER) as paper:
        paper[0].get_pixmap(dpi=DPI).save(base.with_suffix(".png"))
    output_of("tesseract", base.with_suffix(".png"), base, "hocr", "alto", "txt")
    endings = {"png": ".png", "hocr": ".hocr", "alto": ".xml", "text": ".txt"}
    return SimpleNamespace(**{name: base.with_suffix(ending) for name, ending in endings.items()})
