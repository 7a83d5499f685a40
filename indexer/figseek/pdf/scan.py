"""Whether a PDF page is a scan, and what an earlier OCR has laid over it."""

from typing import NamedTuple

from figseek.describe.marking import without_descriptions
from figseek.documents.labels import read_label
from figseek.ocr import Word
from figseek.pdf.page import PdfPage
from figseek.pdf.text import is_hidden

STAMP = 250  # the most letters that an archive prints on a scan
COVERS = 0.4  # of the page: a book's leaf may lie on a larger sheet
FILLS = 0.85
SCALES = (2.0, 4.5)  # pixels per point between which a page is read: about 150 and 300 dpi
SMALLEST_SCAN = 300_000  # pixels
THINNEST_LAYER = 8  # words


class Scan(NamedTuple):
    scale: float
    fills_page: bool
    layer: list[list[Word]]


def find_scan(page: PdfPage) -> Scan | None:
    visible = [record["text"] for record in page.records if not is_hidden(record)]
    letters = sum(map(len, visible))
    hidden = sum(len(record["text"]) for record in page.records) - letters
    digital = letters > max(STAMP, hidden) or any(map(read_label, visible))
    if digital and not (page.largest_image > SMALLEST_SCAN and page.text_lies_under_image()):
        return None
    share = sum(image.box.area for image in page.images) / page.shown.area
    if share < COVERS:
        return None
    rows = page.word_rows() if hidden or digital else []
    layer = without_descriptions(rows, lambda row: " ".join(word.text for word in row))
    usual_size = 800 / max(page.shown.width, page.shown.height)  # a scan's page may have any size
    own = max(image.scale for image in page.images)
    scale = min(max(own, SCALES[0] * usual_size), SCALES[1] * usual_size)
    return Scan(scale, share > FILLS, layer if sum(map(len, layer)) >= THINNEST_LAYER else [])
