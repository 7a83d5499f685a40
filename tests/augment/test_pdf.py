import csv
import io

import pymupdf
import pytest

import figseek
from tests.augment.papers import BAR_CHART, FACT, PAPER, flat, pdf_text, pixels, write
from tests.programs import output_of


@pytest.fixture(scope="module")
def augmented(tmp_path_factory):
    return write(PAPER, tmp_path_factory.mktemp("pdf") / "out.pdf")


def changed(tmp_path, change, **saving):
    with pymupdf.open(PAPER) as pdf:
        change(pdf)
        pdf.save(tmp_path / "in.pdf", **saving)
    return tmp_path / "in.pdf"


def test_the_pages_look_the_same(augmented):
    assert pixels(augmented) == pixels(PAPER)
    assert output_of("pdftoppm", "-r", "60", augmented) == output_of("pdftoppm", "-r", "60", PAPER)


def test_the_original_bytes_stay_at_the_start(augmented):
    assert augmented.read_bytes().startswith(PAPER.read_bytes())


def test_the_description_lies_within_its_figure(augmented):
    assert FACT not in pdf_text(PAPER)
    assert FACT in pdf_text(augmented, clip=BAR_CHART)
    assert FACT in flat(output_of("pdftotext", augmented, "-").decode())


def test_words_that_the_figure_has_are_not_doubled(augmented):
    with pymupdf.open(PAPER) as before, pymupdf.open(augmented) as after:
        (place,) = before[0].search_for("Kittiwake")
        assert sum(box.intersects(place) for box in after[0].search_for("Kittiwake")) == 1


def test_each_table_is_attached(augmented):
    with pymupdf.open(augmented) as pdf:
        tables = {
            pdf.embfile_info(name)["description"][:8]: pdf.embfile_get(name) for name in pdf.embfile_names()
        }
    assert sorted(tables) == ["Figure 1", "Figure 2", "Figure 3"]
    values = {row["x"]: float(row["y"]) for row in csv.DictReader(io.StringIO(tables["Figure 1"].decode()))}
    assert values["2020"] == pytest.approx(860, abs=1)


def test_a_second_run_adds_nothing(augmented, tmp_path):
    assert write(augmented, tmp_path / "again.pdf").read_bytes() == augmented.read_bytes()


def test_the_augmented_file_reads_like_its_original(augmented):
    before, after = (result.document for result in figseek.extract_all([PAPER, augmented], jobs=1))
    assert after.body == before.body
    assert [(f.bbox, f.texts, f.charts) for f in after.figures] == [
        (f.bbox, f.texts, f.charts) for f in before.figures
    ]


def test_links_bookmarks_notes_and_attachments_stay(tmp_path):
    def decorate(pdf):
        pdf.set_toc([[1, "Introduction", 1]])
        pdf[0].insert_link({"kind": pymupdf.LINK_GOTO, "from": pymupdf.Rect(50, 50, 90, 60), "page": 0})
        pdf[0].add_text_annot((20, 20), "A note")
        pdf.embfile_add("data.txt", b"mine")

    with pymupdf.open(write(changed(tmp_path, decorate), tmp_path / "out.pdf")) as pdf:
        page = pdf[0]
        assert pdf.get_toc() == [[1, "Introduction", 1]]
        assert [link["page"] for link in page.get_links()] == [0]
        assert [note.info["content"] for note in page.annots()] == ["A note"]
        assert pdf.embfile_get("data.txt") == b"mine"


def leave_scaled(pdf):
    last = pdf[0].get_contents()[-1]
    pdf.update_stream(last, pdf.xref_stream(last) + b"\n0.2 0 0 0.2 0 0 cm 0 0 1 1 re W n")


@pytest.mark.parametrize(
    ("change", "saving", "shift"),
    [
        (lambda pdf: pdf[0].set_rotation(90), {}, 0),
        (lambda pdf: pdf[0].set_rotation(180), {}, 0),
        (lambda pdf: pdf[0].set_cropbox(pymupdf.Rect(30, 30, 580, 820)), {}, -30),
        (leave_scaled, {}, 0),
        (lambda pdf: None, {"encryption": pymupdf.PDF_ENCRYPT_AES_256, "owner_pw": "owner"}, 0),
    ],
    ids=["sideways", "upside down", "cropped", "state left set", "owner password"],
)
def test_unusual_pages_get_their_text_in_the_right_place(tmp_path, change, saving, shift):
    source = changed(tmp_path, change, **saving)
    target = write(source, tmp_path / "out.pdf")
    assert pixels(target) == pixels(source)
    assert FACT in pdf_text(target, clip=BAR_CHART + (shift,) * 4)
    assert FACT in flat(output_of("pdftotext", target, "-").decode())


def test_a_pdf_with_a_broken_index_is_written_anew(tmp_path):
    content = changed(tmp_path, lambda pdf: None).read_bytes()
    (tmp_path / "in.pdf").write_bytes(content[: content.rindex(b"startxref")] + b"startxref\n17\n%%EOF\n")
    target = write(tmp_path / "in.pdf", tmp_path / "out.pdf")
    assert FACT in pdf_text(target)
    assert pixels(target) == pixels(PAPER)


def test_a_pdf_without_figures_is_copied(tmp_path):
    with pymupdf.open() as pdf:
        pdf.new_page().insert_text((72, 72), "Nothing but a line of text.")
        pdf.save(tmp_path / "in.pdf")
    assert write(tmp_path / "in.pdf", tmp_path / "out.pdf").read_bytes() == (tmp_path / "in.pdf").read_bytes()
