"""At which angle each area is read."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import radians, sin
from statistics import median

from figseek.ocr import Area
from figseek.raster.text.peers import Peers
from figseek.raster.text.quality import SURE, is_number, joint_quality, quality
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run

LONG = 1.7  # an area so many times longer than high shows the direction of its text
LEAST_RISE = 0.4  # one that rises by less than this share of its height is level or upright
LEAST_SLANT = 12  # degrees; a short area that leans less is level or upright too
SAME_SLANT = 7  # degrees
HUGE = 5  # a squat area so many times the usual height is a mark
SHORT_TEXT = 5  # letters; the angle of longer text is not in doubt
MARKER = re.compile("[■-◿★☆∇]+")
USUAL_ANGLES = 0, 45, -45, 90
MOST_ROWS = 2
UPRIGHT_BIAS = 0.02  # in quality: another angle must read so much better than the likelier one


def read_areas(reader: Reader, areas: Sequence[Area]) -> list[Run]:
    """Tries the likeliest angle first, and the next only where the reading is poor."""
    usual = median(area.height for area in areas) if areas else 0
    areas = [area for area in areas if area.height < HUGE * usual or area.length >= LONG * area.height]
    slants = [area for area in areas if area.length >= LONG * area.height and _is_slanted(area)]
    choices = [_choices(reader, area, slants) for area in areas]
    best: list[list[Run]] = [[] for _ in areas]
    for turn in range(max(map(len, choices), default=0)):
        open_ = [i for i, runs in enumerate(best) if turn < len(choices[i]) and not _is_settled(runs)]
        read = reader.read_groups([reader.runs_in(choices[i][turn]) for i in open_])
        for i, runs in zip(open_, read, strict=True):
            if joint_quality(runs) > joint_quality(best[i]) + UPRIGHT_BIAS:
                best[i] = runs
    return [run for runs in best for run in runs]


def _is_settled(runs: list[Run]) -> bool:
    """Read well, or read as a marker, which no angle makes a word."""
    return joint_quality(runs) >= SURE or (bool(runs) and all(MARKER.fullmatch(run.text) for run in runs))


def follow_peers(reader: Reader, runs: list[Run]) -> list[Run]:
    """Reads short labels again at the angle of their row or column, where that is another."""
    peers = Peers([run for run in runs if quality(run) > 0.8 and any(map(str.isalnum, run.text))])
    turned = {}
    for run in runs:
        if len(run.text) <= SHORT_TEXT and (angle := _peer_angle(run, peers)) != run.angle:
            turned[run] = reader.runs_in(area_round(run, angle))
    again = dict(zip(turned, reader.read_groups(list(turned.values())), strict=True))
    better = {run: new for run, new in again.items() if joint_quality(new) > max(quality(run) - 0.05, 0.6)}
    return [kept for run in runs for kept in better.get(run, [run])]


def turn_rows(reader: Reader, runs: list[Run]) -> list[Run]:
    """Short numbers in a row that all read poorly share an angle that none of them shows alone."""
    poor = [r for r in runs if quality(r) < 0.8 and 0 < len(r.text) <= SHORT_TEXT and r.confidence > 0.75]
    poor = [run for run in poor if is_number(run.text)]
    for _ in range(MOST_ROWS):
        peers = Peers(poor)
        row = max(([run, *peers.of(run.box.grown(0.1))] for run in poor), key=len, default=[])
        if len({run.text for run in row}) < 3:
            break
        longest = sorted(row, key=lambda run: -len(run.text))[:2]
        merits = {angle: joint_quality(_read_at(reader, longest, angle)) for angle in USUAL_ANGLES}
        angle = max(merits, key=merits.__getitem__)
        if merits[angle] >= SURE:
            runs = [run for run in runs if run not in row] + _read_at(reader, row, angle)
        poor = [run for run in poor if run not in row]
    return runs


def unstack(reader: Reader, runs: list[Run]) -> list[Run]:
    """Level numbers close above each other are detected as one upright line."""
    kept = []
    for run in runs:
        digits = sum(map(str.isdigit, run.text))
        if abs(run.angle) == 90 and digits > max(2, 0.7 * len(run.text)) and quality(run) < SURE and run.gaps:
            cuts = [run.extent.x0, *(sum(gap) / 2 for gap in run.gaps), run.extent.x1]
            level = _read_at(reader, [row for ends in pairwise(cuts) if (row := run.part(*ends))], 0)
            if joint_quality(level) > quality(run) + 0.05:
                kept += level
                continue
        kept.append(run)
    return kept


def _read_at(reader: Reader, runs: list[Run], angle: float) -> list[Run]:
    return reader.read([new for run in runs for new in reader.runs_in(area_round(run, angle))], quickly=True)


def area_round(run: Run, angle: float) -> Area:
    """An area such as the detector would give for the run's ink, were it text at that angle."""
    tight = Area.around(run.outline, angle)
    return tight.grown(0.3 * tight.height + 1, 0.3 * tight.height + 1)


def _peer_angle(run: Run, peers: Peers) -> float:
    votes: Counter[float] = Counter({run.angle: len(run.text)})
    fellows = peers.of(run.box)
    for peer in fellows:
        # Text upside down reads almost as well, so downwards was chosen only where upwards failed.
        votes[peer.angle] += min(len(peer.text), 3) * (4 if peer.angle == -90 else 1)
    return votes.most_common(1)[0][0] if len(fellows) >= 2 else run.angle


def _is_slanted(area: Area) -> bool:
    lean = abs((area.angle + 45) % 90 - 45)
    rises = area.length * sin(radians(lean)) > LEAST_RISE * area.height
    return rises and (lean > LEAST_SLANT or area.length > 6 * area.height)


def _choices(reader: Reader, area: Area, slants: list[Area]) -> list[Area]:
    alike = [other for other in slants if abs(other.angle - area.angle) <= SAME_SLANT]
    if alike and _is_slanted(area) and area.length > 1.2 * area.height:
        common = sum(a.angle * a.length**2 for a in alike) / sum(a.length**2 for a in alike)
        slanted = area._replace(angle=round(common))
        return [slanted] if len(alike) > 1 else [slanted, _squared(area, 0 if abs(common) < 45 else 90)]
    level, up, down = (_squared(area, angle) for angle in (0, 90, -90))
    if area.length >= LONG * area.height:
        return [level] if abs(area.angle) < 45 else [up, down]
    runs = reader.runs_in(level)
    if (
        len(runs) == 1
        and len(runs[0].glyphs) == 1
        and 0.85 < runs[0].area.length / runs[0].area.height < 1.15
    ):
        return [level]  # turned, it would be too wide for a digit as well
    choices = [up, level] if _looks_turned(runs) else [level, up]
    return [*choices, area] if _is_slanted(area) and area.length > 1.2 * area.height else choices


def _squared(area: Area, angle: float) -> Area:
    """Turned to a multiple of 90 degrees. A nearly level area keeps its sides, which its box would exceed."""
    lean = (area.angle + 45) % 90 - 45
    return Area.of(area._replace(angle=area.angle - lean).box if abs(lean) < 25 else area.box, angle)


def _looks_turned(level: list[Run]) -> bool:
    """Whether glyphs that are wider than high lie one above the other."""
    if len(level) != 1:
        return False
    boxes = [glyph.box for glyph in level[0].glyphs]
    return len(boxes) > 1 and max(box.height for box in boxes) < 0.58 * level[0].extent.height
