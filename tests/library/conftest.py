import pytest

from figseek.library import open_library


@pytest.fixture
def library(library_location):
    with open_library(library_location) as opened:
        yield opened
