import re
from dataclasses import fields

import pytest
from flask import Flask
from lxml import etree

from figseek.errors import LibraryError
from figseek.library import Hit, open_library
from figseek_web import create_blueprint
from tests.programs import ROOT
from tests.web import papers
from tests.web.visiting import API, cards, finished, page_at, rows_of, upload


def test_health(client, library):
    health = client.get(f"{API}/health").json
    assert (health["status"], health["documents"], health["figures"]) == ("ok", 2, 3)
    assert health["models"] == list(library.models)


def test_search_gives_hits_like_the_command_and_facets(client):
    found = client.get(f"{API}/search?q=oats&facets=true&limit=1").json
    assert (found["total"], len(found["hits"])) == (2, 1)
    assert set(found["hits"][0]) == {field.name for field in fields(Hit)}
    assert found["facets"]["chart_type"] == [{"value": "bar", "figures": 2}]


def test_ask(client):
    answer = client.get(f"{API}/ask?question=What is the highest value?&figure=south-1").json
    assert (answer["answer"], answer["evidence"][0]["figure_id"]) == (90, "south-1")


def test_downloads(client):
    figure = f"{API}/figures/grain-1"
    table = client.get(f"{figure}/csv")
    assert table.headers["Content-Disposition"] == "attachment; filename=grain-1.csv"
    assert {row["x"]: float(row["y"]) for row in rows_of(table.text)} == papers.HARVEST
    assert etree.fromstring(client.get(f"{figure}/xml").data).xpath("//data/value/text()") == [
        "40",
        "70",
        "55",
    ]
    assert len(etree.fromstring(client.get(f"{figure}/svg").data).xpath("//*[@data-point]")) == 3
    picture = client.get(f"{figure}/picture")
    assert (picture.mimetype, picture.data) == ("image/png", papers.bar_picture(papers.HARVEST.values()))
    assert (
        client.get(f"{figure}/picture", headers={"If-None-Match": picture.headers["ETag"]}).status_code == 304
    )


def test_series_of_several_papers_come_as_one_csv(client):
    rows = rows_of(client.get(f"{API}/compare/csv?series=grain-1:0:0&series=south-1:0:0").text)
    assert [(row["paper"], row["x"], row["y"]) for row in rows[2:4]] == [
        ("Grain in the north", "Barley", "55"),
        ("Markets of the south", "Oats", "10"),
    ]


def test_years_under_bars_are_compared_as_numbers(client, library):
    figures = [papers.bar_figure(f"y{n}", "Rain", {f"200{n}": 1, "2010": 2}, "Rain", "mm") for n in (1, 5)]
    library.add(papers.paper("years", figures))
    chart = client.get(f"{API}/compare?series=y1:0:0&series=y5:0:0").json
    assert (chart["type"], chart["warnings"]) == ("line", [])
    assert [[point["x"] for point in each["points"]] for each in chart["series"]] == [
        [2001, 2010],
        [2005, 2010],
    ]
    assert len({each["name"] for each in chart["series"]}) == 2


def test_an_upload_is_read_kept_and_removed(client):
    content = papers.EXAMPLE.read_bytes()
    accepted = upload(client, "../../Möwen.pdf", content)
    assert accepted.status_code == 202
    document = f"{API}/documents/{finished(client, accepted.json)['document_id']}"
    assert client.get(document).json["source"] == "Möwen.pdf"
    assert client.get(f"{API}/search?q=kittiwake").json["total"] > 0
    file = client.get(f"{document}/file")
    assert (file.mimetype, file.data) == ("application/pdf", content)
    part = client.get(f"{document}/file", headers={"Range": "bytes=0-4"})
    assert (part.status_code, part.data) == (206, b"%PDF-")
    assert client.delete(document).status_code == 204
    assert client.get(f"{API}/search?q=kittiwake").json["total"] == 0


def test_a_broken_upload_fails_alone(client):
    broken = upload(client, "torn.pdf", b"%PDF-1.7 and no more").json
    sound = upload(client, "sound.pdf", papers.EXAMPLE.read_bytes()).json
    assert finished(client, sound)["state"] == "done"
    job = finished(client, broken)
    assert (job["state"], job["failed"], job["document_id"]) == ("failed", 1, None)
    assert job["failures"][0].startswith("torn.pdf: ")


@pytest.mark.parametrize(
    ("method", "address", "status", "words"),
    [
        ("GET", "/figures/no", 404, "no figure 'no'"),
        ("GET", "/figures/grain-1/svg?chart=1", 404, "no chart 1"),
        ("GET", "/compare?series=grain-1:0:9", 404, "no series"),
        ("GET", "/search?limit=many", 400, "limit"),
        ("GET", "/search?field=colour", 400, "no field 'colour'"),
        ("GET", "/ask", 400, "question"),
        ("GET", "/nothing", 404, "not found"),
        ("PUT", "/search", 405, "not allowed"),
        ("POST", "/documents", 400, "one file"),
        ("POST", "/figures/grain-1/undo", 415, "JSON"),
    ],
)
def test_errors_are_json(client, method, address, status, words):
    response = client.open(API + address, method=method)
    assert response.status_code == response.json["error"]["status"] == status
    assert words in response.json["error"]["message"]


@pytest.mark.parametrize(("error", "status"), [(LibraryError("it is down"), 503), (KeyError("secret"), 500)])
def test_a_failing_library_is_reported_without_a_traceback(client, library, monkeypatch, error, status):
    def fail():
        raise error

    monkeypatch.setattr(library, "counts", fail)
    response = client.get(f"{API}/health")
    assert response.json["error"]["status"] == response.status_code == status
    assert "secret" not in response.text


def test_a_site_mounts_two_libraries_and_keeps_its_own_ways(library, tmp_path):
    host = Flask("host")
    host.add_url_rule("/own", "own", lambda: "mine", methods=["POST"])
    with open_library(tmp_path / "other") as other:
        host.register_blueprint(create_blueprint(library, read_only=True), url_prefix="/figures")
        host.register_blueprint(create_blueprint(other), url_prefix="/other", name="other")
        client = host.test_client()
        assert client.get(f"/other{API}/health").json["documents"] == 0
    page = page_at(client, "/figures/?q=barley")
    assert cards(page) == ["grain-1"]
    for address in page.xpath("//@src | //link/@href"):
        assert address.startswith("/figures/")
        assert client.get(address).status_code == 200
    assert client.get(f"/figures{API}/openapi.json").json["servers"] == [{"url": f"/figures{API}"}]
    assert client.delete(f"/figures{API}/documents/grain").status_code == 403
    own = client.post("/own", headers={"Host": "host.example"})
    assert (own.text, own.headers.get("Content-Security-Policy")) == ("mine", None)


def test_the_manual_lists_every_route_and_edit(client):
    manual = (ROOT / "docs" / "rest-api.md").read_text(encoding="utf-8")
    document = client.get(f"{API}/openapi.json").json
    routes = {
        f"{method.upper()} {re.sub('{.*?}', 'ID', path)}"
        for path, methods in document["paths"].items()
        for method in methods
    }
    assert routes == set(re.findall(r"^\| `([A-Z]+ /\S+)`", manual, re.M))
    edits = document["components"]["schemas"]["Correction"]["properties"]["edits"]["items"]
    assert [op for op in edits["discriminator"]["mapping"] if f"`{op}`" not in manual] == []
