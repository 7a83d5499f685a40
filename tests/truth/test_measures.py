"""Each measure against a value worked out by hand."""

import pytest

from figseek.model import Chart, Document, Extraction, Figure, Point, Series, Text
from figseek.truth.evaluate.case import score_reading
from figseek.truth.evaluate.likeness import same_answer
from figseek.truth.evaluate.records import Record
from figseek.truth.evaluate.tally import Tally

BARS = [("Coal", 100), ("Gas", 50), ("Wind", 20), ("Solar", 10)]


def chart(type="bar", confidence=1.0, **series):
    read = [Series(name=name, points=[Point(x=x, y=y) for x, y in points]) for name, points in series.items()]
    return Chart(type=type, confidence=confidence, series=read)


def figure(*charts, **fields):
    return Figure(**{"id": "f", "page": 1, "bbox": (0, 0, 100, 100), "charts": list(charts)} | fields)


def table(**series):
    return [{"name": name, "points": points} for name, points in series.items()]


def case(*figures, **gold):
    document = Document(id="d", source="a.pdf", pages=2, figures=list(figures))
    return score_reading(Record(**{"id": "a", "file": "a.pdf"} | gold), Extraction(document=document))


def scores(*figures, **gold):
    scored = case(*figures, **gold)
    return {measure: pytest.approx(scored.mean(measure)) for measure in scored.scores}


def test_a_point_needs_its_label_and_its_value():
    read = chart(a=[("Coal", 101.5), ("Gas", 53), ("Wind", 20), ("Hydro", 10), ("Oil", 5)])
    found = scores(figure(read), type="bar", series=table(a=BARS))
    assert (found["data"], found["data_exact"]) == (4 / 9, 2 / 9)
    assert found["rms_f1"] == 2 * (0.985 + 0.94 + 1) / 9
    assert (found["trusted"], found["trusted_right"]) == (1, 0)


def test_swapped_names_cost_names_and_not_data():
    halves = [(x, y / 2) for x, y in BARS]
    found = scores(
        figure(chart(north=halves, south=BARS)), type="bar", series=table(north=BARS, south=halves)
    )
    assert (found["data"], found["names"]) == (1, 0)


def test_a_table_may_be_drawn_the_other_way_round():
    read = chart(Coal=[("north", 1), ("south", 3)], Gas=[("north", 2), ("south", 4)])
    true = table(north=[("Coal", 1), ("Gas", 2)], south=[("Coal", 3), ("Gas", 4)])
    assert scores(figure(read), type="bar", series=true)["data"] == 1


def test_curves_are_compared_as_polylines_and_scatters_as_points():
    true, read = table(a=[(0, 0), (10, 10)]), [(0, 0), (5, 5), (10, 10)]
    assert scores(figure(chart("line", a=read)), type="line", series=true)["data"] == 1
    assert scores(figure(chart("scatter", a=read)), type="scatter", series=true)["data"] == 0.8


def test_on_a_log_axis_small_values_count_as_much():
    true, read = table(a=[("a", 1), ("b", 1000)]), figure(chart(a=[("a", 3), ("b", 1000)]))
    assert scores(read, type="bar", series=true)["data"] == 1
    assert scores(read, type="bar", series=true, tags=["log-y"])["data"] == 0.5


def test_the_panel_that_agrees_best_on_the_right_page_is_scored():
    wrong, right = chart(a=[("Coal", 1)]), chart(confidence=0.5, a=BARS)
    found = scores(figure(wrong, right), page=1, series=table(a=BARS))
    assert (found["data"], found["trusted"]) == (1, 0) and "trusted_right" not in found
    assert scores(figure(wrong), figure(right, page=2), page=1, series=table(a=BARS))["data"] == 0


def test_texts():
    true = [
        {"text": "Body weight", "bbox": (0, 0, 50, 10), "role": "y_title"},
        {"text": "−10", "bbox": (0, 20, 20, 30), "role": "y_label"},
        {"text": "Year", "bbox": (0, 80, 20, 90), "role": "x_title"},
    ]
    read = [
        Text(text="Body weighf", bbox=(1, 0, 50, 10), role="y_title"),
        Text(text="-10", bbox=(0, 20, 20, 30), role="other"),
    ]
    expected = {"words": 4 / 7, "roles": 1 / 3, "text_boxes": 4 / 5, "text_edits": 1 / 22}
    assert scores(figure(texts=read), texts=true) == expected
    assert scores(texts=true) == {"words": 0, "roles": 0, "text_boxes": 0}


def test_a_figure_needs_its_page_number_caption_and_box():
    true = [
        {"page": 1, "number": n, "caption": f"Figure {n}: Rain", "bbox": (0, 0, 100, 100)} for n in "1234"
    ]
    read = [
        figure(number="1", caption="Fig. 1. Rain"),
        figure(number="2", caption="Figure 2: Rain", bbox=(0, 0, 100, 70)),
        figure(number="3", caption="Figure 3: Snowfall"),
        figure(),
    ]
    assert scores(*read, figures=true) == {"figure_recall": 1 / 4, "figure_precision": 1 / 3}


@pytest.mark.parametrize(
    ("true", "given", "right"),
    [
        ("100", 104.9, True),
        ("100", 106, False),
        ("1984", 1985, False),
        ("1,250", 1250.0, True),
        ("Yes", True, True),
        ("no", True, False),
        ("Cast iron, Brass", ["brass", "Cast iron"], True),
        ("Cast iron, Brass", ["Brass"], False),
        ("0", None, False),
        (None, None, True),
    ],
)
def test_answers(true, given, right):
    assert same_answer(true, given) is right


def test_a_tally_counts_by_tag_confuses_and_keeps_the_worst():
    tally = Tally(most_worst=2)
    for count in (4, 1, 3, 2):
        read = figure(chart("line" if count == 1 else "bar", a=BARS[:count]), kind="chart")
        tags = ["few"] * (count < 3)
        tally.add(case(read, id=str(count), tags=tags, kind="chart", type="bar", series=table(a=BARS)))
    tally.add(case(kind="photo"))
    assert [worst.record.id for worst in tally.worst] == ["1", "2"]
    assert [(tag, mean.count) for tag, mean in tally.ranked_tags()] == [("few", 2), ("bar", 4)]
    assert tally.confusions == {
        "kind": {("chart", "chart"): 4, ("photo", "none"): 1},
        "type": {("bar", "bar"): 3, ("bar", "line"): 1},
    }
    assert tally.shortfalls({"kind": 0.8, "type": 0.8, "words": 0}) == [
        "type is 0.750, and 0.8 is needed",
        "words was not measured",
    ]


def test_a_record_with_a_box_is_about_the_figure_in_it():
    above = figure(kind="photo", texts=[Text(text="Gull", bbox=(0, 0, 9, 9))])
    below = figure(kind="diagram", bbox=(0, 200, 100, 300), texts=[Text(text="Nest", bbox=(0, 200, 9, 209))])
    found = scores(above, below, bbox=(0, 205, 100, 300), kind="diagram", texts=[{"text": "Nest"}])
    assert found == {"kind": 1, "words": 1}
