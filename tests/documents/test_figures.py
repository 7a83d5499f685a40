"""Where figures are, and which caption is theirs."""

import random

import pymupdf
import pytest
from pytest import approx

from benchmarks.generated_pdfs import HEIGHT, LEFT, RIGHT, WIDTH, add_page, bar_chart, fill, prose, write
from figseek import pipeline
from figseek.documents.labels import read_label
from figseek.geometry import Box
from figseek.settings import Settings

WIDE = 118  # characters across both columns
CHART = (LEFT, 200, 296, 360)


def wide_page(pdf, gap=(185, 430)):
    """One column of text, but for the gap."""
    page = pdf.new_page(width=WIDTH, height=HEIGHT)
    fill(page, LEFT, 78, gap[0] - 15, WIDE)
    fill(page, LEFT, gap[1], 730, WIDE)
    return page


def photo(page, box, seed=0):
    pixels = pymupdf.Pixmap(pymupdf.csRGB, 20, 20, random.Random(seed).randbytes(1200), False)
    page.insert_image(box, pixmap=pixels, keep_proportion=False)


def places(document):
    return [(figure.number, approx(figure.bbox, abs=3)) for figure in document.figures]


def body(document):
    return " ".join(paragraph.text for paragraph in document.body)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("Fig. 4. Yield", "4"),
        ("FIGURE 12 | Yield", "12"),
        ("Figure S1: Yield", "S1"),
        ("Figure 2.3 Yield", "2.3"),
        ("Abb. 7: Ertrag", "7"),
        ("Supplementary Figure 3. Yield", "3"),
        ("Figure IV. Yield", "IV"),
        ("Рис. 5. Урожай", "5"),
        ("Figure: Yield", None),
    ],
)
def test_labels(text, number):
    label = read_label(text)
    assert (label.figure, label.number) == (True, number)


@pytest.mark.parametrize(
    "text", ["Figures are drawn to scale", "figure 3. The next", "Fight 3: won", "Map reading"]
)
def test_what_is_no_label(text):
    assert read_label(text) is None


def test_a_chart_is_found_read_and_kept_out_of_the_body(pdf, tmp_path):
    add_page(pdf, 1)
    pdf.save(tmp_path / "paper.pdf")
    extraction = pipeline.read_document(tmp_path / "paper.pdf", Settings(), pictures=True)
    (figure,) = extraction.document.figures
    assert figure.caption == "Figure 1: Barley harvested in each year."
    assert figure.bbox == approx((LEFT, 70, 296, 230), abs=2)
    assert [point.y for point in figure.charts[0].series[0].points] == approx(
        [27, 44, 61, 78, 10, 27], abs=0.1
    )
    assert figure.mentions == ["The harvest of each year is shown in Figure 1 for all."]
    assert "Barley" not in body(extraction.document)
    assert pymupdf.Pixmap(extraction.pictures[figure.id]).width == 1100


@pytest.mark.parametrize("at", [(LEFT, 380), (LEFT, 190), (315, 215)], ids=["below", "above", "beside"])
def test_captions_on_any_side(pdf, locate, at):
    page = wide_page(pdf)
    bar_chart(page, CHART)
    write(page, *at, "Figure 3: Barley in four years.", 9)
    assert places(locate(pdf)) == [("3", CHART)]


def test_figures_side_by_side(pdf, locate):
    page, right = wide_page(pdf), (RIGHT, 200, 556, 360)
    for number, box in enumerate((CHART, right), 1):
        bar_chart(page, box)
        write(page, box[0] + 40, 380, f"Figure {number}: Barley.", 9)
    assert places(locate(pdf)) == [("1", CHART), ("2", right)]


