"""Mends a reading by its ink: spaces, exponents, and digits read as the letters that they resemble."""

import re
import unicodedata
from itertools import pairwise

import numpy as np

from figseek.geometry import Box
from figseek.ocr import Letter
from figseek.ocr.engine import spelling
from figseek.raster.text.peers import Peers
from figseek.raster.text.quality import is_grouped, is_number
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.spacing import with_spaces
from figseek.raster.text.window import window

PLAIN = str.maketrans("−–‐‑（），：％．；［］＜＞＝＋－∆", "----(),:%.;[]<>=+-Δ")
AS_DIGITS = str.maketrans("OoIl", "0011")
RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))
LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
POWER_OF_TEN = re.compile(r"(.*[x×·*] ?|-?)1[0oO](?P<exponent>.{0,4})")
SURE_ACCENT = 0.85
CAPITAL = 0.92  # of the height of the tall letters
THOUSANDS_GAP = 0.65
RISE = 0.28  # heights of a capital from the baseline to an exponent's foot


def respell(reader: Reader, run: Run) -> Run:
    letters = [
        letter._replace(text=letter.text.translate(PLAIN).translate(LOWERED)) for letter in run.letters
    ]
    letters = list(map(_without_stray_accent, letters))
    if re.match(r"—\d", run.text):
        letters = [letter._replace(text=letter.text.replace("—", "-")) for letter in letters]
    run = with_spaces(run.spelled(letters))
    run = _as_one_number(run) or run
    return _lookalikes(_capitalized(_power_of_ten(reader, run) or _exponents(run)))


def _as_one_number(run: Run) -> Run | None:
    """Without the spaces that a point, a percent sign or the wide cell of a 1 suggests."""
    letters = [letter for letter in run.letters if letter.text != " "]
    if re.fullmatch(r"[1-9]\d{0,2}( \.|\. )\d{3}(\.\d+)?%?", run.text) and _widest_space(run) > THOUSANDS_GAP:
        stray = next(letter for letter in run.letters if letter.text == ".")  # a dot of a grid line
        return run.spelled([letter for letter in run.letters if letter is not stray])
    if not is_number(spelling(letters)) or is_grouped(run.text):
        return None
    for left, space, right in zip(run.letters, run.letters[1:], run.letters[2:], strict=False):
        slim = sum(letter.text in "1.,%" for letter in (left, right))
        if space.text == " " and (
            not slim or run.gap_between(left, right) > (0.35 + 0.27 * slim) * run.cap_height
        ):
            return None
    return run.spelled(letters)


def _widest_space(run: Run) -> float:
    """Between two digits, in heights of a capital."""
    tall = [glyph.box for glyph in run.glyphs if glyph.box.height > 0.6 * run.cap_height]
    return max((b.x0 - a.x1 for a, b in pairwise(tall)), default=0) / run.cap_height


def _capitalized(run: Run) -> Run:
    """A first letter whose capital has the same shape is told by its height."""
    first = run.glyphs[0].box
    plain = (
        re.match(r"[cosuvwxz][a-z]*[bdhkl]", run.text)
        and len(run.glyphs) >= len(run.text.replace(" ", ""))
        and run.letters[0].x < first.x1
    )
    if plain and first.width < 1.5 * run.cap_height and run.baseline - first.y0 > CAPITAL * run.cap_height:
        return run.spelled([run.letters[0]._replace(text=run.letters[0].text.upper()), *run.letters[1:]])
    return run


def as_powers(runs: list[Run]) -> list[Run]:
    """In line with powers of ten, 10° and 10-2 are such powers too."""
    powers = Peers([run for run in runs if re.fullmatch(r"10\^-?\d+", run.text)])

    def mended(run: Run) -> Run:
        match = re.fullmatch(r"10 ?([°º]|-\d\d?|[1-9])", run.text)
        if not match or len(powers.of(run.box)) < 2:
            return run
        return _spread(run, "10^" + re.sub("[°º]", "0", match[1]), run.confidence)

    return list(map(mended, runs))


def _spread(run: Run, text: str, confidence: float) -> Run:
    places = np.linspace(run.extent.x0, run.extent.x1, len(text) + 2)[1:-1].tolist()
    return run.spelled([Letter(c, x, confidence) for c, x in zip(text, places, strict=True)])


def _without_stray_accent(letter: Letter) -> Letter:
    """A bit of the line above or below reads as an accent, though not surely."""
    base = unicodedata.normalize("NFD", letter.text)[:1]
    return letter._replace(text=base) if base.isascii() and letter.confidence < SURE_ACCENT else letter


def _lookalikes(run: Run) -> Run:
    """O, I and l among digits, and I among small letters."""
    text = "".join(letter.text for letter in run.letters)
    as_digits = text.translate(AS_DIGITS)
    if is_number(as_digits.strip()) and re.search(r"\d", text) and not re.fullmatch(r"[OI]\d+|\d+ ?l", text):
        text = as_digits
    elif re.fullmatch(r"O( [a-z]{1,2}| ?%)", text):
        text = "0" + text[1:]
    text = re.sub(r"(?<=\b[12]\d\d)[oO]\b|(?<=\b[12]\d)[oO](?=\d\b)", "0", text)  # old-style figures
    text = re.sub(r"(?<=\d):(?=\d+%)", ".", text)
    text = re.sub(r"(?<=[a-z]{2})I(?![A-Z])", "l", text)
    return run.spelled([letter._replace(text=c) for letter, c in zip(run.letters, text, strict=False)])


