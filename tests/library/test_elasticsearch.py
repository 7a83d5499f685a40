"""What only a library on a server has to cope with."""

import http.client
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from figseek.errors import LibraryError, UsageError
from figseek.library import Counts, NotFound, open_library
from figseek.library.elastic.client import new_client
from scripts.elasticsearch_server import free_port
from tests.library.papers import contents, figure, found, paper, shelf


@pytest.fixture
def client(elasticsearch_server):
    with new_client(elasticsearch_server) as opened:
        yield opened


class Relay(BaseHTTPRequestHandler):
    """Passes requests on to the real server, and lets `meddle` have those with `meddled` in their path."""

    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))

        self.server.authorization = self.headers.get("Authorization")

        def forward(body):
            connection = http.client.HTTPConnection(self.server.target)
            connection.request(self.command, self.path, body, {**self.headers, "Content-Length": len(body)})
            answer = connection.getresponse()
            return answer.status, json.load(answer)

        meddled = self.server.meddled in self.path
        status, answer = self.server.meddle(body, forward) if meddled else forward(body)
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("X-Elastic-Product", "Elasticsearch")
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    do_GET = do_PUT = do_POST = relay

    def log_message(self, *message):
        pass


@pytest.fixture
def relay(elasticsearch_url):
    with ThreadingHTTPServer(("127.0.0.1", 0), Relay) as server:
        server.target, name = elasticsearch_url.removeprefix("http://").split("/")
        server.url = f"http://127.0.0.1:{server.server_port}/{name}"
        server.meddled, server.meddle = "_bulk", lambda body, forward: forward(body)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def refusing_the_first_item(status, body, forward):
    rest = body.split(b"\n", 2)[2]
    items = forward(rest)[1]["items"] if rest else []
    refusal = {"_id": "first", "status": status, "error": {"type": "refusal", "reason": "not now"}}
    return 200, {"items": [{"index": refusal}, *items]}


def test_writes_back_off_and_can_be_repeated(relay, tmp_path):
    troubles = [
        lambda body, forward: (429, {"error": "too many requests"}),
        lambda body, forward: (forward(body), (503, {"error": "done, but the answer was lost"}))[1],
        lambda body, forward: refusing_the_first_item(429, body, forward),
        lambda body, forward: forward(body),
    ] * 3
    relay.meddle = lambda body, forward: troubles.pop(0)(body, forward)
    with open_library(relay.url) as library, open_library(tmp_path) as undisturbed:
        library.add(shelf()[0])
        undisturbed.add(shelf()[0])
        assert not troubles
        assert contents(library) == contents(undisturbed)
        assert library.counts() == Counts(1, 2)


def test_a_refused_item_hides_its_document_until_it_is_written_again(relay, client):
    with open_library(relay.url) as library:
        relay.meddle = lambda body, forward: (
            refusing_the_first_item(400, body, forward) if b"-entries" in body else forward(body)
        )
        with pytest.raises(LibraryError, match="refused the record first: not now"):
            library.add(paper("a", figure("one", "walrus"), figure("two", "walrus")))
        assert (library.counts(), library.search("walrus").total, library.papers().total) == (
            Counts(0, 0),
            0,
            0,
        )
        with pytest.raises(NotFound):
            library.figure("one")
        relay.meddle = lambda body, forward: forward(body)
        library.add(paper("a", figure("one", "walrus")))
        assert found(library, "walrus") == ["one"]


@pytest.mark.parametrize("key", ["id:key", "aWQ6a2V5"])
def test_an_api_key_is_sent(relay, monkeypatch, key):
    monkeypatch.setenv("FIGSEEK_ELASTICSEARCH_API_KEY", key)
    with pytest.raises(LibraryError, match="no library here"):
        open_library(relay.url, read_only=True)
    assert relay.authorization == "ApiKey aWQ6a2V5"


def test_paging_goes_past_ten_thousand_hits(elasticsearch_url):
    with open_library(elasticsearch_url) as library:
        library.add(paper("atlas", *(figure(f"f{number}", "map") for number in range(10_020))))
        for query in ("", "map"):
            assert found(library, query, offset=9998, limit=4) == ["f9998", "f9999", "f10000", "f10001"]
            assert found(library, query, offset=10_019) == ["f10019"]
            beyond = library.search(query, offset=30_000)
            assert (beyond.total, beyond.hits) == (10_020, [])


def test_a_query_beyond_the_servers_limit_is_the_users_to_change(relay):
    cause = {"type": "too_many_nested_clauses", "reason": "maxClauseCount is set to 1024"}
    refusal = {"status": 500, "error": {"type": "search_phase_execution_exception", "root_cause": [cause]}}
    with open_library(relay.url) as library:
        relay.meddled = "search"
        for answer, search in [
            ((200, {"responses": [refusal]}), library.search),
            ((500, refusal), library.papers),
        ]:
            relay.meddle = lambda body, forward, answer=answer: answer
            with pytest.raises(UsageError, match="more terms than the search server allows"):
                search("sea")


def test_indexes_are_strict_stamped_and_behind_aliases(elasticsearch_url, client):
    open_library(elasticsearch_url).close()
    name = elasticsearch_url.rpartition("/")[2]
    indexes = client.indices.get(index=f"{name}-*")
    assert len(indexes) == 7
    for index, about in indexes.items():
        assert (list(about["aliases"]), about["mappings"]["dynamic"]) == (
            [index.removesuffix("-v1")],
            "strict",
        )
    client.indices.put_mapping(index=f"{name}-entries", meta={"figseek_format": 99})
    with pytest.raises(LibraryError, match="has format 99"):
        open_library(elasticsearch_url)
    client.indices.delete(index=f"{name}-entries-v1")
    with pytest.raises(LibraryError, match="has lost its index"):
        open_library(elasticsearch_url)
    client.indices.create(index=f"{name}-entries")
    with pytest.raises(LibraryError, match="is not figseek's"):
        open_library(elasticsearch_url)


def test_a_server_that_is_down_is_told_without_the_password():
    with pytest.raises(LibraryError, match="cannot be reached") as error:
        open_library(f"http://user:secret@127.0.0.1:{free_port()}/papers")
    assert "secret" not in str(error.value)


@pytest.mark.parametrize("rest", ["", "u:secret@127.0.0.1:port/a", "u:se/cret@127.0.0.1/a", "127.0.0.1:1/A*"])
def test_a_wrong_url_is_refused(rest):
    with pytest.raises(UsageError) as error:
        open_library(f"http://{rest}")
    assert "cret" not in str(error.value)
