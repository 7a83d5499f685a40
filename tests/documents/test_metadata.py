import pytest

from benchmarks.generated_pdfs import HEIGHT, LEFT, RIGHT, WIDTH, fill, prose, write
from figseek.documents.metadata.names import read_names

TITLE = ["Rainfall and the Growth of Barley", "on Northern Farms"]
ABSTRACT = prose(7, 5, 118)


def first_page(pdf, byline=("Ada Lindqvist, Bo van der Meer and C. J. Okafor",), head=None):
    page = pdf.new_page(width=WIDTH, height=HEIGHT)
    write(page, LEFT, 40, head or "Field Crop Notes 12 (2019) 101-110", 8)
    write(page, LEFT, 70, "RESEARCH ARTICLE", 20, "helv")
    write(page, LEFT, 110, TITLE, 18, "tibo")
    write(page, LEFT, 160, byline, 11)
    write(page, LEFT, 205, "Department of Soil Science, University of the North", 8, "tiit")
    write(page, LEFT, 235, "Abstract", 10, "tibo")
    write(page, LEFT, 250, ABSTRACT, 9)
    write(page, LEFT, 320, "Keywords: barley; soil water; crop models", 9)
    write(page, LEFT, 350, "1 Introduction", 11, "tibo")
    fill(page, LEFT, 368, 700)
    fill(page, RIGHT, 350, 700)
    return page


def test_front_matter(pdf, locate):
    write(first_page(pdf), LEFT, 740, "https://doi.org/10.1234/fcn.2019.0042.", 8)
    document = locate(pdf)
    assert document.title == " ".join(TITLE)
    assert document.authors == ["Ada Lindqvist", "Bo van der Meer", "C. J. Okafor"]
    assert (document.venue, document.year, document.doi) == (
        "Field Crop Notes",
        2019,
        "10.1234/fcn.2019.0042",
    )
    assert document.abstract == " ".join(ABSTRACT)
    assert document.keywords == ["barley", "soil water", "crop models"]


@pytest.mark.parametrize("junk", ["Microsoft Word - draft_7.doc", "A Template for All Our Journals"])
def test_the_page_outranks_the_files_own_fields(pdf, locate, junk):
    first_page(pdf)
    pdf.set_metadata({"title": junk, "author": "Typing Pool", "creationDate": "D:20240101"})
    document = locate(pdf)
    assert (document.title, document.authors[0], document.year) == (" ".join(TITLE), "Ada Lindqvist", 2019)


def test_nothing_is_made_up_for_a_page_of_plain_text(pdf, locate):
    fill(pdf.new_page(), LEFT, 80, 700, 118)
    pdf.set_metadata({"title": "untitled", "keywords": "insert, keywords here", "creationDate": "D:20240101"})
    fields = locate(pdf).model_dump(
        include={"title", "authors", "year", "doi", "venue", "abstract", "keywords"}
    )
    assert not any(fields.values())


def test_authors_with_an_address_on_each_line(pdf, locate):
    first_page(
        pdf, ["Ada Lindqvist, Grain Research", "Bo Meer, University of Leeds", "Cy Okafor, Inria Saclay"]
    )
    assert locate(pdf).authors == ["Ada Lindqvist", "Bo Meer", "Cy Okafor"]


@pytest.mark.parametrize(
    ("head", "venue", "year"),
    [
        ("Lindqvist et al. Crop Biology 2014, 14:70", "Crop Biology", 2014),
        (
            "Proceedings of the 5th Workshop on Grain, pages 1-9, 2012",
            "Proceedings of the 5th Workshop on Grain",
            2012,
        ),
        ("SOIL LETTERS, VOL. 7, NO. 2, MAY 1998", "SOIL LETTERS", 1998),
    ],
)
def test_venue_and_year(pdf, locate, head, venue, year):
    first_page(pdf, head=head)
    document = locate(pdf)
    assert (document.venue, document.year) == (venue, year)


def test_an_abstract_that_runs_onto_the_next_page(pdf, locate):
    page, lines = pdf.new_page(), prose(3, 9, 118)
    write(page, LEFT, 110, TITLE, 18, "tibo")
    write(
        page, LEFT, 680, [f"Abstract: {lines[0]}", *lines[1:4], "and the fields that were sown late gave"], 9
    )
    following = pdf.new_page()
    write(following, LEFT, 80, "less grain than the others.", 9)
    fill(following, LEFT, 130, 700, 118)
    assert locate(pdf).abstract.endswith("sown late gave less grain than the others.")


def test_a_doi_at_the_end_is_taken_only_from_the_note_on_citing(pdf, locate):
    first_page(pdf)
    last = pdf.new_page()
    write(last, LEFT, 100, "[1] Lee, A. Oats. doi:10.9999/other.1", 8)
    assert locate(pdf).doi is None
    write(last, LEFT, 200, "Cite this article as: Lindqvist et al. doi:10.1234/own.7", 8)
    assert locate(pdf).doi == "10.1234/own.7"


@pytest.mark.parametrize(
    ("byline", "names"),
    [
        ("ADA LINDQVIST1,2* AND BO MEER†", ["Ada Lindqvist", "Bo Meer"]),
        ("Dr. José Núñez, Senior Member, IEEE, Li Wei PhD", ["José Núñez", "Li Wei"]),
        ("Ada Lindqvist, University of Leeds, United Kingdom", ["Ada Lindqvist"]),
        ("Received 3 May 2019", []),
    ],
)
def test_names(byline, names):
    assert read_names(byline) == names
