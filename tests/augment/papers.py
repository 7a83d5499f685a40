"""The seabird paper in other forms, and what its first chart says."""

from pathlib import Path

import pymupdf

from figseek import Settings
from figseek.augmenting.writing import write_augmented
from tests.programs import EXAMPLES

PAPER = EXAMPLES / "seabirds.pdf"
CAPTION_END = "summer of the survey."
NEXT_PARAGRAPH = "Young birds from"
OPENING = "A bar chart of Breeding pairs by Year."
FACT = "The highest value of Breeding pairs is 860, in 2020."
BAR_CHART = pymupdf.Rect(50, 380, 295, 680)  # generously


def write(source, target, ocr=None):
    """As `augment` does in its worker, which spares each test the start of one."""
    write_augmented(str(source), Path(target), ocr and str(ocr), Settings())
    return Path(target)


def flat(text):
    return " ".join(text.split())


def in_order(text, *parts):
    places = [flat(text).index(part) for part in parts]
    return places == sorted(places)


def pixels(path):
    with pymupdf.open(path) as pdf:
        return [page.get_pixmap(dpi=60).samples for page in pdf]


def pdf_text(path, **options):
    with pymupdf.open(path) as pdf:
        return flat(" ".join(page.get_text(**options) for page in pdf))
