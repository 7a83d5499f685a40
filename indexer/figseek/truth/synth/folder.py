"""Writes a labelled folder of generated pictures, on all cores."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from figseek.batch.pool import map_files
from figseek.errors import FigseekError, UnreadableFile, UsageError
from figseek.truth.degrade import png
from figseek.truth.gold import GOLD_FILE, gold_line
from figseek.truth.synth.recipe import Recipe
from figseek.truth.synth.sample import make_sample
from figseek.truth.synth.truth_xml import truth_xml

_PARTS = ("files", "clean", "truth")


def write_folder(folder: Path, recipe: Recipe, count: int, *, jobs: int | None = None) -> Iterator[None]:
    """Yields after each picture. Whatever stops it, gold.jsonl lists only whole pictures."""
    try:
        if folder.exists() and any(folder.iterdir()):
            raise UsageError(f"{folder} is not empty: choose a new folder")
        for part in _PARTS:
            (folder / part).mkdir(parents=True)
        with (folder / GOLD_FILE).open("w", encoding="utf-8", newline="\n") as gold:
            for lines in map_files(partial(_write_sample, folder, recipe), map(str, range(count)), jobs=jobs):
                if isinstance(lines, UnreadableFile):
                    raise FigseekError(f"picture {lines}")
                gold.write(lines)
                gold.flush()
                yield
    except OSError as error:
        raise FigseekError(f"cannot write to {folder}: {error.strerror}") from error


def _write_sample(folder: Path, recipe: Recipe, index: str) -> str:
    sample = make_sample(recipe, int(index))
    truth = sample.truth
    (folder / truth.file).write_bytes(sample.content)
    if truth.clean != truth.file:
        (folder / truth.clean).write_bytes(png(sample.clean))
    (folder / "truth" / f"{truth.id}.json").write_bytes(truth.model_dump_json().encode())
    (folder / "truth" / f"{truth.id}.xml").write_bytes(truth_xml(truth))
    return "".join(map(gold_line, sample.gold))
