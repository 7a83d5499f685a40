"""3-D bars: each front face has a lid and a side, which are no marks of their own."""

from statistics import median

from figseek.drawing import Path
from figseek.geometry import XY, Box
from figseek.vector import polygons

_MOST_PATHS = 3000


def without_faces(paths: list[Path]) -> tuple[list[Path], float]:
    """The paths without the parallelograms that share an edge with a rectangle, and their depth."""
    if len(paths) > _MOST_PATHS:
        return paths, 0
    rings = {
        index: ring
        for index, path in enumerate(paths)
        if len(path.outlines) == 1 and len(path.outlines[0].points) < 7
        if len(ring := polygons.distinct(path.outlines[0].points)) == 4
    }
    fronts = {index for index, ring in rings.items() if polygons.is_rectangle(ring, Box.around(ring))}
    corners = {_cell(point) for index in fronts for point in rings[index]}
    faces = {
        index: depth
        for index, ring in rings.items()
        if index not in fronts
        and (depth := _depth(ring))
        and sum(_cell(point) in corners for point in ring) > 1
    }
    if len(faces) < 4:
        return paths, 0
    return [path for index, path in enumerate(paths) if index not in faces], median(faces.values())


def _cell(point: XY) -> tuple[int, int]:
    return round(2 * point[0]), round(2 * point[1])


def _depth(ring: list[XY]) -> float:
    """How far the slanted edges of a parallelogram run across; 0 for another shape."""
    a, b, c, d = ring
    if any(abs(a[axis] + c[axis] - b[axis] - d[axis]) > 0.5 for axis in (0, 1)):
        return 0
    slanted = [edge for edge in map(Box.around, ((a, b), (b, c))) if min(edge.width, edge.height) > 0.2]
    return slanted[0].width if len(slanted) == 1 else 0
