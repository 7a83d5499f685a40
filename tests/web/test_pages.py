import pytest

from figseek.model import Chart, Figure, Point, Series
from figseek_web import create_app
from tests.web import papers
from tests.web.visiting import cards, link_to, of_class, page_at


def test_an_empty_library_says_what_to_do(empty_library):
    page = page_at(create_app(empty_library).test_client(), "/")
    assert "Drop your papers here" in page.text_content()
    assert "figseek index FOLDER" in page.text_content()


def test_a_card_shows_the_match_and_its_source(client, library):
    (card,) = page_at(client, "/?q=barley harvest").find_class("card")
    assert [mark.text for mark in card.iter("mark")] == ["Harvest"]
    assert of_class(card, "source") == ["Grain in the north A. Author · 2019page 2"]
    assert card.find(".//img").get("alt") == library.figure("grain-1").description
    (outline,) = card.find_class("match")
    assert [float(outline.get(name)) for name in ("x", "y")] == pytest.approx([325, 226], abs=2)


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ("q=oats", {"grain-1", "south-1"}),
        ("q=barley maize", set()),
        ("q=barley maize&match=any", {"grain-1", "south-1"}),
        ("q=oats&field=caption", set()),
        ("q=oats&year_from=2020&year_to=", {"south-1"}),
        ("type=bar&author=A. Author", {"grain-1"}),
        ("document=grain", {"grain-1", "grain-2"}),
    ],
)
def test_every_state_of_a_search_has_an_address(client, parameters, expected):
    assert set(cards(page_at(client, f"/?{parameters}"))) == expected


def test_a_card_gives_a_long_title_from_its_start(client, library):
    title = f"Opening words {'and many further words ' * 20}on millet"
    figure = papers.bar_figure("long-1", "Figure 1. Sales.", {"Oats": 10}, "Farm", "Sales (t)")
    library.add(papers.paper("long", [figure], title=title))
    assert of_class(page_at(client, "/?q=millet"), "title") == [title]


def test_a_facet_turns_its_filter_on_and_off(client):
    narrowed = page_at(client, "/" + link_to(page_at(client, "/?q=oats"), "2021"))
    assert cards(narrowed) == ["south-1"]
    assert link_to(narrowed, "2021") == "?q=oats"


def test_paging_reaches_every_figure_once(client, library):
    library.add(papers.paper("many", [Figure(id=f"many-{n}", page=1, bbox=papers.BBOX) for n in range(30)]))
    first = page_at(client, "/?document=many")
    second = page_at(client, "/" + link_to(first, "Next"))
    assert cards(first) + cards(second) == [f"many-{n}" for n in range(30)]
    assert link_to(page_at(client, "/?document=many&page=9"), "Previous").endswith("page=2")


def test_a_refused_query_stays_in_the_box(client):
    query = "oats " * 100
    page = page_at(client, "/", query_string={"q": query})
    assert "more than 64 terms" in of_class(page, "notice")[0]
    assert page.get_element_by_id("q").value == query


def test_a_question_gets_an_answer_with_its_point_marked(client):
    page = page_at(client, "/?q=Which cereal has the highest yield?")
    (answer,) = page.find_class("answer")
    assert of_class(answer, "value") == ["Rye"]
    assert (260, 150) in [
        (float(ring.get("cx")), float(ring.get("cy"))) for ring in answer.find_class("used")
    ]
    assert answer.find(".//code").text
    assert "Grain in the north" in of_class(answer, "source")[0]
    assert "grain-1" in cards(page)


def test_a_question_without_an_answer_says_so(client):
    (answer,) = page_at(client, "/?q=How tall is the Matterhorn?").find_class("answer")
    assert of_class(answer, "eyebrow") == ["No answer"]
    assert not answer.find_class("value")


def test_the_figure_page_has_table_confidence_and_source(client):
    page = page_at(client, "/figures/south-1")
    assert [[cell.text for cell in row] for row in page.iterfind(".//tbody/tr")] == [
        ["Oats", "10"],
        ["Maize", "90"],
    ]
    assert "Confidence 60%. Compare the table with the picture" in page.text_content()
    assert of_class(page, "notice") == ["A tick was outvoted."]
    assert link_to(page, "Open page 2") == "/api/v1/documents/south/file#page=2"
    assert cards(page)[0] == "grain-1"  # the most similar


