"""Glyphs to lines of text, and to markers where a glyph is a symbol."""

import math
import unicodedata
from collections import Counter

from figseek.drawing import Glyph
from figseek.geometry import XY, Box
from figseek.scene import Label, Marker, Style

# In font sizes.
_WORD_GAP = 0.14
_LABEL_GAP = 0.62
_SCRIPT_SHIFT = 0.12
_LINE_SHIFT = 0.7
_DIGIT_HEIGHT = 0.72
_DESCENT = 0.2

_SYMBOLS = {
    "circle": "●○•◦∘❍⚫⚪",
    "square": "■□▪▫◼◻❏❐❑❒",
    "diamond": "◆◇♦◊⋄❖",
    "triangle-up": "▲△▴▵",
    "triangle-down": "▼▽▾▿",
    "star": "★☆✩⋆",
}
_SHAPE_OF = {char: shape for shape, chars in _SYMBOLS.items() for char in chars}
# Without a Unicode map a dingbat comes as its code, or as the number in its glyph's name.
_DINGBATS = dict(zip("lmnostuGHIJLMN", "●○■□▲▼◆●○■□▲▼◆", strict=True))
_HOLLOW = set("○◦∘❍⚪□▫◻❏❐❑❒◇◊⋄△▵▽▿☆✩")
_LETTER_MARKERS = {"+": "plus", "×": "cross", "x": "cross", "o": "circle", "∗": "star"}
_LETTER_MARKER_COUNT = 8


def read_glyphs(glyphs: list[Glyph]) -> tuple[list[Label], list[Marker]]:
    glyphs = _painted_once(glyphs)
    markers = [_marker(glyph, _SHAPE_OF[_symbol(glyph)]) for glyph in glyphs if _symbol(glyph) in _SHAPE_OF]
    lines = _lines([glyph for glyph in glyphs if _symbol(glyph) not in _SHAPE_OF])
    lone = Counter(line[0].char for line in lines if len(line) == 1)
    labels = []
    for line in lines:
        char = line[0].char
        if len(line) == 1 and char in _LETTER_MARKERS and lone[char] >= _LETTER_MARKER_COUNT:
            markers.append(_marker(line[0], _LETTER_MARKERS[char]))
        else:
            labels.append(_label(line))
    return labels, markers


def _painted_once(glyphs: list[Glyph]) -> list[Glyph]:
    """Text that is filled and stroked, or overprinted to look bold, comes twice."""
    first: dict[tuple[str, int, int], Glyph] = {}
    for glyph in glyphs:
        first.setdefault((glyph.char, round(glyph.origin[0] * 20), round(glyph.origin[1] * 20)), glyph)
    return list(first.values())


def _symbol(glyph: Glyph) -> str:
    return _DINGBATS.get(glyph.char, glyph.char) if "dingbats" in glyph.font.lower() else glyph.char


def _marker(glyph: Glyph, shape: str) -> Marker:
    rise = 0.26 if glyph.char.isalpha() and _symbol(glyph) == glyph.char else 0.347
    at = _moved(glyph.origin, glyph.angle, glyph.advance / 2, rise * glyph.size)
    hollow = glyph.hollow or _symbol(glyph) in _HOLLOW or glyph.char in _LETTER_MARKERS
    style = Style(stroke=glyph.color) if hollow else Style(fill=glyph.color)
    return Marker(Box(*at, *at).grown(0.45 * glyph.advance), at, shape, style)


def _lines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    spaces_are_glyphs = any(glyph.char == " " for glyph in glyphs)
    lines: list[list[Glyph]] = []
    spaced = False
    for glyph in glyphs:
        if glyph.char.isspace():
            spaced = True
            continue
        if lines and _continues(lines[-1], glyph, spaced, spaces_are_glyphs):
            lines[-1].append(glyph)
        else:
            lines.append([glyph])
        spaced = False
    return _reversed_joined(lines)


def _reversed_joined(lines: list[list[Glyph]]) -> list[list[Glyph]]:
    """Some programs paint a word's letters from the last to the first."""
    joined: list[list[Glyph]] = []
    for line in lines:
        if joined and len(line) < 3 and abs(line[-1].angle - joined[-1][0].angle) < 1:
            along, rise = _offset(line[-1], joined[-1][0])
            gap = (along - line[-1].advance) / line[-1].size
            if abs(rise) < _SCRIPT_SHIFT * line[-1].size and -0.2 < gap < 0.35:
                joined[-1] = line + joined[-1]
                continue
        joined.append(line)
    return joined


def _continues(line: list[Glyph], glyph: Glyph, spaced: bool, spaces_are_glyphs: bool) -> bool:
    last = line[-1]
    if abs(glyph.angle - last.angle) > 1:
        return False
    size = max(line[0].size, last.size, glyph.size)
    along, rise = _offset(last, glyph)
    gap = (along - last.advance) / size
    same_font = glyph.font == last.font and math.isclose(glyph.size, last.size, rel_tol=0.02)
    if abs(rise) > _LINE_SHIFT * size or along < -0.3 * size:
        return False
    if spaced:
        return gap < 1.5 * _LABEL_GAP
    if same_font and glyph.char.isalnum() and last.char.isalnum():
        # Neighbouring tick labels can be closer than words are.
        if gap < -0.2 or (glyph.order != last.order and gap > 0.05 and glyph.char.isdigit()):
            return False
        if spaces_are_glyphs and gap > _WORD_GAP:
            return False
    return gap < _LABEL_GAP


def _offset(start: Glyph, glyph: Glyph) -> XY:
    """From one glyph's origin to another's: along the baseline, and above it."""
    dx, dy = glyph.origin[0] - start.origin[0], glyph.origin[1] - start.origin[1]
    cos, sin = math.cos(math.radians(start.angle)), math.sin(math.radians(start.angle))
    return dx * cos - dy * sin, -dx * sin - dy * cos


def _moved(origin: XY, angle: float, along: float, rise: float) -> XY:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return origin[0] + along * cos - rise * sin, origin[1] - along * sin - rise * cos


def _label(line: list[Glyph]) -> Label:
    base = max(line, key=lambda glyph: round(glyph.size, 1))
    text, end, raised = "", None, False
    corners: list[XY] = []
    for glyph in line:
        along, rise = _offset(base, glyph)
        if end is not None and along - end > _WORD_GAP * base.size:
            text += " "
        was_raised, raised = raised, rise > _SCRIPT_SHIFT * base.size and end is not None
        if raised and not was_raised and (glyph.char.isalnum() or glyph.char in "-−–+"):
            text = text.rstrip() + "^"
        text += glyph.char
        end = max(along + glyph.advance, end if end is not None else along)
        drop = _DESCENT if glyph.char in "gjpqy()[]µμ" else 0
        corners += [
            _moved(glyph.origin, glyph.angle, x, y * glyph.size)
            for x in (0, glyph.advance)
            for y in (-drop, _DIGIT_HEIGHT)
        ]
    return Label(_plain(text), Box.around(corners), base.size, base.angle, base.color)


def _plain(text: str) -> str:
    """Ligatures become letters; other compatibility forms, such as ² and µ, carry meaning and stay."""
    return "".join(
        unicodedata.normalize("NFKC", char) if "\ufb00" <= char <= "\ufb06" else char
        for char in text.replace("\xad", "-")
    )
