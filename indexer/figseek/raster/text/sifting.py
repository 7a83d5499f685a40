"""Keeps the readings that are text, and of those that claim the same ink the best."""

import re

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.raster.text.peers import Peers
from figseek.raster.text.quality import SURE, is_ideograph, is_number, quality, typical_size
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run

# What markers, hatching, dashes and error bars are read as.
MARK_LIKE = frozenset("oOσ°QDxX×χvVYΔ∆AΛIlLTHiíìjJtf1780dbqpEFΦφθΘΠπΞ")
NEVER_ALONE = frozenset("oO×ΔΛIliíìjΦΘΠΞ")
SIGNS = re.compile(r"[(\[]?[%‰$€£][)\]]?|\*{2,4}")  # text without a letter or digit
MULTIPLIER = re.compile(r"1e[-+]?\d\d?|[x×] ?10\^-?\d\d?")  # losing it would be wrong by orders of magnitude
BRACKETED = re.compile(r"\(.*\w.*\)|\[.*\w.*\]")
COLOURED = 70  # levels between the strongest and the weakest channel
LEAST_QUALITY = 0.6
ROUND = 0.88  # a glyph wider than this share of its height is no digit


def is_wordy(text: str) -> bool:
    """Whether it has letters enough that marks cannot have been read so."""
    letters = [c for c in text if c.isalnum()]
    return len(set(letters)) >= 2 and any(c.isalpha() and c not in MARK_LIKE for c in letters)


def keep_text(runs: list[Run]) -> list[Run]:
    runs = [run for run in runs if _may_be_text(run)]
    size = typical_size(runs)
    witnesses = Peers(
        [run for run in runs if _is_evident(run) or (_is_clean_number(run) and not _is_bar(run))]
    )
    numbers = [run.box for run in witnesses.runs if is_number(run.text)]
    plot = Box.union(numbers) if numbers else None
    counting = Peers([run for run in runs if is_number(run.text) and run.confidence >= 0.85])
    return [
        run
        for run in runs
        if _is_evident(run) or _is_vouched_for(run, witnesses, size, plot) or _counts_along(run, counting)
    ]


def _counts_along(run: Run, numbers: Peers) -> bool:
    """Whether it stands in line with other numbers, and they rise or fall as ticks do."""
    if run not in numbers.runs:
        return False
    row = [p for p in numbers.of(run.box) if p.angle == run.angle and 0.75 < p.size / run.size < 1.33]
    ordered = sorted([run, *row], key=lambda each: sum(each.box.center))
    steps = np.sign(np.diff([float(re.sub(r"[^\d]", "", each.text)[:15]) for each in ordered]))
    return len(steps) >= 2 and abs(steps.sum()) == len(steps)


def _may_be_text(run: Run) -> bool:
    if SIGNS.fullmatch(run.text):
        return run.confidence >= 0.8
    ideographs = [c for c in run.text if is_ideograph(c)]
    if ideographs and not (len(set(ideographs)) >= 2 and run.confidence >= SURE):
        return sum(c.isalnum() for c in run.text) > 3 * len(ideographs) and quality(run) >= LEAST_QUALITY
    return any(map(str.isalnum, run.text)) and quality(run) >= LEAST_QUALITY


def _is_evident(run: Run) -> bool:
    if MULTIPLIER.fullmatch(run.text):
        return quality(run) >= 0.7
    if is_wordy(run.text):
        return quality(run) >= (0.85 if len(run.text) < 4 else 0.7)
    figures = len(run.text) > 1 and any(map(str.isdigit, run.text)) and not set(run.text) <= set("08oO ^")
    return figures and quality(run) >= (0.85 if set(run.text) - set("018 ") else 0.97)


def _is_clean_number(run: Run) -> bool:
    slim = run.extent.width < ROUND * run.extent.height * len(run.text)
    return is_number(run.text) and slim and quality(run) >= SURE


