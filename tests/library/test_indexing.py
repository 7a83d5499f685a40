"""Indexing real files, on both kinds of library."""

import os
import shutil

import pytest

from figseek.errors import UnreadableFile
from figseek.indexing import index, index_upload
from figseek.library import NotFound, Removal
from tests.library.papers import found, write_pdf


def counted(summary):
    return summary.added, summary.unchanged, len(summary.refused)


def sources(library, query=""):
    return sorted(os.path.basename(hit.source) for hit in library.search(query).hits)


def test_unchanged_files_are_skipped_and_changed_ones_replaced(library, tmp_path):
    barley, oats = write_pdf(tmp_path / "a.pdf", "barley"), write_pdf(tmp_path / "b.pdf", "oats")
    (tmp_path / "empty.pdf").touch()
    summary = index(tmp_path, library, jobs=1)
    assert (counted(summary), summary.figures, summary.charts) == ((2, 0, 1), 2, 2)
    (id,) = found(library, "barley")
    values = [point.y for point in library.figure(id).charts[0].series[0].points]
    assert values == pytest.approx([40, 90, 60], abs=0.5)
    assert library.picture(id).startswith((b"\x89PNG", b"\xff\xd8"))

    barley.touch()
    assert counted(index(tmp_path, library)) == (0, 2, 1)

    before = oats.stat()
    write_pdf(oats, "peas")
    os.utime(oats, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert counted(index(tmp_path, library, jobs=1)) == (1, 1, 1)
    assert (sources(library, "oats"), sources(library, "peas")) == ([], ["b.pdf"])

    oats.write_bytes(b"%PDF-1.7 and no more")
    assert counted(index(oats, library, jobs=1)) == (0, 0, 1)
    assert sources(library, "peas") == ["b.pdf"]


def test_odd_names_and_loops(library, tmp_path):
    names = [
        "with space.PDF",
        "thèse 100%#?.pdf",
        os.fsdecode(b"latin\xe9.pdf"),
        "line\nbreak.pdf",
        "-dash.pdf",
    ]
    for number, name in enumerate(names):
        write_pdf(tmp_path / name, f"crop{number}")
    (tmp_path / "loop").symlink_to(tmp_path)
    assert counted(index(tmp_path, library, jobs=1)) == (5, 0, 0)
    assert counted(index(tmp_path, library)) == (0, 5, 0)
    assert sources(library, "crop2") == ["latin\\xe9.pdf"]
    for number, name in enumerate(names):
        with library.open_source(library.search(f"crop{number}").hits[0].document) as file:
            assert file.read() == (tmp_path / name).read_bytes()
    assert library.remove_files(tmp_path / names[2]) == Removal(1, 1)


def test_names_that_are_shown_alike_stay_apart(library, tmp_path):
    write_pdf(tmp_path / os.fsdecode(b"a\xe9.pdf"), "barley")
    write_pdf(tmp_path / "a\\xe9.pdf", "oats")
    assert counted(index(tmp_path, library, jobs=1)) == (2, 0, 0)
    assert counted(index(tmp_path, library)) == (0, 2, 0)


def test_copies_moves_and_deleted_files(library, tmp_path):
    first = write_pdf(tmp_path / "in" / "a.pdf", "barley")
    shutil.copy(first, tmp_path / "in" / "copy.pdf")
    write_pdf(tmp_path / "inner" / "b.pdf", "oats")
    assert counted(index(tmp_path, library, jobs=1)) == (2, 1, 0)
    assert library.remove_files(first) == Removal(1, 0)
    assert sources(library, "barley valley") == ["copy.pdf"]

    first.unlink()
    moved = (tmp_path / "in" / "copy.pdf").rename(tmp_path / "in" / "moved.pdf")
    assert counted(index(tmp_path, library)) == (0, 2, 0)
    assert sources(library) == ["b.pdf", "moved.pdf"]
    assert library.papers("valley").total == 2

    moved.unlink()
    (hit,) = library.search("barley").hits
    assert library.picture(hit.id) and library.open_source(hit.document) is None
    assert library.remove_files(tmp_path, only_missing=True) == Removal(1, 1)
    with pytest.raises(NotFound):
        library.remove_files(tmp_path / "in")
    assert sources(library) == ["b.pdf"]


def test_corrections_outlast_a_new_reading_and_a_change_elsewhere_in_the_file(library, tmp_path):
    path = write_pdf(tmp_path / "a.pdf", "barley")
    index(path, library, jobs=1)
    library.correct(library.figure(*found(library)).model_copy(update={"caption": "Spelt"}))
    assert counted(index(path, library, jobs=1, force=True)) == (1, 0, 0)
    path.write_bytes(path.read_bytes() + b"\n% annotated\n")
    assert counted(index(path, library, jobs=1)) == (1, 0, 0)
    assert found(library, "spelt") == found(library) != []


def test_an_upload_is_kept(library, tmp_path):
    content = write_pdf(tmp_path / "a.pdf", "barley").read_bytes()
    uploaded = index_upload("mine.pdf", content, library)
    assert (uploaded.source, library.open_source(uploaded.id).read()) == ("mine.pdf", content)
    with pytest.raises(UnreadableFile, match=r"^bad\.pdf: "):
        index_upload("bad.pdf", b"", library)
