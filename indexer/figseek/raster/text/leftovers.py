"""Finds the text that the detector missed or broke up, in the ink that no good reading explains."""

from collections import Counter
from statistics import median

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.ocr import Area
from figseek.picture import Pixels
from figseek.raster.text.peers import Peers
from figseek.raster.text.quality import SURE, is_grouped, is_number, joint_quality, quality, typical_size
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.sifting import is_wordy
from figseek.raster.text.window import window

INK_CONTRAST = 60  # grey levels below the ground
MOST_TRIES = 24  # clusters read in one picture; a cloud of markers would offer hundreds
# In font sizes:
LETTER_GAP = 0.4
WORD_GAP = 0.62
LARGEST_GLYPH = 1.8


def find_missed(reader: Reader, runs: list[Run]) -> list[Run]:
    """New readings, which may overlap the old."""
    found = _find_missed(reader, runs, continuing=True)
    if any(run.angle and len(run.text) > 3 for run in found):  # the ticks that touched a title now stand free
        found += _find_missed(reader, runs + found, continuing=False)
    return found


def _find_missed(reader: Reader, runs: list[Run], continuing: bool) -> list[Run]:
    size = typical_size(runs)
    if size is None:
        return []
    settled = [
        run
        for run in runs
        if quality(run) >= SURE and (is_wordy(run.text) or is_number(run.text) or is_grouped(run.text))
    ]
    loose = _loose_ink(reader.pixels, settled, size)
    numbers = Peers([run for run in settled if is_number(run.text)])
    areas = _ticks(loose, numbers, size) + _words(loose, size) + _values(loose, numbers)
    tried = Peers([run for run in runs if quality(run) >= 0.8])
    areas = [area for area in dict.fromkeys(areas) if not _was_read(area, tried)][:MOST_TRIES]
    groups = reader.read_groups([reader.runs_in(_with_margin(area)) for area in areas])
    found = [run for group in groups for run in group if quality(run) >= 0.8]
    return found + _continued(reader, runs + found, loose) if continuing else found


def _loose_ink(pixels: Pixels, settled: list[Run], size: float) -> Pixels:
    """1 on dark pieces of a glyph's size outside the settled runs."""
    grey = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    kernel = np.ones((round(size) | 1,) * 2, np.uint8)
    inked = (cv2.morphologyEx(grey, cv2.MORPH_BLACKHAT, kernel) > INK_CONTRAST).astype(np.uint8)
    for run in settled:
        cv2.fillConvexPoly(
            inked, np.round(np.array(run.area.grown(0.6, 0.6).corners) - 0.5).astype(np.int32), 0
        )
    _, numbers, stats, _ = cv2.connectedComponentsWithStats(inked, connectivity=8)
    short, long = np.sort(stats[:, 2:4], axis=1).T
    fits = (short <= LARGEST_GLYPH * size) & (long <= np.where(short > 0.4 * size, 5, 1.2) * size)
    fits[0] = False
    return fits.astype(np.uint8)[numbers]


def _clusters(loose: Pixels, gap: float, angle: float) -> list[Area]:
    """Ink joined across gaps along the level or upright direction."""
    reach = round(gap) | 1
    kernel = np.ones((reach, 1) if angle else (1, reach), np.uint8)
    outlines, _ = cv2.findContours(
        cv2.morphologyEx(loose, cv2.MORPH_CLOSE, kernel), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE
    )
    return [Area.of(Box(x, y, x + w, y + h), angle) for x, y, w, h in map(cv2.boundingRect, outlines)]


def _ticks(loose: Pixels, numbers: Peers, size: float) -> list[Area]:
    """Clusters that stand in a row or column of numbers and are as high as they."""
    found = []
    for angle in {run.angle for run in numbers.runs} & {0, 90}:
        for area in _clusters(loose, LETTER_GAP * size, angle):
            if not 0.4 * size < area.height < 1.5 * size or area.length < 0.1 * size:
                continue
            peers = [peer for peer in numbers.of(area.box) if peer.angle == angle]
            if sum(0.8 < peer.area.height / area.height < 1.25 for peer in peers) >= min(
                2, len(numbers.runs)
            ):
                found.append(area)
    return found


