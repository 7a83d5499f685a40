import json
import os

import pytest

from figseek.library import open_library
from tests.library.papers import figure, paper, run, shelf, write_pdf


def test_index_search_migrate_remove(tmp_path):
    write_pdf(tmp_path / "papers" / "a.pdf", "barley")
    (tmp_path / "papers" / "empty.pdf").touch()
    environment = {name: value for name, value in os.environ.items() if name != "FIGSEEK_LIBRARY"}

    def figseek(*arguments):
        return run(*arguments, cwd=tmp_path, env=environment)

    missing = figseek("search", "barley")
    assert missing.returncode == 3 and "there is no library here" in missing.stderr

    indexed = figseek("index", "papers")
    assert (indexed.returncode, indexed.stdout) == (1, "")
    assert indexed.stderr.splitlines() == [
        "papers/empty.pdf: the file is empty",
        "Indexed 1 file: 1 figure found, 1 chart read (1 reliably); 1 file refused.",
    ]
    assert figseek("migrate", "figseek-library", "copy").stderr == "Copied 1 document with 1 figure.\n"
    hit = json.loads(figseek("search", "barley", "--json", "--library", "copy").stdout)
    assert (hit["source"], hit["page"], hit["number"]) == ("papers/a.pdf", 1, "1")

    removed = figseek("remove", hit["document"], "unknown.pdf")
    assert (removed.returncode, removed.stderr.splitlines()[-1]) == (1, "Removed 1 document.")
    assert figseek("search", "barley").stderr == "No figure matches.\n"


@pytest.fixture
def location(tmp_path):
    with open_library(tmp_path) as library:
        library.add(shelf()[0])
        library.add(paper("evil", figure("one", "Walrus \x1b[2J\nforged line"), title="\x1b]0;title\x07"))
    return tmp_path


def test_search_prints_no_control_sequence(location):
    shown = run("search", "walrus", "--library", location).stdout
    assert "Walrus" in shown and "\x1b" not in shown and "\nforged" not in shown


def test_search_imports_nothing_heavy(location):
    done = run("search", "lorry", "--library", location, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "crash" in done.stdout and "sqlite3" in imported
    assert not imported & {
        "cv2",
        "elasticsearch",
        "numpy",
        "onnxruntime",
        "figseek.model",
        "pymupdf",
        "spacy",
    }
