"""Frees a reading of what is not text: the keys of a legend, tick marks, pieces of line."""

import re
from statistics import median

from figseek.raster.text.pieces import letters_of, pieces_of
from figseek.raster.text.run import Run

KEY = "■-◿★☆✕✖✚✱✳⬛⬜━─口十一米囗回ロ•◦"
DASH = "-—_=~·→←"
NOT_TEXT = re.compile(
    rf"[{DASH} ]*[{KEY}][{DASH}{KEY} ]*(?![\u3000-\u9fff])"  # a key, on its line or not
    r"|^(Z{2,}|[/\\]{2,}) (?=\w)"  # a hatched key
    rf"|(^| )[{DASH}]+[ox×*+O0][{DASH}]+ ?"  # a marker between dashes
    rf"|^[{DASH}|.]{{2,}} ?|^[_·→←|] ?|^—(?!\d) ?|^[-.] ?(?=[^\W\d]{{2}}|[A-Z])"  # a line before it
    rf"|(?<=[\d%]) ?[-—_|┤上下土卜十]+$| [{DASH}]{{2,}} ?| [-—_·|]$|(?<=[a-z])[|]$"  # a tick after it
)
# In heights of a capital:
UNREAD = 0.85  # from the middle of the last letter
SIGN_GAP = 0.4  # a minus stands nearer to its number


def without_keys(run: Run) -> list[Run]:
    text = letters_of(run)
    if len(re.findall(r"[\u3000-\u9fff]", text)) > len(text) / 2 > 1:
        return [run]
    edges = [0, *(edge for match in NOT_TEXT.finditer(text) for edge in match.span()), len(text)]
    return pieces_of(run, zip(edges[::2], edges[1::2], strict=True)) if len(edges) > 2 else [run]


def without_unread_ends(run: Run) -> Run:
    """Without a key or a line that the recognizer passed over in silence."""
    letters = [letter for letter in run.letters if letter.text != " "]
    if not letters:
        return run
    reach = UNREAD * run.cap_height
    kept = [g for g in run.glyphs if g.box.x1 > letters[0].x - reach and g.box.x0 < letters[-1].x + reach]
    return Run(run.ink, kept, run.letters) if 0 < len(kept) < len(run.glyphs) else run


def without_tick_marks(runs: list[Run]) -> list[Run]:
    """Where no axis joins them, the ticks beside a column of labels read as hyphens or minus signs."""
    trailing = [run for run in runs if run.angle == 0 and re.search(r"\w ?[-−–]$", run.text)]
    leading = [run for run in runs if run.angle == 0 and re.match(r"[-−–] ?\d", run.text)]
    trimmed = []
    for run in runs:
        text, span = letters_of(run), None
        if run in trailing and len(_column(run, trailing, 2)) > 1:
            span = 0, text.rfind(run.text[-1])
        elif run in leading and _are_ticked(_column(run, leading, 0)):
            span = text.index(run.text[0]) + 1, len(text)
        trimmed += pieces_of(run, [span]) if span else [run]
    return trimmed


def _column(run: Run, runs: list[Run], edge: int) -> list[Run]:
    return [other for other in runs if abs(other.box[edge] - run.box[edge]) < 0.15 * run.size + 1]


def _are_ticked(column: list[Run]) -> bool:
    """A zero has no sign, and a 1 always stands far from one."""
    if len(column) < 3:
        return False
    digits = {run: re.sub(r"\D", "", run.text) for run in column}
    gaps = [(r.gaps[0][1] - r.gaps[0][0]) / r.cap_height for r in column if r.gaps and digits[r][0] != "1"]
    zero = any(re.fullmatch(r". ?0(\.0+)?%?", run.text) for run in column)
    return zero or (len(gaps) > 1 and median(gaps) > SIGN_GAP)
