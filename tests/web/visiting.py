"""What the tests do as a client."""

import csv
import io
import threading
import time
from contextlib import contextmanager

from lxml import html
from werkzeug.serving import make_server

API = "/api/v1"


def page_at(client, address, status=200, **options):
    response = client.get(address, **options)
    assert (response.status_code, response.mimetype) == (status, "text/html")
    return html.fromstring(response.text)


def of_class(element, name):
    return [" ".join(found.text_content().split()) for found in element.find_class(name)]


def cards(page):
    return [link.get("href").rpartition("/")[2] for link in page.find_class("opens")]


def link_to(page, words):
    return next(link.get("href") for link in page.iter("a") if words in link.text_content())


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def correct(client, *edits, figure="grain-1", **body):
    return client.post(f"{API}/figures/{figure}/corrections", json={"edits": edits, **body})


def upload(client, name, content):
    return client.post(f"{API}/documents", data={"file": (io.BytesIO(content), name)})


def eventually(probe, seconds=180):
    deadline = time.monotonic() + seconds
    while not (found := probe()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return found


def finished(client, job):
    def probe():
        state = client.get(f"{API}/jobs/{job['id']}").json
        return state["state"] in ("done", "failed") and state

    return eventually(probe)


@contextmanager
def serving(app):
    server = make_server("127.0.0.1", 0, app, threaded=True)
    thread = threading.Thread(target=server.serve_forever, args=(0.02,))
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
        thread.join()
