"""Keys that OCR has read as characters: "Δ Athletes", or a lone "0" beside "Public"."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.keys.reading import FARTHEST, key_beside, mark_beside
from figseek.raster.keys.sample import SHORTEST_LINE, THICKEST_LINE
from figseek.raster.keys.strip import is_stray
from figseek.raster.surface import runs
from figseek.scene import Key, Label, Side

_SYMBOLS = r"(?:[^\w\s()\[\]%<>=$≥≤]|[_一口])"
_LETTER = r"[oO0xX×ΔAVv4日]"
_AS_TEXT: dict[Side, re.Pattern[str]] = {
    "left": re.compile(
        rf"^(?:(?:{_SYMBOLS}\s*)*{_LETTER}(?:{_SYMBOLS}|\s)+|(?:{_SYMBOLS}\s*)+|[XxOo](?=[A-Z]))"
    ),
    "right": re.compile(rf"\s+(?:(?:{_SYMBOLS}|{_LETTER})\s*)+$"),
}
MOST_LABELS = 200
# In font sizes.
LONGEST_KEY = 3.5
FLUSH = 0.4
ROW_PITCH = 5
ROW_GAP = 9


class Entry(NamedTuple):
    original: Label
    name: Label
    key: Key
    side: Side


def without_keys(pixels: Pixels, labels: list[Label]) -> list[Label]:
    """The labels with such characters taken off, where another entry or a curve bears that out."""
    level = [label for label in labels if abs(label.angle) < 10 and not is_stray(label)][:MOST_LABELS]
    strays = list(filter(is_stray, labels))
    mended = {label: label for label in labels}
    suspects = [entry for label in level for entry in _suspects(pixels, label, labels, strays)]
    for entry in suspects:
        if _has_company(pixels, entry, suspects, level, labels):
            mended[entry.original] = entry.name
            room = entry.key.box.grown(0.2 * entry.name.size)
            mended = {
                old: new for old, new in mended.items() if not (old in strays and room.holds(old.box.center))
            }
    named = [mended[label] for label in level]
    flush = {label: _flush_with(pixels, label, named) for label in named}
    return [flush.get(label, label) for label in mended.values()]


def _flush_with(pixels: Pixels, label: Label, labels: list[Label]) -> Label:
    """A box that juts out of a column of names holds its own key, though the text may not show it."""
    box, size = label.box, label.size
    for other in labels:
        jut = (other.box.x0 - box.x0) / size
        if (
            0.6 < jut < LONGEST_KEY + 1
            and other.box.x0 < box.x1 - size
            and 0 < -box.overlap(other.box, 1) < ROW_PITCH * size
        ):
            theirs = key_beside(pixels, other, "left", labels)
            if theirs and theirs.box.x0 < box.x0 + 0.6 * size:
                name = replace(
                    label,
                    text=_AS_TEXT["left"].sub("", label.text) or label.text,
                    box=box._replace(x0=other.box.x0),
                )
                mine = key_beside(pixels, name, "left", labels)
                if mine and abs(mine.box.center[0] - theirs.box.center[0]) < FLUSH * size:
                    return name
    return label


def _suspects(pixels: Pixels, label: Label, labels: list[Label], strays: list[Label]) -> Iterator[Entry]:
    others = [other for other in labels if other is not label]
    beside = [s for s in strays if label.box.grown((FARTHEST + 1) * label.size, 0).holds(s.box.center)]
    for side in _AS_TEXT:
        name = _trimmed(pixels, label, side)
        key = mark_beside(pixels, name or label, side, others) if name or beside else None
        if key and (label.box.touches(key.box) if name else any(s.box.touches(key.box) for s in beside)):
            yield Entry(label, name or label, key, side)


def _trimmed(pixels: Pixels, label: Label, side: Side) -> Label | None:
    text = _AS_TEXT[side].sub("", label.text)
    x0, y0, x1, y1 = (max(0, round(edge)) for edge in label.box)
    part = pixels[y0:y1, x0:x1].astype(np.int16)
    if not any(map(str.isalpha, text)) or not part.size:
        return None
    contrast = np.abs(part - np.median(part, axis=(0, 1))).max(axis=2)[:, :: 1 if side == "left" else -1]
    peaks = contrast.max(axis=0)
    if text == label.text:
        return _past_line(label, contrast > 0.35 * peaks.max()) if side == "left" else None
    # The key ends at the widest gap that leaves room for the rest of the text.
    reach = min(len(peaks) - 0.4 * label.size * len(text), (len(label.text) - len(text) + 0.5) * label.size)
    reach = max(min(reach, LONGEST_KEY * label.size), 0.6 * label.size)
    gaps = [gap for gap in runs(peaks < 0.35 * peaks.max()) if 0 < gap[0] <= reach and gap[1] < len(peaks)]
    if not gaps:
        return None
    cut = max(gaps, key=lambda gap: gap[1] - gap[0])[1]
    rows = np.flatnonzero(contrast[:, cut:].max(axis=1) >= 0.35 * peaks.max())
    left, right = (x0 + cut, x1) if side == "left" else (x0, x1 - cut)
    return replace(label, text=text, box=Box(left, y0 + int(rows[0]), right, y0 + int(rows[-1]) + 1))


def _past_line(label: Label, inked: NDArray[np.bool_]) -> Label | None:
    """A box may begin with a key's line that left no trace in the text."""
    spans = runs(inked.any(axis=0))
    if len(spans) < 2:
        return None
    (start, end), (text_start, _) = spans[:2]
    rows = inked[:, start:end].any(axis=1)
    if end - start < SHORTEST_LINE * label.size or rows.sum() > THICKEST_LINE * label.size:
        return None
    return replace(label, box=label.box._replace(x0=round(label.box.x0) + text_start))


def _has_company(
    pixels: Pixels, entry: Entry, suspects: list[Entry], level: list[Label], labels: list[Label]
) -> bool:
    box, size, edge = entry.name.box, entry.name.size, 0 if entry.side == "left" else 2

    def in_line(other: Box) -> bool:
        down = abs(other.center[1] - box.center[1])
        column = abs(other[edge] - box[edge]) < FLUSH * size and down < ROW_PITCH * size
        return column or (down < FLUSH * size and other.distance(box) < ROW_GAP * size)

    if not key_beside(pixels, entry.name, entry.side, labels):
        return True  # the last point of a curve
    if entry.side == "right" and entry.key.line and key_beside(pixels, entry.name, "left", labels):
        return True  # in a row, it has run into the next entry's key
    return any(
        other is not entry and other.side == entry.side and in_line(other.name.box) for other in suspects
    ) or any(
        other is not entry.original and in_line(other.box) and key_beside(pixels, other, entry.side, labels)
        for other in level
    )
