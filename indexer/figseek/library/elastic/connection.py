"""Reaches an Elasticsearch server: credentials, waiting out its bad moments, and errors in plain words."""

import os
import random
import re
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar
from urllib.parse import unquote, urlsplit

import elasticsearch
from elasticsearch import ApiError, Elasticsearch, TransportError

from figseek.errors import LibraryError, UsageError
from figseek.library.elastic.client import new_client

Json = dict[str, Any]
T = TypeVar("T")

PREFIX = "FIGSEEK_ELASTICSEARCH_"
BUSY = (429, 502, 503, 504)
BRIEF_PATIENCE = 2  # seconds, while someone waits for an answer
LONG_PATIENCE = 300  # in a long run, which should outlast a restart of the server
FIRST_PAUSE, LONGEST_PAUSE = 0.1, 5
REQUEST_SECONDS = 60
WINDOW = 10_000  # the most hits that a server gives to one request
_NAME = re.compile(r"[a-z0-9][a-z0-9_.-]{0,199}")


class Busy(Exception):
    """A part of an answer says that the server cannot do it just now."""


class Address(NamedTuple):
    server: str  # without credentials
    name: str | None
    login: tuple[str, str] | None

    @staticmethod
    def parse(url: str) -> "Address":
        try:
            parts = urlsplit(url)
            port = parts.port or (443 if parts.scheme == "https" else 80)
            if not parts.hostname or parts.query or parts.fragment or "@" in parts.path:
                raise ValueError
        except ValueError:  # the URL may hold a password, so neither it nor the error is shown
            raise UsageError("an Elasticsearch URL has the form https://host:9200/name") from None
        path, _, name = parts.path.rstrip("/").rpartition("/")
        if name and not _NAME.fullmatch(name):
            raise UsageError(f"{name!r} cannot name an index: use small letters, digits, '-', '_' and '.'")
        host = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
        login = (unquote(parts.username), unquote(parts.password or "")) if parts.username else None
        return Address(f"{parts.scheme}://{host}:{port}{path}", name or None, login)


def setting(name: str) -> str | None:
    return os.environ.get(PREFIX + name, "").strip() or None


def number_setting(name: str, default: int) -> int:
    text = setting(name) or str(default)
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise UsageError(f"{PREFIX}{name} must be a whole number above 0, not {text!r}")
    return int(text)


def _credentials(address: Address) -> Json:
    if address.login:
        return {"basic_auth": address.login}
    if key := setting("API_KEY"):
        if not re.fullmatch(r"[\w+/=:-]+", key, re.ASCII):
            raise UsageError(f"{PREFIX}API_KEY is not an API key")
        return {"api_key": tuple(key.split(":", 1)) if ":" in key else key}
    if user := setting("USER"):
        return {"basic_auth": (user, os.environ.get(PREFIX + "PASSWORD", ""))}
    return {}


