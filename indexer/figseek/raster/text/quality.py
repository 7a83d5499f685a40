"""How far a reading can be believed. The recognizer is sure of much that is turned or is no text at all."""

import math
import re
from collections.abc import Sequence
from weakref import WeakKeyDictionary

from figseek.raster.text.run import Run

SURE = 0.92  # a reading of this quality is not tried again
NARROW, WIDE = "iIjl.,:;'|!()[] ", "mwMW%—"
MAY_BE_RAISED = re.compile(r"\^|^10-?\d\d?$|[⁰¹²³⁴-⁹]")
RAISED = 0.68  # an exponent is small, and makes its line higher
WIDTH_SLACK = math.log(1.55)  # how far fonts differ from the widths expected
GROUPED = re.compile(r"-?[$€£]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?[%kKMB]?")
NUMBER = re.compile(r"[-+−–]?[$€£]?(\d[\d,]*(\.\d*)?|\.\d+)(\^-?\d+|[eE][-+]?\d+)? ?[%kKMB]?")

_qualities: WeakKeyDictionary[Run, float] = WeakKeyDictionary()


def is_number(text: str) -> bool:
    return NUMBER.fullmatch(text) is not None


def is_grouped(text: str) -> bool:
    """As 12 000 is."""
    return GROUPED.fullmatch(text) is not None


def quality(run: Run) -> float:
    """The recognizer's confidence, less what the ink's shape says against the text."""
    if run not in _qualities:
        _qualities[run] = _quality(run)
    return _qualities[run]


def _quality(run: Run) -> float:
    if not run.text:
        return 0
    expected = sum(map(letter_width, run.text.replace("^", "")))
    shapes = (expected, RAISED * expected) if MAY_BE_RAISED.search(run.text) else (expected,)
    misfit = min(abs(math.log(run.extent.width / run.extent.height / shape)) for shape in shapes)
    misfit = max(misfit - WIDTH_SLACK, 0)
    pieces = sum(glyph.mass > 0.03 * run.extent.height**2 for glyph in run.glyphs)
    misfit += 0.3 * (len(run.text) == 1 and run.text.isalnum() and pieces > 2)
    if len(run.text) > 4 or run.text in ("1", "I", "l", "i"):
        misfit = max(misfit - 0.3, 0)
    stacked = max(glyph.box.height for glyph in run.glyphs) < 0.58 * run.extent.height
    foreign = len(run.text) < 3 and any(map(is_ideograph, run.text))
    return run.confidence * math.exp(-misfit) * (0.8 if stacked else 1) * (0.7 if foreign else 1)


def letter_width(character: str) -> float:
    """In heights of a capital."""
    return (
        0.4 if character in NARROW else 1.3 if is_ideograph(character) else 1.1 if character in WIDE else 0.74
    )


def joint_quality(runs: Sequence[Run]) -> float:
    """Of the runs of one area: the mean over their ink, where ink read as no letter or digit counts less."""
    masses = [sum(glyph.mass for glyph in run.glyphs) for run in runs]
    scores = [quality(run) * (1 if any(map(str.isalnum, run.text)) else 0.7) for run in runs]
    return sum(m * s for m, s in zip(masses, scores, strict=True)) / (sum(masses) or 1)


def is_ideograph(character: str) -> bool:
    return character >= "\u3000"


def typical_size(runs: Sequence[Run]) -> float | None:
    """The median font size of the text that is beyond doubt."""
    sizes = sorted(run.size for run in runs if len(run.text) > 1 and quality(run) >= SURE)
    return sizes[len(sizes) // 2] if sizes else None