def test_every_suggested_question_is_answered(client):
    suggested = page_at(client, "/figures/grain-1").xpath("//a[@data-ask]/@href")
    assert suggested
    for address in suggested:
        assert page_at(client, f"/figures/grain-1{address}").find_class("value"), address


def test_an_answer_marks_its_cell(client):
    page = page_at(client, "/figures/grain-1?ask=What is the value for Barley?")
    assert page.xpath("//td[@class='used']/text()") == ["55"]


def test_an_unread_chart_says_why_and_offers_a_start(client):
    page = page_at(client, "/figures/grain-2")
    assert of_class(page, "notice") == ["No scale fits the ticks."]
    assert "no table yet" in page_at(client, link_to(page, "Enter a table")).text_content()


def test_a_long_table_says_what_it_leaves_out(client, library):
    chart = Chart(type="scatter", series=[Series(points=[Point(x=n, y=n) for n in range(3005)])])
    library.add(papers.paper("long", [Figure(id="long-1", page=1, bbox=papers.BBOX, charts=[chart])]))
    assert "The CSV has 5 more rows." in page_at(client, "/figures/long-1").text_content()
    last = page_at(client, "/figures/long-1/correct?start=99999")
    assert last.xpath("//tbody//input[@name='x']/@value") == ["3000", "3001", "3002", "3003", "3004"]


@pytest.mark.parametrize("series", [[], [Series(points=[])], [Series(points=[Point(x="", y=None)])]])
@pytest.mark.parametrize("type", ["bar", "pie", "heatmap", "box"])
def test_a_chart_without_values_has_its_pages(client, library, type, series):
    figure = Figure(id="bare-1", page=1, bbox=papers.BBOX, charts=[Chart(type=type, series=series)])
    library.add(papers.paper("bare", [figure]))
    for address in ("", "/correct", "/correct?tab=chart&series=7&chart=7", "?ask=What is the highest value?"):
        assert "No values" in page_at(client, f"/figures/bare-1{address}").text_content()


def test_papers_are_listed_searched_and_shown(client):
    assert of_class(page_at(client, "/papers"), "title") == ["Markets of the south", "Grain in the north"]
    found = page_at(client, "/papers?words=oxen")
    assert of_class(found, "title") == ["Grain in the north"]
    page = page_at(client, link_to(found, "Grain in the north"))
    assert cards(page) == ["grain-1", "grain-2"]
    assert "/home/someone" not in page.text_content()


def test_a_comparison_warns_of_other_axes_and_lost_series(client):
    page = page_at(
        client, "/compare?series=grain-1:0:0&series=south-1:0:0&series=gone:0:0&series=south-1:0:5"
    )
    rows = [[cell.text for cell in row] for row in page.iterfind(".//tbody/tr")]
    assert rows == [["Oats", "40", "10"], ["Rye", "70", None], ["Barley", "55", None], ["Maize", None, "90"]]
    lost, axes, doubt = of_class(page, "notice")
    assert lost.startswith("2 of the ticked series can no longer be found")
    assert "“Yield (t)”, “Sales (t)”" in axes
    assert doubt == "Read with low confidence: South farm."


@pytest.mark.parametrize(
    ("address", "status"), [("/figures/no", 404), ("/papers/no", 404), ("/no", 404), ("/?page=0", 400)]
)
def test_a_wrong_address_gets_a_page(client, address, status):
    assert link_to(page_at(client, address, status), "All figures") == "/"


def test_a_search_by_data_is_answered_with_figures(client):
    (answer,) = page_at(client, "/?q=charts with a value above 80").find_class("answer")
    assert answer.xpath(".//li//a/@href") == ["/figures/south-1"]


def test_an_answer_from_the_prose_quotes_it(client):
    (answer,) = page_at(client, "/?q=What were the fields ploughed by?").find_class("answer")
    assert of_class(answer, "quote") == ["The fields were ploughed by oxen every autumn."]
    assert link_to(answer, "Page 1").endswith("/grain/file#page=1")
