import lxml.html
import pytest
from markdown_it import MarkdownIt

from figseek import Chart, Document, Figure, Point, Series, describe_chart
from figseek.augmenting.flow import markdown
from figseek.augmenting.html import html
from figseek.augmenting.transcript import Passage, Sheet, Transcript
from figseek.geometry import Box
from tests.augment.papers import CAPTION_END, FACT, NEXT_PARAGRAPH, OPENING, PAPER, flat, in_order, write

TITLE = "Seabird Recovery on a North Atlantic Island after the Removal of Rats"


def rendered(text):
    return lxml.html.document_fromstring(MarkdownIt("commonmark").enable("table").render(text))


def rows_of(page):
    return [[cell.text_content() for cell in row] for row in page.iter("tr")]


def test_text_has_the_description_and_table_right_after_the_caption(tmp_path):
    text = flat(write(PAPER, tmp_path / "out.txt").read_text(encoding="utf-8"))
    assert f"{CAPTION_END} {OPENING}" in text
    assert in_order(text, TITLE, "1 Introduction", FACT, "2020 860", NEXT_PARAGRAPH, "3 Food and warmth")


def test_markdown_has_headings_and_tables(tmp_path):
    page = rendered(write(PAPER, tmp_path / "out.md").read_text(encoding="utf-8"))
    assert page.findtext(".//h1") == TITLE
    assert "2 The colony" in [heading.text for heading in page.iter("h2")]
    assert ["2020", "860"] in rows_of(page)


def test_the_web_page_has_each_picture_table_and_redrawn_chart(tmp_path):
    page = lxml.html.parse(write(PAPER, tmp_path / "out.html")).getroot()
    figures = page.findall(".//figure")
    assert len(figures) == 3
    assert all(figure.find("img").get("src").startswith("data:image/") for figure in figures)
    (bars,) = [figure for figure in figures if figure.getprevious().text.endswith(CAPTION_END)]
    assert bars.find("img").get("alt").startswith(OPENING)
    assert ["2020", "860"] in rows_of(bars)
    assert len(bars.xpath(".//svg//*[@data-point]")) == 8


@pytest.mark.parametrize(
    "text",
    ["<script>alert(1)</script>", "a | b", "1. *One* [link](x) `code`", "- &amp; # __x__", "---", "+ 5"],
)
@pytest.mark.parametrize("parse", [lambda t: rendered(markdown(t)), lambda t: lxml.html.fromstring(html(t))])
def test_a_documents_text_stays_text(text, parse):
    chart = Chart(title=text, series=[Series(points=[Point(x=text, y=1)])])
    figure = Figure(id="f", page=1, bbox=(0, 0, 9, 9), charts=[chart], description=describe_chart(chart))
    sheet = Sheet(1, 100, 100, 0, False, [Passage(text, Box(0, 0, 9, 9), []), figure])
    page = parse(Transcript(Document(id="d", source="s", pages=1, figures=[figure]), [sheet], {}))
    assert page.findtext(".//p") == text
    assert [text, "1"] in rows_of(page)
    assert not page.xpath("//script | //a | //em | //li | //code | //hr")
