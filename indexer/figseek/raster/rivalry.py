"""Rectangles against curves. Level stretches of a line, crowds of markers and shaded ranges pass for bars."""

from figseek.geometry import Box
from figseek.scene import Block, Marks, Search, Traced

_PALE = 200  # in every channel
_MOST_LEFT = 0.55  # of the ink, for curves and markers to be what the plot shows
_LEAST_WIDTH = 0.3  # of the plot's, for a curve


def are_plainly_bars(marks: Marks, search: Search, em: float) -> bool:
    """Whether there are bars or boxes that need no rival reading."""
    blocks = [block for block in marks.blocks if not _is_shading(block, marks.blocks, search.plot)]
    standing = [b for b in blocks if _stands(b.box, search, em)]
    stout = [b for b in blocks if min(b.box.width, b.box.height) > 0.8 * em]
    stemmed = [b for b in stout if any(rule.box.touches(b.box.grown(3)) for rule in marks.rules)]
    solid = [b for b in stout if not _is_pale(b)]
    return len(standing) > max(1, 0.15 * len(blocks)) or len({*stemmed, *solid}) > max(1, 0.3 * len(blocks))


def has_only_line_keys(search: Search) -> bool:
    return len(search.keys) > 1 and all(key.line and not key.swatch for key in search.keys)


def are_convincing(curves: Traced, plot: Box) -> bool:
    boxes = [curve.box for curve in curves.marks.curves]
    drawn = any(box.width > _LEAST_WIDTH * plot.width and box.height > 3 for box in boxes)
    return (drawn or len(curves.marks.markers) > 2) and curves.unexplained < _MOST_LEFT


def _is_pale(block: Block) -> bool:
    return min(block.style.fill or (255,)) > _PALE and not block.style.hatch


def _is_shading(block: Block, blocks: list[Block], plot: Box) -> bool:
    """A part of a pale band across the plot, which curves may cut up."""
    for axis in (0, 1):
        lane = [b for b in blocks if b.box.span(1 - axis) == block.box.span(1 - axis)]
        if sum(b.box.overlap(plot, axis) for b in lane if _is_pale(b)) > 0.9 * plot.length(axis):
            return True
    return False


def _stands(box: Box, search: Search, em: float) -> bool:
    """It rises from a floor, and is not a piece of the axis beside it."""
    return any(
        box.length(axis) > em
        and box.length(1 - axis) > 0.25 * em
        and any(
            abs(end - floor) < 0.5 * em
            for end in box.span(axis)
            for floor in floors or search.plot.span(axis)
        )
        for axis, floors in search.floors.items()
    )
