"""Values printed at their marks. Print and geometry check each other."""

import re
from collections.abc import Callable

import numpy as np

from figseek.charts.labelling.numbers import Number, parse_number
from figseek.charts.labelling.texts import Texts, is_level
from figseek.charts.tracks import Plotted, Spot, Track
from figseek.geometry import Box
from figseek.scene import Label

_NEAR = 2.2  # font sizes from a mark to its value
_MOST_SPOTS = 1500

Measure = Callable[[Track, Spot], tuple[float, float]]  # the measured value, and how far print may differ


def printed_number(label: Label, decimal_comma: bool = False) -> Number | None:
    """Also the number that opens "12 (34%)" or "5.1 ± 0.3"."""
    text = re.split(r"\s*[(±]", label.text.strip("()"), maxsplit=1)[0]
    return parse_number(text, decimal_comma) if text else None


def nearness(label: Label, spot: Spot, track: Track, axis: int) -> float:
    """In font sizes; in line with the mark counts as nearer."""
    point = Box(*spot.at, *spot.at)
    across = 1 - axis
    aside = abs(label.box.center[across] - spot.at[across])
    if track.fill and spot.box:
        if aside > spot.box.length(across) / 2 + 0.3 * label.size:
            return np.inf
        reach = Box.union([spot.box, *(Box(*end, *end) for end in _error_ends(spot, axis))])
        return (reach.distance(label.box) + 0.5 * aside) / label.size
    return (
        point.distance(label.box) + 0.3 * min(aside, abs(label.box.center[axis] - spot.at[axis]))
    ) / label.size


def _error_ends(spot: Spot, axis: int) -> list[tuple[float, float]]:
    return [(end, spot.at[1]) if axis == 0 else (spot.at[0], end) for end in spot.errors[axis] or ()]


def attach_printed(plotted: Plotted, texts: Texts, room: Box, measure: Measure) -> tuple[int, int]:
    """Returns how many printed values agree with their marks, and how many do not."""
    spots = [(track, spot) for track in plotted.tracks if track.type != "scatter" for spot in track.spots]
    labels = [label for label in texts.free if room.touches(label.box) and printed_number(label)]
    if not labels or len(spots) > _MOST_SPOTS:
        return 0, 0
    pairs: list[tuple[float, Label, Spot, Number | None]] = []
    for track, spot in spots:
        value, slack = measure(track, spot)
        for label in labels:
            if (cost := nearness(label, spot, track, plotted.value_axis)) < _NEAR:
                number, error = _agreeing(label, value, slack)
                pairs.append((cost + (error if number else 100), label, spot, number))
    agree = disagree = 0
    settled: set[Spot] = set()
    for _, label, spot, number in sorted(pairs, key=lambda pair: pair[0]):
        if texts.is_free(label) and spot not in settled:
            spot.printed = number
            agree, disagree = agree + bool(number), disagree + (not number)
            settled.add(spot)
            texts.claim([label], "data_value")
    return agree, disagree


def _agreeing(label: Label, value: float, slack: float) -> tuple[Number | None, float]:
    for number in _readings(label):
        allowed = slack + 0.55 * number.step
        if abs(number.value - value) <= allowed:
            return number, abs(number.value - value) / (allowed or 1)
    return None, 0


def _readings(label: Label) -> list[Number]:
    numbers = [number for comma in (False, True) if (number := printed_number(label, comma))]
    if label.confidence < 1 and numbers:  # OCR loses minus signs and decimal points, and invents them
        first = numbers[0]
        numbers.append(first._replace(value=-first.value))
        for factor in (0.1, 0.01, 10, 100, 1000):
            numbers.append(
                Number(float(f"{first.value * factor:.12g}"), first.unit, first.step * min(factor, 1))
            )
    return numbers


def attach_point_labels(tracks: list[Track], texts: Texts, room: Box) -> None:
    spots = [spot for track in tracks if track.type == "scatter" for spot in track.spots]
    labels = [label for label in texts.free if room.touches(label.box) and is_level(label)]
    if not spots or len(spots) > _MOST_SPOTS or len(labels) < max(2, 0.2 * len(spots)):
        return
    pairs = [
        (Box(*spot.at, *spot.at).distance(label.box) / label.size, label, spot)
        for label in labels
        for spot in spots
    ]
    for distance, label, spot in sorted(pairs, key=lambda pair: pair[0]):
        if distance < 1.3 and texts.is_free(label) and not spot.label:
            spot.label = texts.claim([label], "data_label").text