def _words(loose: Pixels, size: float) -> list[Area]:
    """Clusters with the proportions and the density of a word, longest first."""
    found = [
        area
        for angle in (0, 90)
        for area in _clusters(loose, WORD_GAP * size, angle)
        if 0.5 * size < area.height < 1.9 * size
        and area.length > 1.8 * area.height
        and 0.2 < window(loose, area.box).mean() < 0.6
    ]
    return sorted(found, key=lambda area: -area.length)


def _values(loose: Pixels, numbers: Peers) -> list[Area]:
    """Clusters as high as the level numbers, wherever they stand. A shape that recurs is a marker."""
    heights = [run.area.height for run in numbers.runs if run.angle == 0]
    if not heights:
        return []
    height = median(heights)
    found = [
        area
        for area in _clusters(loose, 1.4 * LETTER_GAP * height, 0)
        if 0.8 * height < area.height < 1.25 * height + 1
        and area.length > 0.45 * height
        and not 0.88 < area.length / area.height < 1.12
        and 0.25 < window(loose, area.box).mean() < 0.68
    ]
    shapes = Counter((area.length, area.height) for area in found)
    return [area for area in found if shapes[area.length, area.height] <= 3]


def _was_read(area: Area, tried: Peers) -> bool:
    return any(
        run.box.iou(area.box) > 0.7 and run.angle % 180 == area.angle for run in tried.touching(area.box)
    )


def _with_margin(area: Area) -> Area:
    return area.grown(0.25 * area.height, 0.25 * area.height)


def _continued(reader: Reader, runs: list[Run], loose: Pixels) -> list[Run]:
    """Lines read again from end to end, where ink or another run carries them on."""
    wordy = [run for run in runs if is_wordy(run.text) and quality(run) > 0.7 and run.angle % 90 == 0]
    angles = Counter(run.angle % 180 for run in wordy)
    ink = {angle: loose.copy() for angle in angles}
    for run in runs:
        if run.angle % 180 in ink and quality(run) >= SURE:
            window(ink[run.angle % 180], run.box)[:] = 1
    areas: list[Area] = []
    for run in sorted(wordy, key=lambda run: -run.area.length):
        if not any(area.box.holds(run.box.center) for area in areas):
            line = _followed(run, ink[run.angle % 180])
            if line.length > run.area.length + 0.4 * run.size:
                areas.append(line)
    known = Peers([run for run in wordy if quality(run) >= SURE])
    unread = [
        [run for run in reader.runs_in(_with_margin(area)) if not _is_known(run, known)] for area in areas
    ]
    groups = reader.read_groups(unread)
    return [run for group in groups if joint_quality(group) >= SURE for run in group]


def _is_known(run: Run, known: Peers) -> bool:
    """What carried the line on may be a legend's key, which leaves the same run as before."""
    return any(other.box.grown(0.15 * other.size).contains(run.box) for other in known.touching(run.box))


def _followed(run: Run, ink: Pixels) -> Area:
    """The run's area, lengthened over the ink that follows in its band."""
    axis = int(run.angle % 180 == 90)
    rows = ink.T if axis else ink
    top, bottom = (round(edge) for edge in run.box.span(1 - axis))
    start, end = run.box.span(axis)
    inked = rows[max(top, 0) : bottom].sum(axis=0) >= 0.25 * (bottom - top)
    inked[max(round(start), 0) : round(end)] = True
    places = np.flatnonzero(inked)
    gap = (WORD_GAP if axis else LETTER_GAP) * run.size
    for stretch in np.split(places, np.flatnonzero(np.diff(places) > gap + 1) + 1):
        if len(stretch) and stretch[0] <= (start + end) / 2 <= stretch[-1]:
            start, end = float(stretch[0]), float(stretch[-1] + 1)
    return Area.of(Box(top, start, bottom, end) if axis else Box(start, top, end, bottom), run.angle)
