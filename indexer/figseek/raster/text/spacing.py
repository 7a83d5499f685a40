"""Where the spaces are. The recognizer drops many and invents some, and so would any fixed width of gap.

A small network weighs its belief against the gaps in the ink; `training/spaces` makes the weights.
"""

import json
from functools import cache
from importlib.resources import files
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from figseek.ocr import Letter
from figseek.raster.text.quality import letter_width
from figseek.raster.text.run import Run
from figseek.raster.text.window import window

Floats = NDArray[np.float64]
TIGHT, DOUBT = 0.2, 0.01  # no wider gap, in heights of a capital, and no more belief: one word
WEIGHTS = "spacing.json"
KINDS = "1", ".,:;", "([", ")]", "%", "-/_", "=<>+±×", "il|I!'", "frtyjvwTVWYAPLFk7"


def with_spaces(run: Run) -> Run:
    letters = [letter for letter in run.letters if letter.text != " "]
    if len(letters) < 2:
        return run
    widest = max((end - start for start, end in run.gaps), default=0)
    if widest < TIGHT * run.cap_height and max(letter.spaced for letter in letters[1:]) < DOUBT:
        return run.spelled(letters)
    hidden, hidden_bias, output, bias = _weights()
    odds = np.tanh(gap_features(run, letters) @ hidden + hidden_bias) @ output + bias
    spaced = letters[:1]
    for (left, right), odd in zip(pairwise(letters), odds, strict=True):
        spaced += [Letter(" ", (left.x + right.x) / 2, 1), right] if odd > 0 else [right]
    return run.spelled(spaced)


def gap_features(run: Run, letters: list[Letter]) -> Floats:
    """A row for each two neighbouring letters. Lengths are in heights of a capital."""
    pairs, height = list(pairwise(letters)), run.cap_height
    beliefs = np.clip([right.spaced for _, right in pairs], 1e-4, 1 - 1e-4)
    gaps = np.minimum([run.gap_between(*pair) / height for pair in pairs], 1.2)
    blanks = np.minimum([_blank(run, *pair) / height for pair in pairs], 1.2)
    pitches = np.array(
        [(b.x - a.x) / height - (letter_width(a.text) + letter_width(b.text)) / 2 for a, b in pairs]
    )
    believed = gaps[beliefs > 0.8]
    line = (
        median(gaps.tolist()),
        np.quantile(gaps, 0.25),
        median(believed.tolist()) if len(believed) else 0.45,
        min(len(pairs), 12) / 12,
        min(run.ink.scale / height, 0.25) * 3,  # hinting moves letters by a pixel
    )
    own = np.column_stack(
        [
            np.log(beliefs / (1 - beliefs)) / 5,
            3 * gaps,
            3 * blanks,
            3 * (blanks - median(blanks.tolist())),
            2 * np.clip(pitches - median(pitches.tolist()), -1, 1),
        ]
    )
    kinds = [[*_kinds(left.text), *_kinds(right.text)] for left, right in pairs]
    return np.column_stack([own, np.tile(2 * np.array(line), (len(pairs), 1)), kinds])


def _blank(run: Run, left: Letter, right: Letter) -> float:
    """How much of the way between two letters is clear in the band of the small letters."""
    band = run.extent._replace(
        x0=left.x, x1=right.x, y0=run.baseline - 0.65 * run.cap_height, y1=run.baseline
    )
    patch = window(run.ink.density, band)
    if not patch.size:
        return 0
    clear = np.concatenate([[0], np.maximum(1 - patch.max(axis=0) / 160, 0)])
    breaks = np.flatnonzero(clear == 0)
    return float(np.add.reduceat(clear, breaks).max())


@cache
def _kinds(character: str) -> list[bool]:
    return [
        character.isdigit(),
        character.islower(),
        character.isupper(),
        *(character in kind for kind in KINDS),
    ]


@cache
def _weights() -> list[Floats]:
    return [np.array(each) for each in json.loads(files(__package__).joinpath(WEIGHTS).read_text("utf-8"))]
