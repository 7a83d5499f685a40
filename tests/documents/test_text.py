"""Body text, its order, and the sentences that mention figures."""

import random
from itertools import pairwise
from typing import NamedTuple

import pytest

from benchmarks.generated_pdfs import HEIGHT, LEFT, RIGHT, WIDTH, add_page, prose, write
from figseek.documents.mentions import add_mentions
from figseek.documents.order import reading_order
from figseek.documents.prose import join_lines
from figseek.geometry import Box
from figseek.model import Figure, Paragraph
from figseek.pipeline import transcribe_document
from figseek.settings import Settings


class Item(NamedTuple):
    box: Box


def texts(document):
    return [paragraph.text for paragraph in document.body]


def test_columns_are_read_in_turn_though_they_break_at_the_same_height(pdf, locate):
    page = pdf.new_page(width=WIDTH, height=HEIGHT)
    parts = [(LEFT, 80, prose(0, 3, 118)), (LEFT, 140, prose(1, 6)), (LEFT, 230, prose(2, 6))]
    parts += [(RIGHT, 140, prose(3, 6)), (RIGHT, 230, prose(4, 6)), (LEFT, 330, prose(5, 3, 118))]
    for part in reversed(parts):
        write(page, *part)
    assert texts(locate(pdf)) == [" ".join(lines) for _, _, lines in parts]


@pytest.mark.parametrize("seed", range(30))
def test_reading_order_of_any_two_columns_under_a_heading(seed):
    rng = random.Random(seed)
    items = [Item(Box(50, 0, 550, 30)), Item(Box(50, 40, rng.uniform(320, 550), 50))]
    for left in (50, 310):
        edges = [60, *sorted(rng.sample(range(80, 700, 20), 5)), 720]
        for top, foot in pairwise(edges):
            inset = rng.choice([0, 0, 30])
            items.append(Item(Box(left + inset, top, left + 240 - inset, foot - 6)))
    assert reading_order(rng.sample(items, len(items))) == items


def test_running_heads_and_page_numbers_are_left_out(pdf, locate):
    for _ in range(4):
        add_page(pdf)
    assert [text for text in texts(locate(pdf)) if len(text) < 40] == []


def test_a_manuscripts_line_numbers_are_left_out(pdf, locate):
    page, lines = pdf.new_page(), prose(0, 12, 100)
    for index, line in enumerate(lines):
        write(page, 40, 100 + 12 * index, str(95 + index), 6, "helv")
        write(page, 70, 100 + 12 * index, line)
    assert texts(locate(pdf)) == [" ".join(lines)]


def test_a_table_is_read_row_by_row(pdf, locate):
    page, rows = pdf.new_page(), ["Field Sown Reaped", "North 12 340", "South 15 410", "East 9 275"]
    write(page, LEFT, 80, prose(0, 4, 100))
    for index, row in enumerate(rows):
        for column, cell in enumerate(row.split()):
            write(page, 100 + 90 * column, 150 + 13 * index, cell)
    assert texts(locate(pdf))[1:] == rows


def test_a_drop_capital_joins_its_word(pdf, locate):
    page = pdf.new_page()
    write(page, LEFT, 112, "B", 28)
    write(
        page,
        LEFT + 20,
        100,
        ["arley was sown in all of the fields in spring and", "was weighed at the mill in"],
    )
    write(page, LEFT, 124, "the week after each harvest had ended for the year.")
    assert texts(locate(pdf))[0].startswith("Barley was sown in all of the fields in spring and was weighed")


def test_text_printed_twice_is_read_once(pdf, locate):
    page = pdf.new_page()
    for shift in (0, 0.6):
        write(page, LEFT + shift, 100, ["Bold by overprinting, as", "old programs did it."])
    assert texts(locate(pdf)) == ["Bold by overprinting, as old programs did it."]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["the har-", "vest"], "the harvest"),
        (["a kernel-", "based method"], "a kernel-based method"),
        (["state-of-the-", "art"], "state-of-the-art"),
        (["the Navier-", "Stokes law"], "the Navier-Stokes law"),
        (["Sch¨olkopf"], "Schölkopf"),
        (["大麦の", "収穫"], "大麦の収穫"),
    ],
)
def test_lines_are_joined(lines, text):
    assert join_lines(lines) == text


@pytest.mark.parametrize(
    ("sentence", "numbers"),
    [
        ("Yield rose (Fig. 2b), as Lee et al. found.", ["2"]),
        ("See Figures 1, 2 and 4.", ["1", "2", "4"]),
        ("Figs. 2–4 agree.", ["2", "3", "4"]),
        ("In Figure 1, 3 of the fields failed.", ["1"]),
        ("Supplementary Fig. 1 has more.", ["S1"]),
        ("Figure 12 and Table 2 are elsewhere.", []),
    ],
)
def test_mentions(sentence, numbers):
    figures = [
        Figure(id=number, page=1, number=number, caption=f"Figure {number}: Yield.", bbox=(0, 0, 1, 1))
        for number in ("1", "2", "3", "4", "S1")
    ]
    add_mentions(figures, [Paragraph(page=1, text=f"It rained. {sentence} Then it froze.")])
    assert {figure.number: figure.mentions for figure in figures if figure.mentions} == {
        number: [sentence] for number in numbers
    }


def test_a_mention_across_a_page_break():
    figure = Figure(id="a", page=1, number="1", caption="Figure 1: Yield.", bbox=(0, 0, 1, 1))
    parts = ["The harvest of all the northern fields, as", "1 A footnote.", "drawn in Figure 1, rose."]
    add_mentions([figure], [Paragraph(page=1, text=text) for text in parts])
    assert figure.mentions == [f"{parts[0]} {parts[2]}"]


def test_a_transcript_has_every_word_once_and_in_its_place(pdf, tmp_path):
    printed = add_page(pdf, 1).get_text("words")
    pdf.save(tmp_path / "paper.pdf")
    _, (page,) = transcribe_document(tmp_path / "paper.pdf", Settings())
    words = [word for passage in page.passages for line in passage.lines for word in line]
    assert sorted((w.text, round(w.box.x0)) for w in words) == sorted((w[4], round(w[0])) for w in printed)
    assert [passage.part for passage in page.passages if passage.figure] == ["figure", "caption"]
