import pymupdf
import pytest

from figseek import pipeline
from figseek.reading import Reading
from figseek.settings import Settings


@pytest.fixture
def pdf():
    with pymupdf.open() as document:
        yield document


@pytest.fixture
def locate(monkeypatch, tmp_path):
    """Reads a file or an open PDF, but not what is inside its figures."""
    monkeypatch.setattr(pipeline, "read_figure", lambda region, settings: Reading())

    def read(source):
        if isinstance(source, pymupdf.Document):
            source.save(tmp_path / "made.pdf")
            source = tmp_path / "made.pdf"
        return pipeline.read_document(source, Settings()).document

    return read
