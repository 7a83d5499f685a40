"""Panels side by side that share one ruler, told from bars whose outlines look like frames."""

from itertools import pairwise
from statistics import median

from figseek.charts.axes.rows import labels_beside
from figseek.charts.axes.rulers import Ruler
from figseek.charts.axes.structure import Structure, oriented
from figseek.geometry import Box
from figseek.scene import Label


def facets_of(plots: list[Box], ruler: Ruler, free: list[Label], structure: Structure) -> list[Box]:
    if ruler.axis == 0:
        return plots
    parts = [part for plot in plots for part in _parted(plot, ruler, structure)]
    for index, (before, part) in enumerate(pairwise(parts), 1):
        gap = Box(before.x1, part.y0, part.x0, part.y1)
        if sum(gap.contains(label.box) and part.x0 - label.box.x1 < 2 * label.size for label in free) > 1:
            parts = parts[:index]  # that one has labels of its own
            break
    if len(parts) == 1:
        return parts
    counts = [
        len(labels_beside(part.grown(-ruler.size, 0), 0, -1, free, 3 * ruler.size + ruler.step))
        for part in parts
    ]
    return [Box.union(parts)] if 0 < median(counts) <= 1 else parts


def _parted(plot: Box, ruler: Ruler, structure: Structure) -> list[Box]:
    """In a picture, the lines of frames that nearly touch run together. Their two walls remain."""
    walls = sorted(
        line.x0
        for line in structure.rules(1)
        if line.overlap(plot, 1) > 0.97 * plot.height
        and plot.x0 + 4 * ruler.size < line.x0 < plot.x1 - 4 * ruler.size
    )
    gaps = [(a, b) for a, b in pairwise(walls) if 2 * structure.tolerance < b - a < 2.5 * ruler.size]
    edges = [plot.x0, *(edge for gap in gaps for edge in gap), plot.x1]
    spans = list(zip(edges[::2], edges[1::2], strict=True))
    widths = [end - start for start, end in spans]
    if min(widths) < max(0.9 * max(widths), 6 * ruler.size):
        return [plot]
    return [oriented(0, span, plot.span(1)) for span in spans]
