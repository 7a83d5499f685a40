import io
import json
from concurrent.futures import ThreadPoolExecutor
from zipfile import ZipFile

from figseek.indexing import index
from figseek_web import create_app
from tests.programs import run_figseek
from tests.web import papers
from tests.web.visiting import API, cards, correct, page_at

RENAME = {"op": "set_text", "index": 1, "text": "Spelt"}
RAISE = {"op": "set_point", "series": 0, "point": 0, "y": 99}


def highest(client):
    return client.get(f"{API}/ask?question=What is the highest value?&figure=grain-1").json["answer"]


def undo(client, **body):
    return client.post(f"{API}/figures/grain-1/undo", json=body)


def test_a_correction_reaches_search_and_answers_and_can_be_undone(client):
    assert correct(client, RENAME, RAISE, revision=0).json["revision"] == 1
    assert cards(page_at(client, "/?q=spelt&corrected=true")) == ["grain-1"]
    assert highest(client) == 99
    assert client.get(f"{API}/figures/grain-1?original=true").json["texts"][1]["text"] == "Rye"
    assert undo(client, revision=1).json["revision"] == 0
    assert cards(page_at(client, "/?corrected=true")) == []
    assert highest(client) == 70
    assert undo(client).status_code == 400


def test_a_correction_survives_reading_the_paper_again(client, library):
    correct(client, RAISE)
    library.add(papers.grain())
    assert highest(client) == 99


def test_one_bad_edit_stops_them_all(client):
    refused = correct(client, RAISE, {"op": "delete_point", "series": 0, "point": 3})
    assert (refused.status_code, refused.json["error"]["message"][:19]) == (400, "There is no point 3")
    assert client.get(f"{API}/figures/grain-1/corrections").json["revision"] == 0


def test_a_change_to_an_outdated_revision_is_refused(client):
    correct(client, RAISE, revision=0)
    assert correct(client, RENAME, revision=0).status_code == 409
    assert undo(client, revision=2).status_code == 409
    assert highest(client) == 99


def test_no_accepted_correction_is_lost_among_simultaneous_ones(library):
    app = create_app(library)

    def add(number):
        return correct(app.test_client(), {"op": "add_series", "name": f"S{number}"}).status_code

    with ThreadPoolExecutor(4) as pool:
        statuses = list(pool.map(add, range(12)))
    assert set(statuses) <= {200, 409}
    names = {series.name for series in library.figure("grain-1").charts[0].series[1:]}
    assert names == {f"S{number}" for number, status in enumerate(statuses) if status == 200} != set()


def exported(client):
    archive = ZipFile(io.BytesIO(client.get(f"{API}/ground-truth").data))
    return archive, [json.loads(line) for line in archive.read("ground-truth/gold.jsonl").splitlines()]


def test_ground_truth_holds_the_corrected_figures_with_their_file(client, library):
    assert exported(client)[1] == []
    library.add(papers.grain(), content=b"%PDF- the paper")
    correct(client, RAISE)
    archive, (record,) = exported(client)
    assert record["series"] == [{"name": "North farm", "points": [["Oats", 99], ["Rye", 70], ["Barley", 55]]}]
    assert (record["page"], archive.read(f"ground-truth/{record['file']}")) == (2, b"%PDF- the paper")


def test_ground_truth_falls_back_on_the_picture_in_its_pixels(client, library):
    correct(client, RAISE)
    archive, (record,) = exported(client)
    assert archive.read(f"ground-truth/{record['file']}") == library.picture("grain-1")
    assert (record["page"], record["texts"][0]["bbox"]) == (1, [130, 352, 190, 372])


def test_evaluate_reads_the_export_and_finds_the_corrected_value_wrong(empty_library, tmp_path):
    index(papers.EXAMPLE, empty_library, jobs=1)
    client = create_app(empty_library).test_client()
    (bars,) = client.get(f"{API}/search?type=bar").json["hits"]
    correct(client, RAISE, figure=bars["id"])
    exported(client)[0].extractall(tmp_path)
    done = run_figseek("evaluate", tmp_path / "ground-truth", "--json", "--no-report", "--jobs", "1")
    assert done.returncode == 0, done.stderr
    measures = {name: measure["mean"] for name, measure in json.loads(done.stdout)["measures"].items()}
    assert (measures["figure_recall"], measures["data"]) == (1, 7 / 8)
