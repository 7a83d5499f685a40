"""Joins the words of one line that were found apart."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.text.quality import is_grouped, is_number
from figseek.raster.text.window import window
from figseek.scene import Label

LEVEL_GAP, UPRIGHT_GAP = 0.62, 1.0  # in font sizes. Only level labels often stand side by side
DIGIT_GAP, POINT_GAP, GROUP_GAP = 0.4, 0.45, 0.9
YEAR = re.compile(r"(19|20)\d\d")
COLOR_SLACK = 90
BLANK = 50  # grey levels; a gap that varies more holds a legend's key


def join_words(labels: list[Label], pixels: Pixels) -> list[Label]:
    joined = [label for label in labels if label.angle % 90]
    for angle in {label.angle for label in labels if label.angle % 90 == 0}:
        axis = int(angle % 180 == 90)
        for row in _rows([label for label in labels if label.angle == angle], axis):
            row = row if axis else _join_numbers(row)
            joined += row if _are_ticks(row, axis) else _join_row(row, axis, pixels)
    return joined


def _rows(labels: list[Label], axis: int) -> list[list[Label]]:
    rows: list[list[Label]] = []
    for label in sorted(labels, key=lambda label: label.box.center[1 - axis]):
        first = rows[-1][0] if rows else None
        if first and label.box.center[1 - axis] - first.box.center[1 - axis] < 0.3 * first.size:
            rows[-1].append(label)
        else:
            rows.append([label])
    return [sorted(row, key=lambda label: label.box[axis]) for row in rows]


def _join_numbers(row: list[Label]) -> list[Label]:
    """A number that fell apart at its point, or at the space after its thousands."""
    joined = row[:1]
    for label in row[1:]:
        before = joined[-1]
        gap = (label.box.x0 - before.box.x1) / label.size
        pointed = before.text.endswith(".") or label.text.startswith(".")
        text = before.text + ("" if pointed else " ") + label.text
        thousands = (
            is_grouped(text) and (len(before.text) < 3 or label.text[0] == "0") and not _are_ticks(row, 0)
        )
        whole = gap < POINT_GAP and is_number(text) if pointed else gap < GROUP_GAP and thousands
        if gap < DIGIT_GAP and _completes(before.text + label.text, row):
            text, whole = before.text + label.text, True
        if whole and 0.8 < before.size / label.size < 1.25:
            box, confidence = Box.union([before.box, label.box]), min(before.confidence, label.confidence)
            joined[-1] = replace(label, text=text, box=box, confidence=confidence)
        else:
            joined.append(label)
    return joined


def _completes(text: str, row: list[Label]) -> bool:
    """Whether two pieces make a year like the others of their row."""
    years = sum(YEAR.fullmatch(label.text) is not None for label in row)
    return years >= 2 and YEAR.fullmatch(text) is not None


def _are_ticks(row: list[Label], axis: int) -> bool:
    pitches = np.diff([label.box.center[axis] for label in row])
    gaps = [-a.box.overlap(b.box, axis) for a, b in pairwise(row)]
    if len(row) == 3 and max(gaps) < LEVEL_GAP * row[0].size:
        return False  # two equal steps may be chance
    return len(row) > 2 and bool(np.mean(abs(pitches - np.median(pitches)) < 0.15 * row[0].size + 1) > 0.6)


def _join_row(row: list[Label], axis: int, pixels: Pixels) -> list[Label]:
    joined = row[:1]
    for label in row[1:]:
        if _follows(joined[-1], label, axis, pixels):
            first, second = (label, joined[-1]) if label.angle == 90 else (joined[-1], label)
            main = max(first, second, key=lambda part: len(part.text))
            box, confidence = Box.union([first.box, second.box]), min(first.confidence, second.confidence)
            joined[-1] = Label(
                f"{first.text} {second.text}", box, main.size, main.angle, main.color, confidence
            )
        else:
            joined.append(label)
    return joined


def _follows(before: Label, after: Label, axis: int, pixels: Pixels) -> bool:
    small, large = sorted((before.size, after.size))
    gap = -before.box.overlap(after.box, axis)
    if not 0 <= gap <= (UPRIGHT_GAP if axis else LEVEL_GAP) * large or large > 1.45 * small:
        return False
    if not all(any(c.isalpha() or c in "([" for c in label.text) for label in (before, after)):
        return False  # a number beside a word is as likely a value or a tick
    if max(abs(a - b) for a, b in zip(before.color, after.color, strict=True)) > COLOR_SLACK:
        return False
    x0, y0, x1, y1 = before.box.intersection(after.box)
    between = Box(x0, y1 + 1.5, x1, y0 - 1.5) if axis else Box(x1 + 1.5, y0, x0 - 1.5, y1)
    return between.area == 0 or bool(window(pixels, between).std(axis=(0, 1)).max() < BLANK / 2)
