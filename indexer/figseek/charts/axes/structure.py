"""The straight lines that may bound or rule a plot."""

from figseek.charts.grouping import clusters
from figseek.geometry import Box
from figseek.scene import Block, Scene

_LARGE = 4  # font sizes from which a rectangle may be a frame or a background
_MOST_BLOCKS = 500


class Structure:
    def __init__(self, scene: Scene, size: float) -> None:
        self.tolerance = max(2 * scene.grain, 0.3)
        large = [
            block for block in scene.marks.blocks if min(block.box.width, block.box.height) > _LARGE * size
        ]
        self.frames = [block.box for block in large if not _is_bar(block, scene.marks.blocks[:_MOST_BLOCKS])]
        edges = [edge for frame in self.frames for edge in _edges(frame)]
        rules = [rule.box for rule in scene.marks.rules]
        self._rules = [self._joined(rules, axis) for axis in (0, 1)]
        self._edges = [[edge for edge in edges if edge.length(axis)] for axis in (0, 1)]

    def rules(self, axis: int) -> list[Box]:
        """The strokes that run along an axis."""
        return self._rules[axis]

    def lines(self, axis: int) -> list[Box]:
        """The strokes and the edges of frames and backgrounds that run along an axis."""
        return self._rules[axis] + self._edges[axis]

    def closes(self, plot: Box, axis: int, at_end: bool, share: float = 0.6) -> bool:
        """Whether a line runs along the plot's start or end on this axis."""
        edge = plot.span(axis)[at_end]
        return any(
            abs(line[axis] - edge) <= self.tolerance
            and line.overlap(plot, 1 - axis) > share * plot.length(1 - axis)
            for line in self.lines(1 - axis)
        )

    def _joined(self, rules: list[Box], axis: int) -> list[Box]:
        joined: list[Box] = []
        along = [rule for rule in rules if rule.length(axis) > rule.length(1 - axis)]
        for row in clusters(along, lambda rule: rule[1 - axis], self.tolerance / 4):
            row.sort(key=lambda rule: rule[axis])
            line = row[0]
            for rule in row[1:]:
                if rule[axis] - line[axis + 2] > self.tolerance:
                    joined.append(line)
                    line = rule
                else:
                    line = oriented(
                        axis, (line[axis], max(line[axis + 2], rule[axis + 2])), line.span(1 - axis)
                    )
            joined.append(line)
        return joined


def _is_bar(block: Block, blocks: list[Block]) -> bool:
    """Bars have others of their look and thickness but another length. The backgrounds of panels do not."""
    if not block.style.hatch and min(block.style.fill or (255,)) > 215:
        return False
    return any(
        other.style == block.style
        and (abs(other.box.width - block.box.width) < 0.3) != (abs(other.box.height - block.box.height) < 0.3)
        for other in blocks
    )


def _edges(box: Box) -> list[Box]:
    return [
        box._replace(y1=box.y0),
        box._replace(y0=box.y1),
        box._replace(x1=box.x0),
        box._replace(x0=box.x1),
    ]


def oriented(axis: int, along: tuple[float, float], across: tuple[float, float]) -> Box:
    """The box with these extents along an axis and across it."""
    (x0, x1), (y0, y1) = (along, across) if axis == 0 else (across, along)
    return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
