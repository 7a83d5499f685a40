"""A server with TLS and passwords, and a Dask cluster: real processes, some of them stopped in mid-run."""

import os
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager

import pytest

from figseek.cluster import ClusterError
from figseek.errors import LibraryError
from figseek.indexing import index
from figseek.library import open_library
from scripts.elasticsearch_server import Server, free_port
from tests.library.papers import found, shelf, write_pdf

PREFIX = "FIGSEEK_ELASTICSEARCH_"
FILES = 10


@pytest.fixture(scope="module")
def server(elasticsearch_wanted):
    with Server(secure=True) as started:
        yield started


@pytest.fixture
def logged_in(server, monkeypatch):
    for name, value in {"CA": server.ca, "USER": "writer", "PASSWORD": server.password}.items():
        monkeypatch.setenv(PREFIX + name, str(value))


def test_credentials_and_authority_come_from_the_environment(server, logged_in, monkeypatch):
    url = f"{server.url}/guarded"
    with open_library(url) as library:
        library.add(shelf()[0])

    monkeypatch.setenv(PREFIX + "PASSWORD", "mistaken")
    with pytest.raises(LibraryError, match="refuses the credentials") as error:
        open_library(url)
    assert "mistaken" not in str(error.value)
    with open_library(url.replace("://", f"://reader:{server.password}@")) as library:
        assert library.location == url
        with pytest.raises(LibraryError, match="unauthorized"):
            library.remove("roads")

    monkeypatch.setenv(PREFIX + "USER", "reader")
    monkeypatch.setenv(PREFIX + "PASSWORD", server.password)
    with open_library(url, read_only=True) as library:
        assert (found(library, "lorry"), library.open_source("roads")) == (["crash"], None)

    monkeypatch.setenv(PREFIX + "API_KEY", "unknown:key")
    with pytest.raises(LibraryError, match="refuses the credentials"):
        open_library(url)

    monkeypatch.delenv(PREFIX + "CA")
    with pytest.raises(LibraryError, match="certificate is not trusted"):
        open_library(url)


@contextmanager
def dask(*arguments, folder):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    environment = {**os.environ, "TMPDIR": str(folder)}
    with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


class Cluster:
    def __init__(self, stack, folder):
        from distributed import Client

        port, local = free_port(), ["--dashboard-address", "127.0.0.1:0"]
        self.address = f"tcp://127.0.0.1:{port}"
        self.scheduler = stack.enter_context(dask("scheduler", "--port", str(port), *local, folder=folder))
        worker = ["worker", self.address, "--nthreads", "1", "--no-nanny", *local]
        self.workers = [stack.enter_context(dask(*worker, folder=folder)) for _ in range(2)]
        with Client(self.address, timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)


@pytest.fixture
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(stack, tmp_path_factory.mktemp("cluster"))


@pytest.fixture
def papers(tmp_path, monkeypatch):
    """By a path that means nothing where the workers run."""
    for number in range(FILES):
        write_pdf(tmp_path / "papers" / f"{number}.pdf", f"crop{number}")
    monkeypatch.chdir(tmp_path)
    return "papers"


def once_two_are_done(action):
    waiting = [action]
    return lambda summary: summary.added == 2 and waiting and waiting.pop()()


def assert_each_once(library):
    assert sorted(hit.source for hit in library.search("harvest", limit=100).hits) == [
        f"papers/{number}.pdf" for number in range(FILES)
    ]


def test_a_lost_worker_costs_nothing_and_a_lost_scheduler_is_told(cluster, papers, tmp_path):
    (tmp_path / "papers" / "notes.pdf").write_text("not a PDF")
    with open_library(tmp_path / "library") as library:
        summary = index(
            papers, library, scheduler=cluster.address, progress=once_two_are_done(cluster.workers[0].kill)
        )
        assert cluster.workers[0].wait() < 0
        assert (summary.added, [refusal.path for refusal in summary.refused]) == (FILES, ["papers/notes.pdf"])
        assert_each_once(library)
        with pytest.raises(ClusterError, match="scheduler was lost"):
            lose_it = once_two_are_done(cluster.scheduler.kill)
            index(papers, library, scheduler=cluster.address, force=True, progress=lose_it)
        assert_each_once(library)


def test_a_run_outlasts_a_restart_of_the_search_server(server, logged_in, cluster, papers):
    starting = threading.Thread(target=server.start)

    def restart():
        server.stop()
        starting.start()

    with open_library(f"{server.url}/restarted") as library:
        summary = index(papers, library, scheduler=cluster.address, progress=once_two_are_done(restart))
        starting.join()
        assert (summary.added, summary.refused) == (FILES, [])
        assert_each_once(library)
