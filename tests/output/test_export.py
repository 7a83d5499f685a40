import csv
import io
import json
import re
from importlib.resources import files
from typing import get_args

import pytest
from lxml import etree

from figseek import chart_svg, chart_vegalite, figure_csv, figure_xml
from figseek.export.csv import csv_text
from figseek.export.streams import STREAMS
from figseek.export.table import chart_table
from figseek.model import Axis, Chart, Document, Kind, Role, Text
from tests.output.charts import NASTY, absurd_chart, by_year, figure, gallery, series

SCHEMA = etree.XMLSchema(file=str(files("figseek.export") / "figseek.xsd"))
GALLERY = gallery()


def marks(chart, tag):
    return etree.fromstring(chart_svg(chart)).findall(f"{{*}}{tag}[@data-point]")


def sizes(shapes, *names):
    return [[float(shape.get(name)) for shape in shapes] for name in names]


@pytest.mark.parametrize("text", ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t=1", " =1", "＝1"])
def test_a_cell_cannot_become_a_formula(text):
    assert next(csv.reader(io.StringIO(csv_text([[text]])))) == ["'" + text]


def test_numbers_and_plain_text_stay_as_they_are():
    assert csv_text([[-3.5, "-3", "a, b", None, 1250.0]]) == '-3.5,-3,"a, b",,1250\r\n'


def test_csv_has_a_row_for_each_point():
    rows = list(csv.DictReader(io.StringIO(figure_csv(figure(GALLERY["twin"], GALLERY["box"])))))
    assert len(rows) == 13
    assert [rows[9][key] for key in ("type", "series", "x", "y", "y_unit")] == [
        "line",
        "Rain",
        "1987",
        "690",
        "mm",
    ]
    assert [rows[10][key] for key in ("chart", "x", "y", "q1", "whisker_high")] == [
        "2",
        "Clay",
        "9",
        "8",
        "14",
    ]


def test_xml_holds_the_axes_and_the_data():
    chart = etree.fromstring(figure_xml(figure(GALLERY["grouped"])).encode()).find("chart")
    assert [chart.findtext(path) for path in ("type", "title", "y_axis/unit")] == [
        "bar",
        "Harvest by year",
        "t",
    ]
    assert chart.findtext("x_axis/axis_title") == "Year"
    assert chart.xpath("x_axis/labels/label/text()")[:2] == ["1983", "1984"]
    assert chart.xpath("data_set[@name='Oats']/data[label='1986']/value/text()") == ["17"]


def whole_stream(name):
    texts = [Text(text=NASTY[2], bbox=(0, 0, 1, 1), role=role, angle=90) for role in get_args(Role)]
    figures = [figure(kind=kind, texts=texts, mentions=NASTY, warnings=NASTY) for kind in get_args(Kind)]
    figures.append(figure(*GALLERY.values(), caption="a\u2028b\x9b"))
    document = Document(
        id="d", source="=a.pdf", pages=1, authors=NASTY, keywords=NASTY, year=1, figures=figures
    )
    stream = STREAMS[name]
    return document, stream.opening + stream.write(document) * 2 + stream.closing


def test_the_xml_stream_is_valid():
    SCHEMA.assertValid(etree.fromstring(whole_stream("xml")[1].encode()))


def test_the_schema_refuses_a_chart_without_a_type():
    assert not SCHEMA.validate(
        etree.fromstring(figure_xml(figure(GALLERY["pie"])).replace("<type>pie</type>", "").encode())
    )


def test_json_lines_read_back():
    document, text = whole_stream("jsonl")
    assert [Document.model_validate_json(line) for line in text.splitlines()] == [document] * 2


@pytest.mark.parametrize("name", ["jsonl", "csv", "xml", "text"])
def test_no_stream_carries_terminal_controls(name):
    assert not re.search("[\x00\x1b\x9b]", whole_stream(name)[1])


def test_a_table_is_in_the_order_of_x_and_names_its_units():
    late, early = series([2, 3, 4], [5, 6, 7], "Late"), series([1, 2, 3], [7, 8, 9], "Early")
    table = chart_table(Chart(x_axis=Axis(title="Depth", unit="m", scale="linear"), series=[late, early]))
    assert [row[0] for row in (table.header, *table.rows)] == ["Depth (m)", "1", "2", "3", "4"]


def test_a_table_has_a_column_per_series_unless_they_share_no_x():
    table = chart_table(GALLERY["line"])
    assert (table.header, table.rows[2]) == (["Year", "Barley", "Oats"], ["1985", "19", ""])
    apart = chart_table(Chart(series=[series([1, 1], [5, 6], "A"), series([3, 4], [7, 8], "B")]))
    assert apart.rows == [["A", "1", "5"], ["A", "1", "6"], ["B", "3", "7"], ["B", "4", "8"]]


def test_bars_are_as_long_as_their_values():
    tops, heights = sizes(marks(by_year([10, 20, 40, -10, 0]), "rect"), "y", "height")
    assert [height / heights[0] for height in heights] == pytest.approx([1, 2, 4, 1, 0], abs=0.01)
    assert tops[3] == pytest.approx(tops[0] + heights[0], abs=0.02)


def test_a_stacked_segment_starts_where_the_last_ends():
    lefts, widths = sizes(marks(GALLERY["stacked"], "rect"), "x", "width")
    assert lefts[5:] == pytest.approx(
        [x + width for x, width in zip(lefts[:5], widths[:5], strict=True)], abs=0.02
    )


def test_decades_are_evenly_spaced():
    (xs,) = sizes(marks(GALLERY["log"], "circle")[:4], "cx")
    assert xs[3] - xs[2] == pytest.approx(xs[1] - xs[0], abs=0.02)


def test_series_from_several_papers_share_one_axis():
    chart = Chart(
        type="line", series=[series(["2001", "2003"], [1, 2], "A"), series([2002, 2003], [3, 4], "B")]
    )
    (xs,) = sizes(marks(chart, "circle"), "cx")
    assert xs[0] < xs[2] < xs[1] == xs[3]


@pytest.mark.parametrize("name", GALLERY)
def test_each_value_is_drawn(name):
    chart = GALLERY[name]
    values = sum(point.y is not None for one in chart.series for point in one.points)
    assert len(marks(chart, "*")) == values
    assert sum(row["y"] is not None for row in chart_vegalite(chart)["data"]["values"]) == values


def test_vegalite_turns_and_stacks_bars():
    (unit,) = chart_vegalite(GALLERY["stacked"])["layer"]
    assert unit["mark"]["type"] == "bar"
    assert (unit["encoding"]["x"]["field"], unit["encoding"]["x"]["stack"]) == ("y", "zero")
    assert unit["encoding"]["y"]["sort"][0] == "1983"


def test_any_chart_can_be_exported():
    for seed in range(400):
        chart = absurd_chart(seed)
        for element in etree.fromstring(chart_svg(chart)).iter():
            assert etree.QName(element).localname != "script", seed
            assert not {"style", "id"} & set(element.attrib), seed
            drawn = " ".join(value for name, value in element.attrib.items() if name != "aria-label")
            assert not re.search(r'NaN|nan|INF|inf|[<"]', drawn), seed
        SCHEMA.assertValid(etree.fromstring(figure_xml(figure(chart)).encode()))
        json.dumps(chart_vegalite(chart), allow_nan=False)
        table = chart_table(chart)
        assert all(len(row) == len(table.header) for row in table.rows), seed
