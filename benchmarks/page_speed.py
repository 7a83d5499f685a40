"""Whole extraction of born-digital pages, beside bare PyMuPDF and pymupdf4llm, in pages per CPU-second.

    python -m benchmarks.page_speed [FOLDER] [--peer-pages N]

The folder, which PAPERS may also name, defaults to generated papers. Its scans and the pages with a bitmap
figure are left out, since reading pixels is measured apart. The floor takes a page's text with its fonts and
places, and its drawings, and does nothing with them.
"""

import argparse
import io
import os
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import cv2
import pymupdf

from benchmarks.generated_pdfs import book
from figseek.pipeline import read_document
from figseek.settings import Settings

LOGO = 0.01  # of a page: images that cover more are a figure or a scan


def vector_pages(source: Path, target: Path) -> int:
    with pymupdf.open(source) as pdf:
        covered = [sum(pymupdf.Rect(i["bbox"]).get_area() for i in page.get_image_info()) for page in pdf]
        kept = [page.number for page in pdf if covered[page.number] < LOGO * page.rect.get_area()]
        if kept:
            pdf.select(kept)
            pdf.save(target)
    return len(kept)


def floor(path: Path) -> None:
    with pymupdf.open(path) as pdf:
        for page in pdf:
            page.get_text("dict")
            page.get_drawings()


def ours(path: Path) -> None:
    read_document(path, Settings())


def peer(path: Path) -> None:
    import pymupdf4llm

    pymupdf.set_messages(stream=io.StringIO())
    with redirect_stdout(None):
        pymupdf4llm.to_markdown(str(path))


def seconds(work: Callable[..., None], *arguments: object) -> float:
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def compare(files: dict[Path, int], peer_pages: int) -> None:
    first, pages = next(iter(files)), sum(files.values())
    ours(first)  # loads what is loaded once
    times = [(seconds(floor, path), seconds(ours, path)) for path in files]
    lowest, own = (pages / sum(column) for column in zip(*times, strict=True))
    print(f"{pages} pages of {len(files)} files, in pages per CPU-second")
    print(f"floor        {lowest:6.1f}")
    print(f"figseek      {own:6.1f}  takes {lowest / own:.1f} times as long as the floor")
    if not peer_pages or not find_spec("pymupdf4llm"):
        print("pymupdf4llm  was not run")
        return
    peer(min(files, key=files.__getitem__))
    sample = list(files)[:: max(pages // peer_pages, 1)]
    count, theirs = sum(files[path] for path in sample), sum(seconds(peer, path) for path in sample)
    other = count / theirs
    print(f"pymupdf4llm  {other:6.1f}  on {count} of them; figseek is {own / other:.1f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=os.environ.get("PAPERS") or None)
    parser.add_argument("--peer-pages", type=int, default=30, help="about how many pages pymupdf4llm reads")
    options = parser.parse_args()
    cv2.setNumThreads(1)
    with TemporaryDirectory() as name:
        made = Path(name)
        sources = (
            options.folder.rglob("*.pdf")
            if options.folder
            else [book(made / f"paper{n}.pdf", 9) for n in range(10)]
        )
        targets = {made / f"{index}.pdf": source for index, source in enumerate(sorted(sources))}
        files = {path: count for path, source in targets.items() if (count := vector_pages(source, path))}
        if not files:
            parser.error("the folder has no born-digital page without bitmaps")
        compare(files, options.peer_pages)


if __name__ == "__main__":
    main()
