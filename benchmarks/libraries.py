"""What the benchmarks of libraries share: one library of each kind, and the cost of work on it."""

import argparse
import os
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from elasticsearch import Elasticsearch

from figseek.library import Library, open_library
from figseek.library.elastic.client import new_client
from scripts.elasticsearch_server import Server, ServerError


def add_server_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--server", metavar="URL", help="a running Elasticsearch, in place of a new one")


@contextmanager
def in_folder(keep: Path | None = None) -> Iterator[Library]:
    with TemporaryDirectory(prefix="figseek-") as scratch, open_library(keep or scratch) as library:
        yield library


@contextmanager
def running(url: str | None, data: Path | None = None) -> Iterator[str]:
    """The URL of the given server, or else of a new one."""
    with ExitStack() as stack:
        try:
            url = url or stack.enter_context(Server(heap="1g", full_speed=True, data=data)).url
        except ServerError as error:
            raise SystemExit(str(error)) from None
        yield url


@contextmanager
def on_server(url: str | None, keep: str | None = None) -> Iterator[Library]:
    """Deleted afterwards, unless it has a name to `keep` it under."""
    name = f"benchmark-{keep or uuid.uuid4().hex[:8]}"
    with running(url) as server, new_client(server) as client, ExitStack() as stack:
        library = open_library(f"{server}/{name}")
        if not keep:
            stack.callback(lambda: client.indices.delete(index=list(client.indices.get(index=f"{name}-*"))))
        yield stack.enter_context(library)


def _client(library: Library) -> Elasticsearch | None:
    server = library.location.rpartition("/")[0]
    return new_client(server, request_timeout=600) if server.startswith("http") else None


def megabytes(library: Library) -> float:
    if not (client := _client(library)):
        return sum(file.stat().st_size for file in os.scandir(library.location)) / 1e6
    with client:
        indexes = library.location.rpartition("/")[2] + "-*"
        client.indices.flush(index=indexes)
        return float(client.indices.stats(index=indexes)["_all"]["primaries"]["store"]["size_in_bytes"] / 1e6)


def _server_seconds(library: Library) -> float:
    if not (client := _client(library)):
        return 0
    with client:
        nodes = client.nodes.stats(metric="process")["nodes"].values()
        return float(sum(node["process"]["cpu"]["total_in_millis"] for node in nodes) / 1000)


@dataclass
class Cost:
    """In CPU seconds, which other work on the machine changes little."""

    own: float = 0
    server: float = 0


@contextmanager
def cost_on(library: Library) -> Iterator[Cost]:
    cost, server, own = Cost(), _server_seconds(library), time.process_time()
    yield cost
    cost.own, cost.server = time.process_time() - own, _server_seconds(library) - server
