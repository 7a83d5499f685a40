"""Raised digits, which the recognizer reads as if they stood on the line."""

import re

import numpy as np

from figseek.geometry import Box
from figseek.ocr import Letter
from figseek.raster.text.peers import Peers
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.window import window

RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))
POWER_OF_TEN = re.compile(r"(.*[x×·*] ?|-?)1[0oO](?P<exponent>.{0,4})")
RISE = 0.28  # heights of a capital from the baseline to an exponent's foot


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


def as_power_of_ten(reader: Reader, run: Run) -> Run | None:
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


def with_exponents(run: Run) -> Run:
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
