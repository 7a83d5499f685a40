import re
from pathlib import Path

from playwright.sync_api import expect

from tests.web import papers
from tests.web.visiting import rows_of

DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def downloaded(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return Path(download.value.path()).read_text(encoding="utf-8")


def test_drop_a_paper_then_search_it_by_keyboard(visit):
    page = visit("/")
    page.evaluate(DROP, ["seabirds.pdf", list(papers.EXAMPLE.read_bytes())])
    page.set_input_files("#files", {"name": "<b>a.pdf", "mimeType": "application/pdf", "buffer": b"words"})
    expect(page.locator("#activity .failed")).to_contain_text("<b>a.pdf: not a PDF")
    expect(page.locator("#activity")).to_contain_text("Added", timeout=180_000)
    expect(page.locator(".card")).to_have_count(3)  # without a reload
    page.keyboard.press("/")
    page.keyboard.type("kittiwake\n")
    expect(page).to_have_url(re.compile(r"\?q=kittiwake$"))
    expect(page.locator(".card").first).to_contain_text("Figure 3")
    expect(page.locator(".card .match").first).to_be_visible()


def test_ask_follow_the_evidence_and_download(visit, library):
    page = visit("/")
    page.get_by_role("searchbox").fill("Which cereal has the highest yield?")
    page.keyboard.press("Enter")
    expect(page.locator(".answer .value")).to_have_text("Rye")
    page.locator(".answer .picture").click()
    page.get_by_label("Ask about this figure").fill("What is the value for Oats?")
    page.keyboard.press("Enter")
    expect(page.locator("td.used")).to_have_text("40")
    page.go_back()
    expect(page.locator(".answer .value")).to_have_text("Rye")
    assert [row["y"] for row in rows_of(downloaded(page, "CSV"))] == ["40", "70", "55"]
    assert '"id":"grain-1"' in downloaded(page, "JSON")


def test_a_cell_lights_its_point_where_the_picture_has_it(visit, library):
    page = visit("/figures/grain-1")
    expect(page.locator(".original .text").first).to_be_hidden()
    page.get_by_role("switch").check()
    expect(page.locator(".original .text").first).to_be_visible()
    page.get_by_role("cell", name="70").hover()
    expect(page.locator(".redrawn .lit")).to_have_attribute("data-point", "1")
    dot, picture = (page.locator(f".original {part}").bounding_box() for part in (".lit", "img"))
    assert abs(picture["width"] / picture["height"] - 1.5) < 0.01  # it fills its box
    across = (dot["x"] + dot["width"] / 2 - picture["x"]) / picture["width"]
    down = (dot["y"] + dot["height"] / 2 - picture["y"]) / picture["height"]
    assert (round(across, 2), round(down, 2)) == (0.53, 0.5)


def test_tick_series_in_two_papers_and_export_them(visit, library):
    page = visit("/figures/grain-1")
    page.get_by_label("Compare North farm").check()
    page.goto("/figures/south-1")
    page.get_by_label("Compare South farm").check()
    page.locator("#compare-link").click()
    assert {row["series"] for row in rows_of(downloaded(page, "CSV"))} == {"North farm", "South farm"}
    page.get_by_label("Leave out North farm").click()
    expect(page.locator("h1")).to_have_text("Compare 1 series")
    expect(page.locator("#compare-link .badge")).to_have_text("1")


def test_removing_a_paper_asks_for_the_token(visit, library):
    page = visit("/papers/south", token="s3cret")
    page.get_by_role("button", name="Remove").click()
    page.locator("#remove-dialog").get_by_role("button", name="Remove").click()
    page.get_by_label("FIGSEEK_TOKEN").fill("s3cret")
    assert "south" in library
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("1 paper")


def test_no_page_is_wider_than_a_phone_or_runs_a_document_s_markup(visit, library):
    library.add(papers.hostile())
    page = visit("/", width=360)
    expect(page.get_by_role("navigation", name="Year")).to_be_hidden()
    for address in (
        "/?q=What is the highest value of the trap?",
        "/papers",
        "/papers/hostile",
        "/figures/hostile-1",
        "/figures/hostile-1/correct",
        "/figures/hostile-1/correct?tab=chart",
        "/compare?series=hostile-1:0:0&series=grain-1:0:0",
    ):
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") == 360, address
        assert page.title().endswith("figseek")


def test_the_chosen_theme_is_kept(visit, library):
    page = visit("/")
    page.get_by_label("Switch between light and dark").click()
    page.goto("/papers")
    expect(page.locator("body")).to_have_css("background-color", "rgb(18, 21, 22)")