def _power_of_ten(reader: Reader, run: Run) -> Run | None:
    """The exponent of a logarithmic tick is tiny, so it is read on its own."""
    match = POWER_OF_TEN.fullmatch(run.text)
    start = _raised_tail(run) if match else None
    tail = run.part(start, run.extent.x1) if start else None
    if match is None or start is None or tail is None:
        return None
    exponent = "".join(RAISED.get(c, c) for c in match["exponent"].replace(" ", "").removeprefix("^"))
    minus = _minus_width(tail)
    digits = tail.part(tail.extent.x0 + minus, tail.extent.x1) or tail
    confidence = run.confidence
    if not re.fullmatch(r"-?\d{1,2}", exponent) or confidence < 0.97:
        figures = reader.read([digits], "-0123456789")[0]
        if re.fullmatch(r"-?\d{1,2}", figures.text) and figures.confidence > 0.5:
            exponent = "-" * exponent.startswith("-") + figures.text.removeprefix(
                "-" * exponent.startswith("-")
            )
            confidence = max(confidence, figures.confidence)
        elif not re.fullmatch(r"-?\d{1,2}", exponent):
            return None
    return _spread(run, f"{match[1]}10^{'-' + exponent.lstrip('-') if minus else exponent}", confidence)


def _minus_width(tail: Run) -> int:
    """How many of the first columns hold only a dash at half height, which often touches its digit."""
    inked = window(tail.ink.mask, tail.extent) > 0
    rim = max(round(0.22 * len(inked)), 1)
    dash = ~inked[:rim].any(axis=0) & ~inked[-max(rim // 2, 1) :].any(axis=0) & (inked.mean(axis=0) < 0.4)
    width = int(dash.argmin())
    return width if width >= 0.3 * len(inked) and inked.shape[1] > 0.85 * len(inked) else 0


def _raised_tail(run: Run) -> float | None:
    """Where the ink leaves the baseline for good, if it then rises above the rest."""
    inked = window(run.ink.mask, run.extent) > 0
    on_line = np.flatnonzero(inked[-max(round(0.22 * len(inked)), 1) :].any(axis=0))
    if not len(on_line) or inked.shape[1] - on_line[-1] < 0.2 * len(inked):
        return None
    last = int(on_line[-1])
    split = last + 1 + int(inked[:, last + 1 : last + 2 + len(inked) // 5].sum(axis=0).argmin())
    base_top, tail_top = (int(part.any(axis=1).argmax()) for part in (inked[:, :split], inked[:, split:]))
    return run.extent.x0 + split if base_top - tail_top > 0.04 * len(inked) else None


def _exponents(run: Run) -> Run:
    """Puts a caret before raised digits, with their sign."""
    letters: list[Letter] = []
    raised_before = False
    for letter in run.letters:
        raised = bool(letters) and (
            letter.text in RAISED or (letter.text.isdigit() and _is_raised(run, letter))
        )
        text = RAISED.get(letter.text, letter.text) if raised else letter.text
        if raised and not raised_before:
            sign = [letters.pop()] if len(letters) > 1 and letters[-1].text in "-+" else []
            if len(letters) > 1 and letters[-1].text in " ^":
                letters.pop()
            letters += [Letter("^", (sign or [letter])[0].x, letter.confidence), *sign]
        letters.append(letter._replace(text=text))
        raised_before = raised
    return run.spelled(letters)


def _is_raised(run: Run, letter: Letter) -> bool:
    sizeable = [glyph.box for glyph in run.glyphs if glyph.box.height > 0.35 * run.cap_height]
    box = min(sizeable, key=lambda box: abs(box.center[0] - letter.x), default=None)
    if box is None or abs(box.center[0] - letter.x) > 0.35 * run.cap_height:
        return False
    before = [other for other in sizeable if other.x1 <= box.center[0]][-2:]
    foot = min(run.baseline, max((other.y1 for other in before), default=0))
    lowest = max(
        glyph.box.y1
        for glyph in run.glyphs
        if glyph.box.overlap(box, 0) > 0.3 * min(glyph.box.width, box.width) or glyph.box == box
    )
    text = "".join(each.text for each in run.letters if each.x < letter.x)
    if re.search(r"\d[.,]$", text) or (letter.text != "1" and box.width < 0.3 * box.height):
        return False
    higher = bool(before) and box.y0 < before[-1].y0 - 0.04 * run.cap_height
    after_letter = not re.search(r"\d ?-?$", text)
    raised = lowest < foot - RISE * run.cap_height and box.width < 1.3 * box.height
    return raised and (higher or after_letter or _follows_raised(run, box, before))


def _follows_raised(run: Run, box: Box, before: list[Box]) -> bool:
    return bool(before) and abs(before[-1].y1 - box.y1) < 0.15 * run.cap_height
