"""The command, as a process with Waitress."""

import http.client
import json
import re
import shutil
import signal
import subprocess
from contextlib import closing, contextmanager

import pytest

from tests.programs import run_figseek, users_environment
from tests.web import papers
from tests.web.visiting import API, eventually


@contextmanager
def served(folder, *arguments):
    log = folder / "log"
    command = ["figseek", "serve", "--library", folder / "library", "--port", "0", "--jobs", "1", *arguments]
    with (
        log.open("w") as errors,
        subprocess.Popen(command, stderr=errors, env=users_environment()) as process,
    ):
        try:
            found = eventually(
                lambda: re.search(r"http://127.0.0.1:(\d+)/", log.read_text()) or process.poll()
            )
            assert process.returncode is None, log.read_text()
            yield process, int(found[1]), log
        finally:
            process.kill()


def request(port, address, method="GET", **headers):
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request(
            method, API + address, headers={n.replace("_", "-"): v for n, v in headers.items()}
        )
        response = connection.getresponse()
        return response.status, json.load(response)


def test_it_indexes_while_it_serves_and_stops_when_told(tmp_path):
    (files := tmp_path / "files").mkdir()
    shutil.copy(papers.EXAMPLE, files)
    (files / "notes.pdf").write_text("no PDF")
    with served(tmp_path, files, "--read-only") as (process, port, log):
        eventually(lambda: "1 of 2 files are in the library" in log.read_text())
        (job,) = request(port, "/jobs")[1]["jobs"]
        assert (job["name"], job["state"], job["done"], job["failed"]) == ("files", "done", 2, 1)
        assert job["failures"][0].startswith("notes.pdf: not a PDF")
        hit = request(port, "/search?q=kittiwake")[1]["hits"][0]
        assert request(port, f"/documents/{hit['document']}", "DELETE")[0] == 403
        process.send_signal(signal.SIGTERM)
        assert process.wait(30) == 0
        assert "Traceback" not in log.read_text()


def test_waitress_keeps_the_guards(tmp_path):
    with served(tmp_path, "--upload-limit", "1") as (_, port, _):
        assert request(port, "/documents/none", "DELETE")[0] == 404
        assert request(port, "/documents/none", "DELETE", X_Forwarded_For="192.0.2.7")[0] == 403
        assert request(port, "/health", Host="other.example")[0] == 400
        status, report = request(port, "/documents", "POST", Content_Length="5000000")  # before any is sent
        assert (status, report["error"]["message"]) == (413, "The request is larger than the limit of 1 MB.")
        second = run_figseek("serve", "--library", tmp_path / "library", "--port", str(port))
        assert (second.returncode, second.stderr) == (
            2,
            f"figseek: cannot listen on 127.0.0.1, port {port}: address already in use\n",
        )


@pytest.mark.parametrize(
    ("arguments", "words"), [(["missing.pdf"], "missing.pdf: no such file"), (["--read-only"], "library")]
)
def test_it_refuses_to_start_on_nothing(tmp_path, arguments, words):
    done = run_figseek("serve", "--library", "absent", "--port", "0", *arguments, cwd=tmp_path)
    assert done.returncode and words in done.stderr
    assert not (tmp_path / "absent").exists()
