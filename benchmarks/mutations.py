"""Reads seeded mutations of generated PDFs and images, and lists those that meet a fault of figseek's own.

    python -m benchmarks.mutations [--count 500] [--seed 0] [--keep FOLDER]

A mutant may be read, wholly or in part, or refused with a cause. A Python error, crash or hang is a fault.
"""

import argparse
import io
import os
import random
import re
import shutil
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import pymupdf
from PIL import Image

from benchmarks.generated_pdfs import LEFT, add_page, bar_chart, write
from figseek.batch import read_documents
from figseek.errors import UnreadableFile
from figseek.model import Extraction
from figseek.settings import Settings

IMAGE_FORMATS = ("png", "jpeg", "tiff", "gif", "bmp", "webp")
EXTREMES = (b"0", b"-1", b"0.00001", b"255", b"65536", b"2147483647", b"-99999999", b"9" * 40)
_FAULT = re.compile(r"\w+(?:Error|Exception)\b|\berror:|crashed|no progress|MB of memory")


def originals() -> dict[str, bytes]:
    """By name. The PDFs are not compressed, so that mutations reach their drawing commands."""
    with pymupdf.open() as pdf:
        page = pdf.new_page(width=260, height=180)
        bar_chart(page, (10, 10, 250, 170))
        picture = page.get_pixmap(dpi=100).pil_image()
    files = {f"chart.{ending}": _encoded(picture, ending) for ending in IMAGE_FORMATS}
    with pymupdf.open() as pdf:
        add_page(pdf, 1)
        files["drawn.pdf"] = pdf.tobytes(expand=255, no_new_id=True)
        files["packed.pdf"] = pdf.tobytes(deflate=True, use_objstms=True, no_new_id=True)
        page = pdf.new_page()
        page.insert_image((LEFT, 70, 316, 250), stream=files["chart.jpeg"])
        write(page, LEFT, 270, "Figure 2: The same harvest as a picture.", 9)
        files["pictured.pdf"] = pdf.tobytes(no_new_id=True)
    examples = sorted((Path(__file__).parents[1] / "examples").glob("*.pdf"))
    return files | {path.name: pymupdf.open(path).tobytes(expand=255, no_new_id=True) for path in examples}


def _encoded(picture: Image.Image, ending: str) -> bytes:
    file = io.BytesIO()
    picture.save(file, ending)
    return file.getvalue()


def mutated(original: bytes, rng: random.Random) -> bytes:
    data = bytearray(original)
    numbers = [match.span() for match in re.finditer(rb"(?<=[ \n\[])-?[\d.]+(?=[ \n\]])", original)]
    way = rng.choice(["header", "bytes", "cut", "drop", "repeat", *["numbers"] * 5 * (len(numbers) > 100)])
    start = rng.randrange(len(data))
    end = start + rng.randrange(1, 2000)
    if way == "numbers":
        for first, last in sorted(rng.sample(numbers, rng.randint(1, 30)), reverse=True):
            data[first:last] = rng.choice(EXTREMES)
    elif way in ("header", "bytes"):
        for _ in range(rng.randint(1, 4 if way == "header" else 60)):
            data[rng.randrange(min(200, len(data)) if way == "header" else len(data))] = rng.randrange(256)
    else:
        data[start : len(data) if way == "cut" else end] = data[start:end] * 5 if way == "repeat" else b""
    return bytes(data)


def write_mutants(folder: Path, seeds: range) -> list[Path]:
    files, paths = originals(), []
    for seed in seeds:
        rng = random.Random(seed)
        name = rng.choice(sorted(files))
        paths.append(folder / f"{seed}-{name}")
        paths[-1].write_bytes(mutated(files[name], rng))
    return paths


def faults(result: Extraction | UnreadableFile) -> Iterator[str]:
    if isinstance(result, UnreadableFile):
        return filter(_FAULT.search, [result.cause])
    document = result.document
    messages = document.warnings + [warning for figure in document.figures for warning in figure.warnings]
    stored = Extraction.model_validate_json(Extraction(document=document).model_dump_json())
    return filter(_FAULT.search, messages + ["ValueError: not JSON"] * (stored.document != document))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0, help="of the first mutant")
    parser.add_argument("--keep", type=Path, help="a folder for the mutants that meet a fault")
    options = parser.parse_args()
    os.environ.setdefault("FIGSEEK_TIME_LIMIT", "120")
    outcomes: Counter[str] = Counter()
    with TemporaryDirectory() as folder:
        paths = write_mutants(Path(folder), range(options.seed, options.seed + options.count))
        for path, result in zip(paths, read_documents(paths, Settings(), pictures=True), strict=True):
            found = list(faults(result))
            outcomes["faults" if found else "refused" if isinstance(result, UnreadableFile) else "read"] += 1
            if found:
                print(f"{path.name}: {found[0]}", flush=True)
                if options.keep:
                    shutil.copy(path, options.keep)
    print(", ".join(f"{outcomes[name]} {name}" for name in ("read", "refused", "faults")))
    sys.exit(bool(outcomes["faults"]))


if __name__ == "__main__":
    main()
