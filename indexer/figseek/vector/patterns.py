"""Hatching, whether painted as a tiled pattern or as loose strokes, becomes a property of its shape."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby, pairwise
from statistics import median, mode

from figseek.drawing import Outline, Path
from figseek.geometry import XY, Box
from figseek.scene import Block, Style

_MOST_TILE_PATHS = 24
_EDGE = 0.35  # points by which a loose stroke may miss its shape's edge


def fold_tiles(paths: list[Path]) -> list[Path]:
    """Replace the tiles painted through a clip by one path in the clip's shape."""
    runs = [list(run) for _, run in groupby(paths, key=lambda path: id(_shape_clip(path)))]
    outlined = {_rounded(path.box) for path in paths if path.stroke and path.outlines[0].closed}
    folded: list[Path] = []
    for run in runs:
        clip = _shape_clip(run[0])
        if clip and _is_tiling(run, clip, _rounded(clip.box) in outlined):
            folded.append(_filled_clip(run, clip))
        else:
            folded += [path for path in run if path.visible]
    return folded


def _rounded(box: Box) -> tuple[int, ...]:
    return tuple(round(edge) for edge in box)


def _shape_clip(path: Path) -> Path | None:
    """The clip of the shape being filled: each tile may have a square clip of its own inside it."""
    clip = path.clip
    if clip and clip.clip and len(clip.outlines) == 1 and len(clip.outlines[0].points) == 5:
        tile = clip.extent
        square = math.isclose(tile.width, tile.height, rel_tol=0.02)
        if square and not (tile.contains(path.extent) and path.outlines[0].closed and path.extent != tile):
            return clip.clip if not clip.clip.box.grown(1).contains(tile) or _is_ruled(path) else clip
    return clip


def _is_ruled(path: Path) -> bool:
    return len(path.outlines) > 3 and not any(outline.closed for outline in path.outlines)


def _is_tiling(run: list[Path], clip: Path, outlined: bool) -> bool:
    if len(run) > _MOST_TILE_PATHS:
        return False
    motifs = [path for path in run if not _is_backing(path)]
    if not motifs or len({(len(path.outlines), len(path.outlines[0].points)) for path in motifs}) > 2:
        return False
    extent = Box.union(path.extent for path in motifs)
    if all(len(path.outlines) > 3 for path in motifs):
        tile = motifs[0].extent
        squarish = 0.45 < tile.width / (tile.height or 1e-9) < 2.2
        slanted = sum(len(o.points) == 2 and _direction(*o.points) % 2 for o in motifs[0].outlines) > 3
        return (squarish or (slanted and outlined)) and not clip.box.grown(
            0.1 * min(tile.width, tile.height)
        ).contains(extent)
    strokes = all(len(outline.points) == 2 for path in motifs for outline in path.outlines)
    small = max(motifs[0].extent.width, motifs[0].extent.height) < 20
    slanted = any(_direction(*outline.points[:2]) % 2 for path in motifs for outline in path.outlines)
    return strokes and small and slanted and (outlined or not any(path.visible for path in run))


def _is_backing(path: Path) -> bool:
    return bool(path.fill) and len(path.outlines) == 1 and len(path.outlines[0].points) == 5


def _filled_clip(run: list[Path], clip: Path) -> Path:
    backing = next((path.fill for path in run if _is_backing(path)), None)
    motif = next(path for path in run if not _is_backing(path))
    extent = motif.extent
    tile = {
        path.outlines[0].points[0]: path for path in run if not _is_backing(path) and path.extent == extent
    }
    outlines = [outline for path in tile.values() for outline in path.outlines]
    outlines = [outline for outline in outlines if Box.around(outline.points).iou(clip.box) < 0.9]
    hatch = _density(outlines, extent.area)
    return Path(clip.outlines, clip.box, backing, None, 0, (), 1, clip.clip, run[0].order, hatch)


def _direction(start: XY, end: XY) -> int:
    """0 level, 1 rising, 2 upright, 3 falling."""
    angle = math.degrees(math.atan2(start[1] - end[1], end[0] - start[0])) % 180
    if min(angle, 180 - angle) < 3:
        return 0
    return 2 if abs(angle - 90) < 3 else 1 if angle < 90 else 3


