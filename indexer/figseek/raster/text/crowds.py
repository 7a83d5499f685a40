"""Labels that stand close are detected as one blot. Enlarged, they come apart."""

import numpy as np

from figseek.geometry import Box
from figseek.ocr import Area
from figseek.ocr.lines import find_text_at
from figseek.raster.text.quality import SURE, quality, typical_size
from figseek.raster.text.reader import Reader
from figseek.raster.text.run import Run
from figseek.raster.text.window import window

CLOSER = 1.9  # times the first search's scale
MOST_PIXELS = 200_000  # shown to the detector in all the second looks at one picture
THICK = 2.1  # font sizes; the area of one line is thinner
EXPLAINED = 0.3  # of an area, which its line of text fills


def part_crowds(reader: Reader, areas: list[Area], runs: list[Run], scale: float) -> list[Area]:
    """New areas, where thick ones were not read well."""
    size = typical_size(runs)
    if size is None:
        return []
    sure = [run for run in runs if quality(run) >= SURE]
    crowds = [
        area for area in areas if min(area.height, area.length) > THICK * size and not _is_read(area, sure)
    ]
    whole = Box(0, 0, *reader.pixels.shape[1::-1])
    found: list[Area] = []
    spent = 0.0
    for box in _merged([area.box.grown(size).intersection(whole) for area in crowds]):
        cost = box.area * (CLOSER * scale) ** 2
        if not box.area or spent + cost > MOST_PIXELS:
            continue
        spent += cost
        left, top = round(box.x0), round(box.y0)
        for area in find_text_at(
            reader.engine, np.ascontiguousarray(window(reader.pixels, box)), CLOSER * scale
        ):
            moved = area._replace(center=(area.center[0] + left, area.center[1] + top))
            if any(crowd.box.holds(moved.center) for crowd in crowds) and not _is_read(moved, sure):
                found.append(moved)
    return found


def _is_read(area: Area, sure: list[Run]) -> bool:
    box = area.box
    filled = sum(run.area.length * run.area.height for run in sure if box.grown(2).contains(run.box))
    return filled > EXPLAINED * area.length * area.height


def _merged(boxes: list[Box]) -> list[Box]:
    """Those at the picture's left and foot first, where the axes are."""
    merged: list[Box] = []
    for box in boxes:
        touching = [other for other in merged if other.touches(box)]
        merged = [other for other in merged if other not in touching] + [Box.union([box, *touching])]
    return sorted(merged, key=lambda box: box.x0 - box.y1)