class Connection:
    def __init__(self, address: Address, location: str) -> None:
        self.location = location
        self._local = threading.local()
        options = _credentials(address)
        if (ca := setting("CA")) and address.server.startswith("https:"):
            if not os.path.exists(ca):
                raise UsageError(f"{PREFIX}CA names {ca}, which does not exist")
            options["ca_certs"] = ca
        try:
            self._client = new_client(
                address.server, max_retries=0, request_timeout=REQUEST_SECONDS, **options
            )
        except (ValueError, OSError) as error:
            raise UsageError(f"{location}: {error}") from None

    def close(self) -> None:
        self._client.close()

    @contextmanager
    def patient(self) -> Iterator[None]:
        before = getattr(self._local, "patience", BRIEF_PATIENCE)
        self._local.patience = number_setting("PATIENCE", LONG_PATIENCE)
        try:
            yield
        finally:
            self._local.patience = before

    def call(self, request: Callable[[Elasticsearch], T]) -> T:
        """Repeats the request, which must be idempotent, while the server is away or busy."""
        deadline, pause = None, FIRST_PAUSE
        while True:
            try:
                return request(self._client)
            except (ApiError, TransportError, Busy) as error:
                _refuse_if_too_complex(getattr(error, "body", None))
                passing = _may_pass(error, in_outage=deadline is not None)
                deadline = deadline or time.monotonic() + getattr(self._local, "patience", BRIEF_PATIENCE)
                if not passing or time.monotonic() + pause > deadline:
                    raise LibraryError(f"{self.location}: {_explained(error)}") from None
            time.sleep(pause * random.uniform(0.5, 1))
            pause = min(2 * pause, LONGEST_PAUSE)

    def check(self, part: Json, what: str) -> Json:
        """A successful answer to many requests at once may hold failures of some."""
        if not (error := part.get("error")):
            return part
        _refuse_if_too_complex(error)
        if part.get("status") in BUSY or re.search("shard|rejected|circuit_breaking|node_", error["type"]):
            raise Busy(reason_of(error))
        raise LibraryError(f"{self.location}: the server refused {what}: {reason_of(error)}")

    def get(self, index: str, ids: Sequence[str], **options: Any) -> dict[str, Json]:
        """By id, so even what was written a moment ago."""

        def request(client: Elasticsearch) -> dict[str, Json]:
            answer = client.mget(index=index, ids=list(ids), **options)
            return {doc["_id"]: doc for doc in answer["docs"] if self.check(doc, "a lookup").get("found")}

        return self.call(request) if any(ids) else {}

    def search(self, index: str, body: Json) -> Json:
        return self.call(
            lambda client: client.search(index=index, body=body, allow_partial_search_results=False).body
        )

    def search_all(self, searches: Sequence[tuple[str, Json]]) -> list[Json]:
        lines = [
            line
            for index, body in searches
            for line in ({"index": index, "allow_partial_search_results": False}, body)
        ]

        def request(client: Elasticsearch) -> list[Json]:
            return [self.check(part, "a search") for part in client.msearch(searches=lines)["responses"]]

        return self.call(request) if lines else []

    def walk(self, index: str, body: Json, size: int = 1000) -> Iterator[Json]:
        """Every hit, in the order of the body's `sort`, which must tell all hits apart."""
        body = {**body, "size": size, "track_total_hits": False}
        while hits := self.search(index, body)["hits"]["hits"]:
            yield from hits
            if len(hits) < size:
                return
            body["search_after"] = hits[-1]["sort"]


def reason_of(error: Any) -> str:
    if not isinstance(error, dict):
        return str(error)[:300]
    error = (error.get("root_cause") or [error])[0]
    return f"{error.get('reason')} ({error.get('type')})"[:300]


def _refuse_if_too_complex(error: object) -> None:
    if "maxClauseCount" in str(error):
        raise UsageError("the query has more terms than the search server allows; leave some out") from None


def _is_about_trust(error: Exception) -> bool:
    """A server that stops in mid-connection causes TLS errors too."""
    return isinstance(error, elasticsearch.SSLError) and "CERTIFICATE_VERIFY" in str(error.message)


def _may_pass(error: Exception, *, in_outage: bool) -> bool:
    if isinstance(error, ApiError):
        # A server that is starting turns everyone away until it has loaded its users.
        return error.meta.status in BUSY or (in_outage and error.meta.status == 401)
    lost = elasticsearch.ConnectionError | elasticsearch.ConnectionTimeout | Busy
    return isinstance(error, lost) and not _is_about_trust(error)


def _explained(error: Exception) -> str:
    if _is_about_trust(error):
        return f"the server's certificate is not trusted; {PREFIX}CA may name the file of its authority"
    if isinstance(error, elasticsearch.SSLError):
        return "no TLS connection to the server could be made; does it speak plain http?"
    if isinstance(error, elasticsearch.ConnectionTimeout):
        return "the Elasticsearch server does not answer in time"
    if isinstance(error, elasticsearch.ConnectionError):
        return "the Elasticsearch server cannot be reached; is it running, and are scheme and port right?"
    if isinstance(error, Busy):
        return f"the server is too busy, or not ready: {error}"
    if not isinstance(error, ApiError) or isinstance(error, elasticsearch.UnsupportedProductError):
        return "the server there is not Elasticsearch"
    if error.meta.status == 401:
        return (
            f"the server refuses the credentials; set {PREFIX}API_KEY, or {PREFIX}USER and {PREFIX}PASSWORD"
        )
    if not isinstance(error.body, dict) or "error" not in error.body:
        return f"the server answers with status {error.meta.status}; is it Elasticsearch?"
    verdict = "does not let this user do that" if error.meta.status == 403 else "refused a request"
    return f"the server {verdict}: {reason_of(error.body['error'])}"
