"""A folder's word indexes are merged after a run that wrote much of the library."""

import sqlite3
from contextlib import closing

from figseek.indexing import index
from figseek.library import open_library
from figseek.library.sqlite import store
from tests.library.papers import figure, paper, write_pdf


def segments(folder):
    tables = ("spellings", "figure_words", "paper_words")
    with closing(sqlite3.connect(folder / "library.sqlite")) as db:
        return [db.execute(f"SELECT count(DISTINCT segid) FROM {t}_idx").fetchone()[0] for t in tables]


def test_only_a_large_run_compacts(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "MERGED_AT_ONCE", 1)
    with open_library(tmp_path) as library:
        for number in range(12):
            words = " ".join(f"walrus{number}x{at}" for at in range(300))
            library.add(paper(str(number), figure(f"f{number}", f"seal {words}"), body=words))
        index(write_pdf(tmp_path / "a.pdf", "barley"), library, jobs=1)
        assert max(segments(tmp_path)) > 1
        index([write_pdf(tmp_path / f"{crop}.pdf", crop) for crop in ("oats", "peas")], library, jobs=1)
        assert segments(tmp_path) == [1, 1, 1]
        assert [library.search(query).total for query in ("seal", "harvest", "barely")] == [12, 3, 1]
