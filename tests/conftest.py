"""Libraries of both kinds, for the tests of any area.

Tests on Elasticsearch run in CI and with FIGSEEK_TEST_ELASTICSEARCH=1, on a server that they start, or with
FIGSEEK_TEST_ELASTICSEARCH=URL on one that runs already and has no security.
"""

import os
import uuid
from contextlib import contextmanager

import pytest


@pytest.fixture(scope="session")
def elasticsearch_wanted():
    wanted = os.environ.get("FIGSEEK_TEST_ELASTICSEARCH", "")
    if not wanted and os.environ.get("CI") != "true":
        pytest.skip("needs Elasticsearch: make test-elasticsearch")
    return wanted


@pytest.fixture(scope="session")
def elasticsearch_server(elasticsearch_wanted):
    """The server's URL."""
    if elasticsearch_wanted.startswith("http"):
        yield elasticsearch_wanted.rstrip("/")
        return
    from scripts.elasticsearch_server import Server

    with Server() as server:
        yield server.url


@contextmanager
def _unused_name(server):
    from figseek.library.elastic.client import new_client

    name = f"test-{uuid.uuid4().hex[:12]}"
    yield f"{server}/{name}"
    with new_client(server, request_timeout=120) as client:
        if indexes := list(client.indices.get_alias(index=f"{name}*")):
            client.indices.delete(index=indexes)


@pytest.fixture
def elasticsearch_url(elasticsearch_server):
    """Where a library can be made. Every index whose name starts so is deleted afterwards."""
    with _unused_name(elasticsearch_server) as url:
        yield url


def _location(request, tmp_path_factory):
    if request.param == "sqlite":
        yield str(tmp_path_factory.mktemp("library"))
    else:
        with _unused_name(request.getfixturevalue("elasticsearch_server")) as url:
            yield url


_KINDS = ["sqlite", "elasticsearch"]
library_location = pytest.fixture(_location, name="library_location", params=_KINDS)
module_library_location = pytest.fixture(
    _location, name="module_library_location", params=_KINDS, scope="module"
)
