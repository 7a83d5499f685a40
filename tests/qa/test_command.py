import json

import pytest
from typer.testing import CliRunner

from figseek.errors import UnreadableFile, UsageError
from figseek.library import open_library
from figseek.model import Extraction
from figseek_cli.main import build_app
from figseek_qa import batch
from tests.programs import EXAMPLES, run_figseek
from tests.qa.papers import HARVESTS

CHART = {"series": [{"points": [{"x": "Zürich", "y": 3}, {"x": "Bern", "y": 1}]}]}
LINE = json.dumps({"question": "Which is highest?", "chart": CHART}, ensure_ascii=False)


def run(*arguments, input=None):
    return CliRunner().invoke(build_app(), ["ask", *arguments], input=input)


def answers(result):
    return [json.loads(line)["answer"] for line in result.stdout.splitlines()]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    with open_library(folder) as opened:
        opened.add(Extraction(document=HARVESTS))
    return str(folder)


def test_an_answer_for_people_shows_source_query_and_alternatives(library):
    lines = run("What is the wheat yield of Egypt?", "--library", library).stdout.splitlines()
    assert lines[0].endswith("t/ha.")
    assert [line.split(":")[0].strip() for line in lines[1:]] == ["source", "query", "note", "also"]


def test_json_for_one_figure(library):
    assert answers(run("Which is lowest?", "--figure", "harvests-2", "--json", "--library", library)) == [
        "Peru"
    ]


def test_a_bad_line_does_not_stop_a_batch(library):
    lines = [
        LINE,
        "not json",
        "",
        '{"question": 5}',
        json.dumps({"question": "x" * 1001}),
        json.dumps({"question": "max?", "figure": "nowhere"}),
        json.dumps({"question": "max?", "chart": {"series": [{"points": [{"x": 1}]}]}}),
        json.dumps({"question": "Which is lowest?", "figure": "harvests-2"}),
    ]
    result = run("--batch", "-", "--library", library, input="\n".join(lines))
    assert answers(result) == ["Zürich", None, None, None, None, None, "Peru"]
    assert [line.split(":")[0] for line in result.stderr.splitlines()] == [
        f"standard input, line {n}" for n in (2, 4, 5, 6, 7)
    ]
    assert result.exit_code == 1


def test_a_missing_library_spoils_only_the_lines_that_need_it(tmp_path):
    result = run("--batch", "-", "--library", str(tmp_path / "none"), input=f'{{"question": "max?"}}\n{LINE}')
    assert (answers(result), result.exit_code) == ([None, "Zürich"], 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_batch_as_editors_save_it(tmp_path, encoding, newline):
    path = tmp_path / "questions.jsonl"
    path.write_bytes(f"{LINE}{newline}{newline}{LINE}{newline}".encode(encoding))
    result = run("--batch", str(path))
    assert (answers(result), result.exit_code) == (["Zürich", "Zürich"], 0)


def test_a_code_page_is_not_guessed():
    result = run("--batch", "-", input=LINE.encode("cp1252"))
    assert answers(result) == [None]
    assert "not UTF-8" in result.stderr


def test_an_overlong_line_is_passed_over(monkeypatch):
    monkeypatch.setattr(batch, "LONGEST_LINE", 200)
    assert answers(run("--batch", "-", input=f"{'x' * 900}\n{LINE}")) == [None, "Zürich"]


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ((), UsageError),
        (("max?", "--batch", "-"), UsageError),
        (("--batch", "missing.jsonl"), UnreadableFile),
    ],
)
def test_wrong_use(arguments, error):
    assert isinstance(run(*arguments).exception, error)


def test_a_real_file_is_read_and_asked(tmp_path):
    done = run_figseek(
        "ask",
        "In which year were there most breeding pairs?",
        "--file",
        EXAMPLES / "seabirds.pdf",
        "--json",
        cwd=tmp_path,
    )
    answer = json.loads(done.stdout)
    assert str(answer["answer"]) == "2020"
    assert answer["evidence"][0]["points"][0]["position"]
    assert not list(tmp_path.iterdir())
