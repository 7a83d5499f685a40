import pytest
from playwright.sync_api import expect

from figseek.corrections.apply import apply_edits
from figseek.corrections.edits import SetChart

TO_SCREEN = """([x, y]) => {
  const place = new DOMPoint(x, y).matrixTransform(document.querySelector(".stage > svg").getScreenCTM());
  return [place.x, place.y];
}"""


@pytest.fixture
def editor(visit, library):
    def open_editor(figure):
        page = visit(f"/figures/{figure}/correct")
        page.wait_for_selector("body[data-snapping]")
        return page

    return open_editor


def saved(page, revision):
    page.wait_for_selector(f"body:not([aria-busy]) #editor[data-revision='{revision}']")


def click_at(page, *place):
    page.mouse.click(*page.evaluate(TO_SCREEN, place))


def drag(page, start, end):
    page.mouse.move(*page.evaluate(TO_SCREEN, start))
    page.mouse.down()
    page.mouse.move(*page.evaluate(TO_SCREEN, end), steps=3)
    page.mouse.up()


def table(library, figure):
    return [(point.x, point.y) for point in library.figure(figure).charts[0].series[0].points]


def test_type_corrections_undo_one_and_find_the_rest(editor, library):
    page = editor("grain-1")
    page.get_by_label("y of point 1").fill("41,5")
    page.keyboard.press("Enter")
    saved(page, 1)
    page.get_by_label("Delete point 3").click()
    saved(page, 2)
    assert table(library, "grain-1") == [("Oats", 41.5), ("Rye", 70)]
    page.get_by_role("button", name="Undo").click()
    saved(page, 1)
    page.get_by_label("Name of the series").fill("Hilltop")
    page.get_by_role("link", name="Done").click()  # with the name still unsaved
    expect(page.get_by_role("cell")).to_have_text(["41.5", "70", "55"])
    page.goto("/?q=hilltop")
    expect(page.locator(".card")).to_contain_text("Corrected")


def test_a_dragged_point_snaps_and_the_keyboard_deletes_it(editor, library):
    page = editor("grain-1")
    drag(page, (180, 180), (241.5, 152))  # to near the top left corner of the bar of 70
    saved(page, 1)
    assert table(library, "grain-1")[0] == ("Oats", pytest.approx(70, abs=0.4))
    page.keyboard.press("Shift+ArrowUp")
    saved(page, 2)
    assert 72 < table(library, "grain-1")[0][1] < 76
    page.keyboard.press("Delete")
    saved(page, 3)
    assert table(library, "grain-1") == [("Rye", 70), ("Barley", 55)]


def test_an_unread_chart_is_entered_from_nothing(editor, library):
    page = editor("grain-2")
    page.get_by_role("button", name="Bar chart").click()
    page.get_by_role("button", name="Calibrate y").click()
    click_at(page, 134, 220)
    click_at(page, 134, 120)
    page.get_by_label("First tick").fill("0")
    page.get_by_label("Second tick").fill("1000")
    page.keyboard.press("Enter")
    saved(page, 2)
    page.keyboard.press("p")
    click_at(page, 240, 150)
    saved(page, 3)
    page.get_by_label("x of point 1").fill("Wheat")
    page.get_by_label("x of a new point").fill("2020")
    page.get_by_label("y of a new point").fill("5")
    page.keyboard.press("Enter")
    saved(page, 5)
    assert table(library, "grain-2") == [("Wheat", pytest.approx(700, abs=10)), ("2020", 5)]
    assert library.figure("grain-2").charts[0].confidence == 0
    page.get_by_role("button", name="I have checked it").click()
    saved(page, 6)
    assert (library.figure("grain-2").charts[0].confidence, library.figure("grain-2").warnings) == (1, [])


def test_a_half_typed_point_outlasts_another_correction(editor, library):
    page = editor("grain-1")
    page.get_by_label("x of a new point").fill("Spelt")
    page.get_by_label("y of point 1").fill("42")
    page.keyboard.press("Enter")
    saved(page, 1)
    page.get_by_label("y of a new point").fill("5")
    page.keyboard.press("Enter")
    saved(page, 2)
    assert table(library, "grain-1")[-1] == ("Spelt", 5)
    expect(page.get_by_label("x of a new point")).to_have_value("")


def test_a_drawn_text_box_becomes_the_title_and_the_type_changes(editor, library):
    page = editor("grain-1")
    page.get_by_role("button", name="Text box").click()
    drag(page, (200, 60), (300, 80))
    page.locator("#text-dialog").get_by_label("Text", exact=True).fill("Autumn")
    page.locator("#text-dialog").get_by_label("Role").select_option("title")
    page.get_by_role("button", name="Add", exact=True).click()
    saved(page, 1)
    page.get_by_role("link", name="Chart and axes").click()
    page.get_by_label("Type").select_option("line")
    saved(page, 2)
    figure = library.figure("grain-1")
    assert (figure.charts[0].title, figure.charts[0].type) == ("Autumn", "line")
    assert figure.texts[-1].bbox == pytest.approx((200, 60, 300, 80), abs=1)


def test_a_correction_made_elsewhere_is_not_overwritten(editor, library):
    page = editor("grain-1")
    library.correct(apply_edits(library.figure("grain-1"), [SetChart(op="set_chart", title="Theirs")]))
    page.get_by_label("Delete point 1").click()
    expect(page.locator("#toast")).to_contain_text("changed elsewhere")
    expect(page.locator(".redrawn")).to_contain_text("Theirs")
    assert len(table(library, "grain-1")) == 3
