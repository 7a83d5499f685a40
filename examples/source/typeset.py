"""Sets text and Matplotlib figures in two columns, as a journal would."""

import io
from dataclasses import dataclass
from html import escape

import pymupdf
from matplotlib.figure import Figure

PAGE = pymupdf.paper_rect("a4")
MARGIN = 54
GUTTER = 20
COLUMN = (PAGE.width - 2 * MARGIN - GUTTER) / 2
BOTTOM = PAGE.height - 54
VENUE = "figseek Example Papers"
NOTICE = "An example made by the figseek project. The study and all of its data are invented."
CSS = """
body { font-family: serif; font-size: 9.5pt; margin: 0; line-height: 1.3; }
h1 { font-family: sans-serif; font-size: 20pt; margin: 0; color: #16324f; line-height: 1.15; }
h2 { font-family: sans-serif; font-size: 10.5pt; margin: 0; color: #16324f; }
p { margin: 0; text-align: justify; }
.notice { font-style: italic; color: #555555; }
.caption { font-family: sans-serif; font-size: 8pt; text-align: left; }
"""


@dataclass
class Plate:
    figure: Figure
    caption: str


@dataclass
class Paper:
    title: str
    year: int
    abstract: str
    keywords: str
    columns: list[list[str | Plate]]  # two to a page; "# " starts a heading


def _put_html(page: pymupdf.Page, html: str, x: float, y: float, width: float) -> float:
    """Returns the y below it."""
    spare, _ = page.insert_htmlbox(pymupdf.Rect(x, y, x + width, BOTTOM), html, css=CSS, scale_low=1)
    if spare < 0:
        raise ValueError(f"The column is too full for: {html[:60]}")
    return BOTTOM - spare


def _put_plate(page: pymupdf.Page, plate: Plate, number: int, x: float, y: float) -> float:
    buffer = io.BytesIO()
    plate.figure.savefig(buffer, format="pdf", metadata={"CreationDate": None})
    with pymupdf.open(stream=buffer.getvalue()) as drawing:
        bottom = y + COLUMN * drawing[0].rect.height / drawing[0].rect.width
        page.show_pdf_page(pymupdf.Rect(x, y, x + COLUMN, bottom), drawing)
    caption = f'<p class="caption"><b>Figure {number}.</b> {escape(plate.caption)}</p>'
    return _put_html(page, caption, x, bottom + 5, COLUMN)


def _put_front_matter(page: pymupdf.Page, paper: Paper) -> float:
    y: float = 68
    for html, space in (
        (f"<h1>{escape(paper.title)}</h1>", 8),
        (f'<p class="notice">{NOTICE}</p>', 12),
        ("<h2>Abstract</h2>", 3),
        (f"<p>{escape(paper.abstract)}</p>", 6),
        (f"<p><b>Keywords:</b> {escape(paper.keywords)}</p>", 20),
    ):
        y = _put_html(page, html, MARGIN, y, PAGE.width - 2 * MARGIN) + space
    return y


def _new_page(pdf: pymupdf.Document, paper: Paper) -> pymupdf.Page:
    page = pdf.new_page(width=PAGE.width, height=PAGE.height)
    page.insert_text((MARGIN, 44), f"{VENUE} ({paper.year})", fontsize=8, color=(0.4, 0.4, 0.4))
    page.draw_line((MARGIN, 50), (PAGE.width - MARGIN, 50), color=(0.09, 0.2, 0.31), width=0.6)
    page.insert_text((PAGE.width / 2, PAGE.height - 30), str(len(pdf)), fontsize=8)
    return page


def typeset(paper: Paper) -> bytes:
    pdf = pymupdf.open()
    figures = 0
    for index, column in enumerate(paper.columns):
        if index % 2 == 0:
            page = _new_page(pdf, paper)
            top = 72 if index else _put_front_matter(page, paper)
        x, y = MARGIN + index % 2 * (COLUMN + GUTTER), top
        for item in column:
            if isinstance(item, Plate):
                figures += 1
                y = _put_plate(page, item, figures, x, y + 6 * (y > top)) + 14
            elif item.startswith("# "):
                y = _put_html(page, f"<h2>{escape(item[2:])}</h2>", x, y + 4 * (y > top), COLUMN) + 4
            else:
                y = _put_html(page, f"<p>{escape(item)}</p>", x, y, COLUMN) + 7
    pdf.set_metadata({"title": paper.title, "subject": NOTICE, "creationDate": f"D:{paper.year}0301000000Z"})
    pdf.ez_save(merged := io.BytesIO(), garbage=4, no_new_id=True)  # one copy of each font, to be subset
    with pymupdf.open(stream=merged.getvalue()) as small:
        small.subset_fonts()
        return small.tobytes(garbage=4, deflate=True, use_objstms=True, no_new_id=True)
