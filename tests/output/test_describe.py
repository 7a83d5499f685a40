import textwrap

import pytest

from figseek.describe import alt_text, chart_sentences, describe_figure, format_number, point_sentences
from figseek.describe.marking import marked, without_descriptions
from figseek.model import Axis, Chart, Text
from tests.output.charts import absurd_chart, by_year, figure, gallery, series


@pytest.mark.parametrize(
    ("value", "axis", "text"),
    [
        (0.1 + 0.2, None, "0.3"),
        (1984, None, "1984"),
        (-1234567.0, None, "-1,234,567"),
        (24.6987, Axis(resolution=0.2), "24.7"),
        (1253.2, Axis(resolution=12), "1250"),
        (-0.004, Axis(resolution=0.1), "0"),
        (0.0031234, Axis(scale="log", resolution=0.01), "0.00312"),
        (2.5e-9, None, "2.5e-09"),
    ],
)
def test_numbers_have_the_digits_that_the_picture_supports(value, axis, text):
    assert format_number(value, axis) == text


def test_a_small_chart_in_full():
    assert chart_sentences(by_year([10, 14, 31, 25, 19], title="A good decade")) == [
        "A bar chart titled “A good decade”, showing Harvest by Year.",
        "The horizontal axis shows Year and runs from 1983 to 1987.",
        "The vertical axis shows Harvest in t.",
        "The value of Harvest rises from 10 t in 1983 to a peak of 31 t in 1985, then falls to 19 t in 1987.",
        "The highest value of Harvest is 31 t, in 1985.",
        "The lowest value of Harvest is 10 t, in 1983.",
        "The value of Harvest is 10 t in 1983, 14 t in 1984, 31 t in 1985, 25 t in 1986 and 19 t in 1987.",
    ]


def described(chart):
    return describe_figure(figure(chart))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, 2, 3, 4, 5], "rises from 1 t in 1983 to 5 t in 1987"),
        ([9, 7, 7, 2, 1], "falls from 9 t in 1983 to 1 t in 1987"),
        ([9, 4, 1, 5, 8], "to a low of 1 t in 1985, then rises to 8 t"),
        ([1, 5, 3, 7, 9], "rises overall, though not steadily"),
        ([1, 9, 2, 8, 3], "moves up and down between 1 t and 9 t"),
        ([4, 4, 4, 4, 4], "stays at 4 t"),
        ([9, 2, 9, 3, 4], "highest value of Harvest is 9 t, in 1983 and 1985"),
    ],
)
def test_the_message_follows_the_data(values, message):
    assert message in described(by_year(values))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("grouped", "The higher series is Oats at first, but Barley takes the lead in 1986."),
        ("stacked", "The highest total of Harvest is 43 t, in 1987."),
        ("stacked", "The vertical axis shows Year"),
        ("twin", "The highest value of Rain is 800 mm, in 1986."),
        ("log", "The vertical axis has a logarithmic scale."),
        ("scatter", "tends to rise as Dose increases."),
        ("scatter", "The chart has 80 points, from 0 mg to 79 mg"),
        ("pie", "The largest slice is 60, for Barley (50% of the total)."),
        ("box", "14 t for Loam (quartiles 13 t to 16 t, whiskers 10 t to 19 t)"),
        ("histogram", "The highest value is 21, for 20 mg to 30 mg."),
        ("errors", "(error bar -4 t to -1 t)"),
    ],
)
def test_each_kind_of_chart_has_its_message(name, message):
    assert message in described(gallery()[name])


@pytest.mark.parametrize(
    ("title", "place"),
    [
        ("Charge cycles", "at 3 Charge cycles"),
        ("Number of threads", "at 3 threads"),
        ("Dose", "at Dose 3"),
        ("Radius", "at Radius 3"),
        ("k", "at k = 3"),
        ("Hour of the day", "at Hour of the day = 3"),
    ],
)
def test_a_place_on_an_axis_without_a_unit(title, place):
    chart = Chart(type="line", x_axis=Axis(title=title), series=[series([1, 2, 3], [4, 5, 6])])
    assert f"The highest value is 6, {place}." in described(chart)


def test_series_that_tie_at_one_place_are_named_together():
    both = [series(["2001", "2002"], [9, 1], "In the sun"), series(["2001", "2002"], [9, 5], "Shade")]
    assert "The highest value is 9, for “In the sun” and Shade in 2001." in described(Chart(series=both))


def test_marked_descriptions_are_told_from_printed_text():
    printed = ["As shown [3].", "[Figure description: a printed one,", "never closed"]
    layer = [
        printed[0],
        *textwrap.wrap(marked("A bar chart of Yield [t] by Year. It rises."), 25),
        *printed[1:],
    ]
    assert without_descriptions(layer, str) == printed


def test_years_listed_backwards_still_rise_with_time():
    chart = Chart(series=[series(["2003", "2002", "2001"], [9, 5, 1])])
    assert "rises from 1 in 2001 to 9 in 2003" in described(chart)


def test_unordered_categories_have_no_trend():
    assert "rises" not in described(Chart(series=[series(["Clay", "Loam", "Sand"], [1, 2, 3])]))


def test_differences_below_the_resolution_are_no_trend():
    assert "stays close to 5" in described(by_year([4.9, 5, 5, 5.1, 5.1], y_axis=Axis(resolution=0.2)))


def test_series_on_different_axes_are_not_compared():
    assert "higher series" not in described(gallery()["twin"])


def test_a_doubtful_chart_says_so_and_its_alt_text_has_no_numbers():
    doubtful = figure(by_year([1, 2, 3, 4, 5], confidence=0.5))
    assert "low confidence" in describe_figure(doubtful)
    assert alt_text(doubtful) == "A bar chart of Harvest by Year."


def test_many_points_are_summarised():
    chart = Chart(type="line", series=[series(range(5000), range(5000))])
    assert len(described(chart)) < 400


def test_panels_and_unread_figures():
    panels = figure(by_year([1, 2, 3, 4, 5], panel="a"), gallery()["pie"])
    assert describe_figure(panels).startswith("A figure with two charts. Panel a is a bar chart of Harvest")
    assert "Panel 2 is a doughnut chart." in describe_figure(panels)
    texts = [Text(text=text, bbox=(0, 0, 9, 9)) for text in ("Pump", "12", "Tank")]
    assert (
        describe_figure(figure(kind="diagram", texts=texts)) == "A diagram. It is labelled “Pump” and “Tank”."
    )


def test_each_point_has_a_sentence_of_its_own():
    chart = gallery()["line"]
    sentences = list(point_sentences(chart))
    assert len(sentences) == 9
    oats = chart.series[1]
    assert sentences[-1] == (oats, oats.points[-1], "The value of Harvest for Oats is 12 t in 1987.")


def test_any_chart_can_be_described():
    for seed in range(400):
        subject = figure(absurd_chart(seed))
        assert describe_figure(subject).endswith("."), seed
        assert 0 < len(alt_text(subject)) <= 250, seed
