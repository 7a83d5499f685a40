"""Scores a folder's images again at each level of one degradation, to show where reading breaks down."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from figseek.errors import UnreadableFile, UsageError
from figseek.geometry import Box
from figseek.truth.degradations import Degradation, Levels
from figseek.truth.degrade import Affine, degrade
from figseek.truth.evaluate.case import Case, score_reading
from figseek.truth.evaluate.records import Record
from figseek.truth.evaluate.run import Examiner, by_file


def sweepable(folder: Path, records: list[Record]) -> list[Record]:
    """Those of image files, and of their first pages."""
    images = [
        record for record in records if record.page in (None, 1) and not record.file.lower().endswith(".pdf")
    ]
    if not images:
        raise UsageError(f"--sweep degrades images, and {folder} has only PDF files")
    return images


def degraded_cases(
    examiner: Examiner, folder: Path, records: list[Record], name: Degradation, level: float
) -> Iterator[Case]:
    from figseek.documents.images import open_image

    with TemporaryDirectory(prefix="figseek-sweep-") as scratch:
        moved = []
        for index, (file, group) in enumerate(by_file(records).items()):
            try:
                with open_image(folder / file) as image:
                    picture = image.picture(0)
            except UnreadableFile as refusal:
                examiner.refused(refusal)
                yield from (score_reading(record, None, examiner.answerer) for record in group)
                continue
            random = np.random.default_rng(index)
            levels: Levels = {"blur_angle": random.uniform(0, 180), name: level}
            degraded = degrade(picture.pixels, levels, random)
            copy = f"{index}.{degraded.suffix}"
            Path(scratch, copy).write_bytes(degraded.content)
            from_page = np.linalg.inv(np.vstack([picture.to_page, (0, 0, 1)]))
            moved += [_moved(record, copy, degraded.matrix @ from_page) for record in group]
        yield from replace(examiner, pictures=False).read(Path(scratch), moved)


def _moved(record: Record, file: str, matrix: Affine) -> Record:
    copy = record.model_copy(update={"file": file}, deep=True)
    for text in copy.texts or []:
        if text.bbox:
            text.bbox = Box.around(tuple(matrix @ (*corner, 1)) for corner in Box(*text.bbox).corners)
    return copy
