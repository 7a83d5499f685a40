"""A legend's short line, marker, or line with a marker."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from figseek.geometry import Box
from figseek.raster.keys.strip import Strip, as_color
from figseek.raster.surface import runs
from figseek.scene import Style

# In font sizes.
TALLEST = 1.7
OFF_MIDDLE = 0.45
LONGEST = 6.5
SHORTEST_LINE = 0.6
THICKEST_LINE = 0.45
SMALLEST_MARKER = 0.18
WIDEST_DASH_GAP = 0.9

LEVEL = 0.8  # pixels that a line's middle may stray


@dataclass(frozen=True)
class Sample:
    box: Box
    line: Style | None
    bulge: Box | None  # where a marker is


def find_sample(strip: Strip, spans: list[tuple[int, int]]) -> Sample | None:
    """The spans are the inked columns level with the text, nearest first."""
    left, right = spans[0]
    found = first = None
    for start, end in spans:
        if start - right > WIDEST_DASH_GAP * strip.size:
            break
        if found and _is_frame(strip, start, end):
            break
        if found and not found.line and found.box.height > THICKEST_LINE * strip.size and start - right > 1:
            again = _read(strip, start, end)  # some legends repeat a marker
            if again and not again.line and abs(again.box.height - found.box.height) <= 2:
                break
        longer = _read(strip, left, end)
        if found and not (longer and longer.line):
            break
        if end - left > LONGEST * strip.size or (strip.open_ended and end == strip.pixels.shape[1]):
            return first if first and not first.line else None  # a marker beside a grid line
        found, right, first = longer, end, first or longer
    return found


def _is_frame(strip: Strip, left: int, right: int) -> bool:
    inked = (strip.contrast[strip.rows(0.5), left:right] > strip.faint).any(axis=1)
    return right - left < 0.4 * strip.size and inked.mean() > 0.75


def _read(strip: Strip, left: int, right: int) -> Sample | None:
    contrast = strip.contrast[:, left:right]
    inked = contrast > max(strip.faint, 0.2 * contrast[strip.rows(0.4)].max())
    band = strip.rows(OFF_MIDDLE)
    bands = [span for span in runs(inked.any(axis=1)) if span[0] < band.stop and span[1] > band.start]
    if not bands:
        return None
    top, bottom = max(
        bands, key=lambda span: contrast[max(span[0], band.start) : min(span[1], band.stop)].sum()
    )
    if bottom - top > TALLEST * strip.size:  # the markers of two rows may touch, at their narrowest
        widths = inked.sum(axis=1)
        reach, least = round(0.8 * strip.size), round(0.3 * strip.size)
        above, below = (
            widths[: strip.middle - least + 1][::-1][: reach - least],
            widths[strip.middle + least :],
        )
        if not above.size or not below.size or max(above.min(), below[: reach - least].min()) > least:
            return None
        top = max(top, strip.middle - least - int(above.argmin()))
        bottom = min(bottom, strip.middle + least + int(below[: reach - least].argmin()) + 1)
        if right - left < 0.45 * strip.size:
            return None
    if abs((top + bottom) / 2 - strip.middle - 0.5) > OFF_MIDDLE * strip.size:
        return None
    return _parts(strip, left, top, contrast[top:bottom], inked[top:bottom])


def _parts(strip: Strip, left: int, top: int, contrast: NDArray, inked: NDArray[np.bool_]) -> Sample | None:
    height, width = inked.shape
    box = strip.box(left, top, left + width, top + height)
    if width < 1.55 * height or width < SHORTEST_LINE * strip.size:
        compact = min(width, height) >= max(3, SMALLEST_MARKER * strip.size) and height < 1.8 * width
        return Sample(box, None, box) if compact else None
    used = inked.any(axis=0)
    heights = np.where(used, height - inked[::-1].argmax(axis=0) - inked.argmax(axis=0), 0)
    thickness = max(1, np.percentile(heights[used], 30))
    bulging = heights >= thickness + max(2, 0.4 * thickness)
    plain = used & ~bulging
    weights = contrast[:, plain] ** 2
    middles = (np.arange(height) + 0.5) @ weights / weights.sum(axis=0)
    stray = np.percentile(np.abs(middles - np.median(middles)), 85)
    stepped = (
        len(middles) > 8 and np.percentile(np.abs(middles[3:] - middles[:-3]), 55) < 0.15
    )  # as SPSS draws
    if stepped and stray > LEVEL and thickness <= THICKEST_LINE * strip.size and height < strip.size:
        inks = strip.paper - strip.pixels[top : top + height, left : left + width]
        return Sample(box, _line_style(strip, inks, plain, bulging), None)
    if stray > max(LEVEL, 0.04 * strip.size) or thickness > THICKEST_LINE * strip.size:
        return None
    bulge = None
    if bulging.sum() >= 2 or heights.max() >= thickness + 4:
        if abs(np.median(middles) - height / 2) > 0.25 * height + 0.5:
            return None
        columns = np.flatnonzero(bulging)
        bulge = strip.box(left + columns[0], top, left + columns[-1] + 1, top + height)
        plain[max(0, columns[0] - 1) : columns[-1] + 2] &= columns[-1] - columns[0] > 1.5 * height
    if not plain.any():
        return Sample(box, None, bulge)
    inks = strip.paper - strip.pixels[max(0, top - 1) : top + height + 1, left : left + width]
    return Sample(box, _line_style(strip, inks, plain, bulging), bulge)


def _line_style(strip: Strip, inks: NDArray, plain: NDArray[np.bool_], bulging: NDArray[np.bool_]) -> Style:
    strengths = np.linalg.norm(inks, axis=2)
    peaks = strengths.max(axis=0)
    peak = np.percentile(peaks[plain], 85)
    drawn = plain & (peaks > 0.7 * peak)
    tint = inks[:, drawn].sum(axis=(0, 1))  # JPEG smears colour beyond a thin line but keeps its sum
    total = max(float(np.linalg.norm(tint)), 1)
    color = as_color(strip.paper - tint / total * peak)
    spans = runs((peaks > 0.55 * peak) | bulging)
    lengths = np.diff(np.ravel(spans)).tolist()
    gaps = [(a[1], b[0]) for a, b in pairwise(spans)]
    # Some programs leave a gap on either side of the marker.
    dashed = any(not bulging[max(0, start - 3) : end + 3].any() for start, end in gaps)
    dash = tuple(map(float, lengths[::-1][:4] if len(lengths) > 4 else lengths[::-1][:2])) if dashed else ()
    if len(dash) == 4 and abs(dash[0] - dash[2]) <= max(1, 0.3 * max(dash[::2])):
        dash = dash[:2]
    return Style(stroke=color, width=round(float(total / drawn.sum() / peak), 1), dash=dash)
