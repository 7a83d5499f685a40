"""`figseek synth`, as a user runs it."""

import json

import pytest
from lxml import etree
from PIL import Image

from figseek.truth.evaluate.records import read_records
from figseek.truth.synth.canvas import Canvas
from figseek.truth.synth.dice import Dice
from figseek.truth.synth.looks import LOOKS, random_look
from figseek.truth.synth.negatives import SUBJECTS
from figseek.truth.synth.recipe import CHART_TYPES, Recipe
from figseek.truth.synth.render import render_pixels
from figseek.truth.synth.sample import make_sample
from figseek.truth.synth.truth import Truth
from tests.programs import run_figseek

MIXED = ["--count", "10", "--seed", "4", "--format", "png,jpeg,pdf", "--degraded", "0.5", "--sheets", "1"]


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("synth")
    done = run_figseek("synth", out, *MIXED, "--jobs", "2")
    assert done.returncode == 0, done.stderr
    return out


def test_the_same_seed_gives_the_same_files_on_any_number_of_cores(folder, tmp_path):
    run_figseek("synth", tmp_path, *MIXED, "--jobs", "1")
    assert contents(tmp_path) == contents(folder)
    assert make_sample(Recipe(seed=4), 0).content != make_sample(Recipe(seed=5), 0).content


def test_each_picture_has_its_truth_as_json_xml_and_gold(folder):
    truths = [Truth.model_validate_json(path.read_bytes()) for path in sorted(folder.glob("truth/*.json"))]
    assert ["degraded" in truth.tags for truth in truths] == [False, True] * 5
    assert {truth.file.rpartition(".")[2] for truth in truths} == {"png", "jpg", "pdf"}
    assert {record.file for record in read_records(folder)} == {truth.file for truth in truths}
    for truth in truths:
        size = [side * truth.clean_scale for side in truth.size]
        assert Image.open(folder / truth.clean).size == pytest.approx(size, abs=1)
        xml = etree.parse(folder / "truth" / f"{truth.id}.xml")
        assert xml.xpath("text/@text") == [text.text for text in truth.texts]
        assert len(xml.xpath("component/line")) == sum(len(part.lines) for part in truth.components)
    assert Image.open(folder / "sheet-1.png").size == (2000, 1200)


def test_a_users_table_is_drawn_with_the_degradations_asked_for(tmp_path):
    (tmp_path / "rain.csv").write_text("City;Rain\nZürich;11,5\n<Oslo>;7\nTotal;18,5\n", "utf-8-sig")
    flags = ["--csv", "rain.csv", "--type", "bar", "--count", "1", "--noise", "9", "--rotation", "-4"]
    done = run_figseek("synth", "out", *flags, cwd=tmp_path)
    assert "rain.csv: left out line 4, which holds totals" in done.stderr
    [record] = read_records(tmp_path / "out")
    assert record.series[0].points == [("Zürich", 11.5), ("<Oslo>", 7)]
    truth = json.loads((tmp_path / "out/truth/000000.json").read_bytes())
    assert list(truth["degradations"].items()) == [("rotation", -4), ("noise", 9)]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--type", "radar"], "unknown type 'radar'"),
        (["--noise", "60"], "from 0 to 50"),
        (["--format", "pdf", "--blur", "1"], "cannot be degraded"),
        ([], "is not empty"),
    ],
)
def test_a_wrong_request_is_refused_and_harms_nothing(tmp_path, flags, cause):
    (tmp_path / "gold.jsonl").write_text("mine")
    done = run_figseek("synth", tmp_path, *flags)
    assert done.returncode == 2 and cause in done.stderr
    assert contents(tmp_path) == {"gold.jsonl": b"mine"}


@pytest.mark.parametrize("type", CHART_TYPES)
def test_every_type_is_drawn_in_every_look_with_its_points_inside(type):
    for index, look in enumerate(LOOKS):
        artwork = Recipe(types=(type,), looks=(look,), seed=len(type)).artwork(index)
        points = [point for chart in artwork.charts for series in chart.series for point in series.points]
        assert points and all(artwork.canvas.extent.grown(0.01).holds(point.position) for point in points)


@pytest.mark.parametrize(
    "drawer", [drawer for _, drawers in SUBJECTS.values() for drawer in drawers], ids=lambda d: d.__name__
)
def test_every_negative_leaves_ink(drawer):
    for dice in map(Dice, range(3)):
        canvas = Canvas()
        drawer(canvas, random_look(dice), dice)
        assert (render_pixels(canvas, canvas.extent, 1) < 200).mean() > 0.001
