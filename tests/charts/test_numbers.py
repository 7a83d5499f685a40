import random

import pytest

from figseek.charts.axes.dates import read_dates
from figseek.charts.labelling.numbers import parse_number, shortest


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("−3", -3, None),
        ("1,200", 1200, None),
        ("1 200", 1200, None),
        ("0,5", 0.5, None),
        ("1.234,5", 1234.5, None),
        ("45%", 45, "%"),
        ("$3k", 3000, "$"),
        ("-$1.5", -1.5, "$"),
        ("2 M", 2e6, None),
        ("1e+06", 1e6, None),
        ("10^-3", 0.001, None),
        ("10⁴", 1e4, None),
        ("2.5×10^3", 2500, None),
        ("12 kg", 12, "kg"),
        ("2019*", 2019, None),
    ],
)
def test_numbers_as_charts_print_them(text, value, unit):
    number = parse_number(text)
    assert (number.value, number.unit) == (value, unit)


@pytest.mark.parametrize("text", ["", "-", "Q1", "18-24", "1.2.3", "2019/20", "1e999", "<5"])
def test_what_is_no_number(text):
    assert parse_number(text) is None


def test_any_formatted_number_is_read_back():
    dice = random.Random(1)
    for _ in range(2000):
        value = round(dice.uniform(-1, 1) * 10 ** dice.randint(0, 9), 2)
        english = f"{value:,.2f}"
        for text in (english, english.replace(",", " "), english.translate(str.maketrans(",.", ".,"))):
            assert parse_number(text.replace("-", dice.choice("-−–"))).value == value, text


def test_no_text_upsets_the_parsers():
    dice = random.Random(2)
    pieces = [*"0123456789.,- +−eE^x×%$kMQ/'²⁻*(", "10", "Jan", "2020", "999", "٣", "\0"]
    numbers = 0
    for _ in range(20_000):
        texts = ["".join(dice.choices(pieces, k=dice.randint(1, 7))) for _ in range(2)]
        read_dates(texts)
        if number := parse_number(texts[0]):
            numbers += 1
            assert abs(number.value) < float("inf")
    assert numbers > 1000


def test_a_measured_value_keeps_only_the_digits_that_it_has():
    assert shortest(12.4987, 0.01) == 12.5
    assert shortest(1_249_000, 2000) == 1_250_000
    dice = random.Random(3)
    for _ in range(1000):
        value, slack = dice.uniform(-1e4, 1e4), 10 ** dice.uniform(-4, 2)
        assert abs(shortest(value, slack) - value) <= slack


@pytest.mark.parametrize(
    ("labels", "between"),
    [
        (["Jan 2020", "Mar 2020"], "Feb 2020"),
        (["Q3 2019", "Q1 2020"], "Q4 2019"),
        (["2018/19", "2020/21"], "2019/20"),
        (["2020-02-28", "2020-03-01"], "2020-02-29"),
        (["Dec", "Feb"], "Jan"),
    ],
)
def test_a_date_between_two_labels_gets_its_name(labels, between):
    dates = read_dates(labels)
    assert dates.name(sum(dates.counts) / 2) == between
