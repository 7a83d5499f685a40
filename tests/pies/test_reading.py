"""From a file to a pie's table, by its drawing and by its pixels."""

import pytest

from figseek.charts.pies.amounts import readings
from figseek.pipeline import read_document
from figseek.settings import Settings
from tests.ocr.pictures import new_axes

NAMES = ["Walking", "Public transport", "Cycling", "Driving"]
SHARES = [41, 27, 19, 13]


@pytest.fixture(params=["pdf", "png"])
def read(request, tmp_path):
    def chart_of(axes):
        path = tmp_path / f"pie.{request.param}"
        axes.figure.savefig(path)
        [figure] = read_document(path, Settings()).document.figures
        [chart] = figure.charts
        return chart

    return chart_of


def table(chart):
    return {point.x: point.y for point in chart.series[0].points}


def test_names_beside_the_wedges_and_percentages_on_them(read):
    axes = new_axes()
    axes.pie(SHARES, labels=NAMES, autopct="%.0f%%")
    axes.set_title("Journeys to work by mode")
    chart = read(axes)
    assert table(chart) == dict(zip(NAMES, SHARES, strict=True))
    assert (chart.title, chart.y_axis.unit, chart.confidence > 0.9) == ("Journeys to work by mode", "%", True)


def test_a_doughnut_named_by_its_legend(read):
    axes = new_axes((5.6, 3.2))
    axes.pie(SHARES, wedgeprops={"width": 0.45})
    axes.legend(NAMES, loc="center left", bbox_to_anchor=(1, 0.5))
    chart = read(axes)
    assert table(chart) == pytest.approx(dict(zip(NAMES, SHARES, strict=True)), abs=0.3)
    assert (chart.variant, chart.confidence > 0.9) == ("doughnut", True)


def test_amounts_are_told_from_the_numbers_in_names(read):
    axes, amounts = new_axes(), {"Day 3": 820, "Day 7": 540, "Day 14": 1380}
    axes.pie(amounts.values(), labels=[f"{name}: {amount:,}" for name, amount in amounts.items()])
    assert table(read(axes)) == amounts


def test_names_on_two_widely_spaced_lines(read):
    axes, shares = new_axes(), {"Graph methods": 45, "Other methods": 30, "Search methods": 25}
    labels = [name.replace(" ", "\n") for name in shares]
    axes.pie(shares.values(), labels=labels, textprops={"linespacing": 2}, labeldistance=1.15)
    assert table(read(axes)) == pytest.approx(shares, abs=0.3)


def test_years_are_names_not_amounts(read):
    axes, shares = new_axes(), {"2019": 50, "2020": 15, "2021": 35}
    axes.pie(shares.values(), labels=list(shares), startangle=90)
    assert table(read(axes)) == pytest.approx(shares, abs=0.3)


def test_a_printed_value_that_contradicts_its_wedge_is_doubted(read):
    axes = new_axes()
    axes.pie(SHARES, labels=[f"{name} {share}%" for name, share in zip(NAMES, [41, 27, 79, 13], strict=True)])
    chart = read(axes)
    assert table(chart)["Cycling"] == pytest.approx(19, abs=0.3)
    assert chart.confidence < 0.8
    assert "did not fit" in chart.warnings[0]


def test_a_title_does_not_stand_in_for_a_missing_name(read):
    axes = new_axes()
    axes.pie(SHARES, labels=["", *NAMES[1:]], startangle=20)
    axes.set_title("Journeys to work by mode")
    assert read(axes).confidence < 0.8


@pytest.mark.parametrize(
    ("text", "name", "value"),
    [
        ("Rural, 120 (45%)", "Rural", 120),
        ("Rural, 120 (45%)", "Rural, 120", 45),
        ("45% Rural", "Rural", 45),
        ("Male 10 335", "Male", 10335),
        ("Day 3 120", "Day 3", 120),
        ("413 000 $ East", "East", 413000),
        ("- 6-10 mins 31%", "6-10 mins", 31),
        ("Other (n = 12)", "Other", 12),
    ],
)
def test_ways_to_take_a_label(text, name, value):
    assert (name, value) in [(each.name, each.number.value) for each in readings(text)]
