"""Finding files, and refusing those that cannot be read."""

import io
import os

import pymupdf
import pytest
from PIL import Image

from benchmarks.generated_pdfs import add_page
from benchmarks.mutations import faults, write_mutants
from figseek.batch import read_documents
from figseek.documents.files import find_files
from figseek.errors import UnreadableFile
from figseek.model import Document
from figseek.settings import Settings


def paper(**options):
    with pymupdf.open() as pdf:
        add_page(pdf, 1)
        return pdf.tobytes(**options)


def picture(ending):
    file = io.BytesIO()
    Image.effect_noise((200, 100), 60).save(file, ending)
    return file.getvalue()


@pytest.mark.parametrize(
    "name", [b"with space.pdf", "café 日本.PDF".encode(), b"caf\xe9.pdf", b"-a\n'b\".pdf"]
)
def test_odd_names(tmp_path, locate, name):
    (tmp_path / os.fsdecode(name)).write_bytes(paper())
    (path,) = find_files([tmp_path])
    document = Document.model_validate_json(locate(path).model_dump_json())
    assert document.source == f"{tmp_path}/{name.decode(errors='backslashreplace')}"
    assert len(document.figures) == 1


def test_a_folder_gives_each_file_once(tmp_path):
    (tmp_path / "deep").mkdir()
    for name in ("a.pdf", "deep/B.JPEG", "notes.txt", "._a.pdf"):
        (tmp_path / name).touch()
    (tmp_path / "deep/up").symlink_to(tmp_path)
    (tmp_path / "same.pdf").symlink_to("a.pdf")
    assert find_files([tmp_path, tmp_path / "a.pdf"]) == [f"{tmp_path}/a.pdf", f"{tmp_path}/deep/B.JPEG"]


def test_copies_have_the_same_ids(tmp_path, locate):
    content = paper()
    for name in ("a.pdf", "b.pdf"):
        (tmp_path / name).write_bytes(content)
    assert locate(tmp_path / "a.pdf").figures[0].id == locate(tmp_path / "b.pdf").figures[0].id


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "no such file"),
        (lambda path: path.touch(), "the file is empty"),
        (lambda path: path.symlink_to(path), "symbolic links"),
        (os.mkfifo, "not a regular file"),
        (lambda path: path.write_bytes(paper()[:3000]), "the PDF is truncated"),
        (lambda path: path.write_bytes(b"%PDF-1.7\nnothing\n%%EOF"), "the PDF is damaged"),
        (lambda path: path.write_bytes(paper(encryption=5, user_pw="x")), "needs a password"),
        (lambda path: path.write_text("<!DOCTYPE html><p>Please log in"), "but an HTML page"),
        (lambda path: path.write_bytes(picture("png")[:5000]), "the image is truncated"),
        (lambda path: path.write_bytes(picture("jpeg")[:3000]), "the image is truncated"),
    ],
)
def test_refusals_name_the_file_and_the_cause(tmp_path, locate, make, cause):
    make(tmp_path / "bad.pdf")
    with pytest.raises(UnreadableFile, match=f"bad.pdf: .*{cause}"):
        locate(tmp_path / "bad.pdf")


@pytest.mark.parametrize(
    ("name", "content", "number"),
    [
        ("paper.png", paper, "1"),
        ("picture.pdf", lambda: picture("jpeg"), None),
        ("locked.pdf", lambda: paper(encryption=5, owner_pw="x", permissions=0), "1"),
        ("mailed.pdf", lambda: b"Content-Type: application/pdf\r\n\r\n" + paper() + b"\0" * 500, "1"),
    ],
)
def test_content_counts_and_not_the_name(tmp_path, locate, name, content, number):
    (tmp_path / name).write_bytes(content())
    assert [figure.number for figure in locate(tmp_path / name).figures] == [number]


def test_mutated_files_are_read_or_refused_plainly(tmp_path):
    paths = write_mutants(tmp_path, range(24))
    results = list(read_documents(paths, Settings(), jobs=1, pictures=True))
    assert [fault for result in results for fault in faults(result)] == []
    assert 0 < sum(isinstance(result, UnreadableFile) for result in results) < len(paths)
