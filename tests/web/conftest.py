import pytest

from figseek.library import open_library
from figseek_web import create_app
from tests.web import papers


@pytest.fixture(autouse=True)
def no_token(monkeypatch):
    monkeypatch.delenv("FIGSEEK_TOKEN", raising=False)


@pytest.fixture
def empty_library(tmp_path):
    with open_library(tmp_path / "library") as library:
        yield library


@pytest.fixture
def library(empty_library):
    empty_library.add(papers.grain())
    empty_library.add(papers.south())
    return empty_library


@pytest.fixture
def client(library):
    return create_app(library).test_client()
