"""Parts a reading that holds several labels: ticks that touch, or a tick and a title."""

import re
from collections import Counter
from itertools import accumulate, pairwise

import numpy as np

from figseek.raster.text.counting import as_progression
from figseek.raster.text.peers import Peers
from figseek.raster.text.pieces import letters_of, pieces_of
from figseek.raster.text.quality import GROUPED, is_grouped, is_number
from figseek.raster.text.run import Run

EVEN = 0.3  # ticks' centres keep their pitch to within this many heights of a capital
WIDE_SPACE = 0.62  # in heights of a capital; a space between words is narrower
GROUP_SPACE = 1.0  # and one between groups of digits is narrower than this


def split_ticks(runs: list[Run]) -> list[Run]:
    level = Peers([run for run in runs if run.angle == 0])
    numbers = Peers([run for run in runs if is_number(run.text)])
    places = Counter(
        len(match[1]) for run in runs if (match := re.fullmatch(r"-?[\d ,]+\.(\d+)%?", run.text))
    )
    decimals = max(places, key=places.__getitem__, default=0)
    return [piece for run in runs for piece in _values(run, decimals) or _split(run, level, numbers)]


def _values(run: Run, decimals: int) -> list[Run] | None:
    """Printed values that touch end after as many decimals as the others have."""
    value = rf"-?\d{{1,3}}(?:[ ,]?\d{{3}})*\.\d{{{decimals}}}%?"
    if not decimals or not re.fullmatch(rf"(?:{value} ?){{2,}}", run.text):
        return None
    return pieces_of(run, (match.span() for match in re.finditer(value, letters_of(run))))


def _split(run: Run, level: Peers, numbers: Peers) -> list[Run]:
    if " " not in run.text and not re.fullmatch(r"[-\d.%]{2,}", run.text):
        return [run]
    row = level.along(run.box, 0) if run.angle == 0 else []
    row = [peer for peer in row if 0.75 < peer.size / run.size < 1.33]
    if counted := _counted(run, row):
        return counted
    words = pieces_of(run, (match.span() for match in re.finditer(r"\S+", letters_of(run))))
    if len(words) < 2 or re.fullmatch(r"\d+[.,] \d+|\d+ \.\d+", run.text) or is_number(run.text):
        return [run]
    if all(is_number(word.text) for word in words) and not _is_grouped_number(run, words):
        return _evenly_spaced(run, words, row) or words
    return _evenly_spaced(run, words, row) or _tick_and_title(run, words, numbers) or [run]


def _is_grouped_number(run: Run, words: list[Run]) -> bool:
    """As in 12 000."""
    widest = (GROUP_SPACE + 0.25 * len(re.findall("1(?= )|(?<= )1", run.text))) * run.cap_height
    return is_grouped(run.text) and max(_gaps(words)) < widest


def _counted(run: Run, row: list[Run]) -> list[Run] | None:
    """Cuts a string of digits where that makes it, with its neighbours or alone, count in even steps."""
    own = run.text.replace(" ", "")
    if not re.fullmatch(r"[-\d.%]{2,}", own):
        return None
    if is_number(run.text) and _stands_alone(run, row):
        return None
    before = [peer.text for peer in sorted(row, key=lambda peer: peer.box) if peer.box < run.box][-2:]
    after = [peer.text for peer in sorted(row, key=lambda peer: peer.box) if peer.box > run.box][:2]
    places = [index for index, letter in enumerate(run.letters) if letter.text != " "]
    for head, tail in ((before, after), (before, []), ([], after), ([], [])):
        lead = "".join(head).replace(" ", "")
        terms = as_progression(lead + own + "".join(tail).replace(" ", ""))
        ends = [end - len(lead) for end in accumulate(map(len, terms), initial=0)]
        ends = [end for end in ends if 0 <= end <= len(own)]
        alone = not head and not tail
        if len(ends) < 2 or (ends[0], ends[-1]) != (0, len(own)) or (alone and len(own) < 7):
            continue
        spans = [(places[start], places[end - 1] + 1) for start, end in pairwise(ends)]
        pieces = pieces_of(run, spans)
        if alone or _is_even([*pieces, *_nearest(run, row, len(head), len(tail))], 2 * EVEN):
            return [piece.spelled([c for c in piece.letters if c.text != " "]) for piece in pieces]
    return None