def _is_bar(run: Run) -> bool:
    """A plain stroke, such as a tick mark, which reads as 1."""
    glyph = run.glyphs[0]
    return len(run.glyphs) == 1 and glyph.box.width < glyph.thickness + 1.2 * run.ink.scale


def _is_vouched_for(run: Run, witnesses: Peers, size: float | None, plot: Box | None) -> bool:
    """For a lone letter, a doubtful reading, and text made of letters that look like marks."""
    peers = [p for p in witnesses.of(run.box) if p.angle == run.angle and 0.8 < p.size / run.size < 1.25]
    if any(map(str.isdigit, run.text)):
        return _is_figure(run, peers, size)
    if size and not 0.55 * size < run.size < 3 * size:
        return False
    if SIGNS.fullmatch(run.text):
        return True
    varied = len(set(filter(str.isalpha, run.text))) > 1
    if quality(run) >= 0.9 and (
        BRACKETED.search(run.text) or (varied and any(is_wordy(p.text) for p in peers))
    ):
        return True
    if quality(run) < 0.85 or not run.stands_clear or run.angle % 90:
        return len(peers) >= 2 and is_wordy(run.text)
    outside = plot is None or not plot.holds(run.box.center)
    letters = set(filter(str.isalnum, run.text))
    if letters <= NEVER_ALONE and len(letters) == 1:
        return (
            outside
            and any(is_wordy(peer.text) or len(peer.text) == 1 for peer in peers)
            and run.text in "IIIO"
        )
    if letters <= set("xXvVoO"):
        return plot is not None and _titles_axis(run, plot)
    if letters <= set("TLHYtfJQFE") | NEVER_ALONE:
        return outside or (run.text.isalpha() and len(run.text) > 1 and bool(peers))
    return run.angle == 0 or outside


def _titles_axis(run: Run, plot: Box) -> bool:
    """Left of the ticks or below them, where no marker is."""
    return run.box.x1 < plot.x0 or run.box.y0 > plot.y1


def _is_figure(run: Run, peers: list[Run], size: float | None) -> bool:
    if len(run.text) == 1 and run.extent.width >= (ROUND if run.text in "0689" else 1.1) * run.extent.height:
        return False
    fellows = {peer.text for peer in peers if any(map(str.isdigit, peer.text))} - {run.text}
    if len(fellows) >= 2 and (not _is_bar(run) or (quality(run) >= 0.8 and run.stands_clear)):
        return True
    usual = size is None or 0.65 * size < run.size < 1.5 * size
    free = not all(glyph.tangled for glyph in run.glyphs)
    if run.text in MARK_LIKE and not fellows and max(run.color) - min(run.color) > COLOURED:
        return False  # a dash or a ring of some series
    return usual and free and _is_clean_number(run) and not _is_bar(run) and (run.angle == 0 or bool(fellows))


def settle_claims(reader: Reader, runs: list[Run]) -> list[Run]:
    """Longer and surer readings take their ink first. What is left of another is read again."""
    taken = np.zeros(reader.pixels.shape[:2], np.uint8)
    kept = []
    for run in sorted(runs, key=_strength, reverse=True):
        free = [glyph for glyph in run.glyphs if not _is_taken(taken, run, glyph.box)]
        if len(free) < len(run.glyphs):
            if sum(glyph.mass for glyph in free) < 0.3 * sum(glyph.mass for glyph in run.glyphs):
                continue
            rest = Run(run.ink, free)
            if rest.extent.width < 0.9 * run.extent.width:
                run = reader.read([rest])[0]
                if quality(run) < SURE:
                    continue
        cv2.fillConvexPoly(taken, np.round(np.array(run.area.corners) - 0.5).astype(np.int32), 1)
        kept.append(run)
    return kept


def _strength(run: Run) -> float:
    return sum(c != " " for c in run.text) * quality(run) ** 4


def _is_taken(taken: np.ndarray, run: Run, glyph: Box) -> bool:
    x, y = run.ink.place(glyph.center)
    return 0 <= y < taken.shape[0] and 0 <= x < taken.shape[1] and bool(taken[int(y), int(x)])
