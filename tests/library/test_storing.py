"""What goes into a library comes out again, on both kinds."""

import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from figseek.errors import LibraryError, UsageError
from figseek.library import Conflict, Counts, Filters, NotFound, Paper, open_library, store
from figseek.model import Document, Paragraph
from tests.library.papers import chart, figure, found, paper, shelf


def test_a_document_comes_back_whole_in_another_connection(library, library_location):
    extraction = shelf()[0]
    extraction.document.warnings = ["Page 3 is damaged."]
    content = bytes(range(256)) * (store.FILE_PART // 256 + 1)
    library.add(extraction, content=content)
    assert library.counts() == Counts(1, 2)
    with open_library(library_location, read_only=True) as other:
        assert other.document("roads", body=True) == extraction.document
        assert other.figure("crash") == extraction.document.figures[1]
        assert other.picture("crash") == b"picture crash"
        assert other.paper_of("crash").title == "Traffic safety in the Alps"
        assert other.open_source("roads").read() == content
        with pytest.raises(LibraryError, match="reading only"):
            other.remove("roads")


def test_every_field_of_a_document_is_stored():
    assert set(Document.model_fields) - {"format", "figures", "body"} <= set(Paper.__dataclass_fields__)


def test_absurd_content_is_stored_and_found(library):
    odd = figure(
        "odd",
        "nul\x00byte half\ud800pair " + "x" * 40_000,
        ["'; DROP TABLE figures; --"],
        [chart("Infinite", [math.inf, 1e308, None, -1e308]), chart("Undefined", [math.nan])],
        number="9" * 40_000,
    )
    library.add(paper("odd", odd, authors=["A" * 40_000, "\ud800"], doi="1" * 40_000))
    assert found(library, "drop table byte pair value:>1e99", facets=True) == ["odd"]
    infinite, undefined = (each.series[0].points for each in library.figure("odd").charts)
    assert [point.y for point in infinite] == [math.inf, 1e308, None, -1e308]
    assert math.isnan(undefined[0].y)


def test_every_page_of_a_book_is_searched(library):
    body = [Paragraph(page=page, text=f"page{page}x " + "filler " * 3000) for page in range(1, 31)]
    book = paper("book", figure("early", page=1), figure("late", page=15), pages=30)
    book.document.body = body
    library.add(book)
    assert "early" in found(library, '"page1x"')
    assert "late" in found(library, '"page8x"') or "early" in found(library, '"page8x"')
    assert "late" in found(library, '"page30x"')


def test_replacing_leaves_nothing_stale(library):
    library.add(paper("a", figure("one", "walrus"), figure("two", "narwhal"), body="iceberg"))
    again = paper("a", figure("one", "penguin"))
    again.pictures.clear()
    library.add(again)
    assert library.counts() == Counts(1, 1)
    assert found(library, "walrus OR narwhal OR iceberg") == []
    assert found(library, "penguin") == ["one"]
    assert library.picture("one") is None
    for look_up in (library.figure, library.picture):
        with pytest.raises(NotFound):
            look_up("two")


def test_removing_takes_everything(library):
    library.add(shelf()[0], content=b"file")
    library.correct(library.figure("crash"))
    library.remove("roads")
    assert (library.counts(), found(library), "roads" in library) == (Counts(0, 0), [], False)
    for id in ("roads", "crash", "", "\ud800", "x" * 600):
        for look_up in (library.document, library.body, library.figure, library.picture, library.remove):
            with pytest.raises(NotFound):
                look_up(id)
    library.add(shelf()[0])
    assert (library.revisions("crash"), library.open_source("roads")) == ([], None)


@pytest.mark.parametrize("ending", ["", " é"])
def test_a_phrase_is_marked_only_where_its_words_are_neighbours(library, ending):
    library.add(paper("a", figure("one", "Sea and ice; (sea -\nICE), sea-ices, undersea ice" + ending)))
    caption = library.search('"sea ice"').hits[0].highlights["caption"]
    assert caption.spans == [(14, 17), (20, 23), (26, 29), (30, 34)]


@pytest.mark.parametrize("order", [1, -1])
def test_a_word_that_any_author_wrote_is_no_misreading(library, library_location, order):
    library.add(paper("a", figure("asked", "A horse"), figure("misread", words=["Horsc"])))
    for extraction in [paper("b", figure("drawn", words=["House"])), paper("c", title="The house")][::order]:
        with open_library(library_location) as writer:
            writer.add(extraction)
    assert found(library, "horse") == ["asked", "misread"]


def with_caption(figure, caption):
    return figure.model_copy(update={"caption": caption})


def test_a_correction_is_searched_and_can_be_undone(library):
    library.add(shelf()[0])
    read = library.figure("crash")
    assert library.correct(with_caption(read, "A tractor"), after=0).number == 1
    library.correct(with_caption(read, "A bicycle"))
    assert [revision.figure.caption for revision in library.revisions("crash")] == ["A tractor", "A bicycle"]
    assert found(library, "bicycle guardrails", filters=Filters(corrected=True)) == ["crash"]
    assert found(library, "lorry OR tractor") == []
    assert library.document("roads").figures[1].caption == "A bicycle"
    assert library.figure("crash", original=True) == read
    with pytest.raises(Conflict):
        library.correct(read, after=1)
    with pytest.raises(Conflict):
        library.undo("crash", after=1)
    assert library.undo("crash", after=2).caption == "A tractor"
    assert library.undo("crash") == read
    assert found(library, "lorry", filters=Filters(corrected=False)) == ["crash"]
    with pytest.raises(UsageError, match="no correction"):
        library.undo("crash")


def test_corrections_follow_their_place_into_a_new_reading(library):
    library.add(paper("a", figure("one", "walrus"), figure("two", "narwhal", page=2)))
    library.correct(with_caption(library.figure("one"), "seal"))
    library.correct(with_caption(library.figure("two"), "orca"))
    library.add(paper("a", figure("one", "logo", bbox=(400, 0, 500, 50)), figure("new", "walrus")))
    captions = [(each.id, each.caption) for each in library.document("a").figures]
    assert captions == [("one", "logo"), ("new", "seal"), ("two", "orca")]
    assert library.picture("two") == b"picture two"


def test_of_simultaneous_corrections_one_wins_for_each_figure(library):
    library.add(shelf()[0])

    def attempt(number):
        id = ("crash", "deaths")[number % 2]
        try:
            return library.correct(with_caption(library.figure(id), f"attempt{number}"), after=0).figure
        except Conflict:
            return None

    with ThreadPoolExecutor(6) as threads:
        winners = list(filter(None, threads.map(attempt, range(6))))
    assert sorted(winner.id for winner in winners) == ["crash", "deaths"]
    for winner in winners:
        assert library.figure(winner.id) == winner
        assert found(library, winner.caption) == [winner.id]


def test_a_missing_library_is_not_made_by_a_reader(library_location):
    with pytest.raises(LibraryError, match="there is no library here"):
        open_library(library_location, read_only=True)
