"""What a closed outline is: a rectangle, a marker, or neither."""

import math

from figseek.geometry import XY, Box

_STRAIGHT = 0.03  # the sine of a turn that is no corner
_SAME_POINT = 0.01


def distinct(points: list[XY]) -> list[XY]:
    """A ring's points without repeats, the closing one included."""
    kept = [points[0]]
    for point in points[1:]:
        if abs(point[0] - kept[-1][0]) + abs(point[1] - kept[-1][1]) > _SAME_POINT:
            kept.append(point)
    if len(kept) > 1 and math.dist(kept[0], kept[-1]) <= _SAME_POINT:
        kept.pop()
    return kept


def corners(ring: list[XY]) -> list[XY]:
    return [point for index, point in enumerate(ring) if abs(_turn(ring, index)) > _STRAIGHT]


def _turn(ring: list[XY], index: int) -> float:
    (ax, ay), (bx, by), (cx, cy) = ring[index - 1], ring[index], ring[(index + 1) % len(ring)]
    lengths = math.hypot(bx - ax, by - ay) * math.hypot(cx - bx, cy - by)
    return ((bx - ax) * (cy - by) - (by - ay) * (cx - bx)) / (lengths or 1)


def area(ring: list[XY]) -> float:
    return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(ring, ring[1:] + ring[:1], strict=True))) / 2


def is_rectangle(ring: list[XY], box: Box) -> bool:
    """Slightly rounded corners count, and so does a bar of no height."""
    if min(box.width, box.height) < _SAME_POINT:
        return True
    share = area(ring) / box.area
    return share > 0.995 or (share > 0.93 and _hugs(ring, box))


def _hugs(ring: list[XY], box: Box) -> bool:
    reach = min(4, 0.3 * min(box.width, box.height))
    near_corner = all(
        any(math.dist(point, corner) <= 1.5 * reach for corner in box.corners) for point in ring
    )
    return near_corner and len(ring) > 8


def marker_shape(ring: list[XY], box: Box) -> tuple[str, XY]:
    """The shape's name, and the point that it stands for."""
    cx, cy = box.center
    radii = [math.hypot(x - cx, y - cy) for x, y in ring]
    if len(ring) >= 8 and min(radii) > 0.85 * max(radii):
        return "circle", box.center
    tips = corners(ring) or ring
    mean = (sum(x for x, _ in tips) / len(tips), sum(y for _, y in tips) / len(tips))
    share = area(ring) / (box.area or 1)
    if len(tips) == 3:
        dx, dy = cx - mean[0], cy - mean[1]
        way = ("right" if dx > 0 else "left") if abs(dx) > abs(dy) else ("down" if dy > 0 else "up")
        # Equilateral triangles are centred on their centroid, those cut from a square on the square.
        equilateral = min(box.width, box.height) < 0.94 * max(box.width, box.height)
        return f"triangle-{way}", mean if equilateral else box.center
    if len(tips) == 4:
        return ("square" if share > 0.8 else "diamond" if share > 0.3 else "bowtie"), box.center
    if len(tips) in (5, 6) and share > 0.6:
        return ("pentagon", mean) if len(tips) == 5 else ("hexagon", box.center)
    if len(tips) == 10:
        return "star", mean
    if len(tips) == 12:
        upright = sum(abs(a[0] - b[0]) < _SAME_POINT for a, b in zip(tips, tips[1:] + tips[:1], strict=True))
        return ("plus" if upright > 3 else "cross"), box.center
    return ("circle" if 0.72 < share < 0.84 else "blob"), box.center