def test_panels_and_tiles_make_one_figure(pdf, locate):
    page = wide_page(pdf)
    bar_chart(page, CHART)
    for tile in range(6):
        x, y = 330 + 75 * (tile % 3), 200 + 80 * (tile // 3)
        photo(page, (x, y, x + 70, y + 75), tile)
    write(page, LEFT, 380, "Figure 1: Harvests and fields.", 9)
    assert places(locate(pdf)) == [("1", (LEFT, 200, 550, 360))]


def test_a_caption_of_several_paragraphs(pdf, locate):
    page = wide_page(pdf, (185, 450))
    bar_chart(page, CHART)
    write(page, LEFT, 380, "Figure 1. Barley in four years.", 8)
    write(page, LEFT, 394, "(A) The northern fields, which were sown late in the spring.", 8)
    write(page, LEFT, 408, "(B) The southern fields, which were not.", 8)
    assert locate(pdf).figures[0].caption.endswith("in the spring. (B) The southern fields, which were not.")


def test_a_wide_space_does_not_cut_a_caption(pdf, locate):
    page, second = wide_page(pdf), "as weighed at the mill in the week after each harvest had ended"
    bar_chart(page, CHART)
    write(page, LEFT, 380, "Figure 1. Barley in four years.", 9)
    write(page, 182, 380, "The bars show the tonnes", 9)
    write(page, LEFT, 391, second, 9)
    assert (
        locate(pdf).figures[0].caption == f"Figure 1. Barley in four years. The bars show the tonnes {second}"
    )


def test_sentences_and_lists_of_figures_are_no_captions(pdf, locate):
    page = wide_page(pdf)
    photo(page, CHART)
    write(
        page,
        LEFT,
        380,
        ["Fig. 4 shows that the harvest rose in all fields until the drought.", *prose(1, 2, WIDE)],
    )
    write(pdf.new_page(), LEFT, 100, [f"Figure {n}: Barley {'. ' * 30}{n + 4}" for n in range(1, 6)])
    assert places(locate(pdf)) == [(None, CHART)]


def test_a_figure_of_text(pdf, locate):
    page = wide_page(pdf, (185, 300))
    write(page, 200, 210, ["for field in farm:", "    sow(field)", "    reap(field)"], font="cour")
    write(page, 200, 258, "Figure 2: The year as a program.", 9)
    assert places(locate(pdf)) == [("2", (200, 203, 307, 236))]


def test_text_that_flows_round_a_figure_stays_text(pdf, locate):
    page, box = wide_page(pdf, (160, 440)), (320, 200, 556, 340)
    lines = [*prose(1, 4, WIDE)[:3], *prose(2, 16)[:15], *prose(3, 4, WIDE)]
    write(page, LEFT, 162, lines)
    bar_chart(page, box)
    write(page, 330, 358, "Figure 1: Barley.", 9)
    assert places(locate(pdf)) == [("1", box)]


def test_a_numbered_heading_is_not_a_figures_title(pdf, locate):
    page, box = wide_page(pdf, (160, 430)), (180, 200, 420, 360)
    write(page, LEFT, 188, "2", 13, "tibo")
    write(page, LEFT + 21, 188, "Results of the harvest", 13, "tibo")
    bar_chart(page, box)
    write(page, 240, 380, "Figure 1: Barley.", 9)
    document = locate(pdf)
    assert places(document) == [("1", box)]
    assert [paragraph.text for paragraph in document.body if paragraph.heading] == [
        "2 Results of the harvest"
    ]


def test_a_frame_round_figure_and_caption_is_left_out(pdf, locate):
    page = wide_page(pdf)
    page.draw_rect((45, 188, 566, 395), width=0.5)
    bar_chart(page, CHART)
    write(page, LEFT, 380, "Figure 1: Barley.", 9)
    assert places(locate(pdf)) == [("1", CHART)]


def test_a_caption_on_the_next_page(pdf, locate):
    page, box = wide_page(pdf, (400, 800)), (LEFT, 420, 556, 730)
    bar_chart(page, box)
    following = wide_page(pdf, (0, 120))
    write(following, LEFT, 78, "Figure 5: Barley, drawn large.", 9)
    document = locate(pdf)
    assert (places(document), document.figures[0].page) == ([("5", box)], 1)
    assert "drawn large" not in body(document)


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_rotated_and_cropped_pages(pdf, locate, rotation):
    page = add_page(pdf, 1)
    page.set_cropbox((20, 30, 590, 780))
    page.set_rotation(rotation)
    shown = pymupdf.Rect(LEFT - 20, 40, 276, 200) * page.rotation_matrix
    assert places(locate(pdf)) == [("1", tuple(shown))]


def test_logos_tables_and_rules_are_no_figures(pdf, locate):
    for _ in range(3):
        page = wide_page(pdf, (185, 330))
        photo(page, (LEFT, 15, 200, 55))
        page.draw_line((LEFT, 62), (556, 62))
        for row in range(5):
            for column in range(4):
                cell = pymupdf.Rect(100, 190, 200, 210) + (100 * column, 20 * row) * 2
                page.draw_rect(cell, width=0.5)
                write(page, cell.x0 + 5, cell.y1 - 6, f"Field {row}{column}")
    assert locate(pdf).figures == []


def test_a_page_cropped_to_its_chart(pdf, locate):
    bar_chart(pdf.new_page(width=300, height=200), (2, 4, 298, 196))
    document = locate(pdf)
    assert (places(document), document.body) == ([(None, (2, 4, 298, 196))], [])


def test_captions_listed_before_their_figures(pdf, locate):
    captions, legends = (
        ["Figure 1. Barley in four years.", "Figure 2. Oats in the same years."],
        wide_page(pdf),
    )
    for number, caption in enumerate(captions, 1):
        write(legends, LEFT, 200 + 40 * number, caption)
    for number in (1, 2):
        page = pdf.new_page()
        write(page, LEFT, 180, f"Figure {number}")
        bar_chart(page, CHART)
    assert [(figure.page, figure.caption) for figure in locate(pdf).figures] == list(enumerate(captions, 2))


def test_a_slide(pdf, locate):
    page, box = pdf.new_page(width=720, height=405), (160, 90, 560, 370)
    page.draw_rect((0, 0, 720, 60), color=None, fill=(0.1, 0.2, 0.5))
    page.insert_text((30, 40), "Barley had a good year", fontsize=26, color=(1, 1, 1))
    bar_chart(page, box)
    document = locate(pdf)
    assert (places(document), document.title) == ([(None, box)], "Barley had a good year")


@pytest.mark.parametrize("seed", range(8))
def test_charts_anywhere_in_two_columns(pdf, locate, seed):
    rng, page, expected = random.Random(seed), pdf.new_page(width=WIDTH, height=HEIGHT), []
    for number, x in enumerate((LEFT, RIGHT), 1):
        top, inset = rng.uniform(70, 480), rng.uniform(0, 40)
        box = Box(x + inset, top, x + 240 - inset, top + rng.uniform(90, 200))
        fill(page, x, 78, top - 18)
        bar_chart(page, box)
        write(page, x, box.y1 + 18, f"Fig. {number}. Barley harvested in each of the four years.", 9)
        fill(page, x, box.y1 + 46, 730)
        expected.append((str(number), box))
    assert places(locate(pdf)) == expected


def test_a_figure_that_fails_costs_its_paper_nothing(pdf, locate, monkeypatch):
    monkeypatch.setattr(pipeline, "read_figure", lambda region, settings: 1 / 0)
    add_page(pdf, 1)
    (figure,) = locate(pdf).figures
    assert figure.number == "1"
    assert figure.warnings == ["The figure could not be read: ZeroDivisionError: division by zero"]
