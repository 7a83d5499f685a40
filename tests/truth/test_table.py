"""A user's CSV file, as people and spreadsheets save it."""

import random

import pytest

from figseek.errors import FigseekError, UnreadableFile, UsageError
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.questions import invent_questions
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.table import read_table

PLAIN = "City,Rain\nZürich,1134.5\nOslo,-763\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "rain.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r"),
        "sep=;\r\nCity;Rain\r\nZürich;1.134,5\r\nOslo;−763\r\n;\r\n",
        'Rain in 2020\n\nCity, Rain,\nZu\u0308rich ,"1,134.5",\nOslo,(763),\nSource: a gauge\n',
        "Rain,City\n1134.5,Zürich\n-763,Oslo\n",
        ",Rain\nCity,\nZürich,１１３４．５\n\x1b[32mOslo\x1b[0m,-763\n",
    ],
)
def test_every_way_of_saving_gives_the_same_table(read, content):
    table = read(content)
    assert (table.names, table.labels, table.columns) == (
        ["City", "Rain"],
        ["Zürich", "Oslo"],
        [[1134.5, -763]],
    )
    assert not table.left_out


def test_totals_and_remarks_are_left_out_and_named(read):
    table = read("Year,Rain,Note\n2019,10,ok\n2020,n/a,ok\n2021,5,\nTotal,15,\n")
    assert (table.xs, table.columns) == ([2019, 2020, 2021], [[10, None, 5]])
    assert table.left_out == ["the column 'Note', which holds no numbers", "line 5, which holds totals"]


def test_a_row_called_all_that_is_no_sum_stays(read):
    assert read("Group,Share\nMen,40\nWomen,50\nAll,45\n").labels == ["Men", "Women", "All"]


def test_a_row_of_units_joins_the_header(read):
    assert read("City,Rain\n,(mm)\nOslo,1\nBern,2\n").names == ["City", "Rain (mm)"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PLAIN.encode("cp1252"), "line 2 is not utf-8.*--encoding"),
        ("City;Rain\nOslo;1.234\nBern;5\n", "line 2.*--decimal"),
        ("City,Rain\nOslo,5\nBern,#DIV/0!\n", "line 3.*not a number"),
        ("City,Sun,Rain\nOslo,1,5 mm\nBern,2,6 mm\n", "line 2.*not a number"),
        ("City,Rain\nOslo,5\nBern,1,5\n", "line 3 has more cells"),
        ("City,Rain\n,5\n,6\n", "no labels"),
        ("x,y\n" + "1,2\n" * 5001, "the limit is 5,000"),
        (b"PK\3\4", "workbook"),
        ("", "at least two rows"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_wrong_or_ambiguous_is_refused(read, content, cause):
    with pytest.raises(UnreadableFile, match=f"rain.csv: .*{cause}"):
        read(content)


def test_options_settle_what_is_ambiguous(read):
    content = "City;Rain\nZürich;1.234\nBern;5\n".encode("cp1252")
    assert read(content, encoding="cp1252", decimal="comma").columns == [[1234, 5]]


def test_a_type_that_does_not_suit_the_table_is_refused(read):
    with pytest.raises(UsageError, match="cannot be drawn as pie: not all values are above zero"):
        Recipe(table=read(PLAIN), types=("pie",))


@pytest.mark.parametrize("type", ["bar", "line", "scatter"])
def test_an_empty_cell_is_neither_drawn_nor_asked_about(read, type):
    recipe = Recipe(table=read("Year,A,B\n2001,50,61\n2002,,64\n2003,55,\n2004,58,70\n"), types=(type,))
    for index in range(12):
        (chart,) = recipe.artwork(index).charts
        gaps = [point for series in chart.series for point in series.points if point.y is None]
        assert [(point.position, point.printed) for point in gaps] == [(None, False)] * 2
        assert "None" not in [question["a"] for question in invent_questions(chart, Dice(index))]


def test_any_jumble_of_cells_is_drawn_or_refused(read):
    dice, drawn = random.Random(0), 0
    cells = ["", "0", "0", "1", "1", "2.5", "-3", "7", "1e9", "1e-9", "2020", "n/a", "Total", "a", '"']
    for index in range(400):
        width, height = dice.randint(2, 3), dice.randint(1, 4)
        try:
            table = read("\n".join(",".join(dice.choices(cells, k=width)) for _ in range(height)))
            drawn += len(Recipe(table=table).artwork(index).charts)
        except FigseekError:
            pass
    assert drawn > 50
