"""3-D bars: a front face, with a shaded side to its right and a lid above."""

from statistics import median

import numpy as np

from figseek.geometry import Box
from figseek.raster.blocks.bodies import Body
from figseek.raster.surface import Surface, runs

_SAME_FACE = 14  # contrast


def side_depth(surface: Surface, bodies: list[Body]) -> int:
    """How wide the side faces are; 0 for flat bars."""
    lefts = [body.lane.left for body in bodies]
    tall = [body for body in bodies if body.box.height > 2 * surface.em][:20]
    exposed = [body for body in tall if all(abs(left - body.lane.right) > 5 for left in lefts)]
    depths = [_side(surface, body) for body in exposed]
    return round(median(depths)) if len(depths) > 1 and sum(map(bool, depths)) > 0.7 * len(depths) else 0


def _side(surface: Surface, body: Body) -> int:
    row, right = round(body.box.center[1]), body.lane.right
    beside = surface.pixels[row - 3 : row + 4, right + 2 : right + 2 + 2 * body.lane.width]
    if beside.shape[1] < 3:
        return 0
    front = np.median(surface.pixels[row - 3 : row + 4, slice(*body.lane)], axis=(0, 1))
    colors = np.median(beside, axis=0)
    shade = colors[0].sum() / (front.sum() or 1)
    if not 0.35 < shade < 0.96 or np.abs(colors[0] - shade * front).max() > 25:
        return 0
    width = runs(np.abs(colors - colors[0]).max(axis=1) < _SAME_FACE)[0][1]
    # The foot of a side face rises towards the back; that of a neighbouring bar does not.
    foot = np.abs(
        surface.pixels[max(round(body.box.y1) - 2, 0), right + 1 + width].astype(int) - colors[0]
    ).max()
    return width + 2 if width > 1 and foot > _SAME_FACE else 0


def front_face(surface: Surface, body: Body, depth: int) -> Body:
    def color(box: Box) -> np.ndarray:
        return np.asarray(surface.pixels[int(box.center[1]), int(box.center[0])], int)

    for index, cell in enumerate(body.cells):
        if cell.below.at - body.box.y0 > 1.6 * depth + 2 or index == len(body.cells) - 1:
            break
    lid, rest = (Body(body.lane, cells) for cells in (body.cells[:index], body.cells[index:]))
    differs = index and np.abs(color(lid.box) - color(Body(body.lane, rest.cells[:1]).box)).max() > 5
    return rest if differs else body