def _density(outlines: Iterable[Outline], area: float) -> tuple[float, ...]:
    """Length of line per area, by direction."""
    families: list[list[tuple[XY, XY]]] = [[] for _ in range(5)]
    for outline in outlines:
        for start, end in pairwise(outline.points):
            families[4 if outline.closed else _direction(start, end)].append((start, end))
    return tuple(
        round((index < 4 and _lines_per_point(family)) or sum(math.dist(*s) for s in family) / (area or 1), 3)
        for index, family in enumerate(families)
    )


def _lines_per_point(parallel: list[tuple[XY, XY]]) -> float:
    """From their spacing, which does not depend on where the lines were cut off."""
    if len(parallel) < 3:
        return 0
    start, end = max(parallel, key=lambda segment: math.dist(*segment))
    dx, dy, length = end[0] - start[0], end[1] - start[1], math.dist(start, end) or 1
    offsets = sorted((x * dy - y * dx) / length for (x, y), _ in parallel)
    gaps = [b - a for a, b in pairwise(offsets) if b - a > _EDGE]
    return 1 / median(gaps) if gaps else 0


def absorb_strokes(blocks: list[Block], strokes: list[tuple[Outline, Style]]) -> list[tuple[Outline, Style]]:
    """Give each block the parallel strokes that cross it from edge to edge. Returns the other strokes."""
    straight = sorted(
        (outline.points[0][0], index)
        for index, (outline, _) in enumerate(strokes)
        if len(outline.points) == 2
    )
    absorbed: set[int] = set()
    sure: set[tuple[int, Style]] = set()
    doubtful: list[tuple[Block, list[int]]] = []
    for block in sorted(blocks, key=lambda block: block.box.area):
        outer, inner = block.box.grown(_EDGE), block.box.grown(-_EDGE)
        nearby = straight[bisect_left(straight, (outer.x0,)) : bisect_right(straight, (outer.x1, math.inf))]
        crossing = [i for _, i in nearby if i not in absorbed and _crosses(strokes[i][0], outer, inner)]
        if crossing:  # a box's median crosses it too, with another pen
            pen = mode(strokes[i][1] for i in crossing)
            crossing = [i for i in crossing if strokes[i][1] == pen]
        if _are_hatching([strokes[i][0] for i in crossing], block.box):
            _hatch(block, [strokes[i] for i in crossing])
            absorbed.update(crossing)
            sure.update((_direction(*strokes[i][0].points), strokes[i][1]) for i in crossing)
        elif crossing:
            doubtful.append((block, crossing))
    for block, crossing in doubtful:  # a swatch or a low bar has room for only a stroke or two
        if len(crossing) < 6 and all(
            (_direction(*strokes[i][0].points), strokes[i][1]) in sure for i in crossing
        ):
            _hatch(block, [strokes[i] for i in crossing])
            absorbed.update(crossing)
    return [stroke for index, stroke in enumerate(strokes) if index not in absorbed]


def _crosses(stroke: Outline, outer: Box, inner: Box) -> bool:
    start, end = stroke.points
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    on_edges = all(outer.holds(point) and not inner.holds(point) for point in stroke.points)
    return on_edges and (inner.holds(middle) or _direction(start, end) % 2 == 1)


def _are_hatching(strokes: list[Outline], box: Box) -> bool:
    """Grid lines cross their frame too, but level and far apart."""
    if len(strokes) < 3:
        return False
    if sum(_direction(*stroke.points) % 2 for stroke in strokes) >= max(3, 0.45 * len(strokes)):
        angles = {
            round(math.atan((a[1] - b[1]) / (a[0] - b[0] or 1e-9)), 1) for a, b in (s.points for s in strokes)
        }
        return len(angles) <= 4 and len(angles) < len(strokes)
    spacing = box.area / sum(math.dist(*stroke.points) for stroke in strokes)
    return spacing < 7 and min(box.width, box.height) < 45


def _hatch(block: Block, strokes: list[tuple[Outline, Style]]) -> None:
    hatch = _density((outline for outline, _ in strokes), block.box.area)
    block.style = replace(block.style, hatch=hatch, stroke=strokes[0][1].stroke)
