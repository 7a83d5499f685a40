import pytest

from figseek.errors import UsageError
from figseek.indexing import index
from figseek.library import Counts, open_library
from figseek.migrating import migrate
from tests.library.papers import contents, found, shelf, write_pdf


def correct(library, figure_id, caption):
    library.correct(library.figure(figure_id).model_copy(update={"caption": caption}))


def test_a_library_goes_there_and_back_whole(library, tmp_path):
    pdf = write_pdf(tmp_path / "a.pdf", "barley")
    with open_library(tmp_path / "first") as first, open_library(tmp_path / "last") as last:
        for extraction in shelf():
            first.add(extraction, content=extraction.document.id.encode())
        index(pdf, first, jobs=1)
        correct(first, "crash", "A tractor")
        correct(first, "crash", "A bicycle")
        for _ in range(2):
            assert migrate(first, library) == Counts(4, 6)
        assert migrate(library, last) == Counts(4, 6)
        assert contents(first) == contents(library) == contents(last)
        assert found(first) == found(library) == found(last)
        assert found(library, "bicycle") == ["crash"]
        assert index(pdf, last).unchanged == 1


def test_the_target_keeps_its_own_documents_and_corrections(library, tmp_path):
    with open_library(tmp_path) as source:
        source.add(shelf()[0])
        correct(source, "crash", "From the source")
        for extraction in shelf():
            library.add(extraction)
        correct(library, "crash", "From the target")
        correct(library, "deaths", "Only in the target")
        migrate(source, library)
    assert library.counts() == Counts(3, 5)
    captions = [revision.figure.caption for revision in library.revisions("crash")]
    assert captions == ["From the source", "From the target"]
    assert library.figure("deaths").caption == "Only in the target"


def test_a_library_is_not_copied_into_itself(library, library_location):
    with open_library(library_location + "/") as same, pytest.raises(UsageError, match="into itself"):
        migrate(library, same)
