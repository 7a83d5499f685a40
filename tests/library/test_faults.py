"""A library survives its writers being killed, interrupted, crowded and out of space."""

import os
import random
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest

from figseek.errors import LibraryError
from figseek.indexing import index
from figseek.library import Counts, open_library
from tests.library.papers import COMMAND, figure, found, paper, run, write_pdf

KILLS = int(os.environ.get("FIGSEEK_TEST_KILLS", "3"))
FIGURES = 6
pytestmark = pytest.mark.filterwarnings("ignore:This API is in technical preview")


def edition(document, number):
    """Editions of a document share some figure ids, and differ in every part."""
    word = f"edition{number}"
    figures = [figure(f"{document}-{(number + at) % 9}", word) for at in range(FIGURES)]
    extraction = paper(document, *figures, title=word, body=word)
    extraction.pictures = dict.fromkeys(extraction.pictures, word.encode() * 5000)
    return extraction


def write_for_ever(location, number):
    with open_library(location) as library:
        while True:
            library.add(edition(f"paper{number % 3}", number))
            if number % 7 == 0:
                library.remove(f"paper{number % 3}")
            print(flush=True)
            number += 1


def assert_whole(library):
    papers = library.papers().papers
    assert library.counts() == Counts(len(papers), FIGURES * len(papers))
    for listed in papers:
        expected = edition(listed.id, int(listed.title.removeprefix("edition")))
        assert library.document(listed.id, body=True) == expected.document
        assert {id: library.picture(id) for id in listed.figure_ids} == expected.pictures
        assert set(found(library, f'caption:"{listed.title}"')) == set(listed.figure_ids)


def settle(location):
    """A server finishes the request of a dead client, and shows it within a second."""
    if location.startswith("http"):
        from figseek.library.elastic.client import new_client

        server, name = location.rsplit("/", 1)
        with new_client(server) as client:
            while client.tasks.list(actions="indices:data/write/*")["nodes"]:
                time.sleep(0.05)
            client.indices.refresh(index=f"{name}-*")


def wait_until(condition, process):
    while not condition():
        assert process.poll() is None
        time.sleep(0.01)


def assert_ended(processes):
    deadline = time.monotonic() + 30
    for process in processes:
        try:
            while process.status() != psutil.STATUS_ZOMBIE:
                assert time.monotonic() < deadline, f"{process.cmdline()} lives on"
                time.sleep(0.05)
        except psutil.NoSuchProcess:
            pass


def test_a_writer_killed_at_any_moment_leaves_whole_documents(library_location):
    rng = random.Random(1)
    for turn in range(KILLS):
        program = f"from {__name__} import *; write_for_ever({library_location!r}, {turn * 100_000})"
        with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as writer:
            assert writer.stdout.readline()
            time.sleep(rng.uniform(0, 0.3))
            writer.kill()
        settle(library_location)
        with open_library(library_location, read_only=True) as library:
            assert_whole(library)
    with open_library(library_location) as library:
        for number in range(3):
            library.add(edition(f"paper{number}", number))
        assert library.counts().documents == 3
        assert_whole(library)


def crops(folder, count):
    for number in range(count):
        write_pdf(folder / f"{number:03}.pdf", f"crop{number}")
    return folder


def test_indexing_goes_on_after_kills_and_ctrl_c(tmp_path):
    rng, files = random.Random(2), 8 * (KILLS + 1)
    folder, location = crops(tmp_path / "papers", files), tmp_path / "library"
    with open_library(location) as library:
        for ending in [signal.SIGINT, *[signal.SIGKILL] * KILLS]:
            before = library.counts()
            command = [*COMMAND, "index", folder, "--library", location, "--jobs", "1"]
            with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=hear_ctrl_c) as indexer:
                wait_until(lambda before=before: library.counts() != before, indexer)
                workers = psutil.Process(indexer.pid).children(recursive=True)
                time.sleep(rng.uniform(0, 0.03))
                indexer.send_signal(ending)
                assert indexer.wait(30) == (130 if ending == signal.SIGINT else -ending)
                assert_ended(workers)
                assert workers and b"Traceback" not in indexer.stderr.read()
            assert all(library.picture(id) and library.figure(id).charts for id in found(library, limit=1000))
        held = library.counts().documents
        assert index(folder, library, jobs=1).added == files - held
        assert library.counts() == Counts(files, files)


def hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a shell makes its background jobs ignore it


def test_a_full_disk_is_told_and_the_next_run_completes(tmp_path):
    folder, location = crops(tmp_path / "papers", 12), tmp_path / "library"

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (700_000, 700_000))

    failed = run("index", folder, "--library", location, "--jobs", 1, preexec_fn=little_room)
    assert failed.returncode == 3
    assert failed.stderr.count("\n") == 1 and "is the disk full?" in failed.stderr
    with open_library(location) as library:
        held = library.counts()
        assert 0 < held.documents == held.figures < 12
        assert index(folder, library, jobs=1).added == 12 - held.documents


def test_a_library_on_a_full_disk_is_read_without_writing(tmp_path, monkeypatch):
    with open_library(tmp_path) as library:
        library.add(edition("first", 1))
    usage = shutil.disk_usage(tmp_path)._replace(free=0)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    with open_library(tmp_path, read_only=True) as reader:
        assert_whole(reader)
        assert os.listdir(tmp_path) == ["library.sqlite"]
        with open_library(tmp_path) as library:
            library.add(edition("second", 2))
        assert reader.counts().documents == 2


def test_two_indexers_and_a_server_share_a_new_library(library_location, tmp_path):
    from figseek_web import create_app

    command = [*COMMAND, "index", crops(tmp_path, 10), "--library", library_location, "--jobs", "1"]
    indexers = [subprocess.Popen(command, stderr=subprocess.PIPE, text=True) for _ in range(2)]
    with open_library(library_location) as library:
        browser = create_app(library).test_client()
        while any(indexer.poll() is None for indexer in indexers):
            assert browser.get("/?q=harvest").status_code == 200
            for id in found(library, limit=1):
                if not library_location.startswith("http"):  # there it hides while the other rewrites it
                    library.correct(library.figure(id))
            time.sleep(0.3)
        for indexer in indexers:
            assert (indexer.communicate()[1].count("\n"), indexer.returncode) == (1, 0)
        settle(library_location)
        assert library.counts() == Counts(10, 10)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("PRAGMA user_version = 99", "has format 99"),
        ("PRAGMA application_id = 1", "not a figseek library"),
        ("UPDATE meta SET value = '99'", "upgrade figseek"),
    ],
)
def test_a_file_of_another_format_is_refused(tmp_path, damage, message):
    open_library(tmp_path).close()
    with closing(sqlite3.connect(tmp_path / "library.sqlite")) as database, database:
        database.execute(damage)
    with pytest.raises(LibraryError, match=message):
        open_library(tmp_path)


def test_what_is_no_library_is_refused_and_left_alone(tmp_path):
    file = tmp_path / "library.sqlite"
    file.write_text("my notes " * 100)
    with pytest.raises(LibraryError, match="not a database"):
        open_library(tmp_path)
    with pytest.raises(LibraryError, match="it is a file"):
        open_library(file)
    assert file.read_text() == "my notes " * 100
