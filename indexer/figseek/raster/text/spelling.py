"""Mends a reading by its ink: spaces, capitals, and digits read as the letters that they resemble."""

import re
import unicodedata
from itertools import pairwise

from figseek.ocr import Letter
from figseek.ocr.engine import spelling
from figseek.raster.text.exponents import as_power_of_ten, with_exponents
from figseek.raster.text.quality import is_grouped, is_number
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.spacing import with_spaces

PLAIN = str.maketrans("−–‐‑（），：％．；［］＜＞＝＋－∆", "----(),:%.;[]<>=+-Δ")
AS_DIGITS = str.maketrans("OoIl", "0011")
LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
SURE_ACCENT = 0.85
CAPITAL = 0.92  # of the height of the tall letters
THOUSANDS_GAP = 0.65


def respell(reader: Reader, run: Run) -> Run:
    letters = [
        letter._replace(text=letter.text.translate(PLAIN).translate(LOWERED)) for letter in run.letters
    ]
    letters = list(map(_without_stray_accent, letters))
    if re.match(r"—\d", run.text):
        letters = [letter._replace(text=letter.text.replace("—", "-")) for letter in letters]
    run = with_spaces(run.spelled(letters))
    run = _as_one_number(run) or run
    return _lookalikes(_capitalized(as_power_of_ten(reader, run) or with_exponents(run)))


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
