"""PDFs that are typeset on the spot, for benchmarks and tests."""

import random
import textwrap
from collections.abc import Sequence
from pathlib import Path

import pymupdf

Rect = tuple[float, float, float, float]

WIDTH, HEIGHT = 612, 792
LEFT, RIGHT, COLUMN = 56, 316, 240
PITCH = 12
LINE_LENGTH = 56  # characters in a column
_SENTENCE = (
    "the samples were taken from each field in spring and again after harvest while weather records show "
    "that rainfall varied more between years than between sites so our model treats growth as a simple "
    "function of water light and soil which explains most but not all of what we measured"
)


def prose(seed: int, lines: int, length: int = LINE_LENGTH) -> list[str]:
    rng, words = random.Random(seed), _SENTENCE.split()
    text = " ".join(" ".join(rng.choices(words, k=12)).capitalize() + "." for _ in range(lines + 2))
    wrapped = textwrap.wrap(text, length)[:lines]
    return [*wrapped[:-1], wrapped[-1].rstrip(".") + "."]


def write(
    page: pymupdf.Page, x: float, y: float, text: str | Sequence[str], size: float = 10, font: str = "tiro"
) -> None:
    """`y` is the first baseline."""
    page.insert_text((x, y), text, fontsize=size, fontname=font, lineheight=PITCH / 10)


def fill(page: pymupdf.Page, x: float, top: float, foot: float, length: int = LINE_LENGTH) -> None:
    """Paragraphs from one baseline down to another."""
    shape = page.new_shape()
    while (lines := min(int((foot - top) / PITCH) + 1, 9)) >= 2:
        text = prose(int(x + top) + 1000 * page.number, lines, length)
        shape.insert_text((x, top), text, fontsize=10, fontname="tiro", lineheight=PITCH / 10)
        top += PITCH * lines + 6
    shape.commit()


def bar_chart(page: pymupdf.Page, box: Rect, values: Sequence[float] = (30, 55, 80, 45)) -> None:
    """It fills the box, labels included. Its scale runs from 0 to 100."""
    x0, y0, x1, y1 = box
    left, top, foot = x0 + 30, y0 + 3, y1 - 22
    shape, step = page.new_shape(), (x1 - left) / len(values)
    for index, value in enumerate(values):
        start = left + (index + 0.2) * step
        shape.draw_rect((start, foot - (foot - top) * value / 100, start + 0.6 * step, foot))
        shape.finish(fill=(0.25, 0.4, 0.7), color=None)
        shape.insert_text((start + 0.3 * step - 9, foot + 11), str(2001 + index), fontsize=8)
    for tick in range(0, 101, 25):
        y = foot - (foot - top) * tick / 100
        shape.draw_line((left - 3, y), (left, y))
        shape.finish(width=0.6, closePath=False)
        shape.insert_text((left - 5 - 4.45 * len(str(tick)), y + 2.8), str(tick), fontsize=8)
    shape.draw_polyline([(left, top), (left, foot), (x1, foot)])
    shape.finish(width=0.6, closePath=False)
    shape.insert_text(((left + x1) / 2 - 9, y1), "Year", fontsize=8)
    shape.insert_text((x0 + 6, (top + foot) / 2 + 18), "Barley (t)", fontsize=8, rotate=90)
    shape.commit()


def add_page(pdf: pymupdf.Document, figure: int | None = None) -> pymupdf.Page:
    """Two columns, and at the top of the left one perhaps a chart with this number."""
    page = pdf.new_page(width=WIDTH, height=HEIGHT)
    write(page, LEFT, 40, "Notes on Field Crops", 8)
    write(page, 300, 765, str(page.number + 1), 9)
    if figure:
        bar_chart(page, (LEFT, 70, LEFT + COLUMN, 230), [10 + (17 * figure * k) % 85 for k in range(1, 7)])
        write(page, LEFT, 250, f"Figure {figure}: Barley harvested in each year.", 9)
        write(page, LEFT, 280, f"The harvest of each year is shown in Figure {figure} for all.")
    fill(page, LEFT, 292 if figure else 78, 730)
    fill(page, RIGHT, 78, 730)
    return page


def book(path: Path, pages: int) -> Path:
    """With a chart on every third page, as in a paper."""
    with pymupdf.open() as pdf:
        for index in range(pages):
            add_page(pdf, index // 3 + 1 if index % 3 == 0 else None)
        pdf.save(path, deflate=True)
    return path


def scatter_plot(path: Path, marks: int) -> Path:
    """One page whose figure has so many round markers, each a path of its own."""
    rng = random.Random(0)
    with pymupdf.open() as pdf:
        page = pdf.new_page(width=WIDTH, height=HEIGHT)
        shape = page.new_shape()
        shape.draw_rect((100, 100, 500, 400))
        for tick in range(6):
            x, y = 100 + 80 * tick, 400 - 60 * tick
            shape.draw_line((x, 400), (x, 404))
            shape.draw_line((96, y), (100, y))
            shape.insert_text((x - 2.5, 414), str(tick), fontsize=9)
            shape.insert_text((88, y + 3.2), str(tick), fontsize=9)
        shape.finish(width=0.6, closePath=False)
        shape.commit()
        write(page, LEFT, 440, "Figure 1: Every sample that was taken.", 9)
        fill(page, LEFT, 470, 730, 2 * LINE_LENGTH)
        circle = "1 0 m 1 .55 .55 1 0 1 c -.55 1 -1 .55 -1 0 c -1 -.55 -.55 -1 0 -1 c .55 -1 1 -.55 1 0 c f"
        places = ((rng.uniform(105, 495), HEIGHT - rng.uniform(105, 395)) for _ in range(marks))
        commands = "".join(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {circle} Q\n" for x, y in places)
        last = page.get_contents()[-1]
        pdf.update_stream(last, pdf.xref_stream(last) + f"\n.2 .4 .7 rg\n{commands}".encode())
        pdf.save(path, deflate=True)
    return path
