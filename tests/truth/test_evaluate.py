"""`figseek evaluate`, as a user runs it."""

import json

import pytest
from lxml import html

from figseek.errors import UnreadableFile, UsageError
from figseek.truth.evaluate.records import read_records
from figseek.truth.gold import GOLD_FILE, gold_line
from tests.programs import run_figseek

RAIN = "City,Rain\nBergen,22\nOslo,8\nTromsø,11\nBodø,15\n"


def write_gold(folder, records):
    (folder / GOLD_FILE).write_text("".join(map(gold_line, records)), encoding="utf-8")


def drawn(folder, format):
    (folder / "rain.csv").write_text(RAIN, "utf-8")
    flags = ["--csv", "rain.csv", "--type", "bar", "--look", "matplotlib", "--format", format, "--count", "1"]
    run_figseek("synth", "set", *flags, cwd=folder)
    return json.loads((folder / "set/gold.jsonl").read_bytes())


def evaluate(folder, *flags):
    done = run_figseek("evaluate", "set", "--jobs", "1", *flags, cwd=folder)
    return done, json.loads(done.stdout) if "--json" in flags else None


def means(measures):
    return {name: measure["mean"] for name, measure in measures.items()}


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    """One chart with its truth, the same with a table that is half wrong, and a file that is missing."""
    folder = tmp_path_factory.mktemp("papers")
    true = drawn(folder, "pdf") | {"questions": [{"q": "Which city has the most rain?", "a": "Bergen"}]}
    points = [["Bergen", 22], ["Oslo", 8], ["<img src=x>", 11], ["Bodø", 1]]
    wrong = true | {"id": "<script>alert(1)</script>", "tags": ["wrong"], "series": [{"points": points}]}
    write_gold(folder / "set", [true, wrong, true | {"id": "lost", "file": "lost.pdf", "tags": ["lost"]}])
    return folder


def test_scores_and_a_report_with_the_worst_cases(papers):
    done, scores = evaluate(papers, "--json", "--skip", "lost", "--need", "data=0.75")
    assert done.returncode == 0, done.stderr
    expected = {"data": 0.75, "kind": 1, "figure_recall": 1, "figure_precision": 1, "words": 1, "answers": 1}
    assert expected.items() <= means(scores["measures"]).items()
    assert means(scores["tags"]["wrong"])["data"] == 0.5
    assert scores["confusions"]["type"] == [{"true": "bar", "read": "bar", "count": 2}]
    page = html.parse(papers / "figseek-report.html")
    assert page.xpath("//article/h3/text()") == ["<script>alert(1)</script>: 0.500"]
    assert [source[:11] for source in page.xpath("//img/@src")] == ["data:image/"] * 2
    assert not page.xpath("//script")


def test_a_missing_file_scores_nothing_and_the_rest_goes_on(papers):
    done, _ = evaluate(papers, "--no-report", "--no-questions", "--need", "data=0.9")
    assert done.returncode == 1
    assert "lost.pdf" in done.stderr and "data is 0.500, and 0.9 is needed" in done.stderr
    assert ["lost", "0.000", "1"] in map(str.split, done.stdout.splitlines())


def test_saved_results_are_scored_without_reading(papers):
    (papers / "saved.jsonl").write_text(run_figseek("extract", "set/files", cwd=papers).stdout, "utf-16")
    done, scores = evaluate(papers, "--json", "--no-report", "--no-questions", "--results", "saved.jsonl")
    assert means(scores["measures"])["data"] == 0.5
    assert "lost.pdf: saved.jsonl has no document of it" in done.stderr


def test_true_tables_measure_the_answering_alone(papers):
    done, scores = evaluate(papers, "--json", "--no-report", "--true-tables", "--tag", "lost")
    assert (done.returncode, means(scores["measures"])["answers"]) == (0, 1)


def test_a_sweep_shows_where_reading_breaks_down(tmp_path):
    drawn(tmp_path, "png")
    _, scores = evaluate(tmp_path, "--json", "--no-questions", "--sweep", "downscale=0.8,0.1")
    mild, severe = (means(step["measures"]) for step in scores["sweeps"]["downscale"])
    assert mild["text_boxes"] > 0.7 and mild["words"] > 0.7  # the true boxes followed the picture
    assert severe["words"] < 0.3
    page = html.parse(tmp_path / "figseek-report.html")
    assert "downscale" in page.xpath("//svg")[0].text_content()


def test_pdf_files_cannot_be_swept(papers):
    done, _ = evaluate(papers, "--sweep", "noise")
    assert done.returncode == 2 and "only PDF files" in done.stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"id": "b"', "line 3: Invalid JSON"),
        ('{"id": "b"}', "line 3: file: Field required"),
        ('{"id": "b", "file": "b", "series": [{"points": [[1, NaN]]}]}', "line 3: series.0.points.0.1"),
    ],
)
def test_a_faulty_record_is_named_by_its_line(tmp_path, line, cause):
    (tmp_path / "gold.jsonl").write_text(f'{{"id": 1, "file": "a.png"}}\r\n\r\n{line}', "utf-8-sig")
    with pytest.raises(UnreadableFile, match=cause):
        read_records(tmp_path)


def test_a_sample_is_fixed_whatever_the_order_and_tags_choose(tmp_path):
    records = [{"id": str(n), "file": "a.png", "type": "pie" if n % 2 else "bar"} for n in range(20)]
    samples = []
    for order in (records, records[::-1]):
        write_gold(tmp_path, order)
        samples.append([record.id for record in read_records(tmp_path, tags=["pie"], limit=4)])
    assert samples[0] == samples[1] and [int(id) % 2 for id in samples[0]] == [1] * 4
    with pytest.raises(UsageError, match="no records with these tags"):
        read_records(tmp_path, tags=["line"])