def _stands_alone(run: Run, row: list[Run]) -> bool:
    """Whether it is about as long as its neighbours, so that it cannot be several of them."""
    return len(run.text) < 7 and run.box.width < 1.3 * min((peer.box.width for peer in row), default=np.inf)


def _evenly_spaced(run: Run, words: list[Run], row: list[Run]) -> list[Run] | None:
    """Cuts at the widest spaces, if the pieces then stand at one pitch with the rest of their row."""
    if run.angle:
        return None
    gaps = _gaps(words)
    neighbours = [peer for peer in _nearest(run, row, 2, 2) if peer.box.width < 0.8 * run.box.width]
    if _is_grouped_number(run, words) and len(neighbours) < 3:
        return None
    spaces = [match.span() for match in re.finditer(r"(?<=\S) +(?=\S)", letters_of(run))]
    if len(spaces) != len(gaps):
        return None
    periods = [set(range(n - 1, len(gaps), n)) for n in (1, 2, 3) if len(words) % n == 0 and len(words) > n]
    widest = [{i for i, gap in enumerate(gaps) if gap >= least} for least in sorted(set(gaps), reverse=True)]
    for cuts in periods + widest[:30]:
        edges = [0, *(edge for i in sorted(cuts) for edge in spaces[i]), len(run.letters)]
        pieces = pieces_of(run, zip(edges[::2], edges[1::2], strict=True))
        wide = np.mean([gaps[i] for i in cuts]) > WIDE_SPACE * run.cap_height
        if not all(any(map(str.isalnum, piece.text)) for piece in pieces):
            continue
        enough = len(pieces) + len(neighbours) >= (3 if wide else 4 if neighbours else 6)
        alike = len(pieces) > 2 and len({_pattern(piece.text) for piece in pieces}) == 1
        if (enough and _is_even(pieces + neighbours, EVEN)) or (alike and _is_even(pieces, EVEN)):
            return pieces
    return None


def _pattern(text: str) -> str:
    return re.sub(r"\d+", "0", re.sub(r"[a-z]", "a", re.sub(r"[A-Z]", "A", text)))


def _tick_and_title(run: Run, words: list[Run], numbers: Peers) -> list[Run] | None:
    """Frees a number that stands in a column of numbers from the text beside it."""
    text = letters_of(run).rstrip()
    for word, cut in ((words[-1], text.rfind(" ")), (words[0], text.find(" ", 1))):
        column = [peer for peer in numbers.along(word.box, 1) if peer.box.distance(run.box) < 8 * run.size]
        if is_number(word.text) and run.angle == 0 and not GROUPED.search(text) and len(column) >= 2:
            gap = _gaps(words)[-1 if word is words[-1] else 0]
            if gap > (0.45 if word is words[-1] else GROUP_SPACE) * run.cap_height:
                return pieces_of(run, [(0, cut), (cut + 1, len(text))])
    return None


def _nearest(run: Run, row: list[Run], before: int, after: int) -> list[Run]:
    ordered = sorted(row, key=lambda peer: peer.box)
    left = [peer for peer in ordered if peer.box < run.box]
    return left[max(len(left) - before, 0) :] + ordered[len(left) :][:after]


def _is_even(runs: list[Run], tolerance: float) -> bool:
    pitches = np.diff(sorted(run.box.center[0] for run in runs))
    return len(runs) < 3 or bool(np.ptp(pitches) <= tolerance * runs[0].size / 1.4 + 1)


def _gaps(words: list[Run]) -> list[float]:
    return [right.extent.x0 - left.extent.x1 for left, right in pairwise(words)]
