"""Input past a limit is refused by a process that has too little memory to read it."""

import json
import struct
import subprocess
import sys
import zlib

import pymupdf
import pytest

from benchmarks.generated_pdfs import add_page, scatter_plot
from figseek import limits
from figseek.documents.leaves import read_leaves
from figseek.documents.source import open_source
from figseek.settings import Settings

READER = """
import json, resource, sys
import psutil
from figseek.errors import UnreadableFile
from figseek.pipeline import read_document
from figseek.settings import Settings

cap = psutil.Process().memory_info().vms + 150 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
causes = {}
for path in sys.argv[1:]:
    try:
        read_document(path, Settings())
    except UnreadableFile as error:
        causes[path] = error.cause
print(json.dumps(causes))
"""


def add_object(pdf, dictionary, stream=None):
    number = pdf.get_new_xref()
    pdf.update_object(number, dictionary)
    if stream is not None:
        pdf.update_stream(number, stream, compress=False)
    return number


def add_raw_page(pdf, commands, target=None):
    page = pdf.new_page()
    contents = add_object(pdf, "<<>>", commands)
    pdf.xref_set_key(page.xref, "Contents", f"{contents} 0 R")
    if target:
        pdf.xref_set_key(page.xref, "Resources", f"<</XObject<</X {target} 0 R>>>>")
    return contents


def a_billion_paths(pdf):
    form = "<</Subtype/Form/BBox[0 0 99 99]/Resources<</XObject<<{}>>>>>>"
    target = add_object(pdf, form.format(""), b"0 0 9 9 re f\n")
    for _ in range(9):
        target = add_object(pdf, form.format(f"/X {target} 0 R"), b"/X Do\n" * 10)
    add_raw_page(pdf, b"/X Do", target)


def inflating_commands(pdf):
    packer = zlib.compressobj(1)
    packed = b"".join(packer.compress(b" " * 2**20) for _ in range(250)) + packer.flush()
    pdf.xref_set_key(add_raw_page(pdf, packed), "Filter", "/FlateDecode")


def a_huge_image(pdf):
    image = "<</Subtype/Image/Width 60000/Height 60000/ColorSpace/DeviceRGB/BitsPerComponent 8>>"
    add_raw_page(pdf, b"500 0 0 500 0 0 cm /X Do", add_object(pdf, image, b"\0" * 99))


def too_many_pages(pdf):
    page, count = pdf.new_page().xref, limits.MAX_PAGES + 1
    tree = int(pdf.xref_get_key(pdf.pdf_catalog(), "Pages")[1].split()[0])
    pages = [add_object(pdf, pdf.xref_object(page)) for _ in range(count)]
    pdf.update_object(tree, f"<</Type/Pages/Count {count}/Kids[{' '.join(f'{n} 0 R' for n in pages)}]>>")


def png_header(side):
    chunks = (b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 2, 0, 0, 0), b"IDAT" + zlib.compress(b"\0"))
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


@pytest.fixture(scope="module")
def causes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    for make in (a_billion_paths, inflating_commands, a_huge_image, too_many_pages):
        with pymupdf.open() as pdf:
            make(pdf)
            pdf.save(folder / make.__name__)
    (folder / "large_png").write_bytes(png_header(11_000))
    (folder / "vast_png").write_bytes(png_header(90_000))
    with (folder / "large_file").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    command = [sys.executable, "-c", READER, *(path.name for path in folder.iterdir())]
    return json.loads(subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE).stdout)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("a_billion_paths", "limit of 1,000,000 paths"),
        ("inflating_commands", "limit of 200 MiB"),
        ("a_huge_image", "limit of 100,000,000 pixels"),
        ("too_many_pages", "10,001 pages; the limit is 10,000"),
        ("large_png", "limit of 100,000,000 pixels"),
        ("vast_png", "limit of 100,000,000 pixels"),
        ("large_file", "limit of 2 GiB"),
    ],
)
def test_refusal(causes, name, cause):
    assert cause in causes[name]


def test_a_page_past_a_limit_costs_only_itself(pdf, locate):
    a_billion_paths(pdf)
    add_page(pdf, 1)
    document = locate(pdf)
    assert document.warnings == ["Page 1 could not be read: it paints more than the limit of 1,000,000 paths"]
    assert [figure.page for figure in document.figures] == [2]


def test_a_page_of_any_size_is_rendered_within_bounds(pdf, locate):
    page = pdf.new_page(width=14_400, height=14_400)
    page.draw_circle((7000, 7000), 6000, fill=(1, 0, 0))
    assert locate(pdf).figures[0].bbox == pytest.approx((1000, 1000, 13_000, 13_000), abs=30)


@pytest.mark.parametrize(("marks", "drawn"), [(400, True), (600, False)])
def test_too_many_paths_are_read_as_pixels(tmp_path, monkeypatch, marks, drawn):
    monkeypatch.setattr(limits, "WORKING_PATHS", 500)
    with open_source(scatter_plot(tmp_path / "plot.pdf", marks), Settings()) as source:
        ((cutout, number),) = next(read_leaves(source, [])).cutouts()
        assert (number, cutout.drawing() is not None) == ("1", drawn)
