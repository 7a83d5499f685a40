"""figseek as a plugin to a site's own index."""

import pytest

from figseek.enriching import enrich
from figseek.errors import FigseekError
from figseek.library import open_library
from figseek.library.elastic.client import new_client
from figseek.library.elastic.indexes import definition
from tests.library.papers import figure, paper, run, shelf, write_pdf


class Site:
    def __init__(self, url):
        self.url = f"{url}-site"
        server, self.name = self.url.rsplit("/", 1)
        self.client = new_client(server, request_timeout=120)

    def make(self, records, routing=None, **mappings):
        self.client.indices.create(index=self.name, mappings=mappings)
        for id, record in records.items():
            self.client.index(index=self.name, id=id, document=record, routing=routing)
        self.client.indices.refresh(index=self.name)

    def records(self, query=None):
        self.client.indices.refresh(index=self.name)
        return {
            hit["_id"]: hit["_source"]
            for hit in self.client.search(index=self.name, query=query)["hits"]["hits"]
        }


@pytest.fixture
def site(elasticsearch_url):
    made = Site(elasticsearch_url)
    with made.client:
        yield made


@pytest.fixture
def library(tmp_path, monkeypatch):
    """Of roads.pdf, its supplement, and nets.pdf, which has no DOI."""
    monkeypatch.chdir(tmp_path)
    with open_library("library") as opened:
        for extraction in [*shelf()[:2], paper("supplement", figure("extra"), doi="10.1000/roads.1")]:
            (tmp_path / extraction.document.source).write_text(extraction.document.id)
            opened.add(extraction, path=extraction.document.source)
        yield opened


@pytest.mark.parametrize("field_type", ["keyword", "text"])
def test_records_gain_figures_and_keep_the_rest(site, library, field_type):
    records = {
        "right": {"doi": "https://doi.org/10.1000/ROADS.1", "shelf": {"room": 4}},
        "near": {"doi": "10.1000/roads.1/reply"},
    }
    site.make(records, routing="east", properties={"doi": {"type": field_type}}, _routing={"required": True})
    library.correct(library.figure("crash").model_copy(update={"caption": "A bicycle"}))
    for _ in range(2):
        outcome = enrich(["roads.pdf", "supplement.pdf", "nets.pdf"], library, site.url)
        assert (outcome.records, outcome.unmatched) == (1, ["nets.pdf: no DOI was found"])
    after = site.records()
    deaths, crash, extra = after["right"].pop("figures")
    assert after == records
    assert (deaths["tables"][0]["series"][0]["y"], crash["caption"]) == ([1250, 1100, 900, 700], "A bicycle")
    assert extra["document"] == "supplement"
    assert list(site.records({"match": {"figures.texts.text": "highways"}})) == ["right"]


@pytest.mark.parametrize("match", ["path=file.location", "name=_id", "name=file.name", "id=hash"])
def test_ways_to_match(site, library, tmp_path, match):
    file = {"location": str(tmp_path / "nets.pdf"), "name": "nets.pdf"}
    site.make({"nets": {"file": file, "hash": "nets"}, "other": {"file": {"name": "old nets.pdf"}}})
    outcome = enrich(["nets.pdf", "roads.pdf"], library, site.url, match=match)
    assert outcome.unmatched[0].startswith("roads.pdf: no record has the")
    assert [id for id, record in site.records().items() if "figures" in record] == ["nets"]


@pytest.mark.parametrize(
    ("mappings", "message"),
    [
        (None, "no such index"),
        ({}, "no field 'doi'"),
        ({"_source": {"excludes": ["text"]}}, "would lose fields"),
        ({"properties": {"figures": {"type": "integer"}}}, "of its own"),
    ],
)
def test_an_index_that_would_suffer_is_refused(site, library, mappings, message):
    if mappings is not None:
        site.make({}, **mappings)
    with pytest.raises(FigseekError, match=message):
        enrich("roads.pdf", library, site.url)


def test_the_command_takes_a_name_on_the_librarys_server(site, elasticsearch_url, tmp_path):
    site.make({"1": {"doi": "10.1000/harvest.7"}})
    write_pdf(tmp_path / "a.pdf", "barley", doi="10.1000/harvest.7")
    done = run("index", tmp_path, "--library", elasticsearch_url, "--enrich", site.name)
    assert (done.returncode, done.stderr.splitlines()[-1]) == (0, "Enriched 1 record.")
    assert "barley" in site.records()["1"]["figures"][0]["caption"]


def test_the_bulk_format_is_taken_by_a_server(site, tmp_path):
    site.make({}, **definition("site"))
    lines = run("extract", write_pdf(tmp_path / "a.pdf", "barley"), "--format", "bulk").stdout
    assert not site.client.bulk(index=site.name, body=lines)["errors"]
    (record,) = site.records({"range": {"figures.tables.series.y": {"gt": 89}}}).values()
    assert record["title"] == "A Study of Harvests"
