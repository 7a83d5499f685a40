"""The CPU time of reading a chart, as a ratio to RapidOCR's default call on the same pictures.

    python -m benchmarks.text_reading [FOLDER] [--limit N]

Without a folder of PNG or JPEG pictures, charts are generated. Both sides run on one thread.
"""

import argparse
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np
from PIL import Image
from rapidocr import RapidOCR

from figseek.pipeline import read_document
from figseek.raster.text import read_labels
from figseek.settings import Settings
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.sample import make_sample

ONE_THREAD = {
    "EngineConfig.onnxruntime.intra_op_num_threads": 1,
    "EngineConfig.onnxruntime.inter_op_num_threads": 1,
    "Global.log_level": "error",
}


def generated(folder: Path, count: int) -> list[Path]:
    paths = [folder / f"{index}.png" for index in range(count)]
    for index, path in enumerate(paths):
        path.write_bytes(make_sample(Recipe(types=("charts",)), index).content)
    return paths


def pixels_of(path: Path) -> np.ndarray:
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB"))


def measure(paths: list[Path]) -> dict[str, float]:
    """CPU seconds for a picture. The readers take turns, so that a busy machine slows all alike."""
    peer, settings = RapidOCR(params=ONE_THREAD), Settings()
    readers: dict[str, Callable[[Path], object]] = {
        "RapidOCR's default call": lambda path: peer(pixels_of(path)),
        "figseek, text only": lambda path: read_labels(pixels_of(path), settings),
        "figseek, whole reading": lambda path: read_document(path, settings),
    }
    spent = dict.fromkeys(readers, 0.0)
    for rank, path in enumerate([paths[0], *paths]):  # the first loads the models
        for name, read in readers.items():
            start = time.process_time()
            read(path)
            spent[name] += (time.process_time() - start) / len(paths) if rank else 0
    return spent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--limit", type=int, default=20)
    args = parser.parse_args()
    cv2.setNumThreads(0)
    with tempfile.TemporaryDirectory() as scratch:
        if args.folder:
            found = sorted(p for p in args.folder.rglob("*") if p.suffix.lower() in (".png", ".jpg", ".jpeg"))
            paths = found[:: max(len(found) // args.limit, 1)][: args.limit]
        else:
            paths = generated(Path(scratch), args.limit)
        if not paths:
            parser.error(f"no PNG or JPEG pictures in {args.folder}")
        spent = measure(paths)
    peer = next(iter(spent.values()))
    print(f"{len(paths)} pictures")
    for name, seconds in spent.items():
        print(f"{name:<26}{seconds:6.2f} CPU-s {seconds / peer:6.2f} ×")


if __name__ == "__main__":
    main()
